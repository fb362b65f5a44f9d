package org.pixwarp;

/** How {@link Pix#draw} combines bits. {@link CApi#pixRasterop} has all sixteen ways. */
public enum RasterOp {
  /** The source. */
  COPY(CApi.PIX_SRC),

  /** At 1 bpp, the ink of both. */
  OR(CApi.PIX_PAINT),

  /** At 1 bpp, the ink that they share. */
  AND(CApi.PIX_MASK),

  /** At 1 bpp, where they differ. */
  XOR(CApi.PIX_XOR),

  /** At 1 bpp, the target's ink less the source's. */
  SUBTRACT(CApi.PIX_SUBTRACT);

  final int code;

  RasterOp(int code) {
    this.code = code;
  }
}
