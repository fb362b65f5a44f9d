import java.nio.file.Files;
import java.nio.file.Path;
import org.pixwarp.Job;
import org.pixwarp.Pix;

/** Java and the library must mean the same file by a name that no code page has. */
public final class UnicodeNames {
  private UnicodeNames() {}

  /** Takes a page. */
  public static void main(String[] arguments) throws Exception {
    Path folder = Files.createTempDirectory(Path.of("."), "\u0441\u043a\u0430\u043d\u044b");
    Path file = Files.copy(Path.of(arguments[0]), folder.resolve("\u9801-\ud83d\udcc4.tif"));
    Job.rotateDegrees(180).run(file, file);
    try (Pix before = Pix.read(Path.of(arguments[0])); Pix after = Pix.read(Files.readAllBytes(file))) {
      if (!before.rotateQuarters(2).samePixels(after)) {
        throw new AssertionError("the file was not replaced");
      }
    }
    Files.delete(file);
    Files.delete(folder);
  }
}
