// The one place where exceptions become C's results.
#pragma once

#include <type_traits>

#include "geometry/arrays.h"
#include "pixwarp/pixwarp.h"
#include "platform/host_state.h"
#include "runtime/error.h"
#include "stand_ins.h"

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

}  // namespace pixwarp::capi
