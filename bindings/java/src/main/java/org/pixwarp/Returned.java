package org.pixwarp;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Conversions for the generated {@link CApi}. Output parameters arrive as longs, reals as their bits. */
final class Returned {
  /** A byte past ASCII travels in a text as this plus its value: half of a pair, which no real text has alone. */
  private static final int RAW_BYTES = 0xdc00;

  private Returned() {}

  static byte[] utf8(String text) {
    if (text == null) {
      return null;
    }
    var bytes = new ByteArrayOutputStream();
    text.codePoints().forEach(code -> {
      if (code < 0x80 || code >= RAW_BYTES + 0x80 && code <= RAW_BYTES + 0xff) {
        bytes.write(code);
      } else {
        bytes.writeBytes(Character.toString(code).getBytes(StandardCharsets.UTF_8));
      }
    });
    return bytes.toByteArray();
  }

  /** What {@link #utf8} turns into this very byte. */
  static String textOfByte(int value) {
    return Character.toString(value < 0x80 ? value : RAW_BYTES + value);
  }

  static String text(byte[] utf8) {
    return utf8 == null ? null : new String(utf8, StandardCharsets.UTF_8);
  }

  static byte[] bytes(byte[] bytes) {
    return bytes;
  }

  static int oneInt(long[] values) {
    return (int) values[0];
  }

  static int[] ints(long[] values) {
    return Arrays.stream(values).mapToInt(value -> (int) value).toArray();
  }

  static double[] doubles(long[] values) {
    return Arrays.stream(values).mapToDouble(Double::longBitsToDouble).toArray();
  }

  static float[] floats(long[] values) {
    float[] floats = new float[values.length];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = (float) Double.longBitsToDouble(values[i]);
    }
    return floats;
  }

  static Pix.Clipped clipped(Object[] pair) {
    return new Pix.Clipped((Pix) pair[0], (Box) pair[1]);
  }

  static Pix.Deskewed deskewed(Object[] pair) {
    double[] values = doubles((long[]) pair[1]);
    return new Pix.Deskewed((Pix) pair[0], new Skew(values[0], values[1]));
  }

  static Pix.Oriented oriented(Object[] pair) {
    long[] values = (long[]) pair[1];
    double[] confidences = doubles(values);
    return new Pix.Oriented((Pix) pair[0], confidences[0], confidences[1], (int) values[2]);
  }

  static Pix.Scaled scaled(Object[] pair) {
    return new Pix.Scaled((Pix) pair[0], doubles((long[]) pair[1])[0]);
  }

  static Pix.Placed placed(Object[] pair) {
    int[] values = ints((long[]) pair[1]);
    return new Pix.Placed((Pix) pair[0], values[0], values[1]);
  }

  static Pages.Step step(Object[] pair) {
    return new Pages.Step((Pix) pair[0], ((long[]) pair[1])[0]);
  }

  static Transform.Fit fit(Object[] pair) {
    long[] values = (long[]) pair[1];
    return new Transform.Fit((Transform) pair[0], Double.longBitsToDouble(values[0]), (int) values[1]);
  }
}
