package org.pixwarp;

/** How {@link Job#dewarp(DewarpOptions)} treats a page. Each method returns new options. */
public final class DewarpOptions {
  /** A canvas that holds the whole sheet, {@link Fill#PAPER}, the default filter, and the lens of each page's EXIF. */
  public static final DewarpOptions DEFAULT = new DewarpOptions(DeskewOptions.DEFAULT.withFill(Fill.PAPER), 0);

  private final DeskewOptions drawing;
  private final double focalLength;

  private DewarpOptions(DeskewOptions drawing, double focalLength) {
    this.drawing = drawing;
    this.focalLength = focalLength;
  }

  /** In millimetres on 35 mm film, instead of each page's EXIF. */
  public DewarpOptions withFocalLength(double millimeters) {
    return new DewarpOptions(drawing, millimeters);
  }

  /** Whether the page is also turned upright. */
  public DewarpOptions withOrient(boolean orient) {
    return new DewarpOptions(drawing.withOrient(orient), focalLength);
  }

  /** With a canvas that holds the whole sheet. */
  public DewarpOptions withFittedCanvas() {
    return new DewarpOptions(drawing.withFittedCanvas(), focalLength);
  }

  /** Cropped to the page, without what is around it. */
  public DewarpOptions withPageCanvas() {
    return new DewarpOptions(drawing.withPageCanvas(), focalLength);
  }

  /** Cropped to the page's text and pictures, with a margin. */
  public DewarpOptions withContentCanvas() {
    return new DewarpOptions(drawing.withContentCanvas(), focalLength);
  }

  /** Around the content, instead of 5 mm. */
  public DewarpOptions withMargin(double length, LengthUnit unit) {
    return new DewarpOptions(drawing.withMargin(length, unit), focalLength);
  }

  /** With this where the source has no pixel. */
  public DewarpOptions withFill(Fill fill) {
    return new DewarpOptions(drawing.withFill(fill), focalLength);
  }

  /** With this colour there: 0xAARRGGBB. */
  public DewarpOptions withFillColor(int argb) {
    return new DewarpOptions(drawing.withFillColor(argb), focalLength);
  }

  /** With this filter. */
  public DewarpOptions withFilter(Filter filter) {
    return new DewarpOptions(drawing.withFilter(filter), focalLength);
  }

  Job toJob() {
    try (DeskewSettings settings = drawing.toHandle()) {
      return CApi.pixwarpJobCreateDewarp(focalLength, settings);
    }
  }
}
