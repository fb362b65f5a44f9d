package org.pixwarp;

/** What a person should look at, since it couldn't be told from the page. */
public enum Doubt {
  /** Orienting was asked for, and which way is up couldn't be told. */
  ORIENTATION(CApi.PIXWARP_DOUBT_ORIENTATION),
  /** The skew couldn't be measured, or is over the largest angle. */
  ANGLE(CApi.PIXWARP_DOUBT_ANGLE),
  /** No page was found and none fills the image, or there is other content around the page. */
  OUTLINE(CApi.PIXWARP_DOUBT_OUTLINE),
  /** Splitting was asked for, and it is unclear whether or where to cut. */
  GUTTER(CApi.PIXWARP_DOUBT_GUTTER),
  /** It may be curled or folded, but was not made flat. */
  CURL(CApi.PIXWARP_DOUBT_CURL),
  /** It is aligned, but part of it lies off its place on the template. */
  ALIGNMENT(CApi.PIXWARP_DOUBT_ALIGNMENT);

  final int code;

  Doubt(int code) {
    this.code = code;
  }
}
