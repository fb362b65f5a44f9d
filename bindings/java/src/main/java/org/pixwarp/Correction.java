package org.pixwarp;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What it takes to straighten, rectify or align a page. It never changes, holds no image, and needs no closing. A
 * confidence of 3 or more can be trusted, and with less nothing is done.
 */
public final class Correction extends Handle {
  Correction(long cell) {
    super(cell);
  }

  /** The clockwise angle, on paper, by which the page is straightened: 0 if it is in doubt or under 0.1. */
  public double degrees() {
    return CApi.pixwarpCorrectionGetDegrees(this);
  }

  /** How sure the angle, the outline or the alignment is. */
  public double confidence() {
    return CApi.pixwarpCorrectionGetConfidence(this);
  }

  /** Clockwise, from 0 to 3. */
  public int quarterTurns() {
    return CApi.pixwarpCorrectionGetQuarterTurns(this);
  }

  /** How sure it is that the result is upright; 0 unless the options ask for orienting. */
  public double orientationConfidence() {
    return CApi.pixwarpCorrectionGetOrientationConfidence(this);
  }

  /** Empty for a page that nobody need look at. */
  public Set<Doubt> doubts() {
    int codes = CApi.pixwarpCorrectionGetDoubts(this);
    Set<Doubt> doubts = EnumSet.allOf(Doubt.class);
    doubts.removeIf(doubt -> (codes & doubt.code) == 0);
    return doubts;
  }

  /** Of an alignment, from 0 to 1: the share of the template's content that is missing, or is other content. */
  public double difference() {
    return CApi.pixwarpCorrectionGetDifference(this);
  }

  /** False if the page stays as it is. */
  public boolean changesPage() {
    return CApi.pixwarpCorrectionChangesPage(this) != 0;
  }

  /** Whether the page was found in perspective, and is drawn flat. */
  public boolean isPhotograph() {
    return CApi.pixwarpCorrectionIsPhotograph(this) != 0;
  }

  /** What each step of a job found, for the page as those before it left it; or else just this. */
  public List<Correction> steps() {
    return IntStream.range(0, CApi.pixwarpCorrectionGetStepCount(this))
        .mapToObj(index -> CApi.pixwarpCorrectionGetStep(this, index))
        .toList();
  }

  /** Of the job's step that found it, such as "deskew"; or else empty. */
  public String name() {
    return CApi.pixwarpCorrectionGetName(this);
  }

  /** In the page's pixels, clockwise from the top left: the sheet's four or the template's, or else none. */
  public List<Point> corners() {
    try (Pta points = CApi.pixwarpCorrectionGetCorners(this)) {
      return points == null ? List.of() : Point.fromPta(points);
    }
  }

  /** From the page's pixels to the result's. */
  public Transform transform() {
    return CApi.pixwarpCorrectionGetTransform(this);
  }

  /** Of the result. */
  public int width() {
    return CApi.pixwarpCorrectionGetSize(this)[0];
  }

  /** Of the result. */
  public int height() {
    return CApi.pixwarpCorrectionGetSize(this)[1];
  }

  /** A new image: that page, or any other image of its size, corrected. */
  public Pix apply(Pix page) {
    return page.unshared(CApi.pixwarpCorrectionApply(this, page));
  }

  @Override
  public String toString() {
    return isClosed()
        ? "Correction[closed]"
        : "Correction[degrees=" + degrees() + ", quarterTurns=" + quarterTurns() + "]";
  }
}
