#include "io/metadata/photoshop.h"

#include <algorithm>

namespace pixwarp::io {
namespace {

constexpr std::string_view signature = "8BIM";

// Where a resource is, or where the readable ones end.
struct Found {
  uint64_t start;
  uint64_t end;
  Bytes data;
};

// Each is the signature, two bytes of id, a counted name and four bytes of size. Name and data are padded.
template <class IsWanted>
Found search(Bytes resources, uint64_t at, const IsWanted& is_wanted) {
  while (as_text(part_of(resources, at)).starts_with(signature)) {
    const uint64_t data = at + 6 + even(1 + number_at(resources, at + 6, 1)) + 4;
    const uint64_t size = number_at(resources, data - 4, 4);
    if (data + size > resources.size()) break;
    const uint64_t end = std::min<uint64_t>(data + even(size), resources.size());
    if (is_wanted(number_at(resources, at + 4, 2))) return {at, end, part_of(resources, data, size)};
    at = end;
  }
  return {at, at, {}};
}

Found search(Bytes resources, Resource id) {
  return search(resources, 0, [&](uint64_t found) { return found == static_cast<uint16_t>(id); });
}

// The working path, and the saved ones.
bool is_path(uint64_t id) { return id == 1025 || (id >= 2000 && id <= 2997); }

// A record is its kind and, for a knot of a closed or open curve, three points. Each is y and then x, with 24
// bits after the point.
bool move_knots(Buffer& resources, size_t start, size_t end, const std::function<Point(Point)>& move) {
  constexpr size_t record_size = 26;
  constexpr double unit = 1 << 24;
  constexpr double furthest = 16;
  const auto share_at = [&](size_t at) { return static_cast<int32_t>(number_at(resources, at, 4)) / unit; };
  for (size_t record = start; record + record_size <= end; record += record_size) {
    const uint64_t kind = number_at(resources, record, 2);
    if (kind != 1 && kind != 2 && kind != 4 && kind != 5) continue;
    for (size_t at = record + 2; at < record + record_size; at += 8) {
      const Point moved = move({share_at(at + 4), share_at(at)});
      if (!(std::abs(moved.x) < furthest && std::abs(moved.y) < furthest)) return false;
      set_number_at(resources, at, std::llround(moved.y * unit), 4);
      set_number_at(resources, at + 4, std::llround(moved.x * unit), 4);
    }
  }
  return true;
}

}  // namespace

Bytes find_resource(Bytes resources, Resource id) { return search(resources, id).data; }

void set_resource(Buffer& resources, Resource id, Bytes data) {
  const Found old = search(resources, id);
  Buffer all = copy_of(part_of(resources, 0, old.start));
  if (!data.empty()) {
    all.resize(even(all.size()));
    append_bytes(all, as_bytes(signature));
    append_number(all, static_cast<uint16_t>(id), 2);
    append_number(all, 0, 2);
    append_number(all, data.size(), 4);
    append_bytes(all, data);
    all.resize(even(all.size()));
  }
  append_bytes(all, part_of(resources, old.end));
  resources = std::move(all);
}

bool move_paths(Buffer& resources, const std::function<Point(Point)>& move) {
  Buffer moved = resources;
  for (Found path = search(moved, 0, is_path); path.end > path.start;
       path = search(moved, path.end, is_path)) {
    const size_t start = path.data.empty() ? 0 : path.data.data() - moved.data();
    if (!move_knots(moved, start, start + path.data.size(), move)) return false;
  }
  resources = std::move(moved);
  return true;
}

}  // namespace pixwarp::io
