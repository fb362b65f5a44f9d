package org.pixwarp;

/** The kinds of {@link Transform}. */
public enum Family {
  /** Rotation, uniform scaling and translation; two pairs of points determine it. */
  CONFORMAL(CApi.PIXWARP_CONFORMAL),

  /** Keeps parallel lines parallel; three pairs. */
  AFFINE(CApi.PIXWARP_AFFINE),

  /** Keeps lines straight, as a camera does; four pairs. */
  PROJECTIVE(CApi.PIXWARP_PROJECTIVE),

  /** Keeps horizontal and vertical lines straight; four pairs. */
  BILINEAR(CApi.PIXWARP_BILINEAR),

  /** A smooth grid, for paper that is bent; it goes through 3 to 1,000 pairs. */
  MESH(CApi.PIXWARP_MESH);

  final int code;

  Family(int code) {
    this.code = code;
  }
}
