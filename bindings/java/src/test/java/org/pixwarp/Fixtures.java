package org.pixwarp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.function.Executable;

final class Fixtures {
  static final Path ROOT = Path.of(System.getProperty("pixwarp.root"));
  static final Path PAGE = ROOT.resolve("tests/data/page.tif");
  static final List<Point> SQUARE = Point.listOf(0, 0, 9, 0, 9, 9, 0, 9);

  private Fixtures() {}

  static Pix noise(int depth) {
    Pix pix = Pix.create(37, 21, depth);
    byte[] bytes = pix.pixels();
    new Random(depth).nextBytes(bytes);
    return pix.setPixels(bytes);
  }

  static void assertSamePixels(Pix expected, Pix actual) {
    assertEquals(expected.depth(), actual.depth());
    assertTrue(expected.samePixels(actual), expected + " differs from " + actual);
  }

  static void assertRefused(PixwarpException.Kind kind, String mention, Executable call) {
    PixwarpException failure = assertThrows(PixwarpException.class, call);
    assertEquals(kind, failure.kind());
    assertTrue(failure.getMessage().contains(mention), failure.getMessage());
  }
}
