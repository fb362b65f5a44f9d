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
  end

  # An object was used after it was closed.
  class ClosedError < Error
    def initialize(message = "the object is closed")
      super
    end
  end
end
