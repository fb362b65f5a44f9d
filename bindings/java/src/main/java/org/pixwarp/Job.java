package org.pixwarp;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What is done to every page of a file, or to one image: a list of steps. Pages keep their format, depth, palette,
 * profile and tags; one that needs no change, or is damaged, is copied as it is. A job never changes, and needs no
 * closing.
 */
public final class Job extends Handle {
  /** For the steps at which a page waits, in order. */
  private volatile List<BiFunction<Pix, Integer, Pix>> functions = List.of();

  Job(long cell) {
    super(cell);
  }

  /** Makes each scan or photograph upright, cropped, flat and level. */
  public static Job auto() {
    return auto(AutoOptions.DEFAULT);
  }

  /** The same with options. */
  public static Job auto(AutoOptions options) {
    return options.toJob();
  }

  /** Turns Latin, Cyrillic or Greek text upright, by quarter turns alone. */
  public static Job orient() {
    return CApi.pixwarpJobCreateOrient();
  }

  /** Cuts each upright spread at its gutter, and puts the left page first. Any other page stays whole. */
  public static Job split() {
    return split(PageOrder.LEFT_TO_RIGHT);
  }

  /** The same in this order. */
  public static Job split(PageOrder order) {
    return CApi.pixwarpJobCreateSplit(order.code, 0);
  }

  /** Cuts every page in two, at the best place. */
  public static Job forceSplit(PageOrder order) {
    return CApi.pixwarpJobCreateSplit(order.code, 1);
  }

  /** Resamples to this many pixels an inch, both ways. A page with no size on paper counts as A4. */
  public static Job dpi(double perInch) {
    return paper(PaperOptions.DEFAULT.withDpi(perInch));
  }

  /** Centres each page on paper such as "A4" or "6x9in". A scan keeps its true size if it fits. */
  public static Job paper(String size) {
    return paper(PaperOptions.DEFAULT.withSize(size));
  }

  /** Either or both of those, with options. */
  public static Job paper(PaperOptions options) {
    try (PaperSettings settings = options.toHandle()) {
      return CApi.pixwarpJobCreatePaper(settings);
    }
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
    return rotateDegrees(degrees, RotateOptions.DEFAULT);
  }

  /** The same with options. */
  public static Job rotateDegrees(double degrees, RotateOptions options) {
    return rotateDegrees(degrees, options.drawing);
  }

  /**
   * The same with the canvas, fill and filter of deskewing. Their default canvas is the image's own, which cuts off
   * its corners; {@link RotateOptions} don't.
   */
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

  /** Draws each curled or folded page flat, amid the colour of what it lies on. A flat page is kept. */
  public static Job dewarp() {
    return dewarp(DewarpOptions.DEFAULT);
  }

  /** The same with options. */
  public static Job dewarp(DewarpOptions options) {
    return options.toJob();
  }

  /** Draws each page on the template's canvas. A page of another form fails. The template may then be closed. */
  public static Job align(Template template) {
    return align(template, Family.PROJECTIVE, WarpOptions.DEFAULT);
  }

  /** The same with a family, and the options' filter and fill. */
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

  /** As {@link Pix#thumbnail} does, so 1 bpp becomes gray. */
  public static Job thumbnail(int width, int height) {
    return CApi.pixwarpJobCreateThumbnail(width, height);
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
    return CApi.pixwarpJobCreateFunction().with(List.of(Objects.requireNonNull(function, "function")));
  }

  /** This job's steps and then the other's. Each sees the page as the earlier ones leave it; it is resampled once. */
  public Job andThen(Job next) {
    List<BiFunction<Pix, Integer, Pix>> both = Stream.concat(functions.stream(), next.functions.stream()).toList();
    return CApi.pixwarpJobCreateChain(this, next).with(both);
  }

  /** The same with your own function, as for {@link #of}. New pixels of the same size are taken not to have moved. */
  public Job andThen(UnaryOperator<Pix> function) {
    return andThen(of(function));
  }

  /** For some of each file's pages, such as "1-3,7,10-", "odd" or "even", counted from 1. The rest are copied. */
  public Job forPages(String pages) {
    return CApi.pixwarpJobCreateForPages(this, pages).with(functions);
  }

  /** Measures these files now, and gives this job followed by the least paper that holds all of their pages. */
  public Job onUniformPaper(List<Path> inputs) throws InterruptedException {
    return onUniformPaper(inputs, PaperOptions.DEFAULT);
  }

  /** The same with the options' resolution, fill and filter. */
  public Job onUniformPaper(List<Path> inputs, PaperOptions options) throws InterruptedException {
    try (PaperSettings paper = options.withSize("uniform").toHandle()) {
      for (Path input : inputs) {
        try (Document document = Document.open(input)) {
          InOrder.run(
              document.pageCount(),
              index -> CApi.pixwarpJobEstimateMemory(this, document, index),
              index -> through(CApi.pixwarpJobMeasurePage(this, document, index)),
              page -> {
                try (page) {
                  CApi.pixwarpPaperHold(paper, page);
                }
              });
        }
      }
      return andThen(CApi.pixwarpJobCreatePaper(paper));
    }
  }

  /** A new image: this one after the job. Throws {@link IllegalArgumentException} if it is split. */
  public Pix apply(Pix page) {
    return ofParts(page, false, (measured, part) -> page.unshared(CApi.pixwarpPageDrawPart(measured, part))).get(0);
  }

  /** New images: the one or more parts that this one becomes. */
  public List<Pix> applyToParts(Pix page) {
    return ofParts(page, true, (measured, part) -> page.unshared(CApi.pixwarpPageDrawPart(measured, part)));
  }

  /** What {@link #apply} would do. Null if your own function changed the page's size, or is the only step. */
  public Correction findCorrection(Pix page) {
    return ofParts(page, false, CApi::pixwarpPageGetPartCorrection).get(0);
  }

  /** The same for each part. */
  public List<Correction> findCorrections(Pix page) {
    return ofParts(page, true, CApi::pixwarpPageGetPartCorrection);
  }

  /**
   * Does a whole file, with pages side by side, and reports each, or each of its parts. The two paths may be the same.
   * After an interrupt or any other exception, the output is as it was.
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
    return through(CApi.pixwarpDocumentWriterPrepare(writer, document, index, this));
  }

  private Job with(List<BiFunction<Pix, Integer, Pix>> own) {
    functions = own;
    return this;
  }

  /** Does each step that the page waits for. The library refuses a page that waits for any other. */
  private PreparedPage through(PreparedPage first) {
    PreparedPage page = first;
    int step = CApi.pixwarpPageGetWaitingStep(page);
    while (step > 0 && step <= functions.size()) {
      try (PreparedPage waiting = page;
          Pix given = CApi.pixwarpPageCopyWaitingImage(waiting);
          Pix result = functions.get(step - 1).apply(given, CApi.pixwarpPageGetIndex(waiting))) {
        page = CApi.pixwarpPageResume(waiting, result);
      }
      step = CApi.pixwarpPageGetWaitingStep(page);
    }
    return page;
  }

  private <T> List<T> ofParts(Pix image, boolean maySplit, BiFunction<PreparedPage, Integer, T> take) {
    try (PreparedPage page = through(CApi.pixwarpJobMeasure(this, image))) {
      int count = CApi.pixwarpPageGetPartCount(page);
      if (count > 1 && !maySplit) {
        throw new IllegalArgumentException("the job makes " + count + " pages of the image; ask for its parts");
      }
      return IntStream.range(0, count).mapToObj(part -> take.apply(page, part)).toList();
    }
  }
}
