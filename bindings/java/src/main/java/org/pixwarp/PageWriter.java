package org.pixwarp;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/**
 * Writes a multi-page TIFF. Nothing shows until {@link #finish}; closing without it, as after an exception,
 * leaves the file as it was, and logs a warning if that drops pages.
 */
public final class PageWriter extends Handle implements AutoCloseable {
  PageWriter(long cell) {
    super(cell);
  }

  /** A writer that will create or replace the file. */
  public static PageWriter create(Path path) {
    return CApi.pixwarpPageWriterCreate(Pix.nameOf(path), "w");
  }

  /** A writer that will add to the file's pages. */
  public static PageWriter append(Path path) {
    return CApi.pixwarpPageWriterCreate(Pix.nameOf(path), "a");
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
    CApi.pixwarpPageWriterFinish(this);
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
}
