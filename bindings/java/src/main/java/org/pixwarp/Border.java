package org.pixwarp;

/** What {@link Pix#warp} draws outside the source. */
public enum Border {
  /** One colour: white, unless {@link WarpOptions#withBorderColor} gives another. */
  COLOR(CApi.PIXWARP_BORDER_COLOR),

  /** Nothing: the result has alpha. */
  TRANSPARENT(CApi.PIXWARP_BORDER_TRANSPARENT),

  /** The source's edge. */
  REPEAT(CApi.PIXWARP_BORDER_REPEAT),

  /** What the target of {@link Pix#warpInto} already shows. */
  KEEP(CApi.PIXWARP_BORDER_KEEP);

  final int code;

  Border(int code) {
    this.code = code;
  }
}
