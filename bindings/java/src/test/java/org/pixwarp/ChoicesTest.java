package org.pixwarp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pixwarp.Fixtures.assertSamePixels;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChoicesTest {
  private static final Map<String, String> SHORT_NAMES = Map.of(
      "left_to_right", "ltr", "right_to_left", "rtl", "pixels", "px", "millimeters", "mm", "inches", "in");
  private static final Transform SHIFT = Transform.translation(9, 9);

  private final Pix gray = Pix.create(40, 30, 8);
  @TempDir Path folder;

  ChoicesTest() {
    CApi.pixSetAllArbitrary(gray, 200);
  }

  private static <E extends Enum<E>> void assertAsInTable(String kind, E[] constants, ToIntFunction<E> code) {
    Map<String, Integer> table = Arrays.stream(CApi.pixwarpChoiceNames(kind).split(" "))
        .filter(name -> !name.equals("keep")) // which is a Border
        .collect(Collectors.toMap(name -> name, name -> CApi.pixwarpChoiceValue(kind, name)));
    assertEquals(table, Arrays.stream(constants).collect(Collectors.toMap(constant -> {
      String name = constant.name().toLowerCase(Locale.ROOT);
      return SHORT_NAMES.getOrDefault(name, name);
    }, code::applyAsInt)));
  }

  @Test
  void enumsHaveTheLibrarysNamesAndValues() {
    assertAsInTable("fill", Fill.values(), fill -> fill.code);
    assertAsInTable("filter", Filter.values(), filter -> filter.code);
    assertAsInTable("family", Family.values(), family -> family.code);
    assertAsInTable("format", Format.values(), format -> format.code);
    assertAsInTable("order", PageOrder.values(), order -> order.code);
    assertAsInTable("step", AutoStep.values(), step -> step.code);
    assertAsInTable("unit", LengthUnit.values(), unit -> unit.code);
    assertAsInTable("doubt", Doubt.values(), doubt -> doubt.code);
    assertAsInTable("trait", Trait.values(), trait -> trait.code);
    assertAsInTable("colors", PageInfo.Colors.values(), colors -> colors.ordinal() + 1);
    assertAsInTable("metadata", Document.Metadata.values(), kind -> kind.ordinal() + 1);
    assertAsInTable("result", PageReport.Result.values(), result -> result.ordinal() + 1);
  }

  @Test
  void allOptionsTakeEveryFill() {
    RectifyOptions beyond = RectifyOptions.DEFAULT.withCorners(Point.listOf(-9, -9, 30, 0, 30, 20, 0, 20));
    var corners = Map.of(Fill.WHITE, 255, Fill.BLACK, 0, Fill.PAPER, 200, Fill.REPEAT, 200, Fill.TRANSPARENT, 0);
    corners.forEach((fill, value) -> {
      for (Pix result : List.of(
          gray.warp(SHIFT, WarpOptions.DEFAULT.withFill(fill)),
          gray.rotateDegrees(30, RotateOptions.DEFAULT.withFill(fill)),
          gray.rectifyWith(beyond.withFill(fill)),
          Job.paper(PaperOptions.DEFAULT.withSize("90x20px").withFill(fill)).apply(gray))) {
        assertEquals(value, result.getPixel(0, 0) & 255, fill.name());
        assertEquals(fill == Fill.TRANSPARENT, result.hasAlpha());
      }
    });
    String refusal = assertThrows(IllegalArgumentException.class, () -> gray.translate(1, 1, Fill.PAPER)).getMessage();
    assertTrue(refusal.contains("Pix.warp"));
  }

  @Test
  void rotationFitsItsCanvasWhateverElseIsChosen() {
    RotateOptions black = RotateOptions.DEFAULT.withFill(Fill.BLACK);
    assertEquals(50, gray.rotateDegrees(30, black).width()); // 40 cos 30 + 30 sin 30, rounded up
    assertEquals(50, Job.rotateDegrees(30, black).apply(gray).width());
    assertEquals(40, gray.rotateDegrees(30, black.withSameCanvas()).width());
    assertEquals(40, gray.rotateDegrees(30, DeskewOptions.DEFAULT).width());
    assertEquals(0, gray.warpPlaced(SHIFT, WarpOptions.DEFAULT.withFittedCanvas().withSameCanvas()).x());
  }

  @Test
  void imagesAndJobsScaleAlike() {
    Pix noise = Fixtures.noise(8);
    assertSamePixels(Job.scale(1.5, 2, Filter.BICUBIC).apply(noise), noise.scale(1.5, 2, Filter.BICUBIC));
    assertSamePixels(Job.scaleTo(20, 0, Filter.LANCZOS3).apply(noise), noise.scaleTo(20, 0, Filter.LANCZOS3));
    assertSamePixels(Fixtures.noise(1).thumbnail(9, 9), Job.thumbnail(9, 9).apply(Fixtures.noise(1)));
  }

  @Test
  void originalTiffKeepsEachPagesCompression() {
    Path book = folder.resolve("book.tif");
    try (PageWriter writer = PageWriter.create(book)) {
      writer.add(gray, Format.TIFF_LZW).add(Fixtures.noise(8), Format.TIFF_PACKBITS).finish();
    }
    assertEquals(2, Document.countPages(book));
    assertSamePixels(Fixtures.noise(8), Document.readPage(book, 1));
    try (Document document = Document.open(book);
        DocumentWriter writer = DocumentWriter.inMemory(WriteOptions.DEFAULT.withFormat(Format.TIFF_ORIGINAL))) {
      writer.add(document, 1, Job.scale(2));
      assertEquals("packbits", Document.open(writer.finishToBytes()).compression(0));
      List<String> written = new ArrayList<>();
      document.pages().forEach(page -> written.add(Document.open(page.toBytes(Format.TIFF_ORIGINAL)).compression(0)));
      assertEquals(List.of("lzw", "packbits"), written);
    }
  }
}
