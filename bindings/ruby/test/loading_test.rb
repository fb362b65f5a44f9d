# frozen_string_literal: true

require_relative "helper"
require "fileutils"
require "open3"

class LoadingTest < PixwarpTest
  # What a copy of the gem says, once the block has spoilt its native library.
  def failure_after
    Dir.mktmpdir do |folder|
      FileUtils.cp_r "#{File.dirname(NATIVE_PATH, 3)}/.", folder
      yield Pathname(folder).join(*NATIVE_PATH.split("/").last(3))
      said, status = Open3.capture2e(RbConfig.ruby, "-I", folder, "-e", "require 'pixwarp'")
      refute_predicate status, :success?
      said.lines.first
    end
  end

  def failure_with(pattern, replacement) = failure_after { _1.binwrite(_1.binread.gsub(pattern, replacement)) }

  def test_another_rubys_library_is_named
    said = failure_after { _1.dirname.rename(_1.dirname.dirname.join("2.7")) }
    assert_match(/no native library for Ruby #{RUBY_VERSION[/\d+\.\d+/]}, only for 2\.7.* Install the gem again/, said)
  end

  def test_a_missing_codec_is_blamed_only_when_it_is_the_cause
    assert_match(/libtiff\.so\.0: cannot open.*needs the packages/, failure_with(/libtiff\.so\.\d/n, "libtiff.so.0"))
    too_old = failure_with("GLIBC_2.", "GLIBC_9.")
    assert_match(/GLIBC_9\..* another kind of system/, too_old)
    refute_includes too_old, "packages"
  end
end
