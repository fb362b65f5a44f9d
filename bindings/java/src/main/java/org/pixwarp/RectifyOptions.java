package org.pixwarp;

import java.util.List;
import java.util.function.Consumer;

/** How {@link Pix#rectifyWith} treats a photograph. Each method returns new options. */
public final class RectifyOptions {
  /** As {@link Pix#rectify()} does: the corners are found, the size is estimated, and the page isn't turned. */
  public static final RectifyOptions DEFAULT =
      new RectifyOptions(new Choices<>(CApi::pixwarpRectifyOptionsCreate, RectifySettings::close));

  private final Choices<RectifySettings> choices;

  private RectifyOptions(Choices<RectifySettings> choices) {
    this.choices = choices;
  }

  /** With corners of your own, clockwise from the top left. They go with no orienting and no focal length. */
  public RectifyOptions withCorners(List<Point> corners) {
    List<Point> own = List.copyOf(corners);
    return with(settings -> {
      try (Pta points = Point.toPta(own)) {
        CApi.pixwarpRectifyOptionsSetCorners(settings, points);
      }
    });
  }

  /** Of the upright result; a side of 0 is estimated. */
  public RectifyOptions withSize(int width, int height) {
    return with(settings -> CApi.pixwarpRectifyOptionsSetSize(settings, width, height));
  }

  /** Whether Latin, Cyrillic or Greek text that is sideways or upside down is turned upright. */
  public RectifyOptions withOrient(boolean orient) {
    return with(settings -> CApi.pixwarpRectifyOptionsSetOrient(settings, orient ? 1 : 0));
  }

  /** In millimetres on 35 mm film, which makes the proportions truer. Without it, a job reads each page's EXIF. */
  public RectifyOptions withFocalLength(double millimeters) {
    return with(settings -> CApi.pixwarpRectifyOptionsSetFocalLength(settings, millimeters));
  }

  /** With this for any part of the page that lies outside the image. */
  public RectifyOptions withFill(Fill fill) {
    return with(settings -> CApi.pixwarpRectifyOptionsSetFill(settings, fill.code, 0));
  }

  /** With this colour there: 0xAARRGGBB, as {@code java.awt.Color.getRGB} gives it. */
  public RectifyOptions withFillColor(int argb) {
    return with(settings -> CApi.pixwarpRectifyOptionsSetFill(settings, CApi.PIXWARP_FILL_COLOR, Choices.rgba(argb)));
  }

  /** With this filter. */
  public RectifyOptions withFilter(Filter filter) {
    return with(settings -> CApi.pixwarpRectifyOptionsSetFilter(settings, filter.code));
  }

  RectifySettings toHandle() {
    return choices.toHandle();
  }

  private RectifyOptions with(Consumer<RectifySettings> choice) {
    return new RectifyOptions(choices.and(choice));
  }
}
