# frozen_string_literal: true

module Pixwarp
  # Prepares pages side by side, and hands them over in order on the calling thread.
  module InOrder
    # Enough that one slow page doesn't idle the other threads.
    WAITING_PER_THREAD = 4

    # Yields what `make` gives for each index. The pages in hand stay within the memory budget, by `bytes_for`. No work
    # is going on when it returns or raises.
    def self.each(count, bytes_for, make)
      threads = [Pixwarp.threads, count].min
      return count.times { yield make.call(_1) } if threads < 2

      with_workers(threads, make) do |order|
        waiting = []
        count.times do |index|
          order_ahead(waiting, (index + waiting.size)...[index + (WAITING_PER_THREAD * threads), count].min,
                      bytes_for, order)
          yield waiting.shift.first.pop.call
        end
      end
    end

    # Each of `waiting` is a page's queue, and its bytes.
    def self.order_ahead(waiting, indices, bytes_for, order)
      indices.each do |index|
        bytes = bytes_for.call(index)
        break if waiting.any? && waiting.sum(&:last) + bytes > Pixwarp.memory_budget

        waiting << [order.call(index), bytes]
      end
    end

    # Yields a lambda that takes an index, and gives the queue in which its outcome will arrive.
    def self.with_workers(count, make)
      orders = Thread::Queue.new
      workers = []
      count.times { workers << Thread.new { loop { work(make, *orders.pop) } } }
      yield ->(index) { Thread::Queue.new.tap { orders << [index, _1] } }
    ensure
      workers&.each(&:kill)&.each(&:join)
    end

    # An outcome is a lambda that gives the result, or raises on the calling thread.
    def self.work(make, index, outcomes)
      outcome = -> { raise ThreadError, "the thread for page #{index} ended without a result" }
      result = make.call(index)
      outcome = -> { result }
    rescue Exception => e # rubocop:disable Lint/RescueException
      outcome = -> { raise e }
    ensure
      outcomes << outcome
    end

    private_class_method :order_ahead, :with_workers, :work
  end
  private_constant :InOrder
end
