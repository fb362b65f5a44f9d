package org.pixwarp;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;

/**
 * An image, at 1, 2, 4, 8, 16 or 32 bits per pixel. At 1 bpp 1 is black; at other depths 0 is.
 *
 * <p>Every transform returns a new image, which the caller closes, and leaves this one alone. Angles are
 * clockwise, and in radians unless they are named degrees. Points go {@code from} this image {@code to} the result.
 * Threads may share an image while none of them changes it. A {@code Path} may be of any file system.
 */
public final class Pix extends Handle implements AutoCloseable {
  /**
   * A warped image and its place.
   *
   * @param pix the image
   * @param x of the destination point that its top left pixel shows
   * @param y of that point
   */
  public record Placed(Pix pix, int x, int y) {}

  /**
   * What {@link CApi#pixFindSkewAndDeskew} gives.
   *
   * @param pix the level page
   * @param skew what was found
   */
  public record Deskewed(Pix pix, Skew skew) {}

  /**
   * What {@link CApi#pixOrientCorrect} gives.
   *
   * @param pix the upright page
   * @param upConfidence that the text was upright; negative, that it was upside down
   * @param leftConfidence that its top was to the left; negative, to the right
   * @param degrees the clockwise turn that it was given: 0, 90, 180 or 270
   */
  public record Oriented(Pix pix, double upConfidence, double leftConfidence, int degrees) {}

  /**
   * What {@link CApi#pixClipRectangle} gives.
   *
   * @param pix the part
   * @param box where it was
   */
  public record Clipped(Pix pix, Box box) {}

  /**
   * What {@link CApi#pixScaleToResolution} gives.
   *
   * @param pix the image
   * @param factor by which it was scaled
   */
  public record Scaled(Pix pix, double factor) {}

  private interface PointWarp {
    Pix apply(Pix source, Pta to, Pta from, int fill);
  }

  Pix(long cell) {
    super(cell);
  }

  /** An image of zeros. */
  public static Pix create(int width, int height, int depth) {
    return CApi.pixCreate(width, height, depth);
  }

  /**
   * A copy of an AWT image. Binary, gray and indexed images keep their depth; others become 32 bpp. It reads the
   * image's array, after which Java 2D no longer caches that image in video memory.
   */
  public static Pix from(BufferedImage image) {
    return BufferedImages.toPix(image);
  }

  /** Reads a TIFF, PNG, JPEG or scanned PDF file; see {@link Document} for more than the first page. */
  public static Pix read(Path path) {
    return Locations.isNative(path) ? CApi.pixRead(Locations.nameOf(path)) : read(Locations.read(path));
  }

  /** Reads one image, counted from 0. It takes a TIFF's thumbnails for pages, and {@link Document#readPage} doesn't. */
  public static Pix read(Path path, int page) {
    return Locations.isNative(path)
        ? CApi.pixReadTiff(Locations.nameOf(path), page)
        : CApi.pixReadMemTiff(Locations.read(path), page);
  }

  /** Decodes a file's bytes. */
  public static Pix read(byte[] data) {
    return CApi.pixReadMem(data);
  }

  /** Reads the stream to its end, and leaves it open. */
  public static Pix read(InputStream in) throws IOException {
    return read(in.readAllBytes());
  }

  /** Writes by the name's ending: .tif (G4 at 1 bpp), .png or .jpg. A failure leaves the old file whole. */
  public void write(Path path) {
    if (Locations.isNative(path)) {
      CApi.pixWriteImpliedFormat(Locations.nameOf(path), this, 0, 0);
    } else {
      String refusal = "the name '" + path + "' implies no format; expected .tif, .tiff, .png, .jpg or .jpeg";
      write(path, Locations.formatOf(path)
          .orElseThrow(() -> new PixwarpException(PixwarpException.Kind.UNSUPPORTED, refusal)));
    }
  }

