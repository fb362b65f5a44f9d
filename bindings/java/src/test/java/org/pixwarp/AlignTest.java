package org.pixwarp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pixwarp.Fixtures.assertRefused;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AlignTest {
  private static final List<Point> CORNERS = Point.listOf(90, 70, 700, 110, 740, 640, 50, 600);
  private static final List<Point> OUTER = Point.listOf(-0.5, -0.5, 699.5, -0.5, 699.5, 599.5, -0.5, 599.5);

  private final Pix form = Pix.read(Fixtures.PAGE).crop(50, 50, 700, 600).toGray();
  private final Pix photo = form.warp(
      Transform.projective(OUTER, CORNERS), WarpOptions.DEFAULT.withBorderColor(0xff282828).withCanvas(0, 0, 800, 720));

  private static void assertCorners(Correction found, double delta) {
    for (int i = 0; i < 4; i++) {
      assertEquals(CORNERS.get(i).x(), found.corners().get(i).x(), delta);
      assertEquals(CORNERS.get(i).y(), found.corners().get(i).y(), delta);
    }
    assertTrue(found.changesPage());
  }

  @Test
  void pageIsFoundInPhotograph() {
    assertCorners(photo.findRectification(), 1);
    assertEquals(300, photo.findRectification(300, 0).width());
    assertEquals(List.of(), form.findRectification().corners());
    assertFalse(form.findRectification().changesPage());
    assertTrue(form.rectify().samePixels(form));
  }

  @Test
  void rectifyingTakesOptionsAndSaysWhatIsInDoubt() {
    RectifyOptions options = RectifyOptions.DEFAULT.withOrient(true).withSize(350, 0).withFocalLength(28);
    Pix sideways = photo.rotateQuarters(1);
    assertEquals(3, sideways.findRectification(options).quarterTurns());
    assertEquals(350, sideways.rectifyWith(options).width());
    assertEquals(Set.of(), photo.findRectification(options).doubts());
    Pix blotches = Fixtures.noise(8).scale(16, 16);
    assertEquals(Set.of(Doubt.ORIENTATION, Doubt.OUTLINE), blotches.findRectification(options).doubts());
    assertRefused(PixwarpException.Kind.ARGUMENT, "focal length", () -> options.withFocalLength(-1));
  }

  @Test
  void contentCanvasTakesMargin() {
    Pix page = Pix.read(Fixtures.PAGE);
    DeskewOptions content = DeskewOptions.DEFAULT.withContentCanvas();
    int tight = page.findCorrection(content.withMargin(0, LengthUnit.PIXELS)).width();
    assertTrue(tight < page.width() - 100);
    assertEquals(tight + 0.2 * page.resolutionX(),
        page.findCorrection(content.withMargin(0.1, LengthUnit.INCHES)).width(), 1);
  }

  @Test
  void threadsShareOneTemplate() {
    try (Template template = Template.of(form)) {
      Stream.of(photo, photo).parallel()
          .forEach(page -> assertCorners(template.findAlignment(page).orElseThrow(), 0.5));
      assertEquals(600, template.align(photo).height());
      assertTrue(template.findAlignment(Fixtures.noise(8)).isEmpty());
      assertRefused(PixwarpException.Kind.MISMATCH, "conformal",
          () -> template.align(photo, Family.CONFORMAL, WarpOptions.DEFAULT));
    }
  }

  @Test
  void jobsReportCorners(@TempDir Path folder) throws InterruptedException {
    form.write(folder.resolve("form.png"));
    photo.write(folder.resolve("photo.png"));
    Job align;
    try (Template template = Template.read(folder.resolve("form.png"))) {
      align = Job.align(template);
    }
    for (Job job : List.of(Job.rectify(), align)) {
      PageReport report = job.run(folder.resolve("photo.png"), folder.resolve("out.png")).get(0);
      assertCorners(report.correction().orElseThrow(), 1);
    }
  }

  @Test
  void deskewingCropsToSheet() {
    Pix scan = form.warp(Transform.translation(30, 40),
        WarpOptions.DEFAULT.withBorderColor(0xff000000).withCanvas(0, 0, 800, 720));
    assertTrue(scan.deskewWith(DeskewOptions.DEFAULT.withPageCanvas()).samePixels(form));
  }
}
