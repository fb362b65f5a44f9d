package org.pixwarp;

import java.io.ByteArrayOutputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Paths that can be read only once. */
final class Pipes {
  private static final int TYPE_BITS = 0170000;
  private static final int PIPE = 0010000;
  private static final int SOCKET = 0140000;

  private Pipes() {}

  /** Whether it is a pipe, or a socket that stands in for one as standard input. */
  static boolean isPipe(Path path) {
    try {
      int type = (int) Files.getAttribute(path, "unix:mode") & TYPE_BITS;
      return type == PIPE || type == SOCKET && isStandardInput(path);
    } catch (IOException | UnsupportedOperationException e) {
      return false; // reading it will name the cause
    }
  }

  static byte[] drain(Path path) {
    try {
      // A socket can't be opened by name.
      if (isStandardInput(path)) {
        return readToEnd(new FileInputStream(FileDescriptor.in));
      }
      try (InputStream in = Files.newInputStream(path)) {
        return readToEnd(in);
      }
    } catch (IOException e) {
      throw Locations.failure("read", path, e);
    }
  }

  private static boolean isStandardInput(Path path) throws IOException {
    Path standard = Path.of("/dev/stdin");
    return Files.exists(standard) && Files.isSameFile(path, standard);
  }

  /** A file stream's readAllBytes asks for a position, which a pipe lacks. */
  static byte[] readToEnd(InputStream in) throws IOException {
    var bytes = new ByteArrayOutputStream();
    byte[] chunk = new byte[1 << 16];
    for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
      bytes.write(chunk, 0, count);
    }
    return bytes.toByteArray();
  }
}
