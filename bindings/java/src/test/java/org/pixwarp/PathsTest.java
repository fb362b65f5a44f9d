package org.pixwarp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pixwarp.Fixtures.assertRefused;
import static org.pixwarp.Fixtures.assertSamePixels;
import static org.pixwarp.Fixtures.noise;

import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PathsTest {
  @TempDir Path folder;
  private FileSystem zip;

  @BeforeEach
  void openZip() throws IOException {
    zip = FileSystems.newFileSystem(folder.resolve("all.zip"), Map.of("create", "true"));
  }

  @AfterEach
  void closeZip() throws IOException {
    zip.close();
  }

  @Test
  void imagesGoInAndOutOfZip() throws IOException {
    noise(4).write(zip.getPath("a.PNG"));
    noise(8).write(zip.getPath("a.PNG"));
    assertArrayEquals(noise(8).toBytes(Format.PNG), Files.readAllBytes(zip.getPath("a.PNG")));
    assertSamePixels(noise(8), Pix.read(zip.getPath("a.PNG")));
    noise(8).writeJpeg(zip.getPath("b"), 30);
    assertArrayEquals(noise(8).toJpeg(30), Files.readAllBytes(zip.getPath("b")));
    try (var entries = Files.list(zip.getPath("/"))) {
      assertEquals(List.of("/a.PNG", "/b"), entries.map(Path::toString).sorted().toList());
    }
  }

  @Test
  void pagesAreWrittenAppendedAndPutThroughJobs() throws InterruptedException {
    Path book = zip.getPath("book.tif");
    for (int depth : new int[] {1, 8}) {
      try (PageWriter writer = PageWriter.append(book)) {
        writer.add(noise(depth)).finish();
      }
    }
    Job.rotateDegrees(90).run(book, book);
    assertEquals(2, Pages.of(book).count());
    assertSamePixels(noise(8).rotateQuarters(1), Pix.read(book, 1));

    noise(8).write(zip.getPath("page.png"));
    Job.keep().run(zip.getPath("page.png"), zip.getPath("page.jpg"));
    assertEquals(Format.JPEG, Document.open(zip.getPath("page.jpg")).describe(0).format());
  }

  @Test
  void namesThatAreNotUtf8AreUsedAsTheyAre() throws IOException, InterruptedException {
    Path own = Files.createDirectory(folder.resolve("own"));
    Path latin = Path.of(URI.create(own.toUri() + "caf%E9%20%25%24.jfif"));
    noise(8).write(latin);
    Job.rotateDegrees(90).run(latin, latin);
    try (var entries = Files.list(own)) {
      assertEquals(List.of(latin), entries.toList());
    }
    assertEquals(noise(8).width(), Pix.read(latin).height());
  }

  @Test
  void failuresNameThePath() {
    assertRefused(PixwarpException.Kind.IO, "absent.tif", () -> Pix.read(zip.getPath("absent.tif")));
    assertRefused(PixwarpException.Kind.IO, "no/a.png", () -> noise(8).write(zip.getPath("no/a.png")));
    assertRefused(PixwarpException.Kind.UNSUPPORTED, "a.gif", () -> noise(8).write(zip.getPath("a.gif")));
  }

  @Test
  void relativePathsStartWhereThoseOfFilesDo() throws IOException, InterruptedException {
    Path program = Files.writeString(folder.resolve("Write.java"), """
        class Write {
          public static void main(String[] arguments) {
            org.pixwarp.Pix.create(1, 1, 1).write(java.nio.file.Path.of("dot.png"));
          }
        }""");
    Path home = Files.createDirectory(folder.resolve("home"));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes = Pix.class.getProtectionDomain().getCodeSource().getLocation().getPath();
    var command = new ProcessBuilder(java, "-Duser.dir=" + home, "-cp", classes, program.toString());
    assertEquals(0, command.directory(folder.toFile()).start().waitFor());
    assertTrue(Files.exists(home.resolve("dot.png")));
  }
}
