package org.pixwarp;

import java.util.function.Consumer;

/** How {@link Pix#deskewWith} treats a page. Each method returns new options. */
public final class DeskewOptions {
  /** As {@link Pix#deskew} does: up to 45 degrees, no orienting, the same canvas, white and the default filter. */
  public static final DeskewOptions DEFAULT =
      new DeskewOptions(new Choices<>(CApi::pixwarpDeskewOptionsCreate, DeskewSettings::close));

  private final Choices<DeskewSettings> choices;

  private DeskewOptions(Choices<DeskewSettings> choices) {
    this.choices = choices;
  }

  /** From 0 to 45 degrees. A page that is more crooked isn't straightened. */
  public DeskewOptions withMaxAngle(double degrees) {
    return with(settings -> CApi.pixwarpDeskewOptionsSetMaxAngle(settings, degrees));
  }

  /** Whether Latin, Cyrillic or Greek text that is sideways or upside down is turned upright. */
  public DeskewOptions withOrient(boolean orient) {
    return with(settings -> CApi.pixwarpDeskewOptionsSetOrient(settings, orient ? 1 : 0));
  }

  /** With a canvas of the image's own size, which cuts off its corners. */
  public DeskewOptions withSameCanvas() {
    return with(settings -> CApi.pixwarpDeskewOptionsSetCanvas(settings, CApi.PIXWARP_CANVAS_SAME));
  }

  /** With a canvas large enough that nothing is cut off. */
  public DeskewOptions withFittedCanvas() {
    return with(settings -> CApi.pixwarpDeskewOptionsSetCanvas(settings, CApi.PIXWARP_CANVAS_FIT));
  }

  /** Cropped to the page, without the scanner's bed, a book's binding or the facing page. */
  public DeskewOptions withPageCanvas() {
    return with(settings -> CApi.pixwarpDeskewOptionsSetCanvas(settings, CApi.PIXWARP_CANVAS_PAGE));
  }

  /** Cropped to the page's text and pictures, with a margin. */
  public DeskewOptions withContentCanvas() {
    return with(settings -> CApi.pixwarpDeskewOptionsSetCanvas(settings, CApi.PIXWARP_CANVAS_CONTENT));
  }

  /** Around the content, instead of 5 mm. It ends where the page does. */
  public DeskewOptions withMargin(double length, LengthUnit unit) {
    int code = unit.code;
    return with(settings -> CApi.pixwarpDeskewOptionsSetMargin(settings, length, code));
  }

  /** With this in the corners. */
  public DeskewOptions withFill(Fill fill) {
    return with(settings -> CApi.pixwarpDeskewOptionsSetFill(settings, fill.code, 0));
  }

  /** With this colour in the corners: 0xAARRGGBB, as {@code java.awt.Color.getRGB} gives it. */
  public DeskewOptions withFillColor(int argb) {
    int rgba = Choices.rgba(argb);
    return with(settings -> CApi.pixwarpDeskewOptionsSetFill(settings, CApi.PIXWARP_FILL_COLOR, rgba));
  }

  /** Another name for {@link #withFillColor}, as {@link WarpOptions} has it. */
  public DeskewOptions withBorderColor(int argb) {
    return withFillColor(argb);
  }

  /** The same as {@link #withFill} with {@link Fill#PAPER}. */
  public DeskewOptions withPaperFill() {
    return withFill(Fill.PAPER);
  }

  /** With this filter. */
  public DeskewOptions withFilter(Filter filter) {
    int code = filter.code;
    return with(settings -> CApi.pixwarpDeskewOptionsSetFilter(settings, code));
  }

  /** Whether the result has the page's own depth and colormap, whatever the filter. */
  public DeskewOptions withKeepDepth(boolean keep) {
    return with(settings -> CApi.pixwarpDeskewOptionsSetKeepDepth(settings, keep ? 1 : 0));
  }

  DeskewSettings toHandle() {
    return choices.toHandle();
  }

  private DeskewOptions with(Consumer<DeskewSettings> choice) {
    return new DeskewOptions(choices.and(choice));
  }
}
