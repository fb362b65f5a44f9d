# frozen_string_literal: true

module Pixwarp
  # A form that pages are aligned to, prepared once. It holds no image and never changes, so threads may share it. A
  # blank scan is best; a photograph will do.
  class Template
    include Unchanging

    # From a Pix, which may then be closed. Raises if it has too little text.
    #
    # ignore:: boxes of it that pages need not match
    # max_difference:: from 0 to 1: another edition is aligned too, if no more than this share of the rest differs
    def self.new(form, ignore: [], max_difference: 0)
      CApi.boxaCreate(0).use do |boxes|
        ignore.each { |box| CApi.boxCreate(*Arguments.box(box)).use { CApi.boxaAddBox(boxes, _1, CApi::L_COPY) } }
        CApi.pixwarpTemplateCreateWith(form, boxes, max_difference)
      end
    end

    # From a page of a path or an IO.
    def self.read(source, page: 0, ignore: [], max_difference: 0)
      Pix.read(source, page:) { new(_1, ignore:, max_difference:) }
    end

    # The page on this form's canvas. A page of another form raises an Error of the kind :mismatch, which says why.
    #
    # family:: :conformal, :affine, :projective, or :mesh for paper that slipped or bowed
    # fill, filter:: as for Pix#warp
    def align(page, **options) = alignment(page, **options).use { _1.apply(page) }

    # What #align would do, as a Correction with its transform and confidence; nil for a page of another form.
    def find_alignment(page, **options)
      alignment(page, **options)
    rescue Error => e
      raise unless e.kind == :mismatch
    end

    # A picture of the page on this form, red where they differ. Raises only if they have nothing in common.
    def draw_differences(page, family: :projective)
      CApi.pixwarpDrawDifferences(page, self, Choices.value(:family, family))
    end

    private

    def alignment(page, family: :projective, filter: :default, fill: :white, border: fill)
      Settings.warp(filter, border, nil).use do |options|
        CApi.pixwarpFindAlignment(page, self, Choices.value(:family, family), options)
      end
    end
  end
end
