// The native half of a Java or Ruby handle. It outlives its object, so that use after close, double close and
// a close that races a call are all harmless.
#pragma once

#include <atomic>
#include <cstdint>
#include <new>
#include <tuple>

#include "pixwarp/pixwarp.h"
#include "weights.h"

namespace pixwarp::binding {

// Each language tells its collector.
void note_native_bytes(int64_t change);

// A handle's type is an index into these.
inline constexpr auto destructors = std::make_tuple(
    &pixDestroy, &pixcmapDestroy, &ptaDestroy, &boxDestroy, &boxaDestroy, &pixwarpTransformDestroy,
    &pixwarpOptionsDestroy, &pixwarpPageWriterDestroy, &pixwarpDeskewOptionsDestroy,
    &pixwarpCorrectionDestroy, &pixwarpDocumentDestroy, &pixwarpDocumentWriterDestroy, &pixwarpJobDestroy,
    &pixwarpPageDestroy, &pixwarpTemplateDestroy, &pixwarpRectifyOptionsDestroy, &pixwarpPaperDestroy);

template <class T, size_t Index = 0>
constexpr size_t type_index() {
  if constexpr (std::is_invocable_v<decltype(std::get<Index>(destructors)), T**>) {
    return Index;
  } else {
    return type_index<T, Index + 1>();
  }
}

class Cell {
 public:
  // Takes over the reference. Without memory, drops it and gives nullptr.
  template <class T>
  static Cell* holding(T* object) {
    const auto destroy = [](void* untyped) {
      T* typed = static_cast<T*>(untyped);
      std::get<type_index<T>()>(destructors)(&typed);
    };
    const auto weight = [](void* untyped) { return capi::weight_of(static_cast<T*>(untyped)); };
    Cell* cell = new (std::nothrow) Cell(object, destroy, weight);
    cell != nullptr ? cell->weigh() : destroy(object);
    return cell;
  }

  Cell(const Cell&) = delete;
  Cell& operator=(const Cell&) = delete;
  ~Cell() { close(); }

  // The object, which lives until `unpin`; or nullptr if it is closed.
  void* pin() {
    for (int state = state_; (state & closed) == 0;) {
      if (state_.compare_exchange_weak(state, state + one_pin)) return object_;
    }
    return nullptr;
  }

  void unpin() {
    if (state_.fetch_sub(one_pin) == one_pin + closed) release();
  }

  void close() {
    if (state_.fetch_or(closed) == 0) release();
  }

  bool is_closed() const { return (state_ & closed) != 0; }
  int64_t bytes() const { return bytes_; }

  // For an object that is new, or pinned and perhaps grown.
  void weigh() { set_bytes(weight_(object_)); }

 private:
  static constexpr int closed = 1;
  static constexpr int one_pin = 2;

  Cell(void* object, void (*destroy)(void*), int64_t (*weight)(void*))
      : object_(object), destroy_(destroy), weight_(weight) {}

  void set_bytes(int64_t bytes) { note_native_bytes(bytes - bytes_.exchange(bytes)); }

  void release() {
    destroy_(object_);
    set_bytes(0);
  }

  void* object_;
  void (*destroy_)(void*);
  int64_t (*weight_)(void*);
  std::atomic<int> state_{0};
  std::atomic<int64_t> bytes_{0};
};

}  // namespace pixwarp::binding
