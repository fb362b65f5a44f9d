# frozen_string_literal: true

module Pixwarp
  # Targets that are IOs, to which Ruby writes the finished bytes.
  module Target
    FORMATS = { CApi::PIXWARP_FORMAT_TIFF => :tiff, CApi::IFF_PNG => :png, CApi::IFF_JFIF_JPEG => :jpeg,
                CApi::IFF_LPDF => :pdf }.freeze

    # What the name of a File or a Tempfile implies, or nil.
    def self.format_of(stream) = name_of(stream)&.then { FORMATS[CApi.pixwarpFormatOfName(_1)] }

    # A file is often read again by its name, before it is closed.
    def self.write(stream, bytes)
      return stream.write(bytes) unless name_of(stream) && stream.respond_to?(:binmode)

      stream.binmode
      stream.write(bytes)
      stream.flush
    end

    def self.name_of(stream)
      stream.to_path if stream.respond_to?(:to_path)
    rescue IOError # from a file that was made without a name
      nil
    end
    private_class_method :name_of
  end
  private_constant :Target
end
