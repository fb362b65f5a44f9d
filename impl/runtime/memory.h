// Blocks that cross the ABI come from malloc, so that Leptonica can free ours and we can free its.
#pragma once

#include <atomic>
#include <bit>
#include <cstdint>
#include <cstdlib>
#include <memory>
#include <new>

namespace pixwarp {

enum class Contents { unset, zeroed };

void* allocate_bytes(size_t size, Contents contents);

// Hints that array[index] will be needed. It may lie outside any block, so it is not formed as a pointer sum.
template <class T>
void prefetch(const T* array, ptrdiff_t index) {
  __builtin_prefetch(std::bit_cast<const void*>(reinterpret_cast<uintptr_t>(array) + index * sizeof(T)));
}

struct Free {
  void operator()(void* block) const { std::free(block); }
};

template <class T>
using Block = std::unique_ptr<T[], Free>;

template <class T>
Block<T> allocate(size_t count, Contents contents = Contents::unset) {
  // NOLINTNEXTLINE(bugprone-sizeof-expression): T may be a pointer
  return Block<T>(static_cast<T*>(allocate_bytes(count * sizeof(T), contents)));
}

// Drops one reference to an object with a `refcount` member; the last one destroys it.
struct Release {
  template <class T>
  void operator()(T* object) const {
    if constexpr (requires { object->refcount; }) {
      if (std::atomic_ref(object->refcount).fetch_sub(1, std::memory_order_acq_rel) != 1) return;
    }
    object->~T();
    std::free(object);
  }
};

template <class T>
using Owned = std::unique_ptr<T, Release>;

template <class T>
Owned<T> make_owned() {
  return Owned<T>(new (allocate_bytes(sizeof(T), Contents::unset)) T{});
}

// Another reference to the same object.
template <class T>
Owned<T> share(const T& object) {
  std::atomic_ref(object.refcount).fetch_add(1, std::memory_order_relaxed);
  return Owned<T>(const_cast<T*>(&object));
}

// A base for the structs whose raw members own their blocks.
struct NoCopy {
  NoCopy() = default;
  NoCopy(const NoCopy&) = delete;
  NoCopy& operator=(const NoCopy&) = delete;
};

}  // namespace pixwarp
