package org.pixwarp;

/** How {@link Job#auto} treats a page. Each method returns new options. */
public final class AutoOptions {
  /** Every step, no splitting, the paper's own colour in the corners, and the default filter. */
  public static final AutoOptions DEFAULT =
      new AutoOptions(0, CApi.PIXWARP_ORDER_NO_SPLIT, DeskewOptions.DEFAULT.withFill(Fill.PAPER));

  private final int skipped;
  private final int order;
  private final DeskewOptions drawing;

  private AutoOptions(int skipped, int order, DeskewOptions drawing) {
    this.skipped = skipped;
    this.order = order;
    this.drawing = drawing;
  }

  /** With each spread cut into two pages, in this order. */
  public AutoOptions withSplit(PageOrder pageOrder) {
    return new AutoOptions(skipped, pageOrder.code, drawing);
  }

  /** Without these steps. */
  public AutoOptions without(AutoStep... steps) {
    int codes = skipped;
    for (AutoStep step : steps) {
      codes |= step.code;
    }
    return new AutoOptions(codes, order, drawing);
  }

  /** With this in the corners. */
  public AutoOptions withFill(Fill fill) {
    return new AutoOptions(skipped, order, drawing.withFill(fill));
  }

  /** With this colour in the corners: 0xAARRGGBB. */
  public AutoOptions withFillColor(int argb) {
    return new AutoOptions(skipped, order, drawing.withFillColor(argb));
  }

  /** With this filter. */
  public AutoOptions withFilter(Filter filter) {
    return new AutoOptions(skipped, order, drawing.withFilter(filter));
  }

  Job toJob() {
    try (DeskewSettings settings = drawing.toHandle()) {
      return CApi.pixwarpJobCreateAuto(skipped, order, settings);
    }
  }
}
