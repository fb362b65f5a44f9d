# frozen_string_literal: true

# Warps a page four ways. Usage: ruby demo.rb IMAGE FOLDER
require "pixwarp"

image, folder = ARGV
Pixwarp::Pix.read(image) do |page|
  puts "Ruby: Pixwarp #{Pixwarp::VERSION} on #{Pixwarp.simd_target}; #{page.inspect}"
  to_pixels = Pixwarp::Transform.scaling(page.width / 32.0, page.height / 32.0)
  from = [[0, 0], [32, 0], [32, 32], [0, 32]].map(&to_pixels)
  to = [[4, 1], [30, 2], [32, 31], [1, 32]].map(&to_pixels)
  {
    affine: -> { page.affine(from: from.first(3), to: to.first(3)) },
    projective: -> { page.projective(from:, to:) },
    bilinear: -> { page.bilinear(from:, to:) },
    shear: -> { page.shear_horizontal(page.height / 2, 0.1) }
  }.each do |name, job|
    start = Process.clock_gettime(Process::CLOCK_MONOTONIC, :float_millisecond)
    result = job.call
    time = Process.clock_gettime(Process::CLOCK_MONOTONIC, :float_millisecond) - start
    result.write(path = File.join(folder, "ruby-#{name}.tif"))
    puts format("  %-10<name>s %7.2<time>f ms  %<path>s", name:, time:, path:)
  end
end
