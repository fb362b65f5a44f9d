import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.pixwarp.Pix;
import org.pixwarp.Pixwarp;
import org.pixwarp.Point;
import org.pixwarp.Transform;

/** Warps a page four ways. Usage: java -cp pixwarp.jar Demo.java IMAGE FOLDER */
final class Demo {
  private Demo() {}

  public static void main(String[] args) {
    Path folder = Path.of(args[1]);
    try (Pix page = Pix.read(Path.of(args[0]))) {
      System.out.printf("Java: Pixwarp %s on %s; %s%n", Pixwarp.version(), Pixwarp.simdTarget(), page);
      Transform toPixels = Transform.scaling(page.width() / 32.0, page.height() / 32.0);
      List<Point> from = toPixels.apply(Point.listOf(0, 0, 32, 0, 32, 32, 0, 32));
      List<Point> to = toPixels.apply(Point.listOf(4, 1, 30, 2, 32, 31, 1, 32));
      run("affine", folder, () -> page.affine(from.subList(0, 3), to.subList(0, 3)));
      run("projective", folder, () -> page.projective(from, to));
      run("bilinear", folder, () -> page.bilinear(from, to));
      run("shear", folder, () -> page.shearHorizontal(page.height() / 2, 0.1));
    }
  }

  private static void run(String name, Path folder, Supplier<Pix> job) {
    Path path = folder.resolve("java-" + name + ".tif");
    long start = System.nanoTime();
    try (Pix result = job.get()) {
      double milliseconds = (System.nanoTime() - start) / 1e6;
      result.write(path);
      System.out.printf("  %-10s %7.2f ms  %s%n", name, milliseconds, path);
    }
  }
}
