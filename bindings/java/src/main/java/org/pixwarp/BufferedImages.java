package org.pixwarp;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.DataBufferByte;
import java.awt.image.DataBufferInt;
import java.awt.image.DataBufferUShort;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Converts to and from AWT's images. Apart from Pix, so that Pix loads without the java.desktop module. */
final class BufferedImages {
  private BufferedImages() {}

  static BufferedImage from(Pix pix) {
    byte[] bytes = pix.pixels();
    if (pix.depth() == 32) {
      return colorImage(pix, ByteBuffer.wrap(bytes));
    }
    if (pix.depth() == 16) {
      var image = new BufferedImage(pix.width(), pix.height(), BufferedImage.TYPE_USHORT_GRAY);
      short[] levels = ((DataBufferUShort) image.getRaster().getDataBuffer()).getData();
      ByteBuffer.wrap(bytes).asShortBuffer().get(levels);
      return image;
    }
    BufferedImage image = byteImage(pix);
    byte[] data = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
    // In AWT's binary images 0 is black.
    int inversion = pix.depth() == 1 && !pix.hasColormap() ? 0xff : 0;
    for (int i = 0; i < bytes.length; i++) {
      data[i] = (byte) (bytes[i] ^ inversion);
    }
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

  private static BufferedImage colorImage(Pix pix, ByteBuffer bytes) {
    boolean alpha = pix.hasAlpha();
    int type = alpha ? BufferedImage.TYPE_INT_ARGB : BufferedImage.TYPE_INT_RGB;
    var image = new BufferedImage(pix.width(), pix.height(), type);
    int[] data = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    for (int i = 0; i < data.length; i++) {
      int rgb = (bytes.getShort() & 0xffff) << 8 | bytes.get() & 0xff;
      data[i] = alpha ? bytes.get() << 24 | rgb : rgb;
    }
    return image;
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

  /** Goes by samples, so that any layout works, a sub-image's too. */
  private static Pix packed(Raster raster, int depth, int inversion) {
    Pix pix = Pix.create(raster.getWidth(), raster.getHeight(), depth);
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
    return pix.setPixels(bytes.array());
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

  private static Pix colorPix(BufferedImage image) {
    boolean alpha = image.getColorModel().hasAlpha();
    int samples = alpha ? 4 : 3;
    int[] row = new int[image.getWidth()];
    Pix pix = Pix.create(row.length, image.getHeight(), 32);
    CApi.pixSetSpp(pix, samples);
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
    return pix.setPixels(bytes.array());
  }
}
