package org.pixwarp;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Why the native library did not load: the system's own words, and a cure only where the cause is known. */
final class LoadFailure {
  private static final Pattern MISSING =
      Pattern.compile("(lib[\\w+]+)\\.so\\.(\\d+): (?:cannot open|No such file)");
  private static final Pattern TOO_NEW = Pattern.compile("version `([A-Z]+_[\\d.]+)' not found");
  private static final Map<String, String> PACKAGES =
      Map.of("libjpeg", "libjpeg%s-turbo", "libpng16", "libpng16-%s");

  private LoadFailure() {}

  static UnsatisfiedLinkError absent(Platform platform) {
    return new UnsatisfiedLinkError(
        "This Pixwarp jar has no native library for " + platform + "; the manual's install.md lists the platforms");
  }

  static UnsatisfiedLinkError notUnpacked(Path folder, IOException cause) {
    String reason = cause.getMessage();
    if (cause instanceof NoSuchFileException) {
      reason = "there is no such folder";
    } else if (cause instanceof AccessDeniedException) {
      reason = "permission is denied";
    }
    return error("cannot be unpacked into " + folder + ": " + reason + "; name another with -Dpixwarp.tmpdir", cause);
  }

  /** The copy must still be there. */
  static UnsatisfiedLinkError notLoaded(Path copy, Throwable cause) {
    String words = String.valueOf(cause.getMessage()).replace(copy + ": ", "");
    Matcher missing = MISSING.matcher(words);
    Matcher tooNew = TOO_NEW.matcher(words);
    if (cause instanceof IllegalCallerException) {
      Module module = LoadFailure.class.getModule();
      String grantee = module.isNamed() ? module.getName() : "ALL-UNNAMED";
      return error("is denied native access; run java with --enable-native-access=" + grantee, cause);
    }
    if (missing.find()) {
      String name = missing.group(1);
      String version = missing.group(2);
      String debianPackage = PACKAGES.getOrDefault(name, name + "%s").formatted(version);
      return error("needs %s.so.%s; on Debian, install the package %s".formatted(name, version, debianPackage), cause);
    }
    if (tooNew.find()) {
      return error("needs " + tooNew.group(1) + ", which is newer than this system's; use the released jar, which needs"
          + " only glibc 2.17, or build one here", cause);
    }
    // Only a mount can forbid running a file that its owner has marked so.
    if (copy.toFile().setExecutable(true) && !Files.isExecutable(copy)) {
      return error("cannot run from " + copy.getParent() + ", which is mounted noexec; name another folder with"
          + " -Dpixwarp.tmpdir", cause);
    }
    return error("did not load: " + words, cause);
  }

  private static UnsatisfiedLinkError error(String problem, Throwable cause) {
    UnsatisfiedLinkError error = new UnsatisfiedLinkError("Pixwarp's native library " + problem);
    error.initCause(cause);
    return error;
  }
}
