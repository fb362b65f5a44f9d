# frozen_string_literal: true

module Pixwarp
  # Owns a native object, which is freed by #close or else by the collector. The native library defines #close,
  # #closed? and the subclasses.
  class Handle
    # Yields the object, closes it, and returns the block's value. Without a block, returns the object.
    def use
      return self unless block_given?

      begin
        yield self
      ensure
        close
      end
    end
  end

  # A handle that never changes is its own copy.
  module Unchanging
    def dup = self
    def clone(**) = self
  end
  private_constant :Unchanging
end
