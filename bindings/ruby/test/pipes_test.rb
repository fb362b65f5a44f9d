# frozen_string_literal: true

require "socket"
require_relative "helper"

class PipesTest < PixwarpTest
  WALK = "print Pix.each_page(ARGV[0]).map(&:depth)"

  def setup = File.mkfifo(@fifo = File.join(Dir.mktmpdir, "fifo"))
  def teardown = FileUtils.rm_r(File.dirname(@fifo))

  def book = StringIO.new("".b).tap { |io| PageWriter.open(io) { _1 << noise(1) << noise(8) } }.string

  # Yields the running script's output, and gives what is left of it. A hang ends in a kill, not in a stuck test.
  def output_of(script, path, **options)
    IO.popen([*ruby_running(script), path], err: %i[child out], **options) do |child|
      yield child
      Process.kill(:KILL, child.pid) unless child.wait_readable(30)
      child.read
    end
  end

  def test_the_pages_of_a_named_pipe_are_walked
    assert_equal "[1, 8]", output_of(WALK, @fifo) { File.binwrite(@fifo, book) }
  end

  def test_the_pages_of_standard_input_are_walked_be_it_a_pipe_or_a_socket
    [IO.pipe, UNIXSocket.pair].each do |reader, writer|
      assert_equal "[1, 8]", output_of(WALK, "/dev/stdin", in: reader) { writer.write(book) && writer.close }
    end
  end

  def test_a_signal_ends_the_wait_for_a_pipe
    script = "$stdout.sync = true; begin; puts; Pix.read(ARGV[0]); rescue SignalException; print :ended; end"
    output = output_of(script, @fifo) { |child| child.gets && sleep(0.3) && Process.kill(:TERM, child.pid) }
    assert_equal "ended", output
  end

  def test_a_pipe_that_was_read_before_says_so
    reader, writer = IO.pipe
    writer.write(book) && writer.close
    assert_equal 2, Pix.page_count("/dev/fd/#{reader.fileno}")
    assert_refused(:format, "only once") { Pix.read("/dev/fd/#{reader.fileno}") }
  end
end
