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
    # fill:: :white, :black, [red, green, blue], :paper, :transparent, :repeat, or :keep what `into` shows
    # canvas:: :same for the size of `into` or of this image, :fit, or [x, y, width, height]
    # into:: an existing image to draw into
    def warp_placed(transform, filter: :default, fill: :white, border: fill, canvas: :same, into: nil)
      Placed.new(*Settings.warp(filter, border, canvas).use { CApi.pixwarpWarp(into, self, transform, _1) })
    end

    # The upright page within four corners, clockwise from its top left. A side that is left out is estimated.
    # Without corners, finds the sheet and its true proportions; and gives a copy if none is in view.
    def rectify(corners = :find, **options) = find_rectification(corners, **options).use { _1.apply(self) }

    # What #rectify would do, as a Correction with the corners, if there are any.
    #
    # width, height:: of the upright result
    # orient:: whether to turn Latin, Cyrillic or Greek text upright
    # focal_length:: in millimetres on 35 mm film, which makes the proportions truer; a Job reads it from EXIF
    # fill, filter:: as for #warp; the fill is for any part of the page that lies outside this image
    def find_rectification(corners = :find, **options)
      Settings.rectify(corners, **options).use { CApi.pixwarpFindRectificationWith(self, _1) }
    end

    private

    def by_points(family, from, to, fill, sampling)
      function = "pix#{family}#{"Sampled" if Choices.value(:sampling, sampling)}Pta"
      CApi.public_send(function, self, Arguments.pta(to), Arguments.pta(from), Choices.value(:plain_fill, fill))
    end
  end
end
