// Replaces the process's allocator with one that counts live blocks and can be told to fail.
#pragma once

namespace testing {

// Lets `count` allocations succeed and fails the next one; a negative count fails none.
void fail_allocation_after(long count);
bool allocation_has_failed();
long live_blocks();

}  // namespace testing
