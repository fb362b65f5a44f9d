package org.pixwarp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

class LoadingTest {
  @TempDir Path folder;

  private String failureOf(Executable loading) {
    String message = assertThrows(UnsatisfiedLinkError.class, loading).getMessage();
    assertEquals(0, folder.toFile().list().length);
    assertFalse(message.contains("noexec"), message);
    return message;
  }

  /** Of our library, with some of its bytes changed. */
  private String failureWith(String pattern, String replacement) throws IOException {
    try (InputStream library = Pix.class.getResourceAsStream(Platform.current() + "/pixwarp_java.so")) {
      String bytes = new String(library.readAllBytes(), StandardCharsets.ISO_8859_1).replaceAll(pattern, replacement);
      var changed = new ByteArrayInputStream(bytes.getBytes(StandardCharsets.ISO_8859_1));
      return failureOf(() -> NativeLibrary.load(changed, Platform.current(), folder));
    }
  }

  private static void assertMentions(String mention, String message) {
    assertTrue(message.contains(mention), message);
  }

  @Test
  void missingSystemLibraryIsNamedWithItsPackage() throws IOException {
    assertMentions("needs libtiff.so.0; on Debian, install the package libtiff0",
        failureWith("libtiff\\.so\\.\\d", "libtiff.so.0"));
  }

  @Test
  void tooOldSystemIsBlamed() throws IOException {
    assertMentions("newer than this system's", failureWith("GLIBC_2\\.", "GLIBC_9."));
  }

  @Test
  void unforeseenCauseIsGivenInTheSystemsWords() throws IOException {
    assertMentions("undefined symbol: stdarr", failureWith("\0stderr\0", "\0stdarr\0"));
  }

  @Test
  void absentPlatformAndFolderAreNamed() {
    assertMentions("no native library for macosx-aarch64",
        failureOf(() -> NativeLibrary.load(Platform.of("Mac OS X", "aarch64", ""), folder)));
    assertMentions("absent: there is no such folder",
        failureOf(() -> NativeLibrary.load(Platform.current(), folder.resolve("absent"))));
  }

  @Test
  void platformGoesByTheLoadedCLibrary() {
    String glibc = "7f10-7f20 r-xp 00026000 fe:00 18 /usr/lib/x86_64-linux-gnu/libc.so.6\n";
    String alpine = "7f10-7f20 r-xp 00014000 00:2a 71 /lib/ld-musl-aarch64.so.1\n";
    String muslOnDebian = "7f10-7f20 r-xp 00015000 fe:00 93 /usr/lib/x86_64-linux-musl/libc.so\n";
    assertEquals("linux-x86_64", Platform.of("Linux", "amd64", glibc).toString());
    assertEquals("linux-aarch64", Platform.of("Linux", "arm64", "").toString());
    assertEquals("linux-musl-aarch64", Platform.of("Linux", "aarch64", alpine).toString());
    assertEquals("linux-musl-x86_64", Platform.of("Linux", "amd64", muslOnDebian).toString());
    assertEquals("windows-x86_64", Platform.of("Windows Server 2022", "amd64", "").toString());
  }
}
