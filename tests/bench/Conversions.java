import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import org.pixwarp.Pix;
import org.pixwarp.Point;

/** Times a page's way from a BufferedImage and back, beside its warp; see bindings.py. */
final class Conversions {
  private static final int ROUNDS = 41;
  private static final List<Point> FROM = Point.listOf(0, 0, 2000, 0, 0, 3000);
  private static final List<Point> TO = Point.listOf(80, -60, 2077, 45, -77, 2936);

  private Conversions() {}

  private static double[] medians(Runnable... jobs) {
    double[][] times = new double[jobs.length][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      for (int i = 0; i < jobs.length; i++) {
        long start = System.nanoTime();
        jobs[i].run();
        times[i][round] = (System.nanoTime() - start) / 1e6;
      }
    }
    return Arrays.stream(times).mapToDouble(series -> Arrays.stream(series).sorted().toArray()[ROUNDS / 2]).toArray();
  }

  public static void main(String[] typeNames) throws ReflectiveOperationException {
    for (String name : typeNames) {
      var image = new BufferedImage(2550, 3300, BufferedImage.class.getField("TYPE_" + name).getInt(null));
      try (Pix page = Pix.from(image)) {
        int resultType = page.toBufferedImage().getType();
        double[] times = medians(
            () -> Pix.from(image).close(),
            page::toBufferedImage,
            () -> new BufferedImage(2550, 3300, resultType),
            () -> page.affine(FROM, TO).close());
        System.out.println(name + " " + times[0] + " " + times[1] + " " + times[2] + " " + times[3]);
      }
    }
  }
}
