// The memory that pages in hand may take together, whichever threads and files they belong to. A page claims
// its share before it is decoded, and waits if there is no room.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>

#include "runtime/memory.h"

namespace pixwarp {

// 0 restores the default: half of what the process may use. The rest is for the host, and for poor estimates.
void set_memory_budget(int64_t bytes);
int64_t memory_budget();

class MemoryClaim : NoCopy {
 public:
  // Waits its turn, and then for room. A claim that would never fit waits until it is the only one.
  static std::unique_ptr<MemoryClaim> when_free(int64_t bytes);

  // Null if it would have to wait.
  static std::unique_ptr<MemoryClaim> if_free(int64_t bytes);

  ~MemoryClaim();

 private:
  MemoryClaim() = default;
  void enter(int64_t bytes);

  int64_t bytes_ = 0;
  int generation_ = -1;  // of the process's ledger, once it is entered there
};

// For the work on a page that has a claim. If memory runs out all the same, it is done once more, when no
// other page is being worked on.
void work_on_page(const std::function<void()>& work);

// For writing it, which can't be done again.
void write_page(const std::function<void()>& write);

}  // namespace pixwarp
