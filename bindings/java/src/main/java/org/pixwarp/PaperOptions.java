package org.pixwarp;

import java.util.Objects;

/** The size on paper and the resolution that {@link Job#paper} gives pages. Each method returns new options. */
public final class PaperOptions {
  /** Each page's own size and resolution, margins of its own colour, and the default filter. */
  public static final PaperOptions DEFAULT = new PaperOptions("", 0, Fill.PAPER.code, 0, Filter.DEFAULT);

  private final String size;
  private final double dpi;
  private final int fill;
  private final int argb;
  private final Filter filter;

  private PaperOptions(String size, double dpi, int fill, int argb, Filter filter) {
    this.size = size;
    this.dpi = dpi;
    this.fill = fill;
    this.argb = argb;
    this.filter = filter;
    if (!size.isEmpty() || dpi != 0) {
      toHandle().close(); // so that a bad choice fails where it is made
    }
  }

  /** A name such as "A4" or "letter", or sides such as "210x297mm", "6x9in" or "2000x3000px". */
  public PaperOptions withSize(String paper) {
    return new PaperOptions(Objects.requireNonNull(paper, "paper"), dpi, fill, argb, filter);
  }

  /** In pixels per inch, both ways. */
  public PaperOptions withDpi(double perInch) {
    return new PaperOptions(size, perInch, fill, argb, filter);
  }

  /** With this in the margins. */
  public PaperOptions withFill(Fill chosen) {
    return new PaperOptions(size, dpi, chosen.code, 0, filter);
  }

  /** With margins of this colour: 0xAARRGGBB. */
  public PaperOptions withFillColor(int color) {
    return new PaperOptions(size, dpi, CApi.PIXWARP_FILL_COLOR, color, filter);
  }

  /** With this filter. */
  public PaperOptions withFilter(Filter chosen) {
    return new PaperOptions(size, dpi, fill, argb, Objects.requireNonNull(chosen, "filter"));
  }

  PaperSettings toHandle() {
    PaperSettings settings = CApi.pixwarpPaperCreate(size, dpi);
    CApi.pixwarpPaperSetFill(settings, fill, Choices.rgba(argb));
    CApi.pixwarpPaperSetFilter(settings, filter.code);
    return settings;
  }
}
