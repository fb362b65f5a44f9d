import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.pixwarp.Job;
import org.pixwarp.Pixwarp;
import org.pixwarp.PixwarpException;

/**
 * Deskews every TIFF under one folder into another; all executors must see both. A result appears only when
 * it is complete, so a rerun skips those that exist. Usage: DeskewArchive IN OUT
 */
public final class DeskewArchive {
  private static final int MOST_TASKS = 10_000;

  private DeskewArchive() {}

  /** Prints a line for each file, and exits with 1 if any failed. */
  public static void main(String[] args) throws IOException {
    String in = Path.of(args[0]).toAbsolutePath().toString();
    String out = Path.of(args[1]).toAbsolutePath().toString();
    List<String> names = tiffsUnder(Path.of(in));
    List<String> report;
    try (var spark = new JavaSparkContext(new SparkConf().setAppName("Deskew " + in))) {
      int tasks = Math.max(1, Math.min(names.size(), MOST_TASKS));
      report = spark.parallelize(names, tasks).map(name -> deskew(Path.of(in, name), Path.of(out, name))).collect();
    }
    report.forEach(System.out::println);
    System.exit(report.stream().anyMatch(line -> line.startsWith("failed")) ? 1 : 0);
  }

  private static List<String> tiffsUnder(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      Stream<String> names = paths.map(path -> folder.relativize(path).toString());
      return names.filter(name -> name.matches("(?i).*\\.tiff?")).sorted().toList();
    }
  }

  private static String deskew(Path source, Path target) throws InterruptedException {
    if (Files.exists(target)) {
      return "skipped " + source;
    }
    Pixwarp.setThreads(1); // Spark already runs a task on each core
    try {
      Files.createDirectories(target.getParent());
      List<String> damaged =
          Job.deskew().run(source, target).stream().flatMap(page -> page.error().stream()).toList();
      return damaged.isEmpty()
          ? "done " + source + " in process " + ProcessHandle.current().pid()
          : "failed " + source + ", whose damaged pages are copied as they are: " + damaged;
    } catch (PixwarpException | IOException e) {
      return "failed " + source + ": " + e.getMessage();
    }
  }
}
