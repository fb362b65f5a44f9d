# frozen_string_literal: true

module Pixwarp
  # An image, at 1, 2, 4, 8, 16 or 32 bits per pixel. At 1 bpp 1 is black; at other depths 0 is.
  #
  # Every transform returns a new image and leaves this one alone. Angles are clockwise, and in radians unless they
  # are named degrees. `fill:` and `border:` are two names for one option. Threads may share an image while none of
  # them changes it, which #freeze ensures.
  class Pix
    # An image of zeros, or of `pixels` laid out as #pixels gives them. With a block, as #use.
    def self.new(width, height, depth, pixels: nil, alpha: false, &block)
      pix = CApi.pixCreate(width, height, depth)
      CApi.pixSetSpp(pix, 4) if alpha && depth == 32
      pix.pixels = pixels if pixels
      pix.use(&block)
    end

    def width = CApi.pixGetWidth(self)
    def height = CApi.pixGetHeight(self)
    def depth = CApi.pixGetDepth(self)
    def alpha? = depth == 32 && CApi.pixGetSpp(self) == 4
    def colormap? = !CApi.pixGetColormap(self).nil?

    # Pixels per inch, as [x, y]; 0 if unknown.
    def resolution = CApi.pixGetResolution(self)

    def resolution=(dots_per_inch)
      CApi.pixSetResolution(self, *(dots_per_inch.is_a?(Array) ? dots_per_inch : [dots_per_inch] * 2))
    end

    # One raw value: 0xRRGGBBAA at 32 bpp, and an index if there is a colormap.
    def [](x, y) = CApi.pixGetPixel(self, x, y)

    def []=(x, y, value)
      CApi.pixSetPixel(self, x, y, value)
    end

    # A binary string, row by row, each row starting on a byte. 16 bpp is big-endian, as `unpack("n*")` reads it.
    # 32 bpp is R, G, B and, if it has alpha, A.
    def pixels = CApi.pixwarpGetPixels(self)

    def pixels=(bytes)
      CApi.pixwarpSetPixels(self, bytes)
    end

    # Combines another image of the same depth into this one, and returns this one.
    def draw!(source, x, y, operation: :copy)
      Arguments.instance(Pix, source)
      CApi.pixRasterop(self, x, y, source.width, source.height, Choices.value(:operation, operation), source, 0, 0)
      self
    end

    # Whether the two have the same size and pixels. Looks through colormaps; ignores alpha.
    def same_pixels?(other) = CApi.pixEqual(self, other) == 1

    def dup = CApi.pixCopy(nil, self)
    def clone(freeze: nil) = dup.tap { _1.freeze if freeze.nil? ? frozen? : freeze }

    def to_binary(threshold: 128) = CApi.pixConvertTo1(self, threshold)
    def to_gray = CApi.pixConvertTo8(self, 0)
    def to_color = CApi.pixConvertTo32(self)
    def invert = CApi.pixInvert(nil, self)

    def inspect
      return "#<#{self.class} closed>" if closed?

      notes = [("alpha" if alpha?), ("colormap" if colormap?), ("#{resolution.join("x")} dpi" if resolution.any?(1..))]
      "#<#{self.class} #{["#{width}x#{height}", "#{depth} bpp", *notes.compact].join(", ")}>"
    end

    private

    # Where there is nothing to do, the C API gives another reference to the same pixels.
    def unshared(result) = CApi.pixwarpIsClone(result, self) == 1 ? result.use(&:dup) : result
  end
end
