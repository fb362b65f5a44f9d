# frozen_string_literal: true

# Finds a file that is not in its room's namespace, and a type that is defined twice in one. The compiler never sees
# both, and the linker would keep either one's members. It relies on clang-format's layout.
# Usage: ruby namespaces.rb SOURCE...

# The rooms that all others use have the outer namespace itself.
ROOMS = %r{\Aimpl/(?!geometry/|image/|runtime/)(measure/(?:align|dewarp|letters|outline)|\w+)/}

problems = []
types = Hash.new { |all, name| all[name] = [] }
ARGV.each do |path|
  spaces = []
  own = path[ROOMS, 1]&.then { "pixwarp::#{_1.sub("/", "::")}" }
  problems << "#{path} should be in the namespace #{own}" if own && !File.read(path).match?(/^namespace #{own}\b/)
  File.foreach(path) do |line|
    case line
    when /\Anamespace ([\w:]*) ?\{$/ then spaces << Regexp.last_match(1)
    when %r{\A\}  // namespace} then spaces.pop
    when /\A(?:struct|class|union|enum(?: class)?) (\w+)(?: :.*| final.*)? \{/
      types[[*spaces, Regexp.last_match(1)].join("::")] << path unless spaces.include?("")
    end
  end
end
types.each do |name, paths|
  problems << "#{name} is defined in #{paths.join(" and ")}" if paths.uniq { _1.sub("/windows/", "/posix/") }.size > 1
end
abort problems.join("\n") if problems.any?
