import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;

/** Uses the jar from several class loaders, as an application server does. */
final class ClassLoaders {
  private ClassLoaders() {}

  public static void main(String[] args) throws Exception {
    URL[] jar = {Path.of(args[0]).toUri().toURL()};
    for (int i = 0; i < 4; i++) {
      Class<?> pix = new URLClassLoader(jar, null).loadClass("org.pixwarp.Pix");
      Object made = pix.getMethod("create", int.class, int.class, int.class).invoke(null, 3, 2, 8);
      if (!made.toString().equals("Pix[3x2, 8 bpp]")) {
        throw new AssertionError(made);
      }
      if (i == 2) {
        System.gc();
      }
    }
  }
}
