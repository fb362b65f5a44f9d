# frozen_string_literal: true

module Pixwarp
  # What is done to every page of a file, or to one image: a list of steps. Pages keep their format, depth, palette,
  # profile and tags; one that needs no change, or is damaged, is copied as it is. A job never changes, and needs no
  # closing.
  class Job
    include Unchanging

    class << self
      # Your own function of a Pix and its index, which several threads call at once. It gives the new page, or nil
      # to keep the old one, which is also copied if the pixels are the same. The job closes both images.
      def new(&function)
        raise ArgumentError, "expected a block that takes a page" unless function

        takes_index = !function.lambda? || function.arity == 2
        Functions.give(CApi.pixwarpJobCreateFunction, [takes_index ? function : ->(page, _) { function.call(page) }])
      end

      # Makes each scan or photograph upright, cropped, flat and level.
      #
      # split:: whether to cut spreads in two, in the `order` of Job.split
      # skip:: any of :orient, :crop, :dewarp, :rectify and :deskew
      # dpi, paper:: as for Job.paper
      def auto(split: false, order: :ltr, skip: [], dpi: nil, paper: nil, fill: :paper, filter: :default)
        skipped = Array(skip).map { Choices.value(:step, _1) }.reduce(0, :|)
        order = split ? Choices.value(:order, order) : CApi::PIXWARP_ORDER_NO_SPLIT
        job = Settings.deskew(canvas: :page, fill:, filter:).use { CApi.pixwarpJobCreateAuto(skipped, order, _1) }
        dpi || paper ? job >> self.paper(paper, dpi:, fill:, filter:) : job
      end

      # Turns Latin, Cyrillic or Greek text upright, by quarter turns alone.
      def orient = CApi.pixwarpJobCreateOrient

      # Cuts each upright spread at its gutter, with the left page first for :ltr and the right for :rtl. Any other
      # page stays whole, unless it is forced.
      def split(order: :ltr, force: false) = CApi.pixwarpJobCreateSplit(Choices.value(:order, order), force ? 1 : 0)

      # Centres each page on paper such as "A4" or "6x9in". A scan keeps its true size if it fits, and a photograph
      # is fitted. For paper that holds every page, see #on_uniform_paper.
      def paper(size, dpi: nil, fill: :paper, filter: :default)
        Settings.paper(size, dpi, fill, filter).use { CApi.pixwarpJobCreatePaper(_1) }
      end

      # Resamples to this many pixels an inch, both ways. A page with no size on paper counts as A4.
      def dpi(per_inch, filter: :default) = paper(nil, dpi: per_inch, filter:)

      # With the options of Pix#find_correction.
      def deskew(max_angle: 45, orient: false, canvas: :same, margin: nil, border: :white, fill: border,
                 filter: :default)
        Settings.deskew(max_angle:, orient:, canvas:, margin:, fill:, filter:)
                .use { CApi.pixwarpJobCreateDeskew(_1) }
      end

      # Clockwise. Quarter turns blend no pixels.
      def rotate(degrees:, canvas: :fit, margin: nil, border: :white, fill: border, filter: :default)
        Settings.deskew(canvas:, margin:, fill:, filter:).use { CApi.pixwarpJobCreateRotate(degrees, _1) }
      end

      # As Pix#warp and Pix#rectify do.
      def warp(transform, filter: :default, fill: :white, border: fill, canvas: :same)
        Settings.warp(filter, border, canvas).use { CApi.pixwarpJobCreateWarp(transform, _1) }
      end

      def rectify(corners = :find, **options)
        Settings.rectify(corners, **options).use { CApi.pixwarpJobCreateAutoRectifyWith(_1) }
      end

      # Draws each curled or folded page flat. A flat page is kept.
      #
      # canvas:: :fit for all of the sheet, or :page or :content to crop it
      # fill:: :paper matches the page if it is cropped, and otherwise what it lies on
      # focal_length:: in millimetres on 35 mm film, instead of each page's EXIF
      def dewarp(orient: false, canvas: :fit, margin: nil, focal_length: nil, fill: :paper, filter: :default)
        Settings.deskew(orient:, canvas:, margin:, fill:, filter:)
                .use { CApi.pixwarpJobCreateDewarp(focal_length || 0, _1) }
      end

      # As Template#align does. A page of another form fails.
      def align(template, family: :projective, filter: :default, fill: :white, border: fill)
        Settings.warp(filter, border, nil).use do |options|
          CApi.pixwarpJobCreateAlign(template, Choices.value(:family, family), options)
        end
      end

      # The resolution follows. A side that is left out keeps the proportions.
      def scale(x, y = x, filter: :default) = CApi.pixwarpJobCreateScale(x, y, Choices.value(:filter, filter))

      def scale_to(width: 0, height: 0, filter: :default)
        CApi.pixwarpJobCreateScaleToSize(width, height, Choices.value(:filter, filter))
      end

      # As Pix#thumbnail does, so 1 bpp becomes gray.
      def thumbnail(width: 0, height: 0) = CApi.pixwarpJobCreateThumbnail(width, height)

      # Reads each page and changes none. That finds damage, and with `format:` it converts.
      def keep = CApi.pixwarpJobCreateKeep
    end

    # Does a whole file, with pages side by side. Yields the PageReport of each page or part in order, and returns
    # them all. The source and the target may be the same. After Ctrl-C, `break` or any exception, the target is as
    # it was.
    #
    # The options are those of Document.open and DocumentWriter.open.
    def run(source, target, salvage: false, format: nil, quality: nil, overwrite: false, resample: false,
            drop_signatures: false, numbered: false, &progress)
      Document.open(source, salvage:) do |document|
        DocumentWriter.open(target, format:, quality:, overwrite:, resample:, drop_signatures:, numbered:) do |writer|
          writer.add_all(document, self, &progress)
        end
      end
    end
  end
end
