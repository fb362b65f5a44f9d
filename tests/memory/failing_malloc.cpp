#include "memory/failing_malloc.h"

#include <dlfcn.h>

#include <atomic>
#include <cerrno>
#include <cstring>

namespace {

std::atomic<long> countdown{-1};
std::atomic<bool> has_failed{false};
std::atomic<long> live{0};

// libtiff 4.5 leaks or crashes when it can't grow its table of tags, and no caller can prevent that.
bool is_in_libtiff(void* address) {
  Dl_info found{};
  return dladdr(address, &found) != 0 && std::strstr(found.dli_fname, "libtiff") != nullptr;
}

bool must_fail(void* caller) {
  // Looking up a caller is slow, so only the one whose turn it is gets looked up.
  if (countdown < 0 || (countdown == 0 && is_in_libtiff(caller))) return false;
  if (countdown-- != 0) return false;
  errno = ENOMEM;
  return has_failed = true;
}

void* counted(void* block) {
  if (block != nullptr) ++live;
  return block;
}

}  // namespace

// NOLINTBEGIN(bugprone-reserved-identifier): glibc's names for its own
// allocator
extern "C" {
void* __libc_malloc(size_t);
void* __libc_calloc(size_t, size_t);
void* __libc_realloc(void*, size_t);
void __libc_free(void*);
// NOLINTEND(bugprone-reserved-identifier)

void* malloc(size_t size) {
  return must_fail(__builtin_return_address(0)) ? nullptr : counted(__libc_malloc(size));
}
void* calloc(size_t count, size_t size) {
  return must_fail(__builtin_return_address(0)) ? nullptr : counted(__libc_calloc(count, size));
}

void* realloc(void* block, size_t size) {
  if (must_fail(__builtin_return_address(0))) return nullptr;
  return block == nullptr ? counted(__libc_malloc(size)) : __libc_realloc(block, size);
}

void free(void* block) {
  if (block != nullptr) --live;
  __libc_free(block);
}
}

namespace testing {

void fail_allocation_after(long count) {
  if (count >= 0) has_failed = false;
  countdown = count;
}

bool allocation_has_failed() { return has_failed; }
long live_blocks() { return live; }

}  // namespace testing
