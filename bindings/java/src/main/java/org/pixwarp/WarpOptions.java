package org.pixwarp;

import java.util.function.Consumer;

/** The filter, fill and canvas of {@link Pix#warp}. Each method returns new options. */
public final class WarpOptions {
  /** The default filter, a white fill, and a canvas of the source's size. */
  public static final WarpOptions DEFAULT = new WarpOptions(new Choices<>(CApi::pixwarpOptionsCreate, Options::close));

  private final Choices<Options> choices;

  private WarpOptions(Choices<Options> choices) {
    this.choices = choices;
  }

  /** With this filter. */
  public WarpOptions withFilter(Filter filter) {
    return with(options -> CApi.pixwarpOptionsSetFilter(options, filter.code));
  }

  /** With this outside the source. */
  public WarpOptions withFill(Fill fill) {
    return with(options -> CApi.pixwarpOptionsSetFill(options, fill.code, 0));
  }

  /** With this colour outside the source: 0xAARRGGBB, as {@code java.awt.Color.getRGB} gives it. */
  public WarpOptions withFillColor(int argb) {
    return with(options -> CApi.pixwarpOptionsSetFill(options, CApi.PIXWARP_FILL_COLOR, Choices.rgba(argb)));
  }

  /** Like {@link #withFill}, but it can also keep what the target of {@link Pix#warpInto} shows. */
  public WarpOptions withBorder(Border border) {
    return with(options -> CApi.pixwarpOptionsSetBorder(options, border.code, 0xffffffff));
  }

  /** Another name for {@link #withFillColor}. */
  public WarpOptions withBorderColor(int argb) {
    return withFillColor(argb);
  }

  /** With this rectangle of the destination plane as canvas. */
  public WarpOptions withCanvas(int x, int y, int width, int height) {
    return with(options -> CApi.pixwarpOptionsSetCanvas(options, x, y, width, height));
  }

  /** With a canvas of the source's size, or of the target's in {@link Pix#warpInto}. */
  public WarpOptions withSameCanvas() {
    return with(options -> CApi.pixwarpOptionsChooseCanvas(options, CApi.PIXWARP_CANVAS_SAME));
  }

  /** With the least canvas that holds the whole result. */
  public WarpOptions withFittedCanvas() {
    return with(CApi::pixwarpOptionsFitCanvas);
  }

  Options toHandle() {
    return choices.toHandle();
  }

  private WarpOptions with(Consumer<Options> choice) {
    return new WarpOptions(choices.and(choice));
  }
}
