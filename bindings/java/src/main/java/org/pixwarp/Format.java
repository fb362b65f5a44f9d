package org.pixwarp;

import java.util.Arrays;

/** File formats and TIFF compressions. */
public enum Format {
  /** PNG. */
  PNG(CApi.IFF_PNG),

  /** JPEG, at quality 75. */
  JPEG(CApi.IFF_JFIF_JPEG),

  /** TIFF with G4 at 1 bpp and Deflate otherwise, whatever a page had; see {@link #TIFF_ORIGINAL}. */
  TIFF(CApi.IFF_DEFAULT),

  /** TIFF with no compression. */
  TIFF_UNCOMPRESSED(CApi.IFF_TIFF),

  /** TIFF with PackBits. */
  TIFF_PACKBITS(CApi.IFF_TIFF_PACKBITS),

  /** TIFF with CCITT run lengths; 1 bpp only. */
  TIFF_RLE(CApi.IFF_TIFF_RLE),

  /** TIFF with CCITT Group 3; 1 bpp only. */
  TIFF_G3(CApi.IFF_TIFF_G3),

  /** TIFF with CCITT Group 4; 1 bpp only. */
  TIFF_G4(CApi.IFF_TIFF_G4),

  /** TIFF with LZW. */
  TIFF_LZW(CApi.IFF_TIFF_LZW),

  /** TIFF with Deflate. */
  TIFF_DEFLATE(CApi.IFF_TIFF_ZIP),

  /** TIFF with JPEG. */
  TIFF_JPEG(CApi.IFF_TIFF_JPEG),

  /** PDF, with G4 at 1 bpp, JPEG for a page that was one, and Flate otherwise. */
  PDF(CApi.IFF_LPDF),
  /** TIFF in which each page keeps the compression that it came with, as with the command's {@code tiff}. */
  TIFF_ORIGINAL(CApi.PIXWARP_FORMAT_TIFF);

  final int code;

  Format(int code) {
    this.code = code;
  }

  /** A TIFF compression that has no constant is plain TIFF. */
  static Format of(int code) {
    return Arrays.stream(values()).filter(format -> format.code == code).findFirst().orElse(TIFF);
  }
}
