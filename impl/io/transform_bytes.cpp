#include "io/transform_bytes.h"

#include <algorithm>
#include <bit>

#include "geometry/mesh_chain.h"
#include "runtime/error.h"

namespace pixwarp::io {
namespace {

constexpr uint8_t plain_version = 1;
constexpr uint8_t mesh_version = 2;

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

void append_double(Buffer& bytes, double number) {
  append_number(bytes, std::bit_cast<uint64_t>(number), sizeof(double), ByteOrder::little);
}

void append_plain(Buffer& bytes, const Transform& transform) {
  bytes.push_back(plain_version);
  bytes.push_back(static_cast<uint8_t>(transform.family));
  for (const double* number : numbers_in(transform)) append_double(bytes, *number);
}

void expect_transform(bool holds) {
  if (!holds)
    fail(ErrorKind::format,
         "the bytes are not those of a transform, or a later version of Pixwarp wrote them");
}

// Each of these takes what it reads from the bytes.
uint64_t take_whole(Bytes& bytes, size_t size) {
  expect_transform(bytes.size() >= size);
  return number_at(std::exchange(bytes, bytes.subspan(size)), 0, size, ByteOrder::little);
}

double take_double(Bytes& bytes) {
  const auto number = std::bit_cast<double>(take_whole(bytes, sizeof(double)));
  expect_transform(std::isfinite(number));
  return number;
}

Transform take_plain(Bytes& bytes) {
  expect_transform(take_whole(bytes, 1) == plain_version);
  Transform t;
  t.family = static_cast<Family>(take_whole(bytes, 1));
  for (double* number : numbers_in(t)) *number = take_double(bytes);
  expect_transform(suits_its_family(t));
  return t;
}

Transform take_matrix(Bytes& bytes) {
  Transform matrix = take_plain(bytes);
  expect_transform(matrix.is_matrix());
  return matrix;
}

Transform take_mesh(Bytes& bytes) {
  expect_transform(take_whole(bytes, 1) == mesh_version);
  expect_transform(take_whole(bytes, 1) == static_cast<uint64_t>(Family::mesh));
  const uint64_t count = take_whole(bytes, 1);
  expect_transform(count > 0);
  MeshChain chain{take_matrix(bytes), {}};
  while (chain.links.size() < count) {
    const uint64_t is_inverted = take_whole(bytes, 1);
    const uint64_t columns = take_whole(bytes, 2);
    const uint64_t node_count = columns * take_whole(bytes, 2);
    expect_transform(is_inverted <= 1 && node_count <= bytes.size() / sizeof(Point));
    std::vector<Point> nodes(node_count);
    for (Point& node : nodes) node = {take_double(bytes), take_double(bytes)};
    chain.links.push_back({std::make_shared<const Mesh>(std::move(nodes), static_cast<int>(columns)),
                           is_inverted == 1, take_matrix(bytes)});
  }
  return transform_of(std::move(chain));
}

}  // namespace

Buffer bytes_of(const Transform& transform) {
  Buffer bytes;
  if (!transform.chain) {
    append_plain(bytes, transform);
    return bytes;
  }
  bytes = {mesh_version, static_cast<uint8_t>(Family::mesh),
           static_cast<uint8_t>(transform.chain->links.size())};
  append_plain(bytes, transform.chain->first);
  for (const auto& [mesh, is_inverted, then] : transform.chain->links) {
    bytes.push_back(is_inverted ? 1 : 0);
    for (const int side : {mesh->columns(), mesh->rows()}) append_number(bytes, side, 2, ByteOrder::little);
    for (const Point node : mesh->nodes()) {
      append_double(bytes, node.x);
      append_double(bytes, node.y);
    }
    append_plain(bytes, then);
  }
  return bytes;
}

Transform transform_from(Bytes bytes) {
  Transform transform;
  const auto is_unsound = [](const Error& error) { return error.kind() != ErrorKind::memory; };
  const bool is_read = gets_past(is_unsound, [&] {
    transform = number_at(bytes, 0, 1) == mesh_version ? take_mesh(bytes) : take_plain(bytes);
  });
  expect_transform(is_read && bytes.empty());
  return transform;
}

}  // namespace pixwarp::io
