package org.pixwarp;

import java.io.InvalidObjectException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A map from source points to destination points. It never changes, and needs no closing. */
@SuppressWarnings("serial") // a Stored is written in its place
public final class Transform extends Handle implements Serializable {
  /**
   * The outcome of {@link #fit}.
   *
   * @param transform the best fit
   * @param residual the root mean square distance over the pairs used, in pixels
   * @param used how many pairs were used
   */
  public record Fit(Transform transform, double residual, int used) implements Serializable {}

  /** The serial form, whose name must stay. */
  private record Stored(byte[] bytes) implements Serializable {
    private Object readResolve() throws InvalidObjectException {
      try {
        return CApi.pixwarpTransformFromBytes(bytes);
      } catch (PixwarpException e) {
        throw new InvalidObjectException(e.getMessage());
      }
    }
  }

  Transform(long cell) {
    super(cell);
  }

  /** Takes each {@code from} point exactly to its {@code to} point. */
  public static Transform of(Family family, List<Point> from, List<Point> to) {
    return CApi.pixwarpTransformFromPoints(family.code, Point.coordinates(from), Point.coordinates(to));
  }

  /** From two pairs of points. */
  public static Transform conformal(List<Point> from, List<Point> to) {
    return of(Family.CONFORMAL, from, to);
  }

  /** From three pairs of points. */
  public static Transform affine(List<Point> from, List<Point> to) {
    return of(Family.AFFINE, from, to);
  }

  /** From four pairs of points. */
  public static Transform projective(List<Point> from, List<Point> to) {
    return of(Family.PROJECTIVE, from, to);
  }

  /** From four pairs of points. */
  public static Transform bilinear(List<Point> from, List<Point> to) {
    return of(Family.BILINEAR, from, to);
  }

  /** The mesh that bends least, through 3 to 1,000 pairs of points: a thin-plate spline. */
  public static Transform mesh(List<Point> from, List<Point> to) {
    return of(Family.MESH, from, to);
  }

  /**
   * From a grid over a result of that size, whose corner nodes are its corner pixels. Row by row, the nodes say where
   * in the source each comes from. Throws if it folds over.
   */
  public static Transform ofMesh(List<Point> nodes, int columns, int width, int height) {
    return CApi.pixwarpTransformFromMesh(Point.coordinates(nodes), columns, width, height);
  }

  /** The least-squares fit to any larger number of pairs. */
  public static Fit fit(Family family, List<Point> from, List<Point> to) {
    return fit(family, from, to, 0);
  }

  /** The same, ignoring pairs that land more than {@code tolerance} pixels from their partners. */
  public static Fit fit(Family family, List<Point> from, List<Point> to, double tolerance) {
    return CApi.pixwarpTransformFit(family.code, Point.coordinates(from), Point.coordinates(to), tolerance);
  }

  /** From a forward matrix, row by row, as OpenCV and GIMP give it: nine entries, or six for an affine transform. */
  public static Transform ofMatrix(double... entries) {
    if (entries.length == 6) {
      double[] whole = Arrays.copyOf(entries, 9);
      whole[8] = 1;
      return ofMatrix(whole);
    }
    if (entries.length != 9) {
      throw new IllegalArgumentException("a matrix has 6 or 9 entries, not " + entries.length);
    }
    return CApi.pixwarpTransformFromMatrix(entries);
  }

  /** Moves right and down. */
  public static Transform translation(double dx, double dy) {
    return ofMatrix(1, 0, dx, 0, 1, dy);
  }

  /** Scales about the origin. */
  public static Transform scaling(double x, double y) {
    return ofMatrix(x, 0, 0, 0, y, 0);
  }

  /** Turns clockwise about a point. */
  public static Transform rotation(double radians, Point center) {
    return turning(Math.cos(radians), Math.sin(radians), center);
  }

  /** The same in degrees, whose quarter turns are exact. */
  public static Transform rotationDegrees(double degrees, Point center) {
    double cos = Math.cos(Math.toRadians(degrees));
    double sin = Math.sin(Math.toRadians(degrees));
    return degrees % 90 == 0 ? turning(Math.rint(cos), Math.rint(sin), center) : turning(cos, sin, center);
  }

  /** Its kind. */
  public Family family() {
    return Family.values()[CApi.pixwarpTransformGetFamily(this) - Family.CONFORMAL.code];
  }

  /** The nine entries, row by row. A bilinear transform and a mesh have none. */
  public double[] matrix() {
    return CApi.pixwarpTransformGetMatrix(this);
  }

  /** Where a source point lands. */
  public Point apply(Point point) {
    return Point.listOf(CApi.pixwarpTransformMap(this, point.x(), point.y())).get(0);
  }

  /** Where source points land. */
  public List<Point> apply(List<Point> points) {
    return points.stream().map(this::apply).toList();
  }

  /** Where a destination point came from. This works for a bilinear transform too. */
  public Point applyInverse(Point point) {
    return Point.listOf(CApi.pixwarpTransformMapBack(this, point.x(), point.y())).get(0);
  }

  /** The least box that holds all of a source box once it has landed. It may lie partly outside an image. */
  public Rect applyToBox(Rect box) {
    return Rect.of(CApi.pixwarpTransformMapBox(this, box.x(), box.y(), box.width(), box.height()));
  }

  /** The same for where a destination box came from, such as a word that OCR found on a deskewed page. */
  public Rect applyInverseToBox(Rect box) {
    return Rect.of(CApi.pixwarpTransformMapBoxBack(this, box.x(), box.y(), box.width(), box.height()));
  }

  /** The way back. A bilinear transform has none. */
  public Transform inverse() {
    return CApi.pixwarpTransformInvert(this);
  }

  /** This, then the next. */
  public Transform andThen(Transform next) {
    return CApi.pixwarpTransformCompose(this, next);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Transform that && Arrays.equals(definition(), that.definition());
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(definition());
  }

  @Override
  public String toString() {
    return "Transform[" + family() + (family() == Family.MESH ? "" : " " + Arrays.toString(definition())) + "]";
  }

  private static Transform turning(double cos, double sin, Point center) {
    return translation(-center.x(), -center.y()).andThen(ofMatrix(cos, -sin, center.x(), sin, cos, center.y()));
  }

  private Object writeReplace() {
    return new Stored(CApi.pixwarpTransformToBytes(this));
  }

  /** The matrix, a mesh's bytes, or else where the unit square goes; with no negative zeros. */
  private double[] definition() {
    if (family() == Family.MESH) {
      byte[] bytes = CApi.pixwarpTransformToBytes(this);
      return IntStream.range(0, bytes.length).mapToDouble(i -> bytes[i]).toArray();
    }
    double[] numbers =
        family() == Family.BILINEAR
            ? Point.coordinates(apply(Point.listOf(0, 0, 1, 0, 1, 1, 0, 1)))
            : matrix();
    return Arrays.stream(numbers).map(number -> number + 0.0).toArray();
  }
}
