package org.pixwarp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pixwarp.Fixtures.SQUARE;
import static org.pixwarp.Fixtures.assertRefused;
import static org.pixwarp.Fixtures.assertSamePixels;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class GeometryTest {
  private final Pix pix = Fixtures.noise(8);
  private final Transform shift = Transform.translation(3, 2);

  @Test
  void pointsGoFromSourceToDestination() {
    Pix moved = pix.translate(3, 2);
    assertEquals(pix.getPixel(0, 0), moved.getPixel(3, 2));
    List<Point> to = shift.apply(SQUARE);
    assertSamePixels(moved, pix.affine(SQUARE.subList(0, 3), to.subList(0, 3)));
    assertSamePixels(moved, pix.affineSequential(SQUARE.subList(0, 3), to.subList(0, 3)));
    assertSamePixels(moved, pix.projective(SQUARE, to));
    assertSamePixels(pix.translate(-3, -2, Fill.BLACK), pix.bilinear(to, SQUARE, Fill.BLACK, Sampling.NEAREST));
    assertSamePixels(moved, pix.warp(Transform.bilinear(SQUARE, to)));
  }

  @Test
  void degreesTurnOnTightCanvas() {
    assertSamePixels(pix.rotateQuarters(1), pix.rotateDegrees(90));
    assertEquals(43, pix.rotateDegrees(30).width());
    assertEquals(0, pix.rotateDegrees(30, DeskewOptions.DEFAULT.withBorderColor(0xff000000)).getPixel(0, 0));
    assertEquals(Transform.ofMatrix(0, -1, 0, 1, 0, 0), Transform.rotationDegrees(450, new Point(0, 0)));
    assertSamePixels(pix.translate(3, 2, Fill.BLACK), pix.warp(shift, WarpOptions.DEFAULT.withFill(Fill.BLACK)));
  }

  @Test
  void thumbnailOfBilevelPageIsGrayAndFits() {
    assertEquals("Pix[155x200, 8 bpp]", Pix.read(Fixtures.PAGE).thumbnail(200, 200).toString());
  }

  @Test
  void sixteenBitsAreBigEndian() {
    assertEquals(0x1234, Pix.create(1, 1, 16).setPixels(new byte[] {0x12, 0x34}).getPixel(0, 0));
  }

  @Test
  void transformsAndPointsSerialize() throws IOException, ClassNotFoundException {
    List<Point> to = Point.listOf(0.1, 0, 9, 0, 20, 20.3, 0, 9);
    List<Object> values =
        List.of(shift, Transform.bilinear(SQUARE, to), Transform.fit(Family.PROJECTIVE, SQUARE, to), to);
    var bytes = new ByteArrayOutputStream();
    try (var out = new ObjectOutputStream(bytes)) {
      out.writeObject(values);
    }
    assertEquals(values, new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject());
  }

  @Test
  void positiveAnglesAreClockwise() {
    assertEquals(pix.getPixel(0, 0), pix.shearHorizontal(10, Math.atan(0.5)).getPixel(5, 0));
    assertEquals(pix.getPixel(10, 0), pix.shearVertical(0, Math.atan(0.5)).getPixel(10, 5));
    assertEquals(pix.getPixel(0, 0), pix.rotateQuarters(-3).getPixel(20, 0));
    assertSamePixels(pix.rotateQuarters(2), pix.flipLeftRight().flipTopBottom());
    Point turned = Transform.rotation(Math.PI / 2, new Point(1, 1)).apply(new Point(2, 1));
    assertEquals(2, turned.y(), 1e-12);
  }

  @Test
  void sizesFollowTheOperation() {
    for (ScaleMethod method : ScaleMethod.values()) {
      assertEquals("Pix[11x13, 8 bpp]", pix.scale(0.3, 0.6, method).toString());
    }
    assertEquals(42, pix.scaleTo(74, 0).height());
    assertEquals(37, pix.rotateExpanded(Math.PI / 2, Fill.WHITE, RotationMethod.SAMPLING).height());
    assertSamePixels(pix.crop(3, 2, 10, 10), pix.rectify(shift.apply(SQUARE)));
  }

  @Test
  void transformsAreValues() {
    Transform stretch = Transform.scaling(2, 4);
    assertEquals(new Point(8, 12), shift.andThen(stretch).apply(new Point(1, 1)));
    assertEquals(Transform.translation(-3, -2), shift.inverse());
    assertEquals(Transform.translation(-3, -2).hashCode(), shift.inverse().hashCode());
    Transform bilinear = Transform.bilinear(SQUARE, Point.listOf(0, 0, 9, 0, 20, 20, 0, 9));
    assertEquals(Family.BILINEAR, bilinear.family());
    assertEquals(9, bilinear.applyInverse(new Point(20, 20)).x(), 1e-9);
    assertRefused(PixwarpException.Kind.UNSUPPORTED, "bilinear", bilinear::inverse);
  }

  @Test
  void robustFitIgnoresMismatch() {
    List<Point> from = Point.listOf(0, 0, 90, 0, 90, 70, 0, 70, 40, 30, 20, 55);
    List<Point> to = new ArrayList<>(shift.apply(from));
    to.set(4, new Point(500, 500));
    Transform.Fit fit = Transform.fit(Family.AFFINE, from, to, 1);
    assertEquals(5, fit.used());
    assertEquals(0, fit.residual(), 1e-9);
    assertEquals(6, Transform.fit(Family.AFFINE, from, to).used());
  }

  @Test
  void lanczosKeepsWholeShiftsExact() {
    assertSamePixels(pix.warp(shift), pix.warp(shift, WarpOptions.DEFAULT.withFilter(Filter.LANCZOS3)));
  }

  @Test
  void optionsChooseCanvasAndBorder() {
    Pix.Placed placed = pix.warpPlaced(shift, WarpOptions.DEFAULT.withFittedCanvas().withFilter(Filter.BICUBIC));
    assertEquals(List.of(3, 2), List.of(placed.x(), placed.y()));
    assertSamePixels(pix, placed.pix());
    Pix red = pix.toColor().warp(shift, WarpOptions.DEFAULT.withBorderColor(0xffff0000));
    assertEquals(0xff0000, red.getPixel(0, 0) >>> 8);
    assertTrue(pix.warp(shift, WarpOptions.DEFAULT.withBorder(Border.TRANSPARENT)).hasAlpha());
    Pix target = pix.copy();
    pix.warpInto(target, shift, WarpOptions.DEFAULT.withBorder(Border.KEEP));
    assertSamePixels(pix.copy().draw(pix, 3, 2, RasterOp.COPY), target);
  }
}
