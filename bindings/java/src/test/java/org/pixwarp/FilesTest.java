package org.pixwarp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pixwarp.Fixtures.assertSamePixels;
import static org.pixwarp.Fixtures.noise;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FilesTest {
  @TempDir Path folder;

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
    for (Format format : EnumSet.complementOf(EnumSet.of(Format.PDF))) {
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
}
