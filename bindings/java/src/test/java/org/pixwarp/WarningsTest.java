package org.pixwarp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pixwarp.Fixtures.noise;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;

class WarningsTest {
  private static Pix veiled() {
    return Pix.from(new BufferedImage(2, 2, BufferedImage.TYPE_INT_ARGB));
  }

  @Test
  void losingAlphaWarnsUntilTheNextCall() {
    try (Pix veiled = veiled()) {
      veiled.toJpeg(90);
    }
    assertTrue(Pixwarp.lastWarning().orElseThrow().contains("alpha"));
    veiled().toBytes(Format.PNG);
    assertFalse(Pixwarp.lastWarning().isPresent());
  }

  @Test
  void theLastErrorCanBeAskedForAndCleared() {
    PixwarpException failure = assertThrows(PixwarpException.class, () -> Pix.create(1, 1, 3));
    assertEquals(failure.getMessage(), CApi.pixwarpLastError());
    assertEquals(CApi.PIXWARP_ERROR_ARGUMENT, CApi.pixwarpLastErrorCode());
    CApi.pixwarpClearError();
    assertEquals(CApi.PIXWARP_OK, CApi.pixwarpLastErrorCode());
  }

  @Test
  void anUnfinishedWriterLeavesNothingAndSaysSo(@TempDir Path folder) {
    List<String> logged = new CopyOnWriteArrayList<>();
    Logger logger = Logger.getLogger("org.pixwarp");
    logger.setFilter(entry -> !logged.add(entry.getMessage()));
    try (PageWriter writer = PageWriter.create(folder.resolve("book.tif"))) {
      writer.add(noise(1));
    }
    logger.setFilter(null);
    String warning = Pixwarp.lastWarning().orElseThrow();
    assertTrue(warning.contains("1 page was dropped"), warning);
    assertEquals(List.of(warning), logged);
    assertEquals(0, folder.toFile().list().length);
  }

  @Test
  @EnabledForJreRange(min = JRE.JAVA_21)
  void eachVirtualThreadHasItsOwnWarning() throws Exception {
    var allHaveCalled = new CountDownLatch(100);
    List<Callable<Boolean>> tasks = new ArrayList<>();
    for (int i = 0; i < 100; i++) {
      boolean warns = i % 2 == 0;
      tasks.add(() -> {
        (warns ? veiled() : noise(8)).toJpeg(90);
        allHaveCalled.countDown();
        allHaveCalled.await();
        return Pixwarp.lastWarning().isPresent() == warns;
      });
    }
    var threads = (ExecutorService) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    for (Future<Boolean> isRight : threads.invokeAll(tasks)) {
      assertTrue(isRight.get());
    }
  }
}
