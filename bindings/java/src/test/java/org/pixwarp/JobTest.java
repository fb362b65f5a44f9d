package org.pixwarp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pixwarp.Fixtures.assertRefused;
import static org.pixwarp.Fixtures.assertSamePixels;
import static org.pixwarp.Fixtures.noise;
import static org.pixwarp.PageReport.Result.CHANGED;
import static org.pixwarp.PageReport.Result.FAILED;
import static org.pixwarp.PageReport.Result.KEPT;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class JobTest {
  private static final int PAGES = 30;

  @TempDir Path folder;
  private Path book;
  private Path out;

  @BeforeEach
  void writeBook() throws IOException {
    book = folder.resolve("book.tif");
    out = Files.writeString(folder.resolve("out.tif"), "old");
    try (PageWriter writer = PageWriter.create(book)) {
      IntStream.range(0, PAGES).forEach(i -> writer.add(noise(8).setResolution(100 + i, 200)));
      writer.finish();
    }
    Pixwarp.setThreads(3);
  }

  @AfterEach
  void restoreThreads() {
    Pixwarp.setThreads(0);
  }

  @Test
  void onlyThePagesThatFitTheMemoryBudgetAreInHand() throws InterruptedException {
    List<Integer> steps = new ArrayList<>();
    Pixwarp.setMemoryBudget(1 << 20);
    try {
      assertEquals(1 << 20, Pixwarp.memoryBudget());
      Job.ofIndexed((page, index) -> steps.add(index) ? null : page).run(book, out, page -> steps.add(page.index()));
    } finally {
      Pixwarp.setMemoryBudget(0);
    }
    assertEquals(IntStream.range(0, 2 * PAGES).mapToObj(step -> step / 2).toList(), steps);
  }

  @Test
  void aDocumentIsDescribedAndReadFromManyThreads() throws IOException {
    try (Document document = Document.open(new ByteArrayInputStream(Files.readAllBytes(book)))) {
      assertEquals(gray(Format.TIFF_DEFLATE, 37, 21, 102, 200), document.describe(2));
      assertTrue(document.metadata(0, Document.Metadata.ICC).isEmpty());
      assertArrayEquals(
          IntStream.range(100, 100 + PAGES).toArray(),
          IntStream.range(0, document.pageCount()).parallel().map(i -> document.read(i).resolutionX()).toArray());
    }
  }

  @Test
  void reportsComeInOrderOnTheCallingThread() throws InterruptedException {
    Thread caller = Thread.currentThread();
    List<PageReport> shown = new ArrayList<>();
    List<PageReport> reports = Job.rotateDegrees(90).run(book, out, report -> {
      assertSame(caller, Thread.currentThread());
      assertEquals(shown.size(), report.index());
      shown.add(report);
    });
    assertEquals(shown, reports);
    assertEquals(PAGES, reports.get(7).pageCount());
    assertEquals(new Point(20, 0), reports.get(7).correction().orElseThrow().transform().apply(new Point(0, 0)));
    assertSamePixels(noise(8).rotateQuarters(1), Pix.read(out, 7));
    assertEquals(107, Pix.read(out, 7).resolutionY());
  }

  @Test
  void aFunctionRunsSideBySideAndMayKeepAPage() throws InterruptedException {
    Phaser together = new Phaser(3);
    Job job = Job.ofIndexed((page, index) -> {
      if (index < 3) {
        together.arriveAndAwaitAdvance();
      }
      return switch (index) {
        case 0 -> page.invert();
        case 1 -> page.setPixel(0, 0, page.getPixel(0, 0) ^ 1);
        case 2 -> page.copy();
        default -> null;
      };
    });
    assertEquals(List.of(CHANGED, CHANGED, KEPT, KEPT), resultsOf(job.run(book, out)).subList(0, 4));
    assertSamePixels(noise(8).invert(), Pix.read(out));
  }

  @Test
  void aDamagedPageIsReportedAndNeverReachesTheFunction() throws IOException, InterruptedException {
    byte[] bytes = Files.readAllBytes(book);
    Arrays.fill(bytes, 8, 100, (byte) 0xff);
    Files.write(book, bytes);
    List<PageReport> reports = Job.of(Pix::invert).run(book, out);
    assertEquals(List.of(FAILED, CHANGED), resultsOf(reports).subList(0, 2));
    assertTrue(reports.get(0).error().orElseThrow().contains("damaged"));
    try (Document result = Document.open(out)) {
      assertEquals(PAGES, result.pageCount());
      assertRefused(PixwarpException.Kind.FORMAT, "page 1", () -> result.read(0));
    }
  }

  @Test
  void anInterruptOrAnExceptionLeavesTheOldFileAndNoWork() throws IOException {
    for (int threads : new int[] {1, 3}) {
      Pixwarp.setThreads(threads);
      AtomicInteger begun = new AtomicInteger();
      Job counting = Job.of(page -> begun.incrementAndGet() > 0 ? page.invert() : null);
      assertThrows(
          InterruptedException.class, () -> counting.run(book, out, report -> Thread.currentThread().interrupt()));
      assertTrue(begun.get() < PAGES, "only a few pages are ever ahead");
      assertFalse(Thread.interrupted());
      Job failing = Job.ofIndexed((page, index) -> page.rotateQuarters(1 / (index - 9)));
      assertThrows(ArithmeticException.class, () -> failing.run(book, out));
    }
    assertEquals("old", Files.readString(out));
    assertEquals(2, folder.toFile().list().length);
    assertFalse(isOpen(book));
  }

  /** On Windows there is no such list, but then the folder can't be removed. */
  private static boolean isOpen(Path file) throws IOException {
    for (File descriptor : Objects.requireNonNullElse(new File("/proc/self/fd").listFiles(), new File[0])) {
      if (descriptor.getCanonicalFile().equals(file.toRealPath().toFile())) {
        return true;
      }
    }
    return false;
  }

  @Test
  void aWriterTakesPagesInAnyOrderAndFormat() {
    try (Document document = Document.open(book);
        DocumentWriter writer = DocumentWriter.inMemory(WriteOptions.DEFAULT.withFormat(Format.TIFF_LZW))) {
      writer.add(document, 5);
      writer.add(document, 1, Job.scale(2));
      writer.add(document, 0, noise(1));
      Document result = Document.open(writer.finishToBytes());
      assertEquals(gray(Format.TIFF_LZW, 37, 21, 105, 200), result.describe(0));
      assertEquals(gray(Format.TIFF_LZW, 74, 42, 202, 400), result.describe(1));
      assertSamePixels(noise(1), result.read(2));
    }
  }

  private static PageInfo gray(Format format, int width, int height, double resolutionX, double resolutionY) {
    return new PageInfo(format, width, height, PageInfo.Colors.GRAY, 8, 1, resolutionX, resolutionY);
  }

  private static List<PageReport.Result> resultsOf(List<PageReport> reports) {
    return reports.stream().map(PageReport::result).toList();
  }
}
