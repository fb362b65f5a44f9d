# frozen_string_literal: true

module Pixwarp
  # Makes a file from the pages of documents, each written like its original. Nothing shows until #finish; closing
  # without it leaves the file as it was, and warns if that drops pages.
  class DocumentWriter
    # To a path, a Pathname or an IO. With a block, finishes if the block runs to its end, and closes.
    #
    # format:: as for Pix#write, or :original; by default that of the name's ending, or else the original's.
    #          :tiff_original keeps each page's compression, and :tiff encodes all as G4 or Deflate.
    # quality:: of every JPEG page, instead of its own
    # overwrite:: whether a-1.jpg and a-2.jpg, which a PNG or a JPEG that is split becomes, may replace other files
    # resample:: whether a PDF's images are drawn again, instead of moved by a matrix
    # drop_signatures:: whether a signed PDF may change, which loses its signatures
    # numbered:: whether a PNG or JPEG file takes any number of pages, which become a-1.jpg, a-2.jpg and so on
    def self.open(target, format: nil, quality: nil, overwrite: false, resample: false, drop_signatures: false,
                  numbered: false)
      writer = create(target, format ? format_code(format) : code_by_name(target), quality || 0)
      { Overwrite: overwrite, Resample: resample, DropSignatures: drop_signatures, Numbered: numbered }
        .each { |name, on| CApi.public_send(:"pixwarpDocumentWriterSet#{name}", writer, 1) if on }
      return writer unless block_given?

      writer.use { yield(writer).tap { writer.finish } }
    end

    def self.format_code(name) = name == :original ? CApi::PIXWARP_FORMAT_ORIGINAL : Choices.value(:format, name)

    # The library sees the name of a path, but not that of a File.
    def self.code_by_name(target)
      format = Target.format_of(target) if Arguments.stream?(target, :write)
      return CApi::PIXWARP_FORMAT_BY_NAME unless format

      format_code(format == :tiff ? :tiff_original : format)
    end

    def self.create(target, *choices)
      return CApi.pixwarpDocumentWriterCreate(target, *choices) unless Arguments.stream?(target, :write)

      CApi.pixwarpDocumentWriterCreateMem(*choices).tap { _1.instance_variable_set(:@stream, target) }
    end
    private_class_method :format_code, :code_by_name, :create

    # Adds a page: as it is, through a Job, or with a Pix for its pixels. Returns the PageReport of its first part,
    # and yields that of each.
    def add(document, index, change = nil, &block)
      write(document, prepare(document, index, change)).each { block&.call(_1) }.first
    end

    # Adds every page, as Job#run does. Whatever ends it early abandons the writer.
    def add_all(document, job = nil)
      reports = []
      count = Arguments.instance(Document, document).page_count
      bytes_for = ->(index) { CApi.pixwarpJobEstimateMemory((job if job.is_a?(Job)), document, index) }
      InOrder.each(count, bytes_for, ->(index) { prepare(document, index, job) }) do |prepared|
        reports.concat(write(document, prepared).each { yield _1 if block_given? })
      end
      whole = reports
    ensure
      abandon unless whole || closed?
    end

    def finish
      if @stream
        Target.write(@stream, CApi.pixwarpDocumentWriterFinishMem(self))
      else
        CApi.pixwarpDocumentWriterFinish(self)
      end
      nil
    end

    # Leaves the file as it was, with no warning.
    def abandon = CApi.pixwarpDocumentWriterAbandon(self)

    private

    def prepare(document, index, change)
      return CApi.pixwarpDocumentWriterPrepareImage(self, document, index, change) if change.is_a?(Pix)

      Functions.through(change, CApi.pixwarpDocumentWriterPrepare(self, document, index, change))
    end

    # Gives the report of each part.
    def write(document, page)
      page.use do
        CApi.pixwarpDocumentWriterAdd(self, page)
        part_count = CApi.pixwarpPageGetPartCount(page)
        Array.new(part_count) do |part|
          PageReport.new(page_count: document.page_count, part_count:, **about_page(page), **about_part(page, part))
        end
      end
    end

    def about_page(page)
      { index: CApi.pixwarpPageGetIndex(page), error: CApi.pixwarpPageGetError(page).then { _1 unless _1.empty? },
        result: Choices.name_of(:result, CApi.pixwarpPageGetResult(page)),
        warnings: Array.new(CApi.pixwarpPageGetWarningCount(page)) { CApi.pixwarpPageGetWarning(page, _1) } }
    end

    def about_part(page, part)
      { part:, correction: CApi.pixwarpPageGetPartCorrection(page, part),
        output: CApi.pixwarpPageGetOutputName(page, part).then { _1 unless _1.empty? },
        output_index: CApi.pixwarpPageGetOutputIndex(page, part) }
    end
  end
end
