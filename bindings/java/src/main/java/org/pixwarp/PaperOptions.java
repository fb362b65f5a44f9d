package org.pixwarp;

import java.util.Objects;

/** The size on paper and the resolution that {@link Job#paper} gives pages. Each method returns new options. */
public final class PaperOptions {
  /** Each page's own size and resolution, margins of its own colour, and the default filter. */
  public static final PaperOptions DEFAULT = new PaperOptions("", 0, null, Filter.DEFAULT);

  private final String size;
  private final double dpi;
  private final Integer argb;
  private final Filter filter;

  private PaperOptions(String size, double dpi, Integer argb, Filter filter) {
    this.size = size;
    this.dpi = dpi;
    this.argb = argb;
    this.filter = filter;
    if (!size.isEmpty() || dpi != 0) {
      toHandle().close(); // so that a bad choice fails where it is made
    }
  }

  /** A name such as "A4" or "letter", or sides such as "210x297mm", "6x9in" or "2000x3000px". */
  public PaperOptions withSize(String paper) {
    return new PaperOptions(Objects.requireNonNull(paper, "paper"), dpi, argb, filter);
  }

  /** In pixels per inch, both ways. */
  public PaperOptions withDpi(double perInch) {
    return new PaperOptions(size, perInch, argb, filter);
  }

  /** With white or black margins. */
  public PaperOptions withFill(Fill fill) {
    return withFillColor(fill.argb);
  }

  /** With margins of this colour: 0xAARRGGBB. */
  public PaperOptions withFillColor(int color) {
    return new PaperOptions(size, dpi, color, filter);
  }

  /** With this filter. */
  public PaperOptions withFilter(Filter chosen) {
    return new PaperOptions(size, dpi, argb, Objects.requireNonNull(chosen, "filter"));
  }

  PaperSettings toHandle() {
    PaperSettings settings = CApi.pixwarpPaperCreate(size, dpi);
    if (argb != null) {
      CApi.pixwarpPaperSetFill(settings, CApi.PIXWARP_FILL_COLOR, Integer.rotateLeft(argb, 8));
    }
    CApi.pixwarpPaperSetFilter(settings, filter.code);
    return settings;
  }
}
