import java.nio.file.Path;
import java.util.List;
import java.util.Scanner;
import org.pixwarp.Pix;
import org.pixwarp.Point;

/** Times one warp for each line of its input; see bindings.py. */
final class Worker {
  private Worker() {}

  public static void main(String[] args) {
    Pix page = Pix.read(Path.of(args[0]));
    List<Point> from = Point.listOf(0, 0, 2000, 0, 0, 3000);
    List<Point> to = Point.listOf(80, -60, 2077, 45, -77, 2936);
    for (Scanner in = new Scanner(System.in); in.hasNextLine(); in.nextLine()) {
      long start = System.nanoTime();
      page.affine(from, to).close();
      System.out.println((System.nanoTime() - start) / 1e6);
    }
  }
}
