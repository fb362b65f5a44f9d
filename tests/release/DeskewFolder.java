import java.nio.file.Files;
import java.nio.file.Path;
import org.pixwarp.Job;

/** Deskews every file of a folder. */
public final class DeskewFolder {
  private DeskewFolder() {}

  /** Takes the folders IN and OUT. */
  public static void main(String[] folders) throws Exception {
    Job job = Job.deskew();
    try (var files = Files.newDirectoryStream(Path.of(folders[0]))) {
      for (Path file : files) {
        job.run(file, Path.of(folders[1]).resolve(file.getFileName()));
      }
    }
  }
}
