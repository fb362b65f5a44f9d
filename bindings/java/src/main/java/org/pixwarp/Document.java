package org.pixwarp;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Set;

/**
 * A TIFF, PNG, JPEG or PDF that is opened once. Any threads may read its pages at once. Pages count from 0,
 * thumbnails aren't pages, and a damaged page fails alone.
 */
public final class Document extends Handle implements AutoCloseable {
  /** Ways of opening. */
  public enum Option {
    /** A damaged or short page gives what can be read of it, on white, with a warning. */
    SALVAGE
  }

  /** What a page may carry besides its pixels, in the order of the C API's codes. */
  public enum Metadata {
    /** The colour profile. */
    ICC,
    /** The XMP packet. */
    XMP,
    /** The IPTC records. */
    IPTC,
    /** In TIFF's form; for a TIFF's page, its descriptive tags. */
    EXIF
  }

  Document(long cell) {
    super(cell);
  }

  /** Holds the file open until it is closed. A pipe is read to its end here. */
  public static Document open(Path path, Option... options) {
    return Locations.isNative(path)
        ? CApi.pixwarpDocumentOpen(Locations.nameOf(path), flagsOf(options))
        : open(Locations.read(path), options);
  }

  /** From a copy of a file's bytes. */
  public static Document open(byte[] data, Option... options) {
    return CApi.pixwarpDocumentOpenMem(data, flagsOf(options));
  }

  /** Reads the stream to its end, and leaves it open. */
  public static Document open(InputStream in, Option... options) throws IOException {
    return open(Pipes.readToEnd(in), options);
  }

  /** Opens the file just to count its pages. */
  public static int countPages(Path path) {
    try (Document document = open(path)) {
      return document.pageCount();
    }
  }

  /** Opens the file just to read one page. */
  public static Pix readPage(Path path, int index, Option... options) {
    try (Document document = open(path, options)) {
      return document.read(index);
    }
  }

  /** Decodes the pages one at a time, while the document is open. Close each as you go. */
  public Iterable<Pix> pages() {
    return () -> new Iterator<>() {
      private int index;

      @Override
      public boolean hasNext() {
        return index < pageCount();
      }

      @Override
      public Pix next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return read(index++);
      }
    };
  }

  /** Damaged pages count too. */
  public int pageCount() {
    return CApi.pixwarpDocumentGetPageCount(this);
  }

  /** Without decoding the page. */
  public PageInfo describe(int index) {
    int[] facts = CApi.pixwarpDocumentDescribePage(this, index);
    double[] resolution = CApi.pixwarpDocumentGetResolution(this, index);
    PageInfo.Colors colors = PageInfo.Colors.values()[facts[5] - CApi.PIXWARP_COLORS_GRAY];
    return new PageInfo(
        Format.of(facts[0]), facts[1], facts[2], colors, facts[3], facts[4], resolution[0], resolution[1]);
  }

  /** The name of the page's compression, such as "g4" or "jbig2"; in a PDF, that of its finest image. */
  public String compression(int index) {
    return CApi.pixwarpDocumentGetCompression(this, index);
  }

  /** Whether the page is a scan, and what else a PDF's may be. */
  public Set<Trait> traits(int index) {
    int sum = CApi.pixwarpDocumentGetTraits(this, index);
    Set<Trait> traits = EnumSet.allOf(Trait.class);
    traits.removeIf(trait -> (sum & trait.code) == 0);
    return traits;
  }

  /** The bytes that the page has of this kind, if any. */
  public Optional<byte[]> metadata(int index, Metadata kind) {
    byte[] bytes = CApi.pixwarpDocumentGetMetadata(this, index, CApi.PIXWARP_METADATA_ICC + kind.ordinal());
    return bytes.length == 0 ? Optional.empty() : Optional.of(bytes);
  }

  /** The page as {@link Pix#read} would give it. */
  public Pix read(int index) {
    return CApi.pixwarpDocumentReadPage(this, index);
  }

  @Override
  public void close() {
    CApi.pixwarpDocumentDestroy(this);
  }

  private static int flagsOf(Option... options) {
    return List.of(options).contains(Option.SALVAGE) ? CApi.PIXWARP_SALVAGE : 0;
  }
}
