# frozen_string_literal: true

require "stringio"

module Pixwarp
  # Sources that can be read only once. Ruby reads them, so that a signal can end the wait.
  module Source
    MOST_BYTES = (2**31) - 1
    STANDARD_INPUT = "/dev/stdin"

    # The bytes of an IO or a pipe, or nil for a path that the library can open as often as it likes.
    def self.bytes(source)
      return source.read if Arguments.stream?(source, :read)

      drain(source) if pipe?(source)
    end

    def self.pipe?(path)
      return false if path.nil?

      File.pipe?(path) || (File.socket?(path) && File.identical?(path, STANDARD_INPUT))
    end

    def self.drain(path)
      # A socket can't be opened by name.
      from = File.identical?(path, STANDARD_INPUT) ? IO.for_fd(0, "rb", autoclose: false) : File.path(path)
      count = IO.copy_stream(from, all = StringIO.new("".b), MOST_BYTES + 1)
      refuse(:format, "'#{path}' is empty, or was read before: a pipe can be read only once") if count.zero?
      refuse(:limit, "'#{path}' is a stream of more than 2 GiB") if count > MOST_BYTES

      all.string
    rescue SystemCallError => e
      refuse(:io, "cannot read '#{path}': #{e.message}")
    end

    def self.refuse(kind, message) = raise(Error.new(message, Error::KINDS.index(kind) + 1))

    private_class_method :pipe?, :drain, :refuse
  end
  private_constant :Source
end
