package org.pixwarp;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.IntSupplier;
import java.util.function.LongFunction;

/**
 * The images of a file, decoded one at a time. Close each as you go. As in Leptonica, a TIFF's thumbnails count too;
 * {@link Document#pages} gives only the real pages.
 */
public final class Pages implements Iterable<Pix> {
  /**
   * What {@link CApi#pixReadFromMultipageTiff} gives.
   *
   * @param page the page
   * @param nextOffset what to pass for the next page, or 0 after the last
   */
  public record Step(Pix page, long nextOffset) {}

  private final IntSupplier counter;
  private final LongFunction<Step> reader;

  private Pages(IntSupplier counter, LongFunction<Step> reader) {
    this.counter = counter;
    this.reader = reader;
  }

  /** The pages of a file. A pipe is read to its end here. */
  public static Pages of(Path path) {
    if (!Locations.isNative(path)) {
      return of(Locations.read(path));
    }
    if (Pipes.isPipe(path)) {
      return of(Pipes.drain(path));
    }
    String name = Locations.nameOf(path);
    return new Pages(() -> CApi.pixwarpCountPages(name), at -> CApi.pixReadFromMultipageTiff(name, at));
  }

  /** The pages of a file's bytes. */
  public static Pages of(byte[] data) {
    // An array would be copied again for every page.
    ByteBuffer file = ByteBuffer.allocateDirect(data.length).put(data);
    return new Pages(
        () -> {
          Messages.clear();
          return Returned.oneInt(CApiJNI.pixwarpCountPagesMem(file));
        },
        at -> {
          Messages.clear();
          return Returned.step(CApiJNI.pixReadMemFromMultipageTiff(file, at));
        });
  }

  /** Reads the stream to its end, and leaves it open. */
  public static Pages of(InputStream in) throws IOException {
    return of(in.readAllBytes());
  }

  /** Counts them without decoding any. */
  public int count() {
    return counter.getAsInt();
  }

  @Override
  public Iterator<Pix> iterator() {
    return new Iterator<>() {
      private long offset;
      private boolean finished;

      @Override
      public boolean hasNext() {
        return !finished;
      }

      @Override
      public Pix next() {
        if (finished) {
          throw new NoSuchElementException();
        }
        finished = true; // if the page fails
        Step step = reader.apply(offset);
        offset = step.nextOffset();
        finished = offset == 0;
        return step.page();
      }
    };
  }
}
