#include "io/transform_bytes.h"

#include <algorithm>
#include <bit>

#include "runtime/error.h"

namespace pixwarp::io {
namespace {

constexpr uint8_t transform_version = 1;
constexpr size_t transform_head_size = 2;

template <class T>
auto numbers_in(T& t) {
  auto& m = t.m;
  return std::array{&m[0], &m[1], &m[2], &m[3],      &m[4],      &m[5],
                    &m[6], &m[7], &m[8], &t.twist.x, &t.twist.y, &t.orientation};
}

bool suits_its_family(const Transform& t) {
  const bool is_flat = t.m[6] == 0 && t.m[7] == 0 && t.m[8] == 1;
  const bool is_untwisted = t.twist.x == 0 && t.twist.y == 0;
  return t.family >= Family::conformal && t.family <= Family::bilinear && std::abs(t.orientation) == 1 &&
         (is_flat || t.family == Family::projective) && (is_untwisted || t.family == Family::bilinear);
}

}  // namespace

Buffer bytes_of(const Transform& transform) {
  Buffer bytes = {transform_version, static_cast<uint8_t>(transform.family)};
  for (const double* number : numbers_in(transform))
    append_number(bytes, std::bit_cast<uint64_t>(*number), sizeof(double), ByteOrder::little);
  return bytes;
}

Transform transform_from(Bytes bytes) {
  Transform t;
  t.family = static_cast<Family>(number_at(bytes, 1, 1));
  size_t at = transform_head_size;
  bool is_finite = true;
  for (double* number : numbers_in(t)) {
    *number = std::bit_cast<double>(number_at(bytes, at, sizeof(double), ByteOrder::little));
    is_finite &= std::isfinite(*number);
    at += sizeof(double);
  }
  if (bytes.size() != at || bytes[0] != transform_version || !is_finite || !suits_its_family(t))
    fail(ErrorKind::format,
         "the bytes are not those of a transform, or a later version of Pixwarp wrote them");
  return t;
}

}  // namespace pixwarp::io
