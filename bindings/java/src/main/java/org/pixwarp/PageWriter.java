package org.pixwarp;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * Writes a multi-page TIFF. Nothing shows until {@link #finish}; closing without it, as after an exception,
 * leaves the file as it was, and logs a warning if that drops pages.
 */
public final class PageWriter extends Handle implements AutoCloseable {
  /** For a file that the library can't open, which is written in memory first. */
  private volatile Consumer<byte[]> delivery;

  PageWriter(long cell) {
    super(cell);
  }

  /** A writer that will create or replace the file. */
  public static PageWriter create(Path path) {
    return open(path, "w", pages -> Locations.replace(path, pages));
  }

  /** A writer that will add to the file's pages. */
  public static PageWriter append(Path path) {
    return open(path, "a", pages -> Locations.replace(path, Files.notExists(path) ? pages : after(path, pages)));
  }

  /** A writer for {@link #finishToBytes} or {@link #finishTo}. */
  public static PageWriter inMemory() {
    return CApi.pixwarpPageWriterCreateMem();
  }

  /** Adds a page, as G4 at 1 bpp and Deflate otherwise. */
  public PageWriter add(Pix page) {
    return add(page, Format.TIFF);
  }

  /** Adds a page in one of the TIFF formats. */
  public PageWriter add(Pix page, Format format) {
    CApi.pixwarpPageWriterAdd(this, page, format.code);
    return this;
  }

  /** Adds a page as JPEG, at a quality from 1 to 100. */
  public PageWriter addJpeg(Pix page, int quality) {
    CApi.pixwarpPageWriterAddJpeg(this, page, quality);
    return this;
  }

  /** Completes the file. */
  public void finish() {
    if (delivery == null) {
      CApi.pixwarpPageWriterFinish(this);
    } else {
      delivery.accept(finishToBytes());
    }
  }

  /** Completes a file in memory. */
  public byte[] finishToBytes() {
    return CApi.pixwarpPageWriterFinishMem(this);
  }

  /** Completes a file in memory and writes it to the stream, which stays open. */
  public void finishTo(OutputStream out) throws IOException {
    out.write(finishToBytes());
  }

  @Override
  public void close() {
    CApi.pixwarpPageWriterDestroy(this);
  }

  private static PageWriter open(Path path, String mode, Consumer<byte[]> delivery) {
    if (Locations.isNative(path)) {
      return CApi.pixwarpPageWriterCreate(Locations.nameOf(path), mode);
    }
    PageWriter writer = inMemory();
    writer.delivery = delivery;
    return writer;
  }

  /** The file's own pages and then these, none of them encoded again. */
  private static byte[] after(Path path, byte[] pages) {
    try (Document old = Document.open(path);
        Document added = Document.open(pages);
        DocumentWriter both = DocumentWriter.inMemory()) {
      for (Document document : List.of(old, added)) {
        for (int index = 0; index < document.pageCount(); index++) {
          both.add(document, index);
        }
      }
      return both.finishToBytes();
    }
  }
}
