# frozen_string_literal: true

module Pixwarp
  # A failure in the library, with its message. The call has changed nothing.
  class Error < StandardError
    # In the order of the C API's codes.
    KINDS = %i[argument degenerate limit memory io format unsupported internal cancelled mismatch].freeze

    attr_reader :kind

    def initialize(message = nil, code = 1)
      super(message)
      @kind = KINDS.fetch(code - 1)
    end

    # The library took nil for NULL, so programs may rescue a NilError as one of its failures.
    def self.===(other) = super || (self == Error && other.is_a?(NilError))

    def self.from_library(message, code)
      message.end_with?(" is NULL") ? NilError.new("#{message}, since it was given as nil") : new(message, code)
    end
    private_class_method :from_library
  end

  # An argument was nil.
  class NilError < TypeError
    def kind = :argument
  end

  # An object was used after it was closed.
  class ClosedError < Error
    def initialize(message = "the object is closed")
      super
    end
  end
end
