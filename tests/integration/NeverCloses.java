import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.pixwarp.Job;
import org.pixwarp.Pix;
import org.pixwarp.Template;

/** Makes gigabytes of jobs and pages, and leaves them all to the collector. */
final class NeverCloses {
  private NeverCloses() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Path form = Path.of(args[0]);
    for (int i = 0; i < 40; i++) {
      try (Template template = Template.read(form)) {
        Job.align(template).run(form, Path.of("aligned.tif"));
      }
    }
    check("jobs");
    Pix page = Pix.create(2550, 3300, 1);
    for (int i = 0; i < 4000; i++) {
      page.shearHorizontal(0, 0.1);
    }
    check("pages");
  }

  private static void check(String what) throws IOException {
    String status = Files.readString(Path.of("/proc/self/status"));
    int megabytes = Integer.parseInt(status.replaceAll("(?s).*VmHWM:\\s*(\\d+).*", "$1")) / 1024;
    System.out.println("Java peaked at " + megabytes + " MB with " + what + ".");
    if (megabytes >= 400) {
      System.exit(1);
    }
  }
}
