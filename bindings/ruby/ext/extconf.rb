# frozen_string_literal: true

# The gem carries a library for the Ruby that built it, and the sources for any other. A checkout has only sources.
require "etc"
require "fileutils"
require "tmpdir"
require_relative "../lib/pixwarp/native_path"

def cmake(*arguments)
  system("cmake", *arguments) or
    abort "Pixwarp's native library did not build. On Debian it needs the packages g++ cmake ruby-dev " \
          "libhwy-dev libtiff-dev libpng-dev libjpeg-dev libdeflate-dev, and from a git source also swig."
end

unless system(RbConfig.ruby, "-r", Pixwarp::NATIVE_PATH, "-e", "", err: File::NULL)
  root = File.expand_path("../../..", __dir__)
  # Beside the sources, so that a compiler cache sees the same relative paths each time.
  Dir.mktmpdir("build", root) do |build|
    options = ["-S", root, "-B", build, "-DCMAKE_BUILD_TYPE=Release", "-DPIXWARP_RUBY=ON", "-DRUBY=#{RbConfig.ruby}"]
    unless system("cmake", *options)
      warn "Trying without PDF, which on Debian needs the packages libqpdf-dev and libopenjp2-7-dev."
      cmake(*options, "-DPIXWARP_PDF=OFF")
    end
    cmake "--build", build, "--target", "pixwarp_ruby", "--parallel", Etc.nprocessors.to_s
    FileUtils.mkdir_p File.dirname(Pixwarp::NATIVE_PATH)
    FileUtils.cp "#{build}/lib/pixwarp_ruby.so", Pixwarp::NATIVE_PATH
  end
end

# RubyGems runs make next, which has nothing left to do.
File.write "Makefile", "all install clean:\n\t@true\n"
