package org.pixwarp;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBufferByte;
import java.awt.image.DirectColorModel;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Converts to and from AWT's images. Apart from Pix, so that Pix loads without the java.desktop module. */
final class BufferedImages {
  private BufferedImages() {}

  static BufferedImage from(Pix pix) {
    int depth = pix.depth();
    int deepType = pix.hasAlpha() ? BufferedImage.TYPE_INT_ARGB : BufferedImage.TYPE_INT_RGB;
    int type = depth == 16 ? BufferedImage.TYPE_USHORT_GRAY : deepType;
    BufferedImage image = depth > 8 ? new BufferedImage(pix.width(), pix.height(), type) : byteImage(pix);
    // In AWT's binary images 0 is black.
    RasterRows.of(image.getRaster(), depth, depth == 1 && !pix.hasColormap()).copyFrom(pix);
    return image;
  }

  static Pix toPix(BufferedImage image) {
    ColorModel model = image.getColorModel();
    int bits = model.getPixelSize();
    if (model instanceof IndexColorModel palette && bits <= 8) {
      return indexedPix(image.getRaster(), palette);
    }
    boolean plainGray = isGray(model) && !model.hasAlpha() && (bits == 8 || bits == 16);
    return plainGray ? packed(image.getRaster(), bits, 0) : colorPix(image);
  }

  private static boolean isGray(ColorModel model) {
    return model.getColorSpace().getType() == ColorSpace.TYPE_GRAY;
  }

  private static BufferedImage byteImage(Pix pix) {
    int depth = pix.depth();
    if (depth == 8 && !pix.hasColormap()) {
      return new BufferedImage(pix.width(), pix.height(), BufferedImage.TYPE_BYTE_GRAY);
    }
    int[] colors = grayRamp(depth);
    try (Colormap colormap = CApi.pixGetColormap(pix)) {
      if (colormap != null) {
        Arrays.fill(colors, 0xff000000);
        for (int i = CApi.pixcmapGetCount(colormap) - 1; i >= 0; i--) {
          int[] rgba = CApi.pixcmapGetRGBA(colormap, i);
          colors[i] = rgba[3] << 24 | rgba[0] << 16 | rgba[1] << 8 | rgba[2];
        }
      }
    }
    var palette = new IndexColorModel(depth, colors.length, colors, 0, true, -1, DataBufferByte.TYPE_BYTE);
    int type = depth == 8 ? BufferedImage.TYPE_BYTE_INDEXED : BufferedImage.TYPE_BYTE_BINARY;
    return new BufferedImage(pix.width(), pix.height(), type, palette);
  }

  private static int[] grayRamp(int depth) {
    int last = (1 << depth) - 1;
    return IntStream.rangeClosed(0, last).map(i -> 0xff000000 | 0x010101 * (255 * i / last)).toArray();
  }

  private static Pix indexedPix(Raster raster, IndexColorModel palette) {
    int depth = Integer.highestOneBit(2 * palette.getPixelSize() - 1);
    int[] colors = IntStream.range(0, Math.min(palette.getMapSize(), 1 << depth)).map(palette::getRGB).toArray();
    if (Arrays.equals(colors, grayRamp(depth))) {
      return packed(raster, depth, depth == 1 ? 1 : 0);
    }
    Pix pix = packed(raster, depth, 0);
    if (depth == 1 && Arrays.equals(colors, new int[] {0xffffffff, 0xff000000})) {
      return pix;
    }
    try (Colormap colormap = CApi.pixcmapCreate(depth)) {
      for (int argb : colors) {
        CApi.pixcmapAddRGBA(colormap, argb >> 16 & 0xff, argb >> 8 & 0xff, argb & 0xff, argb >>> 24);
      }
      CApi.pixSetColormap(pix, colormap);
    }
    return pix;
  }

  private static Pix packed(Raster raster, int depth, int inversion) {
    Pix pix = CApi.pixCreateNoInit(raster.getWidth(), raster.getHeight(), depth);
    RasterRows rows = RasterRows.of(raster, depth, inversion != 0);
    return rows != null ? rows.copyTo(pix) : pix.setPixels(packedBytes(raster, depth, inversion));
  }

  /** Goes by samples, so that any layout works. */
  private static byte[] packedBytes(Raster raster, int depth, int inversion) {
    int[] row = new int[raster.getWidth()];
    var bytes = ByteBuffer.allocate((int) (((long) row.length * depth + 7) / 8 * raster.getHeight()));
    for (int y = 0; y < raster.getHeight(); y++) {
      raster.getSamples(0, y, row.length, 1, 0, row);
      int pending = 0;
      int bits = 0;
      for (int value : row) {
        pending = pending << depth | value ^ inversion;
        for (bits += depth; bits >= 8; bits -= 8) {
          bytes.put((byte) (pending >> bits - 8));
        }
      }
      if (bits > 0) {
        bytes.put((byte) (pending << 8 - bits));
      }
    }
    return bytes.array();
  }

  /** The levels as they are stored. AWT's getRGB would take them for linear light, and brighten them. */
  private static void readGrayRow(BufferedImage image, int y, int[] argb) {
    ColorModel model = image.getColorModel();
    float[] parts = new float[model.getNumComponents()];
    Object pixel = null;
    for (int x = 0; x < argb.length; x++) {
      pixel = image.getRaster().getDataElements(x, y, pixel);
      model.getNormalizedComponents(pixel, parts, 0);
      argb[x] = (model.hasAlpha() ? level(parts[1]) : 255) << 24 | 0x010101 * level(parts[0]);
    }
  }

  private static int level(float fraction) {
    return Math.max(0, Math.min(Math.round(255 * fraction), 255));
  }

  /** Whether its samples are plain levels of sRGB, so that getRGB would give just those. */
  private static boolean isPlainColor(ColorModel model) {
    return (model instanceof DirectColorModel || model instanceof ComponentColorModel)
        && model.getColorSpace().isCS_sRGB()
        && !model.isAlphaPremultiplied()
        && Arrays.stream(model.getComponentSize()).allMatch(bits -> bits == 8);
  }

  private static Pix colorPix(BufferedImage image) {
    boolean alpha = image.getColorModel().hasAlpha();
    Pix pix = CApi.pixCreateNoInit(image.getWidth(), image.getHeight(), 32);
    CApi.pixSetSpp(pix, alpha ? 4 : 3);
    RasterRows rows = isPlainColor(image.getColorModel()) ? RasterRows.of(image.getRaster(), 32, false) : null;
    return rows != null ? rows.copyTo(pix) : pix.setPixels(colorBytes(image, alpha));
  }

  private static byte[] colorBytes(BufferedImage image, boolean alpha) {
    int samples = alpha ? 4 : 3;
    int[] row = new int[image.getWidth()];
    var bytes = ByteBuffer.allocate(row.length * image.getHeight() * samples);
    for (int y = 0; y < image.getHeight(); y++) {
      if (isGray(image.getColorModel())) {
        readGrayRow(image, y, row);
      } else {
        image.getRGB(0, y, row.length, 1, row, 0, row.length);
      }
      for (int argb : row) {
        bytes.putShort((short) (argb >> 8)).put((byte) argb);
        if (alpha) {
          bytes.put((byte) (argb >> 24));
        }
      }
    }
    return bytes.array();
  }
}
