package org.pixwarp;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * What is done to every page of a file. Pages keep their format, depth, palette, profile and tags; one that needs
 * no change, or is damaged, is copied as it is. A job never changes, and needs no closing.
 */
public final class Job extends Handle {
  private volatile BiFunction<Pix, Integer, Pix> function;

  Job(long cell) {
    super(cell);
  }

  /** Straightens each page. */
  public static Job deskew() {
    return deskew(DeskewOptions.DEFAULT);
  }

  /** The same with options. */
  public static Job deskew(DeskewOptions options) {
    try (DeskewSettings settings = options.toHandle()) {
      return CApi.pixwarpJobCreateDeskew(settings);
    }
  }

  /** Turns each page clockwise, on a canvas that cuts nothing off. Quarter turns blend no pixels. */
  public static Job rotateDegrees(double degrees) {
    return rotateDegrees(degrees, DeskewOptions.DEFAULT.withFittedCanvas());
  }

  /** The same with the options' canvas, fill and filter. */
  public static Job rotateDegrees(double degrees, DeskewOptions options) {
    try (DeskewSettings settings = options.toHandle()) {
      return CApi.pixwarpJobCreateRotate(degrees, settings);
    }
  }

  /** As {@link Pix#warp} does. */
  public static Job warp(Transform transform) {
    return warp(transform, WarpOptions.DEFAULT);
  }

  /** The same with options. */
  public static Job warp(Transform transform, WarpOptions options) {
    try (Options settings = options.toHandle()) {
      return CApi.pixwarpJobCreateWarp(transform, settings);
    }
  }

  /** Finds the sheet in each photograph and draws it flat. One with none in view is kept, with a warning. */
  public static Job rectify() {
    return rectify(0, 0);
  }

  /** The same to a size, in which a side of 0 is estimated. */
  public static Job rectify(int width, int height) {
    return CApi.pixwarpJobCreateAutoRectify(width, height);
  }

  /** The same with options. */
  public static Job rectify(RectifyOptions options) {
    try (RectifySettings settings = options.toHandle()) {
      return CApi.pixwarpJobCreateAutoRectifyWith(settings);
    }
  }

  /** As {@link Pix#rectify(List)} does. */
  public static Job rectify(List<Point> corners) {
    return rectify(corners, 0, 0);
  }

  /** The same to a size, in which a side of 0 is estimated. */
  public static Job rectify(List<Point> corners, int width, int height) {
    try (Pta points = Point.toPta(corners)) {
      return CApi.pixwarpJobCreateRectify(points, width, height);
    }
  }

  /** Draws each page on the template's canvas. A page of another form fails. The template may then be closed. */
  public static Job align(Template template) {
    return align(template, Family.PROJECTIVE, WarpOptions.DEFAULT);
  }

  /** The same with a family, and the options' filter and border. */
  public static Job align(Template template, Family family, WarpOptions options) {
    try (Options settings = options.toHandle()) {
      return CApi.pixwarpJobCreateAlign(template, family.code, settings);
    }
  }

  /** Scales each page, and its resolution. */
  public static Job scale(double factor) {
    return scale(factor, factor, Filter.DEFAULT);
  }

  /** The same with a factor for each side, and a filter. */
  public static Job scale(double x, double y, Filter filter) {
    return CApi.pixwarpJobCreateScale(x, y, filter.code);
  }

  /** The same to a size, in which a side of 0 keeps the proportions. */
  public static Job scaleTo(int width, int height) {
    return scaleTo(width, height, Filter.DEFAULT);
  }

  /** The same with a filter. */
  public static Job scaleTo(int width, int height, Filter filter) {
    return CApi.pixwarpJobCreateScaleToSize(width, height, filter.code);
  }

  /** Reads each page and changes none. That finds damage, and with {@link WriteOptions} it converts. */
  public static Job keep() {
    return CApi.pixwarpJobCreateKeep();
  }

  /**
   * Your own function, which several threads call at once. It returns the new page, or null to keep the old one,
   * which is also copied if the pixels are the same. The job closes both images. An exception ends the job.
   */
  public static Job of(UnaryOperator<Pix> function) {
    Objects.requireNonNull(function, "function");
    return ofIndexed((page, index) -> function.apply(page));
  }

  /** The same for a function that is also given the page's index. */
  public static Job ofIndexed(BiFunction<Pix, Integer, Pix> function) {
    Job job = keep();
    job.function = Objects.requireNonNull(function, "function");
    return job;
  }

  /**
   * Does a whole file, with pages side by side, and reports each. The two paths may be the same. After an interrupt
   * or any other exception, the output is as it was.
   */
  public List<PageReport> run(Path input, Path output) throws InterruptedException {
    return run(input, output, report -> {});
  }

  /** The same, showing each report in order on the calling thread. {@link DocumentWriter} has more choices. */
  public List<PageReport> run(Path input, Path output, Consumer<? super PageReport> progress)
      throws InterruptedException {
    try (Document document = Document.open(input); DocumentWriter writer = DocumentWriter.create(output)) {
      List<PageReport> reports = writer.addAll(document, this, progress);
      writer.finish();
      return reports;
    }
  }

  PreparedPage prepare(DocumentWriter writer, Document document, int index) {
    try (Pix original = function == null ? null : readOrNull(document, index)) {
      if (original == null) {
        return CApi.pixwarpDocumentWriterPrepare(writer, document, index, this);
      }
      String warning = CApi.pixwarpLastWarning();
      try (Pix given = original.copy(); Pix result = function.apply(given, index)) {
        // A page with damage that it read through is left to the library, which writes a salvaged one afresh.
        boolean stays = result == null || isSame(result, original);
        PreparedPage page = stays
            ? CApi.pixwarpDocumentWriterPrepare(writer, document, index, warning.isEmpty() ? null : this)
            : CApi.pixwarpDocumentWriterPrepareImage(writer, document, index, result);
        page.readingWarning = stays ? "" : warning;
        return page;
      }
    }
  }

  /** The library then meets the same failure, and copies and reports the page. */
  private static Pix readOrNull(Document document, int index) {
    try {
      return document.read(index);
    } catch (PixwarpException e) {
      return switch (e.kind()) {
        case FORMAT, UNSUPPORTED, LIMIT -> null;
        default -> throw e;
      };
    }
  }

  private static boolean isSame(Pix first, Pix second) {
    return first.depth() == second.depth() && first.hasAlpha() == second.hasAlpha()
        && first.resolutionX() == second.resolutionX() && first.resolutionY() == second.resolutionY()
        && first.samePixels(second);
  }
}
