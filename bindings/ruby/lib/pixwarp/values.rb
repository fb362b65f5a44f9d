# frozen_string_literal: true

module Pixwarp
  # A position in an image: pixel centres are at integers, and y grows downward. Any [x, y] will do as well.
  Point = Struct.new(:x, :y) do
    alias_method :to_ary, :to_a
  end

  # A box of whole pixels. Any [x, y, width, height] will do as well.
  Rect = Struct.new(:x, :y, :width, :height) do
    alias_method :to_ary, :to_a
  end

  # The clockwise rotation that makes a page's lines level, and how sure that is.
  Skew = Struct.new(:degrees, :confidence) do
    def radians = degrees * Math::PI / 180

    # False for a blank page or a photograph.
    def trustworthy? = confidence >= 3
  end

  # A fitted transform, the root mean square distance over the pairs that it used, and their number.
  Fit = Struct.new(:transform, :residual, :used)

  # How a page is stored. Its size is upright, and its resolution in pixels per inch, not rounded.
  PageInfo = Struct.new(:format, :width, :height, :colors, :bits_per_sample, :samples_per_pixel, :resolution,
                        keyword_init: true)

  # What became of a page. Its result is :changed, :kept, or :failed with an error, and then it is copied as it was.
  # The Correction is nil if it failed, was only copied, or your block changed its size.
  #
  # A page that is split has one for each part, from 0. The output is the name of the file that it goes to, or nil for
  # an IO, and the output index its place there.
  PageReport = Struct.new(:index, :page_count, :result, :correction, :warnings, :error, :part, :part_count, :output,
                          :output_index, keyword_init: true) do
    def changed? = result == :changed
    def failed? = result == :failed
  end

  # A warped image, and the destination point that its top left pixel shows.
  Placed = Struct.new(:pix, :x, :y)
end
