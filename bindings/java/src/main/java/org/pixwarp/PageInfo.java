package org.pixwarp;

/**
 * How a page is stored, from {@link Document#describe}.
 *
 * @param format {@link Format#TIFF} for a compression that has no constant
 * @param width of the upright page
 * @param height of the upright page
 * @param colors what its samples stand for
 * @param bitsPerSample as stored
 * @param samplesPerPixel as stored, with any alpha
 * @param resolutionX in pixels per inch, not rounded; 0 if it is not known
 * @param resolutionY likewise
 */
public record PageInfo(
    Format format,
    int width,
    int height,
    Colors colors,
    int bitsPerSample,
    int samplesPerPixel,
    double resolutionX,
    double resolutionY) {
  /** In the order of the C API's codes. */
  public enum Colors {
    /** Or black and white. */
    GRAY,
    /** Indices into a table of colours. */
    PALETTE,
    /** A JPEG's YCbCr counts as this. */
    RGB,
    /** Four inks. */
    CMYK,
    /** Brightness and two colour differences. */
    YCBCR,
    /** CIE Lab. */
    LAB,
    /** Anything else. */
    OTHER
  }
}
