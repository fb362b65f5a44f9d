# frozen_string_literal: true

require_relative "helper"

class InterruptsTest < PixwarpTest
  LARGE = Pix.new(3000, 3000, 32, pixels: Random.new(1).bytes(27_000_000)).freeze

  # A process that was started in the background ignores SIGINT.
  def setup = @handler = trap(:INT, "DEFAULT")
  def teardown = trap(:INT, @handler)

  # This thread only sleeps, to Ruby, once it is inside the library.
  def interrupt_when_writing
    writer = Thread.current
    Thread.new do
      Thread.pass until writer.status == "sleep"
      Process.kill(:INT, Process.pid)
      sleep 1 # Ruby relies on the other thread to pass the signal on, so that must not end first
    end
  end

  def test_ctrl_c_stops_a_write_and_leaves_the_old_file
    %i[png jpeg tiff_deflate].each do |format|
      Dir.mktmpdir do |folder|
        File.write(path = "#{folder}/page", "old")
        assert_raises(Interrupt) do
          interrupt_when_writing
          LARGE.write(path, format:, progressive: true)
          sleep 30
        end
        assert_equal [%w[page], 3], [Dir.children(folder), File.size(path)]
      end
    end
  end

  def test_signals_that_raise_nothing_let_it_finish
    previous = trap(:USR1) { nil }
    sender = Thread.new { loop { Process.kill(:USR1, Process.pid) && sleep(0.002) } }
    assert_same_pixels LARGE, Pix.decode(LARGE.encode(:png))
  ensure
    sender.kill.join
    trap(:USR1, previous)
  end
end
