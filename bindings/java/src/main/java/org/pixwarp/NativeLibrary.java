package org.pixwarp;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Loads the library in the jar, from a private copy: one for each process and class loader. */
final class NativeLibrary {
  private static final String PREFIX = "pixwarp-java-";

  private NativeLibrary() {}

  static void load() {
    load(Platform.current(), Path.of(System.getProperty("pixwarp.tmpdir", System.getProperty("java.io.tmpdir"))));
  }

  static void load(Platform platform, Path folder) {
    String name = platform + "/pixwarp_java" + platform.librarySuffix();
    try (InputStream library = NativeLibrary.class.getResourceAsStream(name)) {
      if (library == null) {
        throw LoadFailure.absent(platform);
      }
      load(library, platform, folder);
    } catch (IOException e) {
      throw LoadFailure.notUnpacked(folder, e);
    }
  }

  static void load(InputStream library, Platform platform, Path folder) throws IOException {
    if (platform.isWindows()) {
      removeLeftovers(folder);
    }
    Path copy = Files.createTempFile(folder, PREFIX, platform.librarySuffix()).toAbsolutePath();
    // On Windows, another process can't remove the copy while this is open.
    InputStream guard = new FileInputStream(copy.toFile());
    try (guard) {
      try (OutputStream out = Files.newOutputStream(copy)) {
        library.transferTo(out);
      }
      System.load(copy.toString());
    } catch (UnsatisfiedLinkError | IllegalCallerException e) {
      throw LoadFailure.notLoaded(copy, e);
    } finally {
      copy.toFile().delete();
    }
  }

  /** Windows keeps a library's file for as long as it is loaded, so it is left for a later process to remove. */
  private static void removeLeftovers(Path folder) {
    try (DirectoryStream<Path> copies = Files.newDirectoryStream(folder, PREFIX + "*.dll")) {
      for (Path copy : copies) {
        if (copy.toFile().length() > 0) { // an empty one may not be guarded yet
          copy.toFile().delete();
        }
      }
    } catch (IOException | DirectoryIteratorException e) {
      return; // unpacking will name the cause, if it matters
    }
  }
}
