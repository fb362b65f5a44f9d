package org.pixwarp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.pixwarp.Fixtures.assertRefused;
import static org.pixwarp.Fixtures.assertSamePixels;
import static org.pixwarp.Fixtures.noise;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StepsTest {
  @TempDir Path folder;

  @Test
  void theIntakeServiceMapsABoxBackToTheUpload() throws InterruptedException {
    Path upload = folder.resolve("upload.png");
    Pix.read(Fixtures.PAGE).rotateQuarters(1).setResolution(150, 150).write(upload);
    PageReport report = Job.auto().andThen(Job.dpi(300)).run(upload, folder.resolve("page.png")).get(0);
    Correction found = report.correction().orElseThrow();
    assertEquals(List.of(2550, 3300, 3), List.of(found.width(), found.height(), found.quarterTurns()));
    assertEquals(Set.of(), found.doubts());
    assertFalse(found.isPhotograph());
    assertEquals(List.of("dewarp", "rectify", "deskew", "paper"),
        found.steps().stream().map(Correction::name).toList());
    assertEquals(new Rect(1400, 100, 50, 200), found.transform().applyInverseToBox(new Rect(200, 400, 400, 100)));
    Job unturned = Job.auto(AutoOptions.DEFAULT.without(AutoStep.ORIENT));
    assertFalse(unturned.findCorrection(Pix.read(upload)).changesPage());
  }

  @Test
  void functionsAreStepsAndSeeThePageSoFar() {
    Job job = Job.rotateDegrees(90).andThen(Pix::invert).andThen(Job.rotateDegrees(90)).andThen(Pix::flipLeftRight);
    assertSamePixels(noise(8).invert().flipTopBottom(), job.apply(noise(8)));
    assertNull(Job.keep().andThen(page -> page.crop(0, 0, 5, 5)).findCorrection(noise(8)));
  }

  @Test
  void aFunctionIsRefusedWhereItCannotBeReached() {
    Path out = folder.resolve("out.tif");
    assertRefused(
        PixwarpException.Kind.ARGUMENT,
        "function",
        () -> CApi.pixwarpJobRun(Job.of(Pix::invert), Fixtures.PAGE.toString(), out.toString()));
    assertFalse(Files.exists(out));
  }

  @Test
  void eachPartHasAReportAndAnImage() throws InterruptedException {
    Path in = folder.resolve("in.png");
    noise(8).write(in);
    Job job = Job.forceSplit(PageOrder.RIGHT_TO_LEFT);
    List<PageReport> reports = job.run(in, folder.resolve("a.png"));
    assertEquals(reports, reports.get(1).parts());
    assertEquals(folder.resolve("a-2.png"), reports.get(1).output().orElseThrow());
    assertSamePixels(job.applyToParts(noise(8)).get(1), Pix.read(folder.resolve("a-2.png")));
    assertEquals(Set.of(Doubt.GUTTER), job.findCorrections(noise(8)).get(0).doubts());
    assertEquals(1, job.run(in, folder.resolve("a.tif")).get(1).outputIndex());
    assertThrows(IllegalArgumentException.class, () -> job.apply(noise(8)));
  }

  @Test
  void pagesGetPaperOfOneSize() throws InterruptedException {
    List<Path> inputs = List.of(folder.resolve("a.png"), folder.resolve("b.png"));
    Pix.create(300, 200, 8).setResolution(100, 100).write(inputs.get(0));
    Pix.create(200, 1000, 8).setResolution(200, 200).write(inputs.get(1));
    Pix result = Job.keep().onUniformPaper(inputs, PaperOptions.DEFAULT.withDpi(50)).apply(Pix.read(inputs.get(0)));
    assertEquals(List.of(150, 250), List.of(result.width(), result.height()));
    assertEquals(1100, Job.paper("letter").apply(Pix.read(inputs.get(0))).width());
    assertEquals(300, Job.paper("letter").forPages("even").apply(Pix.read(inputs.get(0))).width());
    assertRefused(PixwarpException.Kind.ARGUMENT, "the paper is", () -> PaperOptions.DEFAULT.withSize("A11"));
  }
}
