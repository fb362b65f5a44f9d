package org.pixwarp;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A form that pages are aligned to, prepared once. It holds no image and never changes, so threads may share it. A
 * blank scan is best; a photograph will do.
 */
public final class Template extends Handle implements AutoCloseable {
  Template(long cell) {
    super(cell);
  }

  /** From an image, which may then be closed. Throws if it has too little text. */
  public static Template of(Pix form) {
    return CApi.pixwarpTemplateCreate(form);
  }

  /**
   * The same for pages that differ from it. Its content in the ignored boxes is left out. With a {@code maxDifference}
   * above 0 and up to 1, another edition is aligned too, if no more than that share of the rest differs.
   */
  public static Template of(Pix form, List<Rect> ignored, double maxDifference) {
    try (Boxa boxes = CApi.boxaCreate(0)) {
      for (Rect rect : ignored) {
        try (Box box = CApi.boxCreate(rect.x(), rect.y(), rect.width(), rect.height())) {
          CApi.boxaAddBox(boxes, box, CApi.L_COPY);
        }
      }
      return CApi.pixwarpTemplateCreateWith(form, boxes, maxDifference);
    }
  }

  /** From the first page of a file. */
  public static Template read(Path path) {
    try (Pix form = Pix.read(path)) {
      return of(form);
    }
  }

  /** The page on this form's canvas. A page of another form throws a {@code MISMATCH} that says why. */
  public Pix align(Pix page) {
    return align(page, Family.PROJECTIVE, WarpOptions.DEFAULT);
  }

  /** The same by a transform of any family but bilinear, with the options' filter and border. */
  public Pix align(Pix page, Family family, WarpOptions options) {
    return alignment(page, family, options).apply(page);
  }

  /** What {@link #align} would do, with its transform and confidence; empty for a page of another form. */
  public Optional<Correction> findAlignment(Pix page) {
    return findAlignment(page, Family.PROJECTIVE, WarpOptions.DEFAULT);
  }

  /** The same with a family and options. */
  public Optional<Correction> findAlignment(Pix page, Family family, WarpOptions options) {
    try {
      return Optional.of(alignment(page, family, options));
    } catch (PixwarpException e) {
      if (e.kind() != PixwarpException.Kind.MISMATCH) {
        throw e;
      }
      return Optional.empty();
    }
  }

  /** A picture of the page on this form, red where they differ. Throws only if they have nothing in common. */
  public Pix drawDifferences(Pix page) {
    return drawDifferences(page, Family.PROJECTIVE);
  }

  /** The same by a transform of that family. */
  public Pix drawDifferences(Pix page, Family family) {
    return CApi.pixwarpDrawDifferences(page, this, family.code);
  }

  private Correction alignment(Pix page, Family family, WarpOptions options) {
    try (Options settings = options.toHandle()) {
      return CApi.pixwarpFindAlignment(page, this, family.code, settings);
    }
  }

  @Override
  public void close() {
    CApi.pixwarpTemplateDestroy(this);
  }
}
