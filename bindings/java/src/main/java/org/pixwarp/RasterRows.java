package org.pixwarp;

import java.awt.image.ComponentSampleModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.DataBufferInt;
import java.awt.image.DataBufferUShort;
import java.awt.image.MultiPixelPackedSampleModel;
import java.awt.image.Raster;
import java.awt.image.SampleModel;
import java.awt.image.SinglePixelPackedSampleModel;
import java.lang.reflect.Array;
import java.util.Arrays;

/** The rows of an AWT raster in a layout that the native code can copy, sample for sample. */
final class RasterRows {
  /** The native code numbers these in this order. */
  private enum Layout { BYTES, INVERTED_BYTES, SHORTS, ARGB_INTS, ABGR_BYTES, RGB_BYTES, BGR_BYTES }

  private final Layout layout;
  private final Object array;

  // These are in bytes.
  private final long size;
  private final long first;
  private final long stride;

  private RasterRows(Layout layout, Object array, long elementSize, long first, long stride) {
    this.layout = layout;
    this.array = array;
    this.size = elementSize * Array.getLength(array);
    this.first = elementSize * first;
    this.stride = elementSize * stride;
  }

  /** Null for any other layout, or one of another depth. */
  static RasterRows of(Raster raster, int depth, boolean inverted) {
    SampleModel model = raster.getSampleModel();
    DataBuffer buffer = raster.getDataBuffer();
    int x = raster.getMinX() - raster.getSampleModelTranslateX();
    int y = raster.getMinY() - raster.getSampleModelTranslateY();
    if (model instanceof MultiPixelPackedSampleModel packed) {
      boolean suits =
          buffer instanceof DataBufferByte && packed.getPixelBitStride() == depth && packed.getBitOffset(x) == 0;
      Layout layout = inverted ? Layout.INVERTED_BYTES : Layout.BYTES;
      return suits ? in(buffer, layout, packed.getOffset(x, y), packed.getScanlineStride()) : null;
    }
    if (model instanceof SinglePixelPackedSampleModel packed && depth == 32 && buffer instanceof DataBufferInt) {
      return in(buffer, layoutOf(packed), packed.getOffset(x, y), packed.getScanlineStride());
    }
    if (model instanceof ComponentSampleModel parts && Arrays.stream(parts.getBankIndices()).sum() == 0) {
      long first = (long) y * parts.getScanlineStride() + (long) x * parts.getPixelStride();
      return in(buffer, layoutOf(parts, depth), first, parts.getScanlineStride());
    }
    return null;
  }

  Pix copyTo(Pix pix) {
    copy(pix, false);
    return pix;
  }

  void copyFrom(Pix pix) {
    copy(pix, true);
  }

  private static Layout layoutOf(SinglePixelPackedSampleModel model) {
    return switch (Arrays.toString(model.getBitOffsets()) + Arrays.toString(model.getSampleSize())) {
      case "[16, 8, 0][8, 8, 8]", "[16, 8, 0, 24][8, 8, 8, 8]" -> Layout.ARGB_INTS;
      case "[0, 8, 16][8, 8, 8]" -> Layout.BYTES;
      default -> null;
    };
  }

  private static Layout layoutOf(ComponentSampleModel model, int depth) {
    int bands = model.getNumBands();
    int bits = model.getSampleSize(0);
    if (model.getPixelStride() != bands || (bands == 1 ? bits != depth : bits != 8 || depth != 32)) {
      return null;
    }
    return switch (Arrays.toString(model.getBandOffsets())) {
      case "[0]" -> bits == 8 ? Layout.BYTES : bits == 16 ? Layout.SHORTS : null;
      case "[0, 1, 2]" -> Layout.RGB_BYTES;
      case "[2, 1, 0]" -> Layout.BGR_BYTES;
      case "[0, 1, 2, 3]" -> Layout.BYTES;
      case "[3, 2, 1, 0]" -> Layout.ABGR_BYTES;
      default -> null;
    };
  }

  private static RasterRows in(DataBuffer buffer, Layout layout, long first, long stride) {
    Object array = null;
    if (buffer instanceof DataBufferByte bytes) {
      array = bytes.getData();
    } else if (buffer instanceof DataBufferUShort shorts) {
      array = shorts.getData();
    } else if (buffer instanceof DataBufferInt ints) {
      array = ints.getData();
    }
    int size = DataBuffer.getDataTypeSize(buffer.getDataType()) / 8;
    // AWT's own rasters disagree on whether a buffer's offset counts.
    boolean suits = array != null && layout != null && buffer.getOffset() == 0;
    return suits ? new RasterRows(layout, array, size, first, stride) : null;
  }

  private void copy(Pix pix, boolean toArray) {
    copy(pix, array, size, first, stride, layout.ordinal(), toArray);
  }

  private static native void copy(
      Pix pix, Object array, long size, long first, long stride, int layout, boolean toArray);
}
