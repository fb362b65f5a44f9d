package org.pixwarp;

/** How {@link Pix#rotate} works. At 1 bpp it shears slight angles and samples others, whatever is asked. */
public enum RotationMethod {
  /** Interpolates. */
  AREA_MAP(CApi.L_ROTATE_AREA_MAP),

  /** Moves whole rows and columns. */
  SHEAR(CApi.L_ROTATE_SHEAR),

  /** Takes the nearest pixel. */
  SAMPLING(CApi.L_ROTATE_SAMPLING);

  final int code;

  RotationMethod(int code) {
    this.code = code;
  }
}
