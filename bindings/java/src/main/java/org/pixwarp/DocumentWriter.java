package org.pixwarp;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Makes a file from the pages of documents, each written like its original. Nothing shows until {@link #finish};
 * closing without it leaves the file as it was, and logs a warning if that drops pages.
 */
public final class DocumentWriter extends Handle implements AutoCloseable {
  /** For a file that the library can't open, which is written in memory first. */
  private volatile Path destination;

  DocumentWriter(long cell) {
    super(cell);
  }

  /** A writer that will create or replace the file. */
  public static DocumentWriter create(Path path) {
    return create(path, WriteOptions.DEFAULT);
  }

  /** The same in another format or quality. */
  public static DocumentWriter create(Path path, WriteOptions options) {
    if (Locations.isNative(path)) {
      return CApi.pixwarpDocumentWriterCreate(Locations.nameOf(path), options.format, options.quality);
    }
    DocumentWriter writer = CApi.pixwarpDocumentWriterCreateMem(options.formatFor(path), options.quality);
    writer.destination = path;
    return writer;
  }

  /** A writer for {@link #finishToBytes} or {@link #finishTo}. */
  public static DocumentWriter inMemory() {
    return inMemory(WriteOptions.DEFAULT);
  }

  /** The same in another format or quality. */
  public static DocumentWriter inMemory(WriteOptions options) {
    return CApi.pixwarpDocumentWriterCreateMem(options.format, options.quality);
  }

  /** Adds a page as it is. */
  public PageReport add(Document document, int index) {
    return write(CApi.pixwarpDocumentWriterPrepare(this, document, index, null), document);
  }

  /** Adds a page that has been through the job. If that splits it, the report is of its first part. */
  public PageReport add(Document document, int index, Job job) {
    return write(job.prepare(this, document, index), document);
  }

  /** Adds these pixels, written like that page. */
  public PageReport add(Document document, int index, Pix pixels) {
    return write(CApi.pixwarpDocumentWriterPrepareImage(this, document, index, pixels), document);
  }

  /** Adds every page, as {@link Job#run} does. */
  public List<PageReport> addAll(Document document, Job job) throws InterruptedException {
    return addAll(document, job, report -> {});
  }

  /** The same, showing each report in order on the calling thread. After any exception the writer is abandoned. */
  public List<PageReport> addAll(Document document, Job job, Consumer<? super PageReport> progress)
      throws InterruptedException {
    Objects.requireNonNull(job, "job");
    Objects.requireNonNull(progress, "progress");
    List<PageReport> reports = new ArrayList<>();
    try {
      InOrder.run(
          document.pageCount(),
          index -> CApi.pixwarpJobEstimateMemory(job, document, index),
          index -> job.prepare(this, document, index),
          page -> {
            for (PageReport part : write(page, document).parts()) {
              reports.add(part);
              progress.accept(part);
            }
          });
    } catch (InterruptedException | RuntimeException | Error e) {
      if (!isClosed()) {
        abandon();
      }
      throw e;
    }
    return reports;
  }

  /**
   * A PNG or a JPEG that is split becomes a-1.jpg and a-2.jpg. This lets them replace other files of those names;
   * without it, finishing then fails.
   */
  public DocumentWriter overwriting() {
    CApi.pixwarpDocumentWriterSetOverwrite(this, 1);
    return this;
  }

  /** Draws a PDF's images again, instead of moving them by a matrix. This and the next two come before any page. */
  public DocumentWriter resampling() {
    CApi.pixwarpDocumentWriterSetResample(this, 1);
    return this;
  }

  /** Lets a signed PDF change, which loses its signatures. Without it, its pages are kept, with a warning. */
  public DocumentWriter droppingSignatures() {
    CApi.pixwarpDocumentWriterSetDropSignatures(this, 1);
    return this;
  }

  /** Lets a PNG or JPEG file take any number of pages, which become a-1.jpg, a-2.jpg and so on. */
  public DocumentWriter numbered() {
    CApi.pixwarpDocumentWriterSetNumbered(this, 1);
    return this;
  }

  /** Completes the file. */
  public void finish() {
    if (destination == null) {
      CApi.pixwarpDocumentWriterFinish(this);
    } else {
      Locations.replace(destination, finishToBytes());
    }
  }

  /** Completes a file in memory. */
  public byte[] finishToBytes() {
    return CApi.pixwarpDocumentWriterFinishMem(this);
  }

  /** Completes a file in memory and writes it to the stream, which stays open. */
  public void finishTo(OutputStream out) throws IOException {
    out.write(finishToBytes());
  }

  /** Leaves the file as it was, with no warning. */
  public void abandon() {
    CApi.pixwarpDocumentWriterAbandon(this);
  }

  @Override
  public void close() {
    CApi.pixwarpDocumentWriterDestroy(this);
  }

  private PageReport write(PreparedPage page, Document document) {
    try (page) {
      CApi.pixwarpDocumentWriterAdd(this, page);
      return PageReport.of(page, document.pageCount());
    }
  }
}
