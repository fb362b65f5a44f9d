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
Found search(Bytes resources, Resource id) {
  uint64_t at = 0;
  while (as_text(part_of(resources, at)).starts_with(signature)) {
    const uint64_t data = at + 6 + even(1 + number_at(resources, at + 6, 1)) + 4;
    const uint64_t size = number_at(resources, data - 4, 4);
    if (data + size > resources.size()) break;
    const uint64_t end = std::min<uint64_t>(data + even(size), resources.size());
    if (number_at(resources, at + 4, 2) == static_cast<uint16_t>(id))
      return {at, end, part_of(resources, data, size)};
    at = end;
  }
  return {at, at, {}};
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

}  // namespace pixwarp::io
