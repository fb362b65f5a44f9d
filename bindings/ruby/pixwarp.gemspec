# frozen_string_literal: true

Gem::Specification.new do |spec|
  spec.name = "pixwarp"
  spec.version = File.read(Dir["#{__dir__}/{ext/source,../..}/VERSION"].first).strip
  spec.summary = "Fast geometric transforms of images, above all scanned pages"
  spec.authors = ["The Pixwarp project"]
  spec.required_ruby_version = ">= 3.1"
  spec.files = Dir.glob("{lib,sig,ext}/**/*", base: __dir__).reject { File.directory?(File.join(__dir__, _1)) }
  spec.extensions = ["ext/Rakefile"]
  spec.requirements = ["libtiff, libpng and libjpeg"]
  spec.metadata["rubygems_mfa_required"] = "true"
end
