package org.pixwarp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pixwarp.Fixtures.assertSamePixels;
import static org.pixwarp.Fixtures.noise;

import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class BufferedImageTest {
  private static int[] colors(BufferedImage image) {
    return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
  }

  static IntStream standardTypes() {
    return IntStream.rangeClosed(BufferedImage.TYPE_INT_RGB, BufferedImage.TYPE_BYTE_INDEXED);
  }

  private static BufferedImage rgbImage(WritableRaster raster) {
    boolean alpha = raster.getNumBands() == 4;
    var model = new ComponentColorModel(
        ColorSpace.getInstance(ColorSpace.CS_sRGB), alpha, false, Transparency.TRANSLUCENT, DataBuffer.TYPE_BYTE);
    return new BufferedImage(model, raster, false, null);
  }

  private static void assertEveryPartKeepsItsColors(BufferedImage image) {
    image.setRGB(0, 0, 45, 7, new Random(1).ints(45 * 7).toArray(), 0, 45);
    for (int x : new int[] {0, 3, 8}) {
      for (int width : new int[] {1, 2, 3, 4, 32, 33, 45 - x}) {
        BufferedImage part = image.getSubimage(x, x / 2, width, 7 - x / 2);
        assertArrayEquals(colors(part), colors(Pix.from(part).toBufferedImage()), width + " from " + x);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("standardTypes")
  void everyStandardTypeKeepsItsColorsInAnyPart(int type) {
    assertEveryPartKeepsItsColors(new BufferedImage(45, 7, type));
  }

  @ParameterizedTest
  @CsvSource({"3, 0 1 2", "3, 2 1 0", "3, 1 0 2", "4, 0 1 2", "4, 0 1 2 3", "4, 3 2 1 0", "4, 2 1 0 3"})
  void anyOrderOfBandsKeepsItsColors(int pixelStride, String order) {
    int[] bands = Arrays.stream(order.split(" ")).mapToInt(Integer::parseInt).toArray();
    assertEveryPartKeepsItsColors(
        rgbImage(Raster.createInterleavedRaster(DataBuffer.TYPE_BYTE, 45, 7, 187, pixelStride, bands, null)));
  }

  @Test
  void separateBandsKeepTheirColors() {
    assertEveryPartKeepsItsColors(rgbImage(Raster.createBandedRaster(DataBuffer.TYPE_BYTE, 45, 7, 3, null)));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4, 8, 16, 32})
  void everyDepthComesBackTheSame(int depth) {
    assertSamePixels(noise(depth), Pix.from(noise(depth).toBufferedImage()));
  }

  @Test
  void arrayTooShortForItsImageIsRefused() {
    var raster = new BufferedImage(8, 2, BufferedImage.TYPE_BYTE_GRAY).getRaster();
    RasterRows rows = RasterRows.of(raster, 8, false);
    assertThrows(IllegalArgumentException.class, () -> rows.copyFrom(Pix.create(8, 3, 8)));
  }

  @ParameterizedTest
  @ValueSource(ints = {
    BufferedImage.TYPE_BYTE_BINARY, BufferedImage.TYPE_BYTE_GRAY, BufferedImage.TYPE_USHORT_GRAY,
    BufferedImage.TYPE_BYTE_INDEXED, BufferedImage.TYPE_INT_RGB, BufferedImage.TYPE_3BYTE_BGR,
    BufferedImage.TYPE_INT_ARGB
  })
  void bufferedImagesKeepTheirColorsDirectlyAndThroughImageIo(int type) throws IOException {
    BufferedImage image = new BufferedImage(29, 7, type);
    image.setRGB(0, 0, 29, 7, new Random(type).ints(29 * 7).toArray(), 0, 29);
    BufferedImage part = image.getSubimage(3, 1, 21, 5);
    assertArrayEquals(colors(part), colors(Pix.from(part).toBufferedImage()));
    for (String format : List.of("png", "tiff")) {
      var out = new ByteArrayOutputStream();
      assertTrue(ImageIO.write(image, format, out));
      assertArrayEquals(colors(image), colors(Pix.read(new ByteArrayInputStream(out.toByteArray())).toBufferedImage()));
    }
  }

  @ParameterizedTest
  @CsvSource({"0, false, 128, 51", "1, false, 32896, 13107", "0, true, 100, 200"})
  void grayWithAlphaKeepsItsLevels(int dataType, boolean premultiplied, int gray, int alpha) {
    var model = new ComponentColorModel(
        ColorSpace.getInstance(ColorSpace.CS_GRAY), true, premultiplied, Transparency.TRANSLUCENT, dataType);
    var image = new BufferedImage(model, model.createCompatibleWritableRaster(1, 1), premultiplied, null);
    image.getRaster().setPixel(0, 0, new int[] {gray, alpha});
    byte level = (byte) 128;
    assertArrayEquals(new byte[] {level, level, level, (byte) (premultiplied ? 200 : 51)}, Pix.from(image).pixels());
  }
}
