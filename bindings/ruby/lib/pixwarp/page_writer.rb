# frozen_string_literal: true

module Pixwarp
  # Writes a multi-page TIFF. Nothing shows until #finish; closing without it leaves the file as it was, and
  # warns if that drops pages.
  class PageWriter
    # To a path, a Pathname or an IO. With a block, finishes if the block runs to its end, and closes.
    def self.open(target, append: false)
      writer = create(target, append)
      return writer unless block_given?

      writer.use { yield(writer).tap { writer.finish } }
    end

    def self.create(target, append)
      return CApi.pixwarpPageWriterCreate(target, append ? "a" : "w") unless Arguments.stream?(target, :write)
      raise ArgumentError, "appending needs a path" if append

      CApi.pixwarpPageWriterCreateMem.tap { _1.instance_variable_set(:@stream, target) }
    end
    private_class_method :create

    # By default G4 at 1 bpp, and Deflate otherwise. The quality is for :tiff_jpeg.
    def add(page, format: :tiff, quality: 75)
      if format == :tiff_jpeg
        CApi.pixwarpPageWriterAddJpeg(self, page, quality)
      else
        CApi.pixwarpPageWriterAdd(self, page, Choices.value(:format, format))
      end
      self
    end
    alias << add

    def finish
      @stream ? Target.write(@stream, CApi.pixwarpPageWriterFinishMem(self)) : CApi.pixwarpPageWriterFinish(self)
      nil
    end
  end
end
