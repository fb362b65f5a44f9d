# frozen_string_literal: true

# Fails unless the headers give the right version for each function and constant. A name has the version on its own
# line, or else in its paragraph, or else at the top of its header, or else 1.0.
# Usage: since.rb FOLDER_OF_RELEASES HEADERS
SINCE = %r{[Ss]ince[ *\n]+(\d+\.\d+)\.?\s*\*/}
DECLARED = /^(?:\w[\w ]*\*? (\w+)\(|(?:enum \{)? +([A-Z]\w+) = )/

releases = Dir["#{ARGV[0]}/*"].to_h do |folder|
  [File.basename(folder), Dir["#{folder}/capi/include/**/*.h"].flat_map { File.read(_1).scan(/\w+/) }]
end
current = File.read("VERSION")[/\d+\.\d+/]

wrong = Dir["#{ARGV[1]}/*.h"].flat_map do |header|
  paragraphs = File.read(header).split("\n\n")
  paragraphs.flat_map do |paragraph|
    above = paragraph[%r{\A/\*.*?\*/}m].to_s[SINCE, 1] || paragraphs.first[SINCE, 1] || "1.0"
    paragraph.lines.filter_map do |line|
      name = line.match(DECLARED)&.captures&.compact&.first or next
      first = releases.find { |_, names| names.include?(name) }&.first || current
      "#{header}: #{name} exists since #{first}" unless (line[SINCE, 1] || above) == first
    end
  end
end
abort wrong.join("\n") if wrong.any?
