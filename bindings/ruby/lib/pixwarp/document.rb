# frozen_string_literal: true

module Pixwarp
  # A TIFF, PNG, JPEG or PDF that is opened once. Any threads may read its pages at once. Pages count from 0,
  # thumbnails aren't pages, and a damaged page fails alone.
  class Document
    # From a path, a Pathname or an IO. With a block, as #use.
    #
    # salvage:: whether a damaged or short page gives what can be read of it, on white, with a warning
    def self.open(source, salvage: false, &block)
      bytes = Source.bytes(source)
      bytes ? decode(bytes, salvage:, &block) : CApi.pixwarpDocumentOpen(source, flags(salvage)).use(&block)
    end

    # The same from a file's bytes.
    def self.decode(bytes, salvage: false, &block) = CApi.pixwarpDocumentOpenMem(bytes, flags(salvage)).use(&block)

    # The next three open the source for one call. Pix has methods of the same names, but those take a TIFF's
    # thumbnails for pages.
    def self.page_count(source) = self.open(source, &:page_count)
    def self.read(source, page: 0, salvage: false, &block) = self.open(source, salvage:) { _1.read(page) }.use(&block)

    def self.each_page(source, salvage: false, &block)
      return enum_for(:each_page, source, salvage:) unless block

      self.open(source, salvage:) { _1.each_page(&block) }
      nil
    end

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
      PageInfo.new(format: Choices.name_of(:format, format) || :tiff, width:, height:, bits_per_sample:,
                   samples_per_pixel:, colors: Choices.name_of(:colors, colors),
                   resolution: CApi.pixwarpDocumentGetResolution(self, index))
    end

    # The page's compression, such as :g4 or :jbig2; in a PDF, those of its finest image.
    def compression(index) = CApi.pixwarpDocumentGetCompression(self, index).to_sym

    # Any of :scan, :text_layer, :layers, :signed and :encrypted. Outside a PDF, a page has only the first.
    def traits(index) = Choices.names_in(:trait, CApi.pixwarpDocumentGetTraits(self, index))

    # The bytes of the page's :icc, :xmp, :iptc or :exif, or nil.
    def metadata(index, kind)
      CApi.pixwarpDocumentGetMetadata(self, index, Choices.value(:metadata, kind)).then { _1 unless _1.empty? }
    end

    def inspect = "#<#{self.class} #{closed? ? "closed" : "#{page_count} pages"}>"
  end
end
