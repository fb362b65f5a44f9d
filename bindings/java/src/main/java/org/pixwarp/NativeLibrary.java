package org.pixwarp;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Loads the library in the jar, from a private copy: one for each process and class loader. */
final class NativeLibrary {
  private static final Pattern MISSING = Pattern.compile("(lib[\\w+]+)\\.so\\.(\\d+): cannot open");
  private static final Map<String, String> PACKAGES =
      Map.of("libjpeg", "libjpeg%s-turbo", "libpng16", "libpng16-%s");

  private NativeLibrary() {}

  static void load() {
    String platform =
        System.getProperty("os.name").toLowerCase(Locale.ROOT)
            + "-"
            + System.getProperty("os.arch").replace("amd64", "x86_64");
    Path folder = Path.of(System.getProperty("pixwarp.tmpdir", System.getProperty("java.io.tmpdir")));
    try (InputStream library = NativeLibrary.class.getResourceAsStream(platform + "/pixwarp_java.so")) {
      if (library == null) {
        throw new UnsatisfiedLinkError("This Pixwarp jar has no native library for " + platform);
      }
      load(library, folder);
    } catch (IOException e) {
      throw failure("cannot be unpacked into " + folder + "; name another with -Dpixwarp.tmpdir", e);
    }
  }

  static void load(InputStream library, Path folder) throws IOException {
    Path copy = Files.createTempFile(folder, "pixwarp", ".so").toAbsolutePath();
    try {
      try (OutputStream out = Files.newOutputStream(copy)) {
        library.transferTo(out);
      }
      System.load(copy.toString());
    } catch (UnsatisfiedLinkError e) {
      throw failure(advice(String.valueOf(e.getMessage()), folder), e);
    } finally {
      Files.deleteIfExists(copy);
    }
  }

  private static String advice(String problem, Path folder) {
    Matcher missing = MISSING.matcher(problem);
    if (!missing.find()) {
      return "did not load. If " + folder + " is mounted noexec, name another with -Dpixwarp.tmpdir";
    }
    String name = missing.group(1);
    String version = missing.group(2);
    String debianPackage = PACKAGES.getOrDefault(name, name + "%s").formatted(version);
    return "needs %s.so.%s; on Debian, install the package %s".formatted(name, version, debianPackage);
  }

  private static UnsatisfiedLinkError failure(String problem, Throwable cause) {
    UnsatisfiedLinkError error = new UnsatisfiedLinkError("Pixwarp's native library " + problem);
    error.initCause(cause);
    return error;
  }
}
