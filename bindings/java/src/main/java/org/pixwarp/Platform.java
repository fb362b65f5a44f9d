package org.pixwarp;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;

/** What a native library must be built for, as the jar's folders name it. */
record Platform(String system, String processor) {
  private static final Pattern MUSL = Pattern.compile("/ld-musl-|-linux-musl/libc\\.so");

  static Platform current() {
    return of(System.getProperty("os.name"), System.getProperty("os.arch"), loadedFiles());
  }

  /** A machine may have both C libraries, so what counts is the one that this process has loaded. */
  static Platform of(String osName, String osArch, String loadedFiles) {
    String system = osName.toLowerCase(Locale.ROOT).replace(" ", "");
    if (system.startsWith("windows")) {
      system = "windows";
    } else if (system.equals("linux") && MUSL.matcher(loadedFiles).find()) {
      system = "linux-musl";
    }
    return new Platform(system, osArch.replace("amd64", "x86_64").replace("arm64", "aarch64"));
  }

  private static String loadedFiles() {
    try {
      return Files.readString(Path.of("/proc/self/maps"), StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      return "";
    }
  }

  boolean isWindows() {
    return system.equals("windows");
  }

  String librarySuffix() {
    return isWindows() ? ".dll" : ".so";
  }

  @Override
  public String toString() {
    return system + "-" + processor;
  }
}
