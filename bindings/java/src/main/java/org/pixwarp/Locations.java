package org.pixwarp;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The library opens the system's own files by name. Those of other file systems, such as a zip's, go by bytes. */
final class Locations {
  /** Where the locale can't spell the working folder, only the system can resolve a relative name. */
  private static final boolean KNOWS_WORKING_FOLDER = Files.isDirectory(Path.of(""));

  private static final Pattern ESCAPE = Pattern.compile("%(\\p{XDigit}{2})");

  private Locations() {}

  static boolean isNative(Path path) {
    return path.getFileSystem() == FileSystems.getDefault();
  }

  /** With the bytes that the system has for it. Java's working folder need not be the process's. */
  static String nameOf(Path path) {
    Path whole = KNOWS_WORKING_FOLDER ? path.toAbsolutePath() : path;
    String name = whole.toString();
    if (File.separatorChar != '/' || name.chars().allMatch(letter -> letter < 0x80)) {
      return name;
    }
    // The text is a guess by the locale. Only a URI shows the bytes, and it ends a folder's name with a slash.
    String escaped = Path.of("/").resolve(whole).toUri().getRawPath().replaceFirst("/$", "");
    String exact = ESCAPE.matcher(escaped)
        .replaceAll(code -> Matcher.quoteReplacement(Returned.textOfByte(Integer.parseInt(code.group(1), 16))));
    return whole.isAbsolute() ? exact : exact.substring(1);
  }

  static Optional<Format> formatOf(Path path) {
    return switch (CApi.pixwarpFormatOfName(path.toString())) {
      case CApi.PIXWARP_FORMAT_TIFF -> Optional.of(Format.TIFF);
      case CApi.IFF_PNG -> Optional.of(Format.PNG);
      case CApi.IFF_JFIF_JPEG -> Optional.of(Format.JPEG);
      case CApi.IFF_LPDF -> Optional.of(Format.PDF);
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
