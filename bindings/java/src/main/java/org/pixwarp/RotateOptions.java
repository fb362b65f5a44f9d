package org.pixwarp;

/** How {@link Pix#rotateDegrees(double, RotateOptions)} draws a page. Each method returns new options. */
public final class RotateOptions {
  /** A canvas that cuts nothing off, white in its corners, and the default filter. */
  public static final RotateOptions DEFAULT = new RotateOptions(DeskewOptions.DEFAULT.withFittedCanvas());

  final DeskewOptions drawing;

  private RotateOptions(DeskewOptions drawing) {
    this.drawing = drawing;
  }

  /** With a canvas of the image's own size, which cuts off its corners. */
  public RotateOptions withSameCanvas() {
    return new RotateOptions(drawing.withSameCanvas());
  }

  /** With a canvas that cuts nothing off. */
  public RotateOptions withFittedCanvas() {
    return new RotateOptions(drawing.withFittedCanvas());
  }

  /** Cropped to the page, without what is around it. */
  public RotateOptions withPageCanvas() {
    return new RotateOptions(drawing.withPageCanvas());
  }

  /** Cropped to the page's text and pictures, with a margin. */
  public RotateOptions withContentCanvas() {
    return new RotateOptions(drawing.withContentCanvas());
  }

  /** Around the content, instead of 5 mm. */
  public RotateOptions withMargin(double length, LengthUnit unit) {
    return new RotateOptions(drawing.withMargin(length, unit));
  }

  /** With this where the source has no pixel. */
  public RotateOptions withFill(Fill fill) {
    return new RotateOptions(drawing.withFill(fill));
  }

  /** With this colour there: 0xAARRGGBB. */
  public RotateOptions withFillColor(int argb) {
    return new RotateOptions(drawing.withFillColor(argb));
  }

  /** With this filter. */
  public RotateOptions withFilter(Filter filter) {
    return new RotateOptions(drawing.withFilter(filter));
  }

  /** Whether the result has the page's own depth and colormap, whatever the filter. */
  public RotateOptions withKeepDepth(boolean keep) {
    return new RotateOptions(drawing.withKeepDepth(keep));
  }
}
