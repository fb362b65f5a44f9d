package org.pixwarp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pixwarp.Fixtures.assertSamePixels;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;

class DeskewTest {
  private final Pix level = Pix.read(Fixtures.PAGE);
  private final Pix crooked = level.rotate(Math.toRadians(9));

  @Test
  void crookedPageIsLevelled() throws InterruptedException, ExecutionException {
    assertEquals(-9, crooked.findSkew().degrees(), 0.1);
    // This stops compiling if deskew is ever overloaded.
    Pix result = ForkJoinPool.commonPool().submit(crooked::deskew).get();
    assertEquals(0, result.findSkew().degrees(), 0.1);
    assertSamePixels(result, crooked.deskewWith(DeskewOptions.DEFAULT));
    assertFalse(Pix.create(500, 500, 1).findSkew().isTrustworthy());
  }

  @Test
  void correctionTellsWhatIsDone() {
    Pix sideways = CApi.pixRotateOrth(crooked, 1);
    Correction found = sideways.findCorrection(DeskewOptions.DEFAULT.withOrient(true).withFittedCanvas());
    assertEquals(-9, found.degrees(), 0.1);
    assertEquals(3, found.quarterTurns());
    assertTrue(found.changesPage() && found.confidence() >= 3 && found.orientationConfidence() >= 3);
    Pix result = found.apply(sideways);
    assertEquals(result.width(), found.width());
    assertEquals(result.height(), found.height());
    assertTrue(result.width() > crooked.width());
    Point middle = found.transform().apply(new Point((sideways.width() - 1) / 2.0, (sideways.height() - 1) / 2.0));
    assertEquals((result.width() - 1) / 2.0, middle.x(), 1e-9);
  }

  @Test
  void boxesMapBothWays() {
    Transform turn = CApi.pixRotateOrth(level, 2).findCorrection(DeskewOptions.DEFAULT.withOrient(true)).transform();
    assertEquals(new Rect(1235, 1590, 30, 40), turn.applyToBox(new Rect(10, 20, 30, 40)));
    assertEquals(new Rect(7, 18, 30, 40), Transform.translation(3, 2).applyInverseToBox(new Rect(10, 20, 30, 40)));
  }

  @Test
  void eachOptionTakesEffect() {
    DeskewOptions options = DeskewOptions.DEFAULT;
    assertFalse(crooked.findCorrection(options.withMaxAngle(5)).changesPage());
    assertEquals(1, crooked.deskewWith(options.withFill(Fill.BLACK)).getPixel(0, 0));
    assertEquals(1, CApi.pixInvert(null, crooked).deskewWith(options.withPaperFill()).getPixel(0, 0));
    Pix colour = CApi.pixConvertTo32(crooked);
    assertEquals(0x102030, colour.deskewWith(options.withFillColor(0xff102030)).getPixel(0, 0) >>> 8);
    assertEquals(8, crooked.deskewWith(options.withFilter(Filter.LINEAR)).depth());
    assertEquals(1, crooked.deskewWith(options.withFilter(Filter.LINEAR).withKeepDepth(true)).depth());
    assertThrows(PixwarpException.class, () -> options.withMaxAngle(90));
  }

  @Test
  void anUnchangedPageIsStillACopy() {
    level.deskewWith(DeskewOptions.DEFAULT).setPixel(0, 0, 1);
    assertEquals(0, level.getPixel(0, 0));
  }

  @Test
  void theMirroredCallsGiveTheirOutputs() {
    Pix.Oriented oriented = CApi.pixOrientCorrect(CApi.pixRotateOrth(level, 1), 0, 0, 0);
    assertEquals(270, oriented.degrees());
    assertTrue(oriented.leftConfidence() < -8 && Math.abs(oriented.upConfidence()) < 1);
    assertSamePixels(level, oriented.pix());
    float[] confidences = CApi.pixOrientDetect(level, 0, 0);
    assertEquals(CApi.L_TEXT_ORIENT_UP, CApi.makeOrientDecision(confidences[0], confidences[1], 0, 0, 0));
    assertEquals(-9, CApi.pixFindSkewSweepAndSearch(crooked, 4, 2, 10, 1, 0.01f)[0], 0.1);
  }
}
