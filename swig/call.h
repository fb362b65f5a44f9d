// One call from Java or Ruby: its arguments, checked, and its objects, pinned while it runs. Ruby raises by
// longjmp, so nothing here needs a destructor.
#pragma once

#include <algorithm>
#include <cstring>
#include <string_view>

#include "cell.h"
#include "messages.h"
#include "outputs.h"

namespace pixwarp::binding {

constexpr bool mentions(std::string_view function, std::string_view part) {
  return function.find(part) != std::string_view::npos;
}
constexpr bool starts_with_any(std::string_view function, std::initializer_list<std::string_view> starts) {
  return std::any_of(starts.begin(), starts.end(),
                     [&](std::string_view start) { return function.starts_with(start); });
}

// Whether it changes an image that isn't named `pixd`.
constexpr bool changes_its_image(std::string_view function) {
  return function.ends_with("IP") || starts_with_any(function, {"pixSet", "pixClear", "pixwarpSet"});
}

constexpr bool is_affine(std::string_view function) {
  return mentions(function, "ffine") || mentions(function, "Conformal");
}
constexpr size_t coefficient_count(std::string_view function) { return is_affine(function) ? 6 : 8; }

inline PIXCMAP* copy_of_colormap(PIX* pix) {
  const PIXCMAP* colormap = pixGetColormap(pix);
  return colormap != nullptr ? pixcmapCopy(colormap) : nullptr;
}

inline l_ok set_copy_of_colormap(PIX* pix, const PIXCMAP* colormap) {
  PIXCMAP* copy = colormap != nullptr ? pixcmapCopy(colormap) : nullptr;
  const l_ok status = pixSetColormap(pix, copy);
  if (status != 0) pixcmapDestroy(&copy);
  return status;
}

// A Host's `refuse` and `raise` functions may return, with an exception pending; `run` then does nothing.
template <class Host>
class BasicCall : public Host {
 public:
  using Host::Host;
  using Value = typename Host::Value;

  template <class T>
  void borrow(Value handle, T** argument) {
    constexpr bool grows =
        std::is_same_v<T, PIXWARP_DOCUMENT_WRITER> || std::is_same_v<T, PIXWARP_PAGE_WRITER>;
    if (Cell* cell = Host::cell_of(handle, type_index<T>()))
      loans_.at(loan_count_++) = {cell, argument, grows};
  }

  void borrow_target(Value handle, PIX** argument) {
    borrow(handle, argument);
    if (Host::is_null(handle)) return;
    Host::check_changeable(handle);
    target_ = handle;
    target_cell_ = Host::cell_of(handle, type_index<PIX>());
  }

  // Closing leaves the thread's messages alone, unless it has something to say.
  template <class T>
  void close(Value handle) {
    Cell* cell = Host::cell_of(handle, type_index<T>());
    if (cell == nullptr) return;
    Messages messages;
    messages.gather_from([&] { cell->close(); });
    if (messages.has_warning()) Host::announce(messages);
  }

  l_uint8* bytes(Value value, size_t& size) {
    size = 0;
    return Host::is_null(value) ? nullptr : Host::bytes_of(value, size);
  }

  char* text(Value value) {
    size_t size = 0;
    const l_uint8* start = bytes(value, size);
    char* copy = start != nullptr ? scratch<char>(size + 1) : nullptr;
    if (copy == nullptr) return nullptr;
    if (std::memchr(start, 0, size) != nullptr) Host::refuse("a name or text contains a null character");
    std::memcpy(copy, start, size);
    copy[size] = 0;
    return copy;
  }

  template <class T>
  T* numbers(Value array, size_t least) {
    if (Host::is_null(array)) return nullptr;
    latest_length_ = Host::length_of(array);
    require_length(latest_length_, least);
    T* copy = scratch<T>(latest_length_);
    if (copy != nullptr) Host::copy_numbers(array, std::span(copy, latest_length_));
    return copy;
  }

  // A matrix whose size a later argument may give.
  float* matrix(Value array, size_t least) {
    auto* copy = numbers<float>(array, least);
    shortest_matrix_ = std::min(shortest_matrix_, copy != nullptr ? latest_length_ : 0);
    return copy;
  }

  // As many points as the array before.
  double* partners(Value array, l_int32& count) {
    const size_t expected = latest_length_;
    auto* copy = numbers<double>(array, 0);
    if (latest_length_ != expected || expected % 2 != 0)
      Host::refuse("`from` and `to` must hold equally many points, as x and y");
    count = static_cast<l_int32>(expected / 2);
    return copy;
  }

  double* points(Value array, l_int32& count) {
    latest_length_ = 0;
    auto* copy = numbers<double>(array, 0);
    if (latest_length_ % 2 != 0) Host::refuse("the points must each have an x and a y");
    count = static_cast<l_int32>(latest_length_ / 2);
    return copy;
  }

  // Room for the product of the matrices so far, the last of which may be a column.
  Array<float> product(int side, int columns) {
    const size_t size = require_side(side) ? size_t{1} * side * columns : 0;
    return {scratch<float>(size), size, false};
  }

  float** rows(float* entries, int side) {
    auto* starts = require_side(side) ? scratch<float*>(side) : nullptr;
    for (ptrdiff_t i = 0; starts != nullptr && i < side; ++i) starts[i] = entries + i * side;
    return starts;
  }

  // False if it failed, with the host's exception raised.
  template <class Action>
  bool run(std::string_view function, const Action& action) {
    Messages messages;
    while (!Host::has_raised() && pin_all()) {
      if (!Host::perform(function, [&] { messages.gather_from(action); })) {
        unpin_all();
        Host::handle_interrupts();
        continue;
      }
      for (const Loan& loan : std::span(loans_).first(loan_count_)) {
        if (loan.grows || loan.cell == target_cell_) loan.cell->weigh();
      }
      if (!Host::unwinds) unpin_all();
      Host::remember(messages);
      if (messages.code() == PIXWARP_OK) return true;
      Host::raise_library_error(messages);
    }
    return false;
  }

  template <class T>
  Value result(T* object) {
    return target_cell_ != nullptr ? target_ : Host::handle_for(object);
  }

  void unpin_all() {
    while (pinned_ > 0) loans_[--pinned_].cell->unpin();
  }

 private:
  struct Loan {
    Cell* cell;
    void* argument;  // where the wrapper keeps the object's pointer
    bool grows;
  };

  template <class T>
  T* scratch(size_t count) {
    return static_cast<T*>(Host::allocate(count * sizeof(T)));
  }

  bool require_length(size_t length, size_t least) {
    if (length < least) Host::refuse("an array has %zu numbers; expected %zu", length, least);
    return length >= least;
  }

  bool require_side(int side) {
    if (side < 1) Host::refuse("the size is %d; expected at least 1", side);
    return side >= 1 && require_length(shortest_matrix_, size_t{1} * side * side) &&
           require_length(latest_length_, side);
  }

  bool pin_all() {
    for (; pinned_ < loan_count_; ++pinned_) {
      void* object = loans_[pinned_].cell->pin();
      if (object == nullptr) {
        unpin_all();
        Host::raise_closed();
        return false;
      }
      std::memcpy(loans_[pinned_].argument, &object, sizeof object);
    }
    return true;
  }

  std::array<Loan, 4> loans_{};
  size_t loan_count_ = 0;
  size_t pinned_ = 0;
  Value target_{};
  Cell* target_cell_ = nullptr;
  size_t latest_length_ = 0;
  size_t shortest_matrix_ = SIZE_MAX;
};

}  // namespace pixwarp::binding
