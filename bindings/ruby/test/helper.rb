# frozen_string_literal: true

require "minitest/autorun"
require "pathname"
require "stringio"
require "tmpdir"
require "pixwarp"

class PixwarpTest < Minitest::Test
  include Pixwarp

  ROOT = Pathname(__dir__).join("../../..")
  PAGE = ROOT.join("tests/data/page.tif")
  SQUARE = [[0, 0], [9, 0], [9, 9], [0, 9]].freeze

  def noise(depth = 8)
    Pix.new(37, 21, depth).tap { _1.pixels = Random.new(depth).bytes(_1.pixels.bytesize) }
  end

  def assert_same_pixels(expected, actual)
    assert_equal expected.depth, actual.depth
    assert expected.same_pixels?(actual), "#{expected.inspect} differs from #{actual.inspect}"
  end

  # The command for a Ruby of its own.
  def ruby_running(script)
    [RbConfig.ruby, "-I", $LOAD_PATH.resolve_feature_path("pixwarp").last.then { File.dirname(_1) }, "-rpixwarp",
     "-e", "include Pixwarp", "-e", script]
  end

  def assert_refused(kind, mention, &)
    error = assert_raises(Error, &)
    assert_equal kind, error.kind
    assert_includes error.message, mention
  end
end
