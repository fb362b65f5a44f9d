# frozen_string_literal: true

# Makes gigabytes of pages, documents and jobs, and leaves them all to the collector.
require "pixwarp"

def check(what)
  megabytes = File.read("/proc/self/status")[/VmHWM:\s*(\d+)/, 1].to_i / 1024
  puts "Ruby peaked at #{megabytes} MB with #{what}."
  exit false unless megabytes < 400
end

page = Pixwarp::Pix.new(2550, 3300, 1)
4000.times { page.shear_horizontal(0, 0.1) }
check "pages"

file = Pixwarp::Pix.new(2550, 3300, 32).use { _1.encode(:tiff_uncompressed) }
80.times { Pixwarp::Document.decode(file) }
check "documents"

Pixwarp::Pix.read(ARGV.fetch(0)) { |form| 40.times { Pixwarp::Job.align(Pixwarp::Template.new(form)) } }
check "templates and jobs"
