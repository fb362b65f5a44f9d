package org.pixwarp;

/** What a page may be, from {@link Document#traits}. One of another format than PDF has only the first. */
public enum Trait {
  /** It shows only images, and perhaps a stamp; or nothing. Any other page can be moved, but not read. */
  SCAN(CApi.PIXWARP_TRAIT_SCAN),
  /** A scan, with text that doesn't show. */
  TEXT_LAYER(CApi.PIXWARP_TRAIT_TEXT_LAYER),
  /** A scan of several images, masks or strips. */
  LAYERS(CApi.PIXWARP_TRAIT_LAYERS),
  /** Its file is signed. */
  SIGNED(CApi.PIXWARP_TRAIT_SIGNED),
  /** Its file is encrypted, and needs no password. */
  ENCRYPTED(CApi.PIXWARP_TRAIT_ENCRYPTED);

  final int code;

  Trait(int code) {
    this.code = code;
  }
}
