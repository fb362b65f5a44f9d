# frozen_string_literal: true

module Pixwarp
  # Makes a file from the pages of documents, each written like its original. Nothing shows until #finish; closing
  # without it leaves the file as it was, and warns if that drops pages.
  class DocumentWriter
    # In the order of the C API's codes.
    RESULTS = %i[changed kept failed].freeze
    private_constant :RESULTS

    # To a path, a Pathname or an IO. With a block, finishes if the block runs to its end, and closes.
    #
    # format:: as for Pix#write, or :original; by default that of the name's ending, or else the original's
    # quality:: of every JPEG page, instead of its own
    def self.open(target, format: nil, quality: nil)
      writer = create(target, format ? format_code(format) : code_by_name(target), quality || 0)
      return writer unless block_given?

      writer.use { yield(writer).tap { writer.finish } }
    end

    def self.format_code(name) = name == :original ? CApi::PIXWARP_FORMAT_ORIGINAL : Arguments.choice(:format, name)

    # The library sees the name of a path, but not that of a File.
    def self.code_by_name(target)
      format = Target.format_of(target) if Arguments.stream?(target, :write)
      return CApi::PIXWARP_FORMAT_BY_NAME unless format

      format == :tiff ? CApi::PIXWARP_FORMAT_TIFF : format_code(format)
    end

    def self.create(target, *choices)
      return CApi.pixwarpDocumentWriterCreate(target, *choices) unless Arguments.stream?(target, :write)

      CApi.pixwarpDocumentWriterCreateMem(*choices).tap { _1.instance_variable_set(:@stream, target) }
    end
    private_class_method :format_code, :code_by_name, :create

    # Adds a page: as it is, through a Job, or with a Pix for its pixels. Returns its PageReport.
    def add(document, index, change = nil) = write(document, *prepare(document, index, change))

    # Adds every page, as Job#run does. Whatever ends it early abandons the writer.
    def add_all(document, job = nil)
      reports = []
      count = Arguments.instance(Document, document).page_count
      bytes_for = ->(index) { CApi.pixwarpJobEstimateMemory((job if job.is_a?(Job)), document, index) }
      InOrder.each(count, bytes_for, ->(index) { prepare(document, index, job) }) do |prepared|
        reports << write(document, *prepared)
        yield reports.last if block_given?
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

    # The prepared page, and any warning from reading it for a job's block.
    def prepare(document, index, change)
      return [CApi.pixwarpDocumentWriterPrepareImage(self, document, index, change)] if change.is_a?(Pix)

      function = change.instance_variable_get(:@function)
      original = function && read_or_nil(document, index)
      return [CApi.pixwarpDocumentWriterPrepare(self, document, index, change)] unless original

      original.use { prepare_by(function, document, index, original) }
    end

    def prepare_by(function, document, index, original)
      warning = Pixwarp.last_warning
      original.dup.use do |given|
        result = function.call(given, index)
        raise TypeError, "a job's block must give a Pix or nil, not #{result.class}" unless result in Pix | nil
        next result.use { [*prepare(document, index, _1), *warning] } if result && !same?(result, original)

        result&.close
        # A page with damage that it read through is left to the library, which writes a salvaged one afresh.
        prepare(document, index, warning && Job.keep)
      end
    end

    # The library then meets the same failure, and copies and reports the page.
    def read_or_nil(document, index)
      document.read(index)
    rescue Error => e
      raise unless %i[format unsupported limit].include?(e.kind)
    end

    def same?(first, second)
      %i[depth alpha? resolution].all? { first.public_send(_1) == second.public_send(_1) } && first.same_pixels?(second)
    end

    def write(document, page, *warnings)
      page.use do
        CApi.pixwarpDocumentWriterAdd(self, page)
        warnings += Array.new(CApi.pixwarpPageGetWarningCount(page)) { CApi.pixwarpPageGetWarning(page, _1) }
        PageReport.new(index: CApi.pixwarpPageGetIndex(page), page_count: document.page_count, warnings:,
                       result: RESULTS.fetch(CApi.pixwarpPageGetResult(page) - CApi::PIXWARP_PAGE_CHANGED),
                       correction: CApi.pixwarpPageGetCorrection(page),
                       error: CApi.pixwarpPageGetError(page).then { _1 unless _1.empty? })
      end
    end
  end
end
