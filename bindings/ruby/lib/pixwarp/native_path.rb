# frozen_string_literal: true

module Pixwarp
  # A native library only suits the minor version of Ruby that it was built for.
  NATIVE_PATH = File.expand_path("#{RUBY_VERSION[/\d+\.\d+/]}/pixwarp_ruby.so", __dir__)
end
