// How much a PDF may ask of us. Each is far above what a scanner writes; docs/pdf.md states them.
#pragma once

#include "runtime/error.h"

namespace pixwarp::io::pdf {

struct Limit {
  uint64_t most;
  const char* what;

  void check(double count) const {
    if (count > static_cast<double>(most)) refuse();
  }
  [[noreturn]] void refuse() const {
    fail(ErrorKind::limit, "the PDF is past the limit of ", most, " ", what);
  }
};

namespace limits {

inline constexpr Limit objects{2'000'000, "objects"};
inline constexpr Limit pages{100'000, "pages"};
inline constexpr Limit tree_depth{64, "levels in its tree of pages"};
inline constexpr Limit table_bytes{16 << 20, "decoded bytes in a stream of objects or references"};
inline constexpr Limit table_growth{64, "bytes of objects and references for each byte of the file"};
inline constexpr Limit stack_bytes{128 << 10, "bytes of stack for objects that depend on each other"};
inline constexpr Limit nesting{100, "arrays and dictionaries within each other"};
inline constexpr Limit filters{8, "filters on a stream"};

// Of one page, where a form counts each time that it is drawn.
inline constexpr Limit content_bytes{64 << 20, "decoded bytes in a page's content"};
inline constexpr Limit operators{5'000'000, "operators on a page"};
inline constexpr Limit operands{100'000, "operands of an operator"};
inline constexpr Limit words{500'000, "words on a page that is drawn again"};
inline constexpr Limit form_depth{32, "forms within forms"};
inline constexpr Limit saved_states{4096, "saved graphics states"};
inline constexpr Limit objects_drawn{50'000, "images and forms on a page"};
inline constexpr Limit resources{2000, "fonts or colour spaces on a page"};
inline constexpr Limit colour_depth{8, "colour spaces within colour spaces"};

// Of one image.
inline constexpr Limit side_bytes{256 << 20, "decoded bytes in a profile, or before an image's codec"};
inline constexpr Limit picture_excess{4, "encoded pixels for each that an image is said to have"};

}  // namespace limits

[[noreturn]] inline void fail_damaged(const auto&... detail) {
  fail(ErrorKind::format, "the PDF is damaged: ", detail...);
}

[[noreturn]] inline void fail_unsupported(const auto&... what) {
  fail(ErrorKind::unsupported, "the page has ", what..., ", which Pixwarp can't read");
}

}  // namespace pixwarp::io::pdf
