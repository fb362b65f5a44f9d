# frozen_string_literal: true

module Pixwarp
  # Straightening a page, and turning it upright.
  class Pix
    # How crooked the page is, within 45 degrees either way.
    def find_skew = Skew.new(*CApi.pixFindSkew(self))

    # The level page, with the options of #find_correction; a copy if it is blank or a photograph.
    def deskew(**options) = find_correction(**options).use { _1.apply(self) }

    # What #deskew would do, as a Correction with its angle, confidences and transform.
    #
    # max_angle:: in degrees; a page that is more crooked isn't straightened
    # orient:: whether to turn Latin, Cyrillic or Greek text upright
    # canvas:: :same, :fit so that nothing is cut off, the :page without what is around it, or its :content
    # margin:: around the content, in pixels or as "5mm", which is the default, or "0.25in"
    # fill, filter:: as for #warp
    # keep_depth:: whether the result has this image's depth and colormap, whatever the filter
    def find_correction(max_angle: 45, orient: false, canvas: :same, margin: nil, border: :white, fill: border,
                        filter: :default, keep_depth: false)
      Settings.deskew(max_angle:, orient:, canvas:, margin:, fill:, filter:, keep_depth:)
              .use { CApi.pixwarpFindCorrection(self, _1) }
    end
  end
end
