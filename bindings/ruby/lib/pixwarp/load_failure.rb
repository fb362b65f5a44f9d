# frozen_string_literal: true

module Pixwarp
  # Why the native library did not load: the system's own words, and a cure only where the cause is known.
  module LoadFailure
    CODECS = "On Debian, it needs the packages libtiff6, libpng16-16, libjpeg62-turbo and libdeflate0."
    AGAIN = "Install the gem again with this Ruby, on this system."
    MISMATCH = /libc\.so|ld-linux|version `.*' not found|symbol|ELF|Exec format|No such file/

    def self.explain(path, words)
      return absent(path) unless File.exist?(path)

      ["Pixwarp's native library did not load: #{words}.", cure(path, words)].compact.join(" ")
    end

    def self.absent(path)
      held = Dir.glob("*/*.so", base: File.dirname(path, 2), sort: true).map { File.dirname(_1) }
      "Pixwarp has no native library for Ruby #{File.basename(File.dirname(path))}" \
        "#{", only for #{held.join(", ")}" if held.any?}. #{AGAIN}"
    end

    def self.cure(path, words)
      return CODECS if words.match?(/lib(tiff|png|jpeg|deflate)\w*\.so[.\d]*: (cannot open|No such file)/)
      # Only a mount can forbid running a file that anyone may run.
      return "Its folder is mounted noexec." if File.stat(path).mode.allbits?(0o111) && !File.executable?(path)

      "It was built for another kind of system than #{RUBY_PLATFORM}. #{AGAIN}" if words.match?(MISMATCH)
    end

    private_class_method :absent, :cure
  end

  private_constant :LoadFailure
end
