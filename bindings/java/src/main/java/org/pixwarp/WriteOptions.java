package org.pixwarp;

import java.nio.file.Path;

/** What a {@link DocumentWriter} does otherwise than its pages' originals. Each method returns new options. */
public final class WriteOptions {
  /** The format of the name's ending, or else the original's; and each page's own compression and quality. */
  public static final WriteOptions DEFAULT = new WriteOptions(CApi.PIXWARP_FORMAT_BY_NAME, 0);

  final int format;
  final int quality;

  private WriteOptions(int format, int quality) {
    this.format = format;
    this.quality = quality;
  }

  /** With every page in this format, whatever the name. */
  public WriteOptions withFormat(Format newFormat) {
    return new WriteOptions(newFormat.code, quality);
  }

  /** With the original's format, whatever the name. */
  public WriteOptions withOriginalFormat() {
    return new WriteOptions(CApi.PIXWARP_FORMAT_ORIGINAL, quality);
  }

  /** With every JPEG page at this quality, from 1 to 100. */
  public WriteOptions withQuality(int newQuality) {
    if (newQuality < 1 || newQuality > 100) {
      throw new IllegalArgumentException("the quality is " + newQuality + "; expected 1 to 100");
    }
    return new WriteOptions(format, newQuality);
  }

  /** For a name that the library won't see. */
  int formatFor(Path path) {
    return Locations.formatOf(path)
        .filter(named -> format == CApi.PIXWARP_FORMAT_BY_NAME)
        .map(named -> (named == Format.TIFF ? Format.TIFF_ORIGINAL : named).code)
        .orElse(format);
  }
}
