// What every wrapper shares: the error guard, and the conversions of arguments and results.
#pragma once

#include <new>
#include <span>
#include <type_traits>
#include <utility>

#include "geometry/arrays.h"
#include "image/convert.h"
#include "image/fill.h"
#include "image/image.h"
#include "pixwarp/pixwarp.h"
#include "platform/host_state.h"
#include "runtime/error.h"
#include "stand_ins.h"

namespace pixwarp {
enum class Family;
enum class Filter;
}  // namespace pixwarp

namespace pixwarp::capi {

// Records the exception being handled as the thread's last error, and shows it.
void report_current_exception(const char* function) noexcept;

inline PIX* to_c(Image* image) { return reinterpret_cast<PIX*>(image); }
inline PIXCMAP* to_c(Colormap* colormap) { return reinterpret_cast<PIXCMAP*>(colormap); }
inline PTA* to_c(PointArray* points) { return reinterpret_cast<PTA*>(points); }
inline BOX* to_c(Region* box) { return reinterpret_cast<BOX*>(box); }
inline BOXA* to_c(BoxArray* boxes) { return reinterpret_cast<BOXA*>(boxes); }

template <class T>
auto to_c(Owned<T> object) {
  return to_c(object.release());
}

template <class T>
T to_c(T value) {
  return value;
}

// Runs a wrapper's body. One that returns nothing gives an l_ok; any other gives zero or NULL on failure.
// This form is for accessors and other quick calls, which use no floating point, files, threads or
// stand-ins.
template <class Body>
auto guarded_accessor(const char* function, const Body& body) noexcept {
  constexpr bool gives_status = std::is_void_v<decltype(body())>;
  try {
    if constexpr (gives_status) {
      body();
      return l_ok{0};
    } else {
      return to_c(body());
    }
  } catch (...) {
    report_current_exception(function);
    if constexpr (gives_status) {
      return l_ok{1};
    } else {
      return decltype(to_c(body())){};
    }
  }
}

// Out of line, or the compiler could move the body's arithmetic past the changes of mode.
template <class Body>
[[gnu::noinline]] auto run_apart(const char* function, const Body& body) noexcept {
  return guarded_accessor(function, [&] {
    StandIns stand_ins;
    if constexpr (std::is_void_v<decltype(body())>) {
      body();
      stand_ins.copy_back();
    } else {
      auto result = body();
      stand_ins.copy_back();
      if constexpr (std::is_same_v<decltype(result), ImagePtr>) {
        if (result) stand_ins.match_depth(*result);
      }
      return result;
    }
  });
}

// The same for every other wrapper, whatever state the host has left its thread in.
template <class Body>
auto guarded(const char* function, const Body& body) noexcept {
  const platform::CancellationDeferred cancellation;
  const platform::DefaultArithmetic arithmetic;
  return run_apart(function, body);
}

template <class T>
T* non_null(T* pointer, const char* name) {
  require(pointer != nullptr, name, " is NULL");
  return pointer;
}

// The object behind a handle, which the wrapper may change only if its C declaration says so.
template <class T>
T& object_behind(const void* handle, const char* name) {
  return *static_cast<T*>(const_cast<void*>(non_null(handle, name)));
}

// The caller's own image, for its properties and single pixels. It may not be regular.
Image& original_image(const PIX* pix, const char* name = "pix");

// A regular image, to read or to change.
const Image& image(const PIX* pix, const char* name = "pixs");
Image& target_image(PIX* pix, const char* name);

inline const Image* optional_image(const PIX* pix, const char* name) {
  return pix != nullptr ? &image(pix, name) : nullptr;
}
inline PointArray& points(const PTA* pta, const char* name) { return object_behind<PointArray>(pta, name); }
inline BoxArray& boxes(const BOXA* boxa, const char* name) { return object_behind<BoxArray>(boxa, name); }

// Each of these refuses other depths. Gray is 8 bpp with no colormap.
const Image& image_at_depth(const PIX* pix, int depth);
inline const Image& any_image(const PIX* pix) { return image(pix); }
const Image& binary_image(const PIX* pix);
const Image& deeper_than_binary(const PIX* pix);
const Image& gray_image(const PIX* pix);
const Image& colour_image(const PIX* pix);

int threshold_from(l_int32 threshold);
Fill fill_from(l_int32 incolor);

// Leptonica's interpolating functions take whatever isn't white for black.
inline Fill lenient_fill_from(l_int32 incolor) {
  return incolor == L_BRING_IN_WHITE ? Fill::white : Fill::black;
}

Family family_from(l_int32 family);
Filter filter_from(l_int32 filter);

template <class T, class Handle>
void destroy(Handle** handle) noexcept {
  if (handle != nullptr) const Owned<T> released(reinterpret_cast<T*>(std::exchange(*handle, nullptr)));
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

// Calls draw(result) with an image like the source: a new one if `pixd` is NULL, else one that replaces it.
template <class Draw>
PIX* draw_into(PIX* pixd, const Image& source, const Draw& draw) {
  if (pixd == nullptr) {
    auto result = make_like(source);
    draw(*result);
    StandIns::current().match_depth(*result);
    return to_c(std::move(result));
  }
  Image& original = original_image(pixd, "pixd");
  const bool is_stood_in_for = !is_regular(original) && StandIns::current().has(original);
  Replacement replacement(is_stood_in_for ? target_image(pixd, "pixd") : original, source, source.size());
  draw(replacement.result());
  replacement.commit();
  if (!is_stood_in_for) StandIns::current().match_depth(original);
  return pixd;
}

// For the Gray forms, which interpolate 8 bpp and fill with a level: calls draw(tones, fill). The colours of
// a colormap are blended, and each pixel then takes the nearest of them.
template <class Draw>
ImagePtr draw_gray(const PIX* pix, l_uint8 level, const Draw& draw) {
  const Image& source = image_at_depth(pix, 8);
  const auto tones = remove_colormap(source);
  return in_tones_of(*draw(*tones, tones->depth == 8 ? Word{level} : gray_colour(level)), source);
}

}  // namespace pixwarp::capi

// The wrappers are global functions that speak almost only of these two namespaces.
using namespace pixwarp;
using namespace pixwarp::capi;
