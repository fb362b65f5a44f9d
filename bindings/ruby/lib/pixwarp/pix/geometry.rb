# frozen_string_literal: true

module Pixwarp
  # Shears, turns, flips and scaling.
  class Pix
    # Rows above the line move right.
    def shear_horizontal(y, radians, border: :white, fill: border, sampling: :nearest)
      arguments = [self, y, radians, Arguments.choice(:fill, fill)]
      Arguments.choice(:sampling, sampling) ? CApi.pixHShear(nil, *arguments) : CApi.pixHShearLI(*arguments)
    end

    # Columns right of the line move down.
    def shear_vertical(x, radians, border: :white, fill: border, sampling: :nearest)
      arguments = [self, x, radians, Arguments.choice(:fill, fill)]
      Arguments.choice(:sampling, sampling) ? CApi.pixVShear(nil, *arguments) : CApi.pixVShearLI(*arguments)
    end

    def translate(dx, dy, border: :white, fill: border)
      CApi.pixTranslate(nil, self, dx, dy, Arguments.choice(:fill, fill))
    end

    # About the centre.
    #
    # By `degrees:`, or with a `canvas:`, it takes the canvas, fill, filter and keep_depth of #find_correction. The
    # default canvas then just holds the result, and quarter turns change no pixel.
    #
    # By radians alone it gives Leptonica's pixels, with a `fill:` and a `method:`. The canvas stays, or with `expand:`
    # grows to hold the image both before and after.
    def rotate(radians = nil, degrees: nil, **options)
      raise ArgumentError, "expected radians or degrees, not both" if radians && degrees
      return unshared(by_radians(radians, **options)) unless degrees || options.key?(:canvas)

      unshared(by_degrees(degrees || (Arguments.instance(Numeric, radians) / Math::PI * 180), **options))
    end

    # Any number of exact quarter turns; negative ones go anticlockwise.
    def rotate_quarters(turns) = CApi.pixRotateOrth(self, Arguments.instance(Numeric, turns) % 4)

    def flip_left_right = CApi.pixFlipLR(nil, self)
    def flip_top_bottom = CApi.pixFlipTB(nil, self)

    def scale(x, y = x, method: :auto) = CApi.public_send(Arguments.choice(:scaling, method), self, x, y)

    # A side that is left out keeps the proportions. 1 bpp stays so, and loses strokes as it shrinks: see #thumbnail.
    def scale_to(width: 0, height: 0) = CApi.pixScaleToSize(self, width, height)

    # The largest picture that fits these bounds, in the proportions on paper. It is never enlarged, and 1 bpp
    # becomes gray, so that it stays readable.
    def thumbnail(width: 0, height: 0) = CApi.pixwarpThumbnail(self, width, height)

    def crop(x, y, width, height) = CApi.pixClipRectangle(self, CApi.boxCreate(x, y, width, height)).first

    private

    def by_radians(radians, border: :white, fill: border, method: :area_map, expand: false)
      size = expand ? [width, height] : [0, 0]
      CApi.pixRotate(self, radians, Arguments.choice(:rotation, method), Arguments.choice(:fill, fill), *size)
    end

    def by_degrees(degrees, expand: true, canvas: expand ? :fit : :same, margin: nil, border: :white, fill: border,
                   filter: :default, keep_depth: false)
      Settings.deskew(canvas:, margin:, fill:, filter:, keep_depth:)
              .use { CApi.pixwarpRotateDegrees(self, degrees, _1) }
    end
  end
end
