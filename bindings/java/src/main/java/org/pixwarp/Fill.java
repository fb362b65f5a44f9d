package org.pixwarp;

/** What is brought in where the source has no pixel. */
public enum Fill {
  /** White. */
  WHITE(CApi.L_BRING_IN_WHITE, 0xffffffff),

  /** Black. */
  BLACK(CApi.L_BRING_IN_BLACK, 0xff000000);

  final int code;
  final int argb;

  Fill(int code, int argb) {
    this.code = code;
    this.argb = argb;
  }
}
