# frozen_string_literal: true

# At the root, where Bundler looks in a git source. The scripts add the generated files before packaging.
Gem::Specification.new do |spec|
  spec.name = "pixwarp"
  spec.version = File.read(File.join(__dir__, "VERSION")).strip
  spec.summary = "Fast geometric transforms of images, above all scanned pages"
  spec.authors = ["The Pixwarp project"]
  spec.files = Dir.glob(["{bindings/ruby/{lib,ext},sig,accelerator,cmake,impl,capi,swig}/**/*.*", "*.txt", "VERSION"],
                        base: __dir__).reject { File.directory?(File.join(__dir__, _1)) }
  spec.require_paths = ["bindings/ruby/lib"]
  spec.metadata["rubygems_mfa_required"] = "true"

  rubies = [">= 3.1"]
  platform = ENV.fetch("PIXWARP_GEM_PLATFORM", "")
  if platform.empty?
    spec.extensions = ["bindings/ruby/ext/extconf.rb"]
    spec.requirements = ["libtiff, libpng and libjpeg"]
  else
    spec.platform = platform
    # A Ruby that is newer than the libraries is given the source gem.
    newest = spec.files.grep(/\.so\z/).map { Gem::Version.new("#{File.basename(File.dirname(_1))}.0") }.max
    rubies << "< #{newest.bump}.dev"
    # Older ones can't tell the C libraries apart, and are left only glibc's gem.
    spec.required_rubygems_version = ">= 3.3.22" if platform.end_with?("musl")
  end
  spec.required_ruby_version = rubies
end
