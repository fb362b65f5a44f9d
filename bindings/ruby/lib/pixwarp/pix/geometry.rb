# frozen_string_literal: true

module Pixwarp
  # Shears, turns, flips and scaling.
  class Pix
    # Rows above the line move right.
    def shear_horizontal(y, radians, fill: :white, sampling: :nearest)
      arguments = [self, y, radians, Arguments.choice(:fill, fill)]
      Arguments.choice(:sampling, sampling) ? CApi.pixHShear(nil, *arguments) : CApi.pixHShearLI(*arguments)
    end

    # Columns right of the line move down.
    def shear_vertical(x, radians, fill: :white, sampling: :nearest)
      arguments = [self, x, radians, Arguments.choice(:fill, fill)]
      Arguments.choice(:sampling, sampling) ? CApi.pixVShear(nil, *arguments) : CApi.pixVShearLI(*arguments)
    end

    def translate(dx, dy, fill: :white) = CApi.pixTranslate(nil, self, dx, dy, Arguments.choice(:fill, fill))

    # About the centre. With `expand`, the canvas grows so that nothing is cut off.
    def rotate(radians, fill: :white, method: :area_map, expand: false)
      size = expand ? [width, height] : [0, 0]
      unshared(CApi.pixRotate(self, radians, Arguments.choice(:rotation, method), Arguments.choice(:fill, fill), *size))
    end

    # Any number of exact quarter turns; negative ones go anticlockwise.
    def rotate_quarters(turns) = CApi.pixRotateOrth(self, turns % 4)

    def flip_left_right = CApi.pixFlipLR(nil, self)
    def flip_top_bottom = CApi.pixFlipTB(nil, self)

    def scale(x, y = x, method: :auto) = CApi.public_send(Arguments.choice(:scaling, method), self, x, y)

    # A side that is left out keeps the proportions.
    def scale_to(width: 0, height: 0) = CApi.pixScaleToSize(self, width, height)

    def crop(x, y, width, height) = CApi.pixClipRectangle(self, CApi.boxCreate(x, y, width, height)).first
  end
end