  /** Writes in this format, whatever the name. */
  public void write(Path path, Format format) {
    if (!Locations.isNative(path)) {
      Locations.replace(path, toBytes(format));
    } else if (format == Format.TIFF) {
      CApi.pixWriteTiff(Locations.nameOf(path), this, format.code, "w");
    } else {
      CApi.pixWrite(Locations.nameOf(path), this, format.code);
    }
  }

  /** Writes to the stream, and leaves it open. */
  public void write(OutputStream out, Format format) throws IOException {
    out.write(toBytes(format));
  }

  /** Writes a JPEG at a quality from 1 to 100. */
  public void writeJpeg(Path path, int quality) {
    if (Locations.isNative(path)) {
      CApi.pixWriteJpeg(Locations.nameOf(path), this, quality, 0);
    } else {
      Locations.replace(path, toJpeg(quality));
    }
  }

  /** The bytes of a file in this format. */
  public byte[] toBytes(Format format) {
    if (format == Format.TIFF) {
      return CApi.pixWriteMemTiff(this, format.code);
    }
    return CApi.pixWriteMem(this, format.code);
  }

  /** The bytes of a JPEG at a quality from 1 to 100. */
  public byte[] toJpeg(int quality) {
    return CApi.pixwarpWriteMemJpeg(this, quality, 0);
  }

  /** A copy as an AWT image of the matching type. */
  public BufferedImage toBufferedImage() {
    return BufferedImages.from(this);
  }

  /** In pixels. */
  public int width() {
    return CApi.pixGetWidth(this);
  }

  /** In pixels. */
  public int height() {
    return CApi.pixGetHeight(this);
  }

  /** Bits per pixel. */
  public int depth() {
    return CApi.pixGetDepth(this);
  }

  /** Whether it is 32 bpp with a low byte that counts. */
  public boolean hasAlpha() {
    return depth() == 32 && CApi.pixGetSpp(this) == 4;
  }

  /** Whether its pixels are indices of colours. */
  public boolean hasColormap() {
    try (Colormap colormap = CApi.pixGetColormap(this)) {
      return colormap != null;
    }
  }

  /** Pixels per inch across; 0 if unknown. */
  public int resolutionX() {
    return CApi.pixGetXRes(this);
  }

  /** Pixels per inch down; 0 if unknown. */
  public int resolutionY() {
    return CApi.pixGetYRes(this);
  }

  /** Sets the pixels per inch, and returns this image. */
  public Pix setResolution(int x, int y) {
    CApi.pixSetResolution(this, x, y);
    return this;
  }

  /** One raw value: 0xRRGGBBAA at 32 bpp, and an index if there is a colormap. */
  public int getPixel(int x, int y) {
    return CApi.pixGetPixel(this, x, y);
  }

  /** Sets one raw value, and returns this image. */
  public Pix setPixel(int x, int y, int value) {
    CApi.pixSetPixel(this, x, y, value);
    return this;
  }

  /**
   * All the pixels, row by row, each row starting on a byte. 16 bpp is big-endian, as a {@code ByteBuffer} reads it.
   * 32 bpp is R, G, B and, if it has alpha, A.
   */
  public byte[] pixels() {
    return CApi.pixwarpGetPixels(this);
  }

  /** Sets all the pixels, laid out as {@link #pixels} gives them, and returns this image. */
  public Pix setPixels(byte[] pixels) {
    CApi.pixwarpSetPixels(this, pixels);
    return this;
  }

  /** Combines another image of the same depth into this one at (x, y), and returns this image. */
  public Pix draw(Pix source, int x, int y, RasterOp op) {
    CApi.pixRasterop(this, x, y, source.width(), source.height(), op.code, source, 0, 0);
    return this;
  }

  /** Whether the two have the same size and pixels. Looks through colormaps; ignores alpha. */
  public boolean samePixels(Pix other) {
    return CApi.pixEqual(this, other) == 1;
  }

  /** An independent copy. */
  public Pix copy() {
    return CApi.pixCopy(null, this);
  }

