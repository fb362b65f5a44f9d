package org.pixwarp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pixwarp.Fixtures.assertSamePixels;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PdfTest {
  @TempDir Path folder;

  private static String turned(byte[] pdf, UnaryOperator<DocumentWriter> choice) throws InterruptedException {
    try (Document document = Document.open(pdf);
        DocumentWriter writer = choice.apply(DocumentWriter.inMemory())) {
      writer.addAll(document, Job.rotateDegrees(90));
      return new String(writer.finishToBytes(), StandardCharsets.ISO_8859_1);
    }
  }

  private byte[] scan() throws IOException, InterruptedException {
    Job.keep().run(Fixtures.PAGE, folder.resolve("scan.pdf"));
    return Files.readAllBytes(folder.resolve("scan.pdf"));
  }

  @Test
  void anImageBecomesAPdfThatIsDescribedAndRead() throws IOException, InterruptedException {
    try (Document document = Document.open(scan())) {
      assertEquals(Format.PDF, document.describe(0).format());
      assertEquals("g4", document.compression(0));
      assertEquals(Set.of(Trait.SCAN), document.traits(0));
      assertSamePixels(Pix.read(Fixtures.PAGE), document.read(0));
    }
  }

  @Test
  void itsImageIsDrawnAgainOnlyOnRequest() throws IOException, InterruptedException {
    assertTrue(turned(scan(), writer -> writer).contains("/Width 1275"));
    assertTrue(turned(scan(), DocumentWriter::resampling).contains("/Width 1650"));
  }

  @Test
  void aSignedOneChangesOnlyOnRequest() throws IOException, InterruptedException {
    String signed = new String(scan(), StandardCharsets.ISO_8859_1).replace("/Type /Catalog", "/Perms<</A 1>>");
    byte[] bytes = signed.getBytes(StandardCharsets.ISO_8859_1);
    assertEquals(Set.of(Trait.SCAN, Trait.SIGNED), Document.open(bytes).traits(0));
    assertEquals(signed, turned(bytes, writer -> writer));
    assertTrue(turned(bytes, DocumentWriter::droppingSignatures).contains("/Rotate 90"));
  }

  @Test
  void itsPagesBecomeNumberedFiles() throws IOException, InterruptedException {
    try (Document document = Document.open(scan());
        DocumentWriter writer = DocumentWriter.create(folder.resolve("a.png")).numbered()) {
      writer.add(document, 0);
      writer.add(document, 0);
      writer.finish();
    }
    assertSamePixels(Pix.read(Fixtures.PAGE), Pix.read(folder.resolve("a-2.png")));
  }

  @Test
  void jbig2MayBeForbidden() {
    Pixwarp.setJbig2Allowed(false);
    assertFalse(Pixwarp.isJbig2Allowed());
    Pixwarp.setJbig2Allowed(true);
    assertTrue(Pixwarp.isJbig2Allowed());
  }
}
