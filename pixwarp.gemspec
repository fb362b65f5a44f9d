# frozen_string_literal: true

# At the root, where Bundler looks in a git source. scripts/build adds the generated files before packaging.
Gem::Specification.new do |spec|
  spec.name = "pixwarp"
  spec.version = File.read(File.join(__dir__, "VERSION")).strip
  spec.summary = "Fast geometric transforms of images, above all scanned pages"
  spec.authors = ["The Pixwarp project"]
  spec.required_ruby_version = ">= 3.1"
  spec.files = Dir.glob(["{bindings/ruby/{lib,ext},sig,cmake,impl,capi,swig}/**/*.*", "CMakeLists.txt", "VERSION"],
                        base: __dir__).reject { File.directory?(File.join(__dir__, _1)) }
  spec.require_paths = ["bindings/ruby/lib"]
  spec.extensions = ["bindings/ruby/ext/extconf.rb"]
  spec.requirements = ["libtiff, libpng and libjpeg"]
  spec.metadata["rubygems_mfa_required"] = "true"
end