  /** 1 bpp, black where the gray level is below the threshold. */
  public Pix toBinary(int threshold) {
    return CApi.pixConvertTo1(this, threshold);
  }

  /** 8 bpp gray. */
  public Pix toGray() {
    return CApi.pixConvertTo8(this, 0);
  }

  /** 32 bpp. */
  public Pix toColor() {
    return CApi.pixConvertTo32(this);
  }

  /** With every bit flipped. */
  public Pix invert() {
    return CApi.pixInvert(null, this);
  }

  /** The part under a rectangle whose corner is in the image. */
  public Pix crop(int x, int y, int width, int height) {
    try (Box box = CApi.boxCreate(x, y, width, height)) {
      return CApi.pixClipRectangle(this, box).pix();
    }
  }

  /** Moves three points onto their partners: interpolated, with white brought in, at this image's size. */
  public Pix affine(List<Point> from, List<Point> to) {
    return affine(from, to, Fill.WHITE, Sampling.INTERPOLATED);
  }

  /** The same, with a choice of fill and sampling. */
  public Pix affine(List<Point> from, List<Point> to, Fill fill, Sampling sampling) {
    return byPoints(from, to, fill, isNearest(sampling) ? CApi::pixAffineSampledPta : CApi::pixAffinePta);
  }

  /** The same warp, made of shears and a scaling. */
  public Pix affineSequential(List<Point> from, List<Point> to) {
    return byPoints(from, to, Fill.WHITE, (pix, a, b, fill) -> CApi.pixAffineSequential(pix, a, b, 0, 0));
  }

  /** As {@link #affine}, for four points; lines stay straight. */
  public Pix projective(List<Point> from, List<Point> to) {
    return projective(from, to, Fill.WHITE, Sampling.INTERPOLATED);
  }

  /** The same, with a choice of fill and sampling. */
  public Pix projective(List<Point> from, List<Point> to, Fill fill, Sampling sampling) {
    PointWarp warp = isNearest(sampling) ? CApi::pixProjectiveSampledPta : CApi::pixProjectivePta;
    return byPoints(from, to, fill, warp);
  }

  /** As {@link #affine}, for four points; there is no horizon. */
  public Pix bilinear(List<Point> from, List<Point> to) {
    return bilinear(from, to, Fill.WHITE, Sampling.INTERPOLATED);
  }

  /** The same, with a choice of fill and sampling. */
  public Pix bilinear(List<Point> from, List<Point> to, Fill fill, Sampling sampling) {
    return byPoints(from, to, fill, isNearest(sampling) ? CApi::pixBilinearSampledPta : CApi::pixBilinearPta);
  }

  /** Warps forward by any transform. */
  public Pix warp(Transform transform) {
    return warp(transform, WarpOptions.DEFAULT);
  }

  /** The same, with a choice of filter, fill and canvas. */
  public Pix warp(Transform transform, WarpOptions options) {
    return warpPlaced(transform, options).pix();
  }

  /** The same, telling where a fitted canvas lies. */
  public Placed warpPlaced(Transform transform, WarpOptions options) {
    return warpInto(null, transform, options);
  }

  /** The same, drawn into an existing image, whose size is the default canvas. */
  public Placed warpInto(Pix target, Transform transform, WarpOptions options) {
    try (Options handle = options.toHandle()) {
      return CApi.pixwarpWarp(target, this, transform, handle);
    }
  }

  /** The sheet in this photograph, flat and in its true proportions; a copy if none is in view. */
  public Pix rectify() {
    return findRectification().apply(this);
  }

  /** The upright page within four corners, clockwise from its top left. */
  public Pix rectify(List<Point> corners) {
    return rectify(corners, 0, 0);
  }

  /** The same at a size; a side of 0 is estimated. */
  public Pix rectify(List<Point> corners, int width, int height) {
    try (Pta points = Point.toPta(corners)) {
      return CApi.pixwarpRectify(this, points, width, height);
    }
  }

