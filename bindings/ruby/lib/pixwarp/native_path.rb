# frozen_string_literal: true

require "rbconfig"

module Pixwarp
  # A native library only suits the kind of Ruby that it was built for.
  NATIVE_PATH = File.expand_path(
    "#{RbConfig::CONFIG["ruby_version"]}-#{RbConfig::CONFIG["arch"]}/pixwarp_ruby.so", __dir__
  )
end
