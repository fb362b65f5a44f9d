# frozen_string_literal: true

module Pixwarp
  # A TIFF, PNG, JPEG or PDF that is opened once. Any threads may read its pages at once. Pages count from 0,
  # thumbnails aren't pages, and a damaged page fails alone.
  class Document
    # In the order of the C API's codes.
    COLORS = %i[gray palette rgb cmyk ycbcr lab other].freeze
    TRAITS = %i[scan text_layer layers signed encrypted].freeze
    private_constant :COLORS, :TRAITS

    # From a path, a Pathname or an IO. With a block, as #use.
    #
    # salvage:: whether a damaged or short page gives what can be read of it, on white, with a warning
    def self.open(source, salvage: false, &block)
      bytes = Source.bytes(source)
      bytes ? decode(bytes, salvage:, &block) : CApi.pixwarpDocumentOpen(source, flags(salvage)).use(&block)
    end

    # The same from a file's bytes.
    def self.decode(bytes, salvage: false, &block) = CApi.pixwarpDocumentOpenMem(bytes, flags(salvage)).use(&block)

    def self.flags(salvage) = salvage ? CApi::PIXWARP_SALVAGE : 0
    private_class_method :flags

    def page_count = CApi.pixwarpDocumentGetPageCount(self)

    # The page as Pix.read would give it. With a block, as #use.
    def read(index, &) = CApi.pixwarpDocumentReadPage(self, index).use(&)

    # Yields each page, decoding one at a time. The pages are yours to keep.
    def each_page
      return enum_for(:each_page) { page_count } unless block_given?

      page_count.times { yield read(_1) }
      self
    end

    # A PageInfo, without decoding the page.
    def describe(index)
      format, width, height, bits_per_sample, samples_per_pixel, colors = CApi.pixwarpDocumentDescribePage(self, index)
      PageInfo.new(format: Arguments::CHOICES[:format].key(format) || :tiff, width:, height:, bits_per_sample:,
                   samples_per_pixel:, colors: COLORS.fetch(colors - CApi::PIXWARP_COLORS_GRAY),
                   resolution: CApi.pixwarpDocumentGetResolution(self, index))
    end

    # What packs the page's pixels, such as :g4 or :jbig2; in a PDF, those of its finest image.
    def compression(index) = CApi.pixwarpDocumentGetCompression(self, index).to_sym

    # Any of :scan, :text_layer, :layers, :signed and :encrypted. Outside a PDF, a page has only the first.
    def traits(index)
      sum = CApi.pixwarpDocumentGetTraits(self, index)
      TRAITS.select.with_index { |_, bit| sum[bit] == 1 }
    end

    # The bytes of the page's :icc, :xmp, :iptc or :exif, or nil.
    def metadata(index, kind)
      CApi.pixwarpDocumentGetMetadata(self, index, Arguments.choice(:metadata, kind)).then { _1 unless _1.empty? }
    end

    def inspect = "#<#{self.class} #{closed? ? "closed" : "#{page_count} pages"}>"
  end
end
