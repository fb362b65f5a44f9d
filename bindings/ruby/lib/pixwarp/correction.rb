# frozen_string_literal: true

module Pixwarp
  # What it takes to straighten, rectify or align a page. It never changes, holds no image, and needs no closing. A
  # confidence of 3 or more can be trusted, and with less nothing is done.
  class Correction
    include Unchanging

    # The clockwise angle, on paper, by which the page is straightened: 0 if it is in doubt or under 0.1.
    def degrees = CApi.pixwarpCorrectionGetDegrees(self)
    def confidence = CApi.pixwarpCorrectionGetConfidence(self)

    # Clockwise, from 0 to 3; and how sure it is that the result is upright. Both are 0 without `orient: true`.
    def quarter_turns = CApi.pixwarpCorrectionGetQuarterTurns(self)
    def orientation_confidence = CApi.pixwarpCorrectionGetOrientationConfidence(self)

    # Any of :orientation, :angle, :outline, :gutter, :curl and :alignment; empty for a page that nobody need look at.
    def doubts = Choices.names_in(:doubt, CApi.pixwarpCorrectionGetDoubts(self))

    # Of an alignment, from 0 to 1: the share of the template's content that is missing, or is other content.
    def difference = CApi.pixwarpCorrectionGetDifference(self)

    def changes_page? = !CApi.pixwarpCorrectionChangesPage(self).zero?

    # Whether the page was found in perspective, and is drawn flat.
    def photograph? = !CApi.pixwarpCorrectionIsPhotograph(self).zero?

    # What each step of a job found, for the page as those before it left it; or else just this.
    def steps = Array.new(CApi.pixwarpCorrectionGetStepCount(self)) { CApi.pixwarpCorrectionGetStep(self, _1) }

    # Of the job's step that found it, such as :deskew; or else nil.
    def name = CApi.pixwarpCorrectionGetName(self).then { _1.to_sym unless _1.empty? }

    # In the page's pixels, clockwise from the top left: the sheet's four Points or the template's, or else nil.
    def corners
      CApi.pixwarpCorrectionGetCorners(self)&.use { |points| Array.new(4) { Point.new(*CApi.ptaGetPt(points, _1)) } }
    end

    # From the page's pixels to the result's.
    def transform = CApi.pixwarpCorrectionGetTransform(self)

    # Of the result.
    def width = CApi.pixwarpCorrectionGetSize(self).first
    def height = CApi.pixwarpCorrectionGetSize(self).last

    # A new image: that page, or any other image of its size, corrected.
    def apply(page) = CApi.pixwarpCorrectionApply(self, page).then { changes_page? ? _1 : _1.use(&:dup) }

    def inspect = "#<#{self.class} #{closed? ? "closed" : "#{degrees} degrees, #{quarter_turns} quarter turns"}>"
  end
end
