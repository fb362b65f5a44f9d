package org.pixwarp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pixwarp.Fixtures.assertSamePixels;
import static org.pixwarp.Fixtures.noise;

import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ComponentColorModel;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FilesTest {
  @TempDir Path folder;

  private static int[] colors(BufferedImage image) {
    return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
  }

  @Test
  void bilevelTifIsG4UnderAnyName() {
    Path path = folder.resolve("größe 📄.tif");
    noise(1).setResolution(204, 98).write(path);
    assertTrue(Files.exists(path));
    Pix page = Pix.read(path);
    assertEquals(CApi.IFF_TIFF_G4, CApi.pixGetInputFormat(page));
    assertEquals(98, page.resolutionY());
    assertSamePixels(noise(1), page);
  }

  @Test
  void imageIoReadsWhatWeWrite() throws IOException {
    for (Format format : Format.values()) {
      boolean lossy = format.name().endsWith("JPEG");
      boolean fax = List.of(Format.TIFF_RLE, Format.TIFF_G3, Format.TIFF_G4).contains(format);
      for (int depth : fax ? new int[] {1} : lossy ? new int[] {8} : new int[] {1, 4, 8, 16, 32}) {
        var out = new ByteArrayOutputStream();
        noise(depth).write(out, format);
        Pix seen = Pix.from(ImageIO.read(new ByteArrayInputStream(out.toByteArray())));
        assertSamePixels(lossy ? Pix.read(out.toByteArray()) : noise(depth), seen);
      }
    }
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

  @Test
  void pagesAreWrittenAppendedAndWalked() throws IOException {
    Path book = folder.resolve("book.tif");
    try (PageWriter writer = PageWriter.create(book)) {
      writer.add(noise(1)).add(noise(32), Format.TIFF_LZW).finish();
    }
    try (PageWriter writer = PageWriter.append(book)) {
      writer.add(noise(8)).finish();
    }
    for (Pages pages : List.of(Pages.of(book), Pages.of(Files.readAllBytes(book)))) {
      List<Integer> depths = new ArrayList<>();
      pages.forEach(page -> depths.add(page.depth()));
      assertEquals(List.of(1, 32, 8), depths);
      assertEquals(3, pages.count());
    }
    assertSamePixels(noise(32), Pix.read(book, 1));
    assertSamePixels(noise(4), Pix.read(PageWriter.inMemory().add(noise(4)).finishToBytes()));
  }

  @Test
  void noBytesHaveNoPages() {
    assertThrows(PixwarpException.class, () -> Pages.of(new byte[0]).iterator().next());
  }

  @Test
  void pipedPagesAreCountedAndWalked() throws Exception {
    Path pipe = folder.resolve("pipe");
    assertEquals(0, new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor());
    Path book = Files.write(folder.resolve("book"), PageWriter.inMemory().add(noise(1)).add(noise(8)).finishToBytes());
    new ProcessBuilder("cp", book.toString(), pipe.toString()).start();
    assertTimeoutPreemptively(Duration.ofMinutes(1), () -> {
      Pages pages = Pages.of(pipe);
      assertEquals(2, pages.count());
      List<Integer> depths = new ArrayList<>();
      pages.forEach(page -> depths.add(page.depth()));
      assertEquals(List.of(1, 8), depths);
    });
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
