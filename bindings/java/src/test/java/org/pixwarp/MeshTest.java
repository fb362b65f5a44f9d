package org.pixwarp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pixwarp.Fixtures.assertRefused;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class MeshTest {
  private final Pix page = Pix.read(Fixtures.PAGE).toGray();

  private static Transform bulgeTo(double x, double y) {
    List<Point> nodes = Point.listOf(0, 0, 50, 0, 100, 0, 0, 40, x, y, 100, 40, 0, 80, 50, 80, 100, 80);
    return Transform.ofMesh(nodes, 3, 101, 81);
  }

  // As a book lifts from a scanner's glass, its lines run together.
  private static Transform curl() {
    List<Point> nodes = new ArrayList<>();
    for (int y = 0; y <= 1650; y += 165) {
      for (int x = 0; x <= 1275; x += 75) {
        nodes.add(new Point(x, y + (y - 825) * 0.06 * Math.exp(-x / 250.0)));
      }
    }
    return Transform.ofMesh(nodes, 18, 1276, 1651);
  }

  @Test
  void gridGoesThroughItsNodesUnlessItFolds() {
    Transform mesh = bulgeTo(56, 44);
    assertEquals(Family.MESH, mesh.family());
    assertEquals(50, mesh.apply(new Point(56, 44)).x(), 1e-6);
    assertEquals(bulgeTo(56, 44), mesh);
    assertEquals(bulgeTo(56, 44).hashCode(), mesh.hashCode());
    assertNotEquals(bulgeTo(56, 45), mesh);
    assertRefused(PixwarpException.Kind.DEGENERATE, "folds", () -> bulgeTo(130, 44));
  }

  @Test
  void meshGoesThroughItsPairs() {
    Transform mesh = Transform.mesh(
        Point.listOf(0, 0, 100, 0, 100, 100, 0, 100, 50, 50), Point.listOf(0, 0, 100, 0, 100, 100, 0, 100, 55, 47));
    assertEquals(47, mesh.apply(new Point(50, 50)).y(), 0.01);
  }

  @Test
  void curledPageGetsLevelLinesAndFlatOneIsKept() {
    Pix curled = page.warp(curl());
    Transform both = curl().andThen(Job.dewarp().findCorrection(curled).transform());
    assertEquals(both.apply(new Point(1100, 200)).y(), both.apply(new Point(170, 200)).y(), 2);
    assertFalse(Job.dewarp().findCorrection(page).changesPage());
    Job throughLens = Job.dewarp(DewarpOptions.DEFAULT.withFocalLength(28));
    assertEquals(Set.of(Doubt.CURL), throughLens.findCorrection(page.crop(100, 300, 200, 40)).doubts());
    Job without = Job.auto(AutoOptions.DEFAULT.without(AutoStep.DEWARP));
    assertNotEquals(Family.MESH, without.findCorrection(curled).transform().family());
  }

  @Test
  void anotherEditionPassesWithAllowanceOrIgnoredBox() {
    Pix edition = page.copy();
    edition.draw(page.crop(150, 600, 1000, 150).flipLeftRight(), 150, 600, RasterOp.COPY);
    try (Template strict = Template.of(page); Template lenient = Template.of(page, List.of(), 0.2);
        Template partial = Template.of(page, List.of(new Rect(140, 590, 1020, 170)), 0)) {
      assertTrue(strict.findAlignment(edition).isEmpty());
      assertEquals(32, strict.drawDifferences(edition).depth());
      assertTrue(lenient.findAlignment(edition).orElseThrow().difference() > 0.03);
      assertEquals(0, partial.findAlignment(edition).orElseThrow().difference());
    }
  }
}
