# frozen_string_literal: true

# Makes 4 GB of pages and leaves them all to the collector.
require "pixwarp"

page = Pixwarp::Pix.new(2550, 3300, 1)
4000.times { page.shear_horizontal(0, 0.1) }
megabytes = File.read("/proc/self/status")[/VmHWM:\s*(\d+)/, 1].to_i / 1024
puts "Ruby peaked at #{megabytes} MB."
exit megabytes < 500
