package org.pixwarp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class CApiTest {
  private static Set<String> names(String pattern, String text) {
    var matches = Pattern.compile(pattern).matcher(text).results();
    return matches.map(match -> match.group(1)).collect(Collectors.toCollection(TreeSet::new));
  }

  @Test
  void everyExportedFunctionIsThereButThePointerPlumbing() throws IOException {
    String library = Fixtures.ROOT.resolve("build/lib/libpixwarp.so").toString();
    Process nm = new ProcessBuilder("nm", "-D", "--defined-only", library).start();
    Set<String> missing = names(" T (\\w+)", new String(nm.getInputStream().readAllBytes()));
    Arrays.stream(CApi.class.getMethods()).map(Method::getName).forEach(missing::remove);
    String swig = Files.readString(Fixtures.ROOT.resolve("swig/pixwarp.i"));
    assertEquals(names("%ignore ([a-z]\\w+)", swig), missing);
    assertEquals(6, missing.size());
  }

  @Test
  void theJarHasTheLibrarysVersion() {
    assertEquals(System.getProperty("pixwarp.version"), Pixwarp.version());
  }

  @Test
  void outputParametersAreReturned() {
    assertArrayEquals(new int[] {37, 21, 4}, CApi.pixGetDimensions(Fixtures.noise(4)));
    assertEquals(0xfa020300, CApi.composeRGBPixel(250, 2, 3));
    assertArrayEquals(new int[] {250, 2, 3}, CApi.extractRGBValues(0xfa020300));
    Pta from = Point.toPta(Point.listOf(0, 0, 1, 0, 0, 1));
    float[] shift = CApi.getAffineXformCoeffs(from, CApi.ptaTranslate(from, 5, 7));
    assertArrayEquals(new float[] {1, 0, 5, 0, 1, 7}, shift);
    assertArrayEquals(new float[] {6, 9}, CApi.affineXformPt(shift, 1, 2));
    Pix.Clipped clipped = CApi.pixClipRectangle(Fixtures.noise(8), CApi.boxCreate(30, 1, 50, 2));
    assertArrayEquals(new int[] {30, 1, 7, 2}, CApi.boxGetGeometry(clipped.box()));
  }

  @Test
  void tablesAreLeftOutAndFactorIsReturned() {
    assertEquals(18, CApi.pixReduceRankBinary2(Fixtures.noise(1), 2).width());
    assertEquals(0.5, CApi.pixScaleToResolution(Fixtures.noise(8), 100, 200).factor());
  }

  @Test
  void matricesAreFlatArrays() {
    float[] both = CApi.l_productMat2(CApi.createMatrix2dScale(2, 3), CApi.createMatrix2dTranslate(1, 1), 3);
    assertArrayEquals(new float[] {4, 6, 1}, CApi.l_productMatVec(both, new float[] {1, 1, 1}, 3));
    assertArrayEquals(new float[] {1, 2}, CApi.gaussjordan(new float[] {2, 0, 0, 4}, new float[] {2, 8}, 2));
  }

  @Test
  void givenTargetIsReturnedAsItself() {
    Pix target = Pix.create(1, 1, 1);
    assertSame(target, CApi.pixCopy(target, Fixtures.noise(8)));
    assertEquals(37, target.width());
  }

  @Test
  void ownershipNeverMoves() {
    Pix pix = Pix.create(1, 1, 2);
    assertNull(CApi.pixGetColormap(pix));
    try (Colormap colormap = CApi.pixcmapCreate(2)) {
      CApi.pixcmapAddColor(colormap, 1, 2, 3);
      CApi.pixSetColormap(pix, colormap);
    }
    Colormap copy = CApi.pixGetColormap(pix);
    pix.close();
    assertArrayEquals(new int[] {1, 2, 3}, CApi.pixcmapGetColor(copy, 0));

    Box box = CApi.boxCreate(1, 2, 3, 4);
    try (Boxa boxes = CApi.boxaCreate(0)) {
      CApi.boxaAddBox(boxes, box, CApi.L_INSERT);
    }
    assertArrayEquals(new int[] {1, 2, 3, 4}, CApi.boxGetGeometry(box));
    CApi.boxDestroy(box);
    assertTrue(box.isClosed());
  }
}
