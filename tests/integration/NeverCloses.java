import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.pixwarp.Pix;

/** Makes 4 GB of pages and leaves them all to the collector. */
final class NeverCloses {
  private NeverCloses() {}

  public static void main(String[] args) throws IOException {
    Pix page = Pix.create(2550, 3300, 1);
    for (int i = 0; i < 4000; i++) {
      page.shearHorizontal(0, 0.1);
    }
    String status = Files.readString(Path.of("/proc/self/status"));
    int megabytes = Integer.parseInt(status.replaceAll("(?s).*VmHWM:\\s*(\\d+).*", "$1")) / 1024;
    System.out.println("Java peaked at " + megabytes + " MB.");
    System.exit(megabytes < 1000 ? 0 : 1);
  }
}
