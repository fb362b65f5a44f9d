package org.pixwarp;

/** Which page of a spread comes first. */
public enum PageOrder {
  /** The left one. */
  LEFT_TO_RIGHT(CApi.PIXWARP_ORDER_LEFT_TO_RIGHT),
  /** The right one, as in Arabic, Hebrew and vertical Japanese. */
  RIGHT_TO_LEFT(CApi.PIXWARP_ORDER_RIGHT_TO_LEFT);

  final int code;

  PageOrder(int code) {
    this.code = code;
  }
}
