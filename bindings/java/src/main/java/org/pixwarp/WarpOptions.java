package org.pixwarp;

import java.util.function.Consumer;

/** The filter, border and canvas of {@link Pix#warp}. Each method returns new options. */
public final class WarpOptions {
  /** The default filter, a white border, and a canvas of the source's size. */
  public static final WarpOptions DEFAULT = new WarpOptions(options -> {});

  private final Consumer<Options> settings;

  private WarpOptions(Consumer<Options> settings) {
    this.settings = settings;
  }

  /** With this filter. */
  public WarpOptions withFilter(Filter filter) {
    int code = filter.code;
    return with(options -> CApi.pixwarpOptionsSetFilter(options, code));
  }

  /** With this border. */
  public WarpOptions withBorder(Border border) {
    int code = border.code;
    return with(options -> CApi.pixwarpOptionsSetBorder(options, code, 0xffffffff));
  }

  /** With a border of this colour: 0xAARRGGBB, as {@code java.awt.Color.getRGB} gives it. */
  public WarpOptions withBorderColor(int argb) {
    int rgba = Integer.rotateLeft(argb, 8);
    return with(options -> CApi.pixwarpOptionsSetBorder(options, Border.COLOR.code, rgba));
  }

  /** With a white or black border. */
  public WarpOptions withFill(Fill fill) {
    return withBorderColor(fill.argb);
  }

  /** Another name for {@link #withBorderColor}, as {@link DeskewOptions} has it. */
  public WarpOptions withFillColor(int argb) {
    return withBorderColor(argb);
  }

  /** With this rectangle of the destination plane as canvas. */
  public WarpOptions withCanvas(int x, int y, int width, int height) {
    return with(options -> CApi.pixwarpOptionsSetCanvas(options, x, y, width, height));
  }

  /** With the least canvas that holds the whole result. */
  public WarpOptions withFittedCanvas() {
    return with(CApi::pixwarpOptionsFitCanvas);
  }

  Options toHandle() {
    Options options = CApi.pixwarpOptionsCreate();
    settings.accept(options);
    return options;
  }

  private WarpOptions with(Consumer<Options> setting) {
    return new WarpOptions(settings.andThen(setting));
  }
}
