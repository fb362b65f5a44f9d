// What every wrapper includes: the guard, its images, and the conversions of other arguments and results.
#pragma once

#include <optional>
#include <span>
#include <tuple>
#include <utility>

#include "guard.h"
#include "image/fill.h"
#include "images.h"

namespace pixwarp {
enum class Family;
namespace jobs {
struct FillChoice;
}
namespace warp {
enum class Filter;
}
}  // namespace pixwarp

namespace pixwarp::capi {

inline PointArray& points(const PTA* pta, const char* name) { return object_behind<PointArray>(pta, name); }
inline BoxArray& boxes(const BOXA* boxa, const char* name) { return object_behind<BoxArray>(boxa, name); }

int threshold_from(l_int32 threshold);
Fill fill_from(l_int32 incolor);

// Leptonica's interpolating functions take whatever isn't white for black.
inline Fill lenient_fill_from(l_int32 incolor) {
  return incolor == L_BRING_IN_WHITE ? Fill::white : Fill::black;
}

Family family_from(l_int32 family);
warp::Filter filter_from(l_int32 filter);

// From a PIXWARP_FILL_* value and its colour. Only the general warp may keep its target's pixels.
jobs::FillChoice fill_choice_from(l_int32 fill, l_uint32 color, bool may_keep = false);

template <class Items>
const auto& item_of(const Items& items, l_int32 index, const char* noun, const char* owner) {
  require(index >= 0 && index < std::ssize(items), "there is no ", noun, " ", index, " (from 0): ", owner,
          " has ", items.size());
  return items[index];
}

template <class T, class Handle>
void destroy(Handle** handle) noexcept {
  if (handle != nullptr) const Owned<T> released(reinterpret_cast<T*>(std::exchange(*handle, nullptr)));
}

// For the handles that only Pixwarp makes.
template <class Handle>
void delete_handle(Handle** handle) noexcept {
  if (handle != nullptr) delete std::exchange(*handle, nullptr);
}

// Optional outputs, which are zero until the call succeeds.
template <class... T>
class Outputs {
 public:
  explicit Outputs(T*... pointers) : pointers_(pointers...) { set(T{}...); }

  void set(T... values) const {
    std::apply([&](T*... pointer) { ((pointer != nullptr ? void(*pointer = values) : void()), ...); },
               pointers_);
  }

  const Outputs& required() const {
    const bool all = std::apply([](T*... pointer) { return ((pointer != nullptr) && ...); }, pointers_);
    require(all, "an output pointer is NULL");
    return *this;
  }

 private:
  std::tuple<T*...> pointers_;
};

// A copy for the caller to lept_free.
template <class T>
T* malloc_copy(std::span<const T> values) {
  auto copy = allocate<T>(values.size());
  std::copy(values.begin(), values.end(), copy.get());
  return copy.release();
}

}  // namespace pixwarp::capi

// The wrappers are global functions that speak almost only of these two namespaces.
using namespace pixwarp;
using namespace pixwarp::capi;
