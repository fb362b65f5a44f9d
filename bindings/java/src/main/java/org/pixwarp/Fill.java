package org.pixwarp;

/** What is brought in where the source has no pixel. */
public enum Fill {
  /** White. */
  WHITE(CApi.L_BRING_IN_WHITE),

  /** Black. */
  BLACK(CApi.L_BRING_IN_BLACK);

  final int code;

  Fill(int code) {
    this.code = code;
  }
}
