# frozen_string_literal: true

# Fails unless every link in these Markdown files leads to a file, and to a heading if it names one.
# Usage: check_links.rb FILE...

def prose_of(path) = File.read(path, encoding: "UTF-8").gsub(/^```.*?^```/m, "")

# As GitHub makes them.
def anchors_in(path) = prose_of(path).scan(/^#+ (.*)/).flatten.map { _1.downcase.gsub(/[^\w -]/, "").tr(" ", "-") }

broken = ARGV.flat_map do |path|
  prose_of(path).scan(/\]\(([^)#]*)(?:#([^)]*))?\)/).filter_map do |file, anchor|
    target = file.empty? ? path : File.expand_path(file, File.dirname(path))
    "#{path}: #{file}##{anchor}" unless File.exist?(target) && (anchor.nil? || anchors_in(target).include?(anchor))
  end
end
abort "These links lead nowhere:\n#{broken.join("\n")}" if broken.any?
