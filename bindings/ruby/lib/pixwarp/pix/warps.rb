# frozen_string_literal: true

module Pixwarp
  # Warps by points and by transforms. Points go `from` this image `to` the result.
  class Pix
    # Moves three points onto their partners, at this image's size.
    def affine(from:, to:, border: :white, fill: border, sampling: :interpolated)
      by_points("Affine", from, to, fill, sampling)
    end

    # The same for four points; lines stay straight.
    def projective(from:, to:, border: :white, fill: border, sampling: :interpolated)
      by_points("Projective", from, to, fill, sampling)
    end

    # The same for four points; there is no horizon.
    def bilinear(from:, to:, border: :white, fill: border, sampling: :interpolated)
      by_points("Bilinear", from, to, fill, sampling)
    end

    # The affine warp, made of shears and a scaling.
    def affine_sequential(from:, to:) = CApi.pixAffineSequential(self, Arguments.pta(to), Arguments.pta(from), 0, 0)

    # Warps forward by any Transform, with the options of #warp_placed.
    def warp(transform, **options) = warp_placed(transform, **options).pix

    # The same, as a Placed that tells where a fitted canvas lies.
    #
    # filter:: :default, :nearest, :linear, :bicubic, :lanczos3, or :smooth for 1 bpp text
    # border:: :white, :black, [red, green, blue], :transparent, :repeat, or :keep what `into` shows
    # canvas:: nil for the size of `into` or of this image, :fit, or [x, y, width, height]
    # into:: an existing image to draw into
    def warp_placed(transform, filter: :default, fill: :white, border: fill, canvas: nil, into: nil)
      Placed.new(*Settings.warp(filter, border, canvas).use { CApi.pixwarpWarp(into, self, transform, _1) })
    end

    # The upright page within four corners, clockwise from its top left. A side that is left out is estimated.
    # Without corners, finds the sheet and its true proportions; and gives a copy if none is in view.
    def rectify(corners = :find, width: 0, height: 0, orient: false, focal_length: nil)
      return find_rectification(width:, height:, orient:, focal_length:).use { _1.apply(self) } if corners == :find

      CApi.pixwarpRectify(self, Arguments.given_corners(corners, orient, focal_length), width, height)
    end

    # What #rectify would do without corners, as a Correction with those that it found, if any.
    #
    # orient:: whether to turn Latin, Cyrillic or Greek print upright
    # focal_length:: in millimetres on 35 mm film, which makes the proportions truer; a Job reads it from EXIF
    def find_rectification(width: 0, height: 0, orient: false, focal_length: nil)
      Settings.rectify(width, height, orient, focal_length).use { CApi.pixwarpFindRectificationWith(self, _1) }
    end

    private

    def by_points(family, from, to, fill, sampling)
      function = "pix#{family}#{"Sampled" if Arguments.choice(:sampling, sampling)}Pta"
      CApi.public_send(function, self, Arguments.pta(to), Arguments.pta(from), Arguments.choice(:fill, fill))
    end
  end
end
