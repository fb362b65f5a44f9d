package org.pixwarp;

import java.io.Serializable;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A position in an image. Pixel centres are at integers.
 *
 * @param x grows to the right
 * @param y grows downward
 */
public record Point(double x, double y) implements Serializable {
  /** Points from x, y, x, y, and so on. */
  public static List<Point> listOf(double... coordinates) {
    if (coordinates.length % 2 != 0) {
      throw new IllegalArgumentException("expected pairs of x and y, not " + coordinates.length + " numbers");
    }
    return IntStream.range(0, coordinates.length / 2)
        .mapToObj(i -> new Point(coordinates[2 * i], coordinates[2 * i + 1]))
        .toList();
  }

  static double[] coordinates(List<Point> points) {
    return points.stream().flatMapToDouble(point -> DoubleStream.of(point.x, point.y)).toArray();
  }

  static List<Point> fromPta(Pta pta) {
    return IntStream.range(0, CApi.ptaGetCount(pta))
        .mapToObj(i -> CApi.ptaGetPt(pta, i))
        .map(place -> new Point(place[0], place[1]))
        .toList();
  }

  static Pta toPta(List<Point> points) {
    Pta pta = CApi.ptaCreate(points.size());
    points.forEach(point -> CApi.ptaAddPt(pta, (float) point.x, (float) point.y));
    return pta;
  }
}
