# frozen_string_literal: true

module Pixwarp
  # A form that pages are aligned to, prepared once. It holds no image and never changes, so threads may share it. A
  # blank scan is best; a photograph will do.
  class Template
    include Unchanging

    # From a Pix, which may then be closed. Raises if it has too little print.
    def self.new(form) = CApi.pixwarpTemplateCreate(form)

    # From a page of a path or an IO.
    def self.read(source, page: 0) = Pix.read(source, page:) { new(_1) }

    # The page on this form's canvas. A page of another form raises an Error of the kind :mismatch, which says why.
    #
    # family:: :conformal, :affine or :projective
    # filter, border:: as for Pix#warp
    def align(page, **options) = alignment(page, **options).use { _1.apply(page) }

    # What #align would do, as a Correction with its transform and confidence; nil for a page of another form.
    def find_alignment(page, **options)
      alignment(page, **options)
    rescue Error => e
      raise unless e.kind == :mismatch
    end

    private

    def alignment(page, family: :projective, filter: :default, fill: :white, border: fill)
      Settings.warp(filter, border, nil).use do |options|
        CApi.pixwarpFindAlignment(page, self, Arguments.choice(:family, family), options)
      end
    end
  end
end
