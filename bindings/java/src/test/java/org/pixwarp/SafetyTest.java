package org.pixwarp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pixwarp.Fixtures.assertRefused;

import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.pixwarp.PixwarpException.Kind;

class SafetyTest {
  private final Pix pix = Fixtures.noise(8);

  @Test
  void failuresCarryTheLibrarysMessage() {
    assertRefused(Kind.IO, "absent.tif", () -> Pix.read(Path.of("absent.tif")));
    List<Point> line = Point.listOf(0, 0, 1, 1, 2, 2);
    assertRefused(Kind.DEGENERATE, "collinear", () -> pix.affine(line, line));
    assertRefused(Kind.ARGUMENT, "pixs is NULL", () -> CApi.pixRotate90(null, 1));
    assertRefused(Kind.ARGUMENT, "outside", () -> pix.getPixel(-1, 0));
  }

  @Test
  void shortArraysAndNullCharactersAreRefused() {
    Class<IllegalArgumentException> refused = IllegalArgumentException.class;
    assertThrows(refused, () -> CApi.pixAffine(pix, new float[5], 1));
    assertThrows(refused, () -> CApi.pixProjective(pix, new float[6], 1));
    assertThrows(refused, () -> CApi.l_productMat2(new float[8], new float[9], 3));
    assertThrows(refused, () -> CApi.gaussjordan(new float[9], new float[2], 3));
    assertThrows(refused, () -> CApi.pixwarpTransformFromPoints(2, new double[4], new double[6]));
    assertThrows(refused, () -> CApi.pixRead("page.tif\0.png"));
  }

  @Test
  void everyFunctionSurvivesNullsAndZeros() throws IllegalAccessException {
    int refusals = 0;
    for (Method method : CApi.class.getDeclaredMethods()) {
      Object[] zeros =
          Arrays.stream(method.getParameterTypes()).map(type -> Array.get(Array.newInstance(type, 1), 0)).toArray();
      try {
        method.invoke(null, zeros);
      } catch (InvocationTargetException e) {
        Throwable cause = e.getCause();
        assertTrue(cause instanceof PixwarpException || cause instanceof IllegalArgumentException, method.getName());
        refusals++;
      }
    }
    assertTrue(refusals > 150);
  }

  @Test
  void closingFreesAtOnceAndLaterUseThrows() {
    Pix large = Pix.create(4000, 4000, 8);
    long before = MemoryPressure.nativeBytes();
    large.close();
    assertTrue(before - MemoryPressure.nativeBytes() >= 16_000_000);
    large.close();
    assertThrows(IllegalStateException.class, large::width);
    assertThrows(IllegalStateException.class, () -> pix.samePixels(large));
    assertEquals("Pix[closed]", large.toString());
  }

  @Test
  void closeThatRacesCallLetsItFinish() throws InterruptedException {
    for (int round = 0; round < 100; round++) {
      Pix shared = Pix.create(1500, 1500, 8);
      CountDownLatch started = new CountDownLatch(1);
      var worker = CompletableFuture.runAsync(() -> assertThrows(IllegalStateException.class, () -> {
        while (true) {
          started.countDown();
          try (Pix turned = shared.rotate(0.1)) {
            assertEquals(0, turned.getPixel(700, 700));
          }
        }
      }));
      started.await();
      shared.close();
      worker.join();
    }
  }

  @Test
  void resultThatChangesNothingIsStillItsOwnImage() {
    Pix same = pix.rotate(0).setPixel(0, 0, pix.getPixel(0, 0) ^ 1);
    assertFalse(same.samePixels(pix));
  }
}
