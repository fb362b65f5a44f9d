package org.pixwarp;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;

/** The library opens the system's own files by name. Those of other file systems, such as a zip's, go by bytes. */
final class Locations {
  /** Where the locale can't spell the working folder, only the system can resolve a relative name. */
  private static final boolean KNOWS_WORKING_FOLDER = Files.isDirectory(Path.of(""));

  private Locations() {}

  static boolean isNative(Path path) {
    return path.getFileSystem() == FileSystems.getDefault();
  }

  /** Java's working folder need not be the process's. */
  static String nameOf(Path path) {
    return (KNOWS_WORKING_FOLDER ? path.toAbsolutePath() : path).toString();
  }

  static Optional<Format> formatOf(Path path) {
    String name = path.toString().toLowerCase(Locale.ROOT);
    return switch (name.substring(Math.max(name.lastIndexOf('.'), 0))) {
      case ".tif", ".tiff" -> Optional.of(Format.TIFF);
      case ".png" -> Optional.of(Format.PNG);
      case ".jpg", ".jpeg" -> Optional.of(Format.JPEG);
      default -> Optional.empty();
    };
  }

  static byte[] read(Path path) {
    try {
      return Files.readAllBytes(path);
    } catch (IOException e) {
      throw failure("read", path, e);
    }
  }

  /** By way of a new file, so that a failure leaves the old one whole. */
  static void replace(Path path, byte[] bytes) {
    Path draft = path.resolveSibling(".pixwarp-" + UUID.randomUUID());
    try {
      if (Files.isDirectory(path)) {
        throw new IOException("it is a folder");
      }
      try {
        Files.write(draft, bytes, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        Files.move(draft, path, StandardCopyOption.REPLACE_EXISTING);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException | UnsupportedOperationException e) {
      throw failure("write", path, e);
    }
  }

  static PixwarpException failure(String action, Path path, Exception cause) {
    var failure = new PixwarpException(PixwarpException.Kind.IO, "cannot " + action + " '" + path + "': " + cause);
    failure.initCause(cause);
    return failure;
  }
}
