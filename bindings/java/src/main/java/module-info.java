/** Fast geometric transforms of images. On the module path, run with {@code --enable-native-access=org.pixwarp}. */
open module org.pixwarp { // as it was for programs that knew it as an automatic module
  // Only for BufferedImage, so that a runtime without it will do.
  requires static transitive java.desktop;

  exports org.pixwarp;
}
