# frozen_string_literal: true

require "open3"
require_relative "helper"

class WarningsTest < PixwarpTest
  def setup = @book = Pathname(Dir.mktmpdir).join("book.tif")
  def teardown = @book.parent.rmtree

  def test_losing_alpha_warns
    Pix.new(2, 2, 32, alpha: true).encode(:jpeg)
    assert_includes Pixwarp.last_warning, "alpha"
    noise.encode(:jpeg)
    assert_nil Pixwarp.last_warning
  end

  def test_the_last_error_can_be_asked_for_and_cleared
    error = assert_raises(Error) { Pix.new(1, 1, 3) }
    assert_equal [error.message, CApi::PIXWARP_ERROR_ARGUMENT], [CApi.pixwarpLastError, CApi.pixwarpLastErrorCode]
    CApi.pixwarpClearError
    assert_equal CApi::PIXWARP_OK, CApi.pixwarpLastErrorCode
  end

  def test_a_block_that_raises_writes_and_prints_nothing
    assert_silent { assert_raises(IOError) { PageWriter.open(@book) { (_1 << noise) && raise(IOError) } } }
    assert_empty @book.parent.children
  end

  def test_leaving_the_block_early_keeps_the_old_file_and_warns
    noise(1).write(@book)
    assert_output("", /1 page was dropped/) { PageWriter.open(@book) { (_1 << noise) && break } }
    assert_includes Pixwarp.last_warning, "dropped"
    assert_same_pixels noise(1), Pix.read(@book)
  end

  def test_a_writer_that_is_never_closed_warns_too
    output, = Open3.capture2e(*ruby_running("PageWriter.open(ARGV[0]) << Pix.new(9, 9, 1)"), @book.to_s)
    assert_includes output, "1 page was dropped"
    assert_empty @book.parent.children
  end

  # From Ruby 3.3, this setting makes threads share system threads.
  def test_each_thread_has_its_own_warning_and_error
    output, = Open3.capture2e({ "RUBY_MN_THREADS" => "1" }, *ruby_running(<<~RUBY))
      threads = Array.new(40) do |i|
        Thread.new do
          Pix.new(200, 200, 32, alpha: i.odd?).encode(:jpeg)
          sleep 0.05
          Pixwarp.last_warning.nil? == i.even? && (Pix.read("absent \#{i}.") rescue $!.message).include?(" \#{i}.")
        end
      end
      print threads.count(&:value)
    RUBY
    assert_equal "40", output
  end
end
