# frozen_string_literal: true

# Finds commands whose failure `set -e` ignores: those before `&&` and after `!`, outside a condition.
# Usage: ruby ignored_failures.rb SCRIPT...
require "json"
require "open3"

# One script, as shfmt parses it.
class ShellScript
  # After these, the command before the && is plainly a condition.
  JUMPS = %w[break continue exit false return].freeze

  def initialize(path)
    @path = path
    @text = File.binread(path)
    tree, status = Open3.capture2("shfmt", "--to-json", "--language-dialect=bash", stdin_data: @text)
    abort "#{path} could not be parsed" unless status.success?
    @tree = JSON.parse(tree, max_nesting: false)
  end

  def findings(node = @tree)
    return node.flat_map { findings(_1) } if node.is_a?(Array)
    return [] unless node.is_a?(Hash)

    statements = node.values_at("Stmts", "Then", "Do").compact.flatten
    # The last status of a subshell is its own, which is checked.
    statements.pop if %w[Subshell CmdSubst].include?(node["Type"])
    statements.select { ignores_failure?(_1) }.map { "#{@path}:#{_1.dig("Pos", "Line")}" } + findings(node.values)
  end

  private

  def ignores_failure?(statement)
    command = statement.fetch("Cmd", {})
    return true if statement["Negated"]
    return false unless command["Type"] == "BinaryCmd" && @text[command.dig("OpPos", "Offset"), 2] == "&&"

    !JUMPS.include?(@text[command.dig("Y", "Pos", "Offset")..][/\w+/]) || ignores_failure?(command["X"])
  end
end

found = ARGV.flat_map { ShellScript.new(_1).findings }
abort found.map { "#{_1}: set -e ignores a failure here; give each command its own line" }.join("\n") if found.any?
