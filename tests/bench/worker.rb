# frozen_string_literal: true

# Times one warp, or a pair on two threads, for each line of its input; see bindings.py.
require "pixwarp"

$stdout.sync = true
page = Pixwarp::Pix.read(ARGV.first)
job = -> { page.affine(from: [[0, 0], [2000, 0], [0, 3000]], to: [[80, -60], [2077, 45], [-77, 2936]]).close }
now = -> { Process.clock_gettime(Process::CLOCK_MONOTONIC, :float_millisecond) }
$stdin.each_line(chomp: true) do |line|
  start = now.call
  line == "pair" ? Array.new(2) { Thread.new(&job) }.each(&:join) : job.call
  puts now.call - start
end