  /** As {@link #rectify()} does, with options. */
  public Pix rectifyWith(RectifyOptions options) {
    return findRectification(options).apply(this);
  }

  /** What {@link #rectify()} would do, with the corners that it found, if any. */
  public Correction findRectification() {
    return findRectification(0, 0);
  }

  /** The same at a size; a side of 0 is estimated. */
  public Correction findRectification(int width, int height) {
    return CApi.pixwarpFindRectification(this, width, height);
  }

  /** What {@link #rectifyWith} would do. */
  public Correction findRectification(RectifyOptions options) {
    try (RectifySettings settings = options.toHandle()) {
      return CApi.pixwarpFindRectificationWith(this, settings);
    }
  }

  /** How crooked the page is, within 45 degrees either way. */
  public Skew findSkew() {
    float[] found = CApi.pixFindSkew(this);
    return new Skew(found[0], found[1]);
  }

  /** The level page; a copy if it is blank or a photograph. */
  public Pix deskew() {
    return unshared(CApi.pixDeskew(this, 0));
  }

  // No overload of deskew, which would make a program's executor.submit(page::deskew) ambiguous.
  /** The same, with options. */
  public Pix deskewWith(DeskewOptions options) {
    return findCorrection(options).apply(this);
  }

  /** What {@link #deskewWith} would do, with its angle, confidences and transform. */
  public Correction findCorrection(DeskewOptions options) {
    try (DeskewSettings settings = options.toHandle()) {
      return CApi.pixwarpFindCorrection(this, settings);
    }
  }

  /** Rows above the line move right, by whole pixels, with white brought in. */
  public Pix shearHorizontal(int y, double radians) {
    return shearHorizontal(y, radians, Fill.WHITE, Sampling.NEAREST);
  }

  /** The same, with a choice of fill and sampling. */
  public Pix shearHorizontal(int y, double radians, Fill fill, Sampling sampling) {
    return isNearest(sampling)
        ? CApi.pixHShear(null, this, y, (float) radians, fill.incolor())
        : CApi.pixHShearLI(this, y, (float) radians, fill.incolor());
  }

  /** Columns right of the line move down, by whole pixels, with white brought in. */
  public Pix shearVertical(int x, double radians) {
    return shearVertical(x, radians, Fill.WHITE, Sampling.NEAREST);
  }

  /** The same, with a choice of fill and sampling. */
  public Pix shearVertical(int x, double radians, Fill fill, Sampling sampling) {
    return isNearest(sampling)
        ? CApi.pixVShear(null, this, x, (float) radians, fill.incolor())
        : CApi.pixVShearLI(this, x, (float) radians, fill.incolor());
  }

  /** Moves right and down, with white brought in. */
  public Pix translate(int dx, int dy) {
    return translate(dx, dy, Fill.WHITE);
  }

  /** The same, with a choice of fill. */
  public Pix translate(int dx, int dy, Fill fill) {
    return CApi.pixTranslate(null, this, dx, dy, fill.incolor());
  }

  /** Turns about the centre, at this image's size, with white brought in. */
  public Pix rotate(double radians) {
    return rotate(radians, Fill.WHITE, RotationMethod.AREA_MAP);
  }

  /** The same, with a choice of fill and method. */
  public Pix rotate(double radians, Fill fill, RotationMethod method) {
    return unshared(CApi.pixRotate(this, (float) radians, method.code, fill.incolor(), 0, 0));
  }

  /** The same, on a canvas that holds the image both before and after; {@link #rotateDegrees} has a tight one. */
  public Pix rotateExpanded(double radians, Fill fill, RotationMethod method) {
    return unshared(CApi.pixRotate(this, (float) radians, method.code, fill.incolor(), width(), height()));
  }

  /** Turns on a canvas that just holds the result. Quarter turns change no pixel. */
  public Pix rotateDegrees(double degrees) {
    return rotateDegrees(degrees, RotateOptions.DEFAULT);
  }

