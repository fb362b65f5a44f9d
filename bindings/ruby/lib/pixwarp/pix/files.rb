# frozen_string_literal: true

module Pixwarp
  # Reading and writing TIFF, PNG, JPEG and scanned PDF. A source or target is a path, a Pathname or an IO.
  class Pix
    class << self
      # One image of the file, counted from 0. With a block, as #use. This and the next three take a TIFF's thumbnails
      # for pages, as Leptonica does; Document has the same methods for real pages.
      def read(source, page: 0, &block)
        bytes = Source.bytes(source)
        bytes ? decode(bytes, page:, &block) : CApi.pixReadTiff(source, page).use(&block)
      end

      # The same from a file's bytes.
      def decode(bytes, page: 0, &block) = CApi.pixReadMemTiff(bytes, page).use(&block)

      def page_count(source)
        bytes = Source.bytes(source)
        bytes ? CApi.pixwarpCountPagesMem(bytes) : CApi.pixwarpCountPages(source)
      end

      # Yields each page, decoding one at a time. The pages are yours to keep.
      def each_page(source)
        return enum_for(:each_page, source) unless block_given?

        bytes = Source.bytes(source)
        offset = 0
        until offset.nil?
          page, offset = next_page(source, bytes, offset)
          yield page
        end
      end

      private

      def next_page(path, bytes, offset)
        page, offset =
          bytes ? CApi.pixReadMemFromMultipageTiff(bytes, offset) : CApi.pixReadFromMultipageTiff(path, offset)
        [page, offset.nonzero?]
      end
    end

    # Without a format, goes by the ending of the name, a File's too: .tif (G4 at 1 bpp), .png or .jpg. A failure or
    # an interrupt leaves the old file at a path whole. Returns the image.
    def write(target, format: nil, quality: 75, progressive: false)
      if Arguments.stream?(target, :write)
        format ||= Target.format_of(target) or raise ArgumentError, "#{target.inspect} needs a format:, such as :png"
        Target.write(target, encode(format, quality:, progressive:))
      else
        write_file(target, Choices.format_name(format), [quality, progressive ? 1 : 0])
      end
      self
    end

    # The bytes of a file in this format.
    def encode(format, quality: 75, progressive: false)
      format = Choices.format_name(format)
      return CApi.pixwarpWriteMemJpeg(self, quality, progressive ? 1 : 0) if format == :jpeg
      return StringIO.new("".b).tap { write_tiff_jpeg(_1, quality) }.string if format == :tiff_jpeg

      code = Choices.value(:format, format)
      format == :tiff ? CApi.pixWriteMemTiff(self, code) : CApi.pixWriteMem(self, code)
    end

    private

    def write_tiff_jpeg(target, quality) = PageWriter.open(target) { _1.add(self, format: :tiff_jpeg, quality:) }

    def write_file(path, format, jpeg)
      case format
      when nil then CApi.pixWriteImpliedFormat(path, self, *jpeg)
      when :jpeg then CApi.pixWriteJpeg(path, self, *jpeg)
      when :tiff_jpeg then write_tiff_jpeg(path, jpeg.first)
      when :png then CApi.pixWritePng(path, self, 0)
      else CApi.pixWriteTiff(path, self, Choices.value(:format, format), "w")
      end
    end
  end
end
