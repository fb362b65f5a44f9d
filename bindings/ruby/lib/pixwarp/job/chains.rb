# frozen_string_literal: true

module Pixwarp
  # Joining jobs, and doing one to a single image.
  class Job
    # This job's steps and then the other's, which may be a lambda as for Job.new. Each sees the page as the earlier
    # ones leave it, and it is resampled once.
    def and_then(other)
      other = Job.new(&other) if other.is_a?(Proc) || other.is_a?(Method)
      Functions.give(CApi.pixwarpJobCreateChain(self, other), Functions.of(self) + Functions.of(other))
    end
    alias >> and_then

    # For some of each file's pages, such as "1-3,7,10-", :odd or :even, counted from 1. The rest are copied.
    def for_pages(pages) = Functions.give(CApi.pixwarpJobCreateForPages(self, pages.to_s), Functions.of(self))

    # Measures these paths or Documents now, and gives this job followed by the least paper that holds all of their
    # pages. The options are those of Job.paper.
    def on_uniform_paper(*sources, dpi: nil, fill: :paper, filter: :default)
      Settings.paper(:uniform, dpi, fill, filter).use do |paper|
        sources.flatten.each do |source|
          source.is_a?(Document) ? measure(source, paper) : Document.open(source) { measure(_1, paper) }
        end
        self >> CApi.pixwarpJobCreatePaper(paper)
      end
    end

    # A new image: this one after the job. Raises ArgumentError if it is split.
    def apply(page) = images_of(page, may_split: false).first

    # New images: the one or more parts that this one becomes.
    def apply_to_parts(page) = images_of(page, may_split: true)

    # What #apply would do; nil if your own block changed the page's size, or is the only step.
    def find_correction(page) = corrections_of(page, may_split: false).first

    # The same for each part.
    def find_corrections(page) = corrections_of(page, may_split: true)

    private

    def measure(document, paper)
      bytes_for = ->(index) { CApi.pixwarpJobEstimateMemory(self, document, index) }
      make = ->(index) { Functions.through(self, CApi.pixwarpJobMeasurePage(self, document, index)) }
      InOrder.each(document.page_count, bytes_for, make) { |page| page.use { CApi.pixwarpPaperHold(paper, page) } }
    end

    def of_parts(image, may_split:)
      Functions.through(self, CApi.pixwarpJobMeasure(self, image)).use do |page|
        count = CApi.pixwarpPageGetPartCount(page)
        raise ArgumentError, "the job makes #{count} pages of the image; ask for its parts" if count > 1 && !may_split

        Array.new(count) { yield page, _1 }
      end
    end

    def images_of(image, may_split:)
      of_parts(image, may_split:) do |page, part|
        CApi.pixwarpPageDrawPart(page, part).then { CApi.pixwarpIsClone(_1, image).zero? ? _1 : _1.use(&:dup) }
      end
    end

    def corrections_of(image, may_split:)
      of_parts(image, may_split:) { |page, part| CApi.pixwarpPageGetPartCorrection(page, part) }
    end
  end
end