  /** The same with options. */
  public Pix rotateDegrees(double degrees, RotateOptions options) {
    return rotateDegrees(degrees, options.drawing);
  }

  /**
   * The same with the canvas, fill and filter of deskewing. Their default canvas is the image's own, which cuts off
   * its corners; {@link RotateOptions} don't.
   */
  public Pix rotateDegrees(double degrees, DeskewOptions options) {
    try (DeskewSettings settings = options.toHandle()) {
      return unshared(CApi.pixwarpRotateDegrees(this, degrees, settings));
    }
  }

  /** Turns by any number of exact quarter turns; negative ones go anticlockwise. */
  public Pix rotateQuarters(int turns) {
    return CApi.pixRotateOrth(this, Math.floorMod(turns, 4));
  }

  /** The mirror image. */
  public Pix flipLeftRight() {
    return CApi.pixFlipLR(null, this);
  }

  /** With the rows in reverse order. */
  public Pix flipTopBottom() {
    return CApi.pixFlipTB(null, this);
  }

  /** Scales both ways alike. */
  public Pix scale(double factor) {
    return scale(factor, factor, ScaleMethod.AUTO);
  }

  /** Scales across and down. */
  public Pix scale(double x, double y) {
    return scale(x, y, ScaleMethod.AUTO);
  }

  /** The same by one of Leptonica's methods. */
  public Pix scale(double x, double y, ScaleMethod method) {
    return switch (method) {
      case AUTO -> CApi.pixScale(this, (float) x, (float) y);
      case SAMPLING -> CApi.pixScaleBySampling(this, (float) x, (float) y);
      case LINEAR -> CApi.pixScaleLI(this, (float) x, (float) y);
      case AREA_MAP -> CApi.pixScaleAreaMap(this, (float) x, (float) y);
      case SMOOTH -> CApi.pixScaleSmooth(this, (float) x, (float) y);
    };
  }

  /** The same by a filter, as {@link Job#scale} does. */
  public Pix scale(double x, double y, Filter filter) {
    return unshared(CApi.pixwarpScale(this, x, y, filter.code));
  }

  /** To a size; a side of 0 keeps the proportions. 1 bpp loses strokes in shrinking: see {@link #thumbnail}. */
  public Pix scaleTo(int width, int height) {
    return CApi.pixScaleToSize(this, width, height);
  }

  /** The same by a filter, as {@link Job#scaleTo} does. */
  public Pix scaleTo(int width, int height, Filter filter) {
    return unshared(CApi.pixwarpScaleToSize(this, width, height, filter.code));
  }

  /**
   * The largest picture that fits these bounds, of which one may be 0 for none, in the proportions on paper. It is
   * never enlarged, and 1 bpp becomes gray, so that it stays readable.
   */
  public Pix thumbnail(int width, int height) {
    return CApi.pixwarpThumbnail(this, width, height);
  }

  /** Frees the pixels now, or as soon as calls that are using them return. Closing again does nothing. */
  @Override
  public void close() {
    CApi.pixDestroy(this);
  }

  @Override
  public String toString() {
    return isClosed() ? "Pix[closed]" : "Pix[" + width() + "x" + height() + ", " + depth() + " bpp]";
  }

  private static boolean isNearest(Sampling sampling) {
    return sampling.equals(Sampling.NEAREST);
  }

  private Pix byPoints(List<Point> from, List<Point> to, Fill fill, PointWarp warp) {
    try (Pta source = Point.toPta(from);
        Pta destination = Point.toPta(to)) {
      return warp.apply(this, destination, source, fill.incolor());
    }
  }

  /** Where there is nothing to do, the C API gives another reference to the same pixels. */
  Pix unshared(Pix result) {
    if (CApi.pixwarpIsClone(result, this) == 0) {
      return result;
    }
    result.close();
    return copy();
  }
}
