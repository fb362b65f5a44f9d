# frozen_string_literal: true

module Pixwarp
  # Shears, turns, flips and scaling.
  class Pix
    # Rows above the line move right.
    def shear_horizontal(y, radians, border: :white, fill: border, sampling: :nearest)
      arguments = [self, y, radians, Choices.value(:plain_fill, fill)]
      Choices.value(:sampling, sampling) ? CApi.pixHShear(nil, *arguments) : CApi.pixHShearLI(*arguments)
    end

    # Columns right of the line move down.
    def shear_vertical(x, radians, border: :white, fill: border, sampling: :nearest)
      arguments = [self, x, radians, Choices.value(:plain_fill, fill)]
      Choices.value(:sampling, sampling) ? CApi.pixVShear(nil, *arguments) : CApi.pixVShearLI(*arguments)
    end

    def translate(dx, dy, border: :white, fill: border)
      CApi.pixTranslate(nil, self, dx, dy, Choices.value(:plain_fill, fill))
    end

    # About the centre.
    #
    # By `degrees:`, it takes the canvas, fill, filter and keep_depth of #find_correction. The default canvas then just
    # holds the result, and quarter turns change no pixel.
    #
    # By radians, the canvas stays unless you `expand:` it. With no more than a `method:` and a white or black fill, it
    # gives Leptonica's pixels, and an expanded canvas holds the image both before and after.
    def rotate(radians = nil, degrees: nil, **options)
      raise ArgumentError, "expected radians or degrees, not both" if radians && degrees
      return unshared(by_degrees(degrees, **options)) if degrees
      return unshared(by_radians(radians, **options)) if mirrored_rotation?(options)

      unshared(by_degrees(Arguments.instance(Numeric, radians) / Math::PI * 180, expand: false, **options))
    end

    # Any number of exact quarter turns; negative ones go anticlockwise.
    def rotate_quarters(turns) = CApi.pixRotateOrth(self, Arguments.instance(Numeric, turns) % 4)

    def flip_left_right = CApi.pixFlipLR(nil, self)
    def flip_top_bottom = CApi.pixFlipTB(nil, self)

    # With a `filter:`, it scales as Job.scale does. Otherwise it gives Leptonica's pixels, by a `method:`.
    def scale(x, y = x, method: nil, filter: nil)
      raise ArgumentError, "expected a method or a filter, not both" if method && filter
      return unshared(CApi.pixwarpScale(self, x, y, Choices.value(:filter, filter))) if filter

      CApi.public_send(Choices.value(:scaling, method || :auto), self, x, y)
    end

    # A side that is left out keeps the proportions. Without a filter, 1 bpp loses strokes as it shrinks.
    def scale_to(width: 0, height: 0, filter: nil)
      return CApi.pixScaleToSize(self, width, height) unless filter

      unshared(CApi.pixwarpScaleToSize(self, width, height, Choices.value(:filter, filter)))
    end

    # The largest picture that fits these bounds, in the proportions on paper. It is never enlarged, and 1 bpp
    # becomes gray, so that it stays readable.
    def thumbnail(width: 0, height: 0) = CApi.pixwarpThumbnail(self, width, height)

    def crop(x, y, width, height) = CApi.pixClipRectangle(self, CApi.boxCreate(x, y, width, height)).first

    private

    def mirrored_rotation?(options)
      options.key?(:method) || options.except(:expand).to_a.all? { _1 in [:fill | :border, :white | :black] }
    end

    def by_radians(radians, border: :white, fill: border, method: :area_map, expand: false)
      size = expand ? [width, height] : [0, 0]
      CApi.pixRotate(self, radians, Choices.value(:rotation, method), Choices.value(:plain_fill, fill), *size)
    end

    def by_degrees(degrees, expand: true, canvas: expand ? :fit : :same, margin: nil, border: :white, fill: border,
                   filter: :default, keep_depth: false)
      Settings.deskew(canvas:, margin:, fill:, filter:, keep_depth:)
              .use { CApi.pixwarpRotateDegrees(self, degrees, _1) }
    end
  end
end
