# frozen_string_literal: true

require "pixwarp"

input, output = ARGV
Dir.each_child(input) { Pixwarp::Job.deskew.run(File.join(input, _1), File.join(output, _1)) }
