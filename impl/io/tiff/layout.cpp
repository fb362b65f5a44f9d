#include "io/tiff/layout.h"

#include <tiff.h>

#include <algorithm>
#include <array>

namespace pixwarp::io {

size_t size_of_type(uint16_t type) {
  static constexpr std::array<uint8_t, TIFF_IFD8 + 1> sizes = {1, 1, 1, 2, 4, 8, 1, 1, 2, 4,
                                                               8, 4, 8, 4, 1, 1, 8, 8, 8};
  return type < sizes.size() ? sizes[type] : 1;
}

TiffLayout::TiffLayout(const Stream& stream) : stream_(stream) {
  form_.order = number(0, 1) == 'I' ? ByteOrder::little : ByteOrder::big;
  form_.is_big = number(2, 2) == TIFF_VERSION_BIG;
}

uint64_t TiffLayout::number(uint64_t offset, size_t size) const {
  std::array<uint8_t, 8> bytes{};
  if (stream_.read(offset, {bytes.data(), size}) != size)
    stream_.fail_damaged("a page directory lies past the end");
  return number_at(bytes, 0, size, form_.order);
}

uint64_t TiffLayout::entry_count(uint64_t directory) const {
  const uint64_t count = number(directory, form_.count_size());
  if (count > UINT16_MAX) stream_.fail_damaged("a page directory has too many entries");
  return count;
}

uint64_t TiffLayout::first_directory() const {
  const uint64_t first = number(form_.pointer_size(), form_.pointer_size());
  if (first == 0) stream_.fail_damaged("it has no pages");
  return first;
}

uint64_t TiffLayout::next_directory(uint64_t directory) const {
  const uint64_t link = link_of(directory);
  // Some writers leave the last link out.
  return link == stream_.size() ? 0 : number(link, form_.pointer_size());
}

bool TiffLayout::looks_like_page(uint64_t directory) const {
  constexpr uint64_t most_searched = 16;  // tags are in order, and the width is among the lowest
  const uint64_t size = stream_.size();
  if (directory >= size || entry_at(directory, 0) > size) return false;
  const uint64_t count = std::min(number(directory, form_.count_size()), most_searched);
  for (uint64_t i = 0; i < count && entry_at(directory, i) + 2 <= size; ++i) {
    if (number(entry_at(directory, i), 2) == TIFFTAG_IMAGEWIDTH) return true;
  }
  return false;
}

uint64_t TiffLayout::end_of_page(uint64_t directory) const {
  const uint64_t count = entry_count(directory);
  uint64_t end = entry_at(directory, count) + form_.pointer_size();
  for (uint64_t i = 0; i < count; ++i) {
    const Field found = field(directory, i);
    end = std::max(end, found.start + found.count * size_of_type(found.type));
  }
  for (const auto& [offsets_tag, sizes_tag] : {std::pair{TIFFTAG_STRIPOFFSETS, TIFFTAG_STRIPBYTECOUNTS},
                                               {TIFFTAG_TILEOFFSETS, TIFFTAG_TILEBYTECOUNTS}}) {
    const auto offsets = find_field(directory, offsets_tag);
    const auto sizes = find_field(directory, sizes_tag);
    if (offsets && sizes && offsets->count > 0 && offsets->count == sizes->count && end <= stream_.size())
      end = std::max(end, integer(*offsets, offsets->count - 1) + integer(*sizes, sizes->count - 1));
  }
  return end;
}

TiffLayout::Field TiffLayout::field(uint64_t directory, uint64_t index) const {
  const uint64_t entry = entry_at(directory, index);
  Field field{static_cast<uint16_t>(number(entry, 2)), static_cast<uint16_t>(number(entry + 2, 2)),
              number(entry + 4, form_.pointer_size()), entry + 4 + form_.pointer_size()};
  // Values that don't fit in the entry lie where it points.
  if (field.count > form_.pointer_size() / size_of_type(field.type))
    field.start = number(field.start, form_.pointer_size());
  return field;
}

std::optional<TiffLayout::Field> TiffLayout::find_field(uint64_t directory, uint16_t tag) const {
  const uint64_t count = entry_count(directory);
  for (uint64_t i = 0; i < count; ++i) {
    if (number(entry_at(directory, i), 2) == tag) return field(directory, i);
  }
  return std::nullopt;
}

uint64_t TiffLayout::integer(const Field& field, uint64_t index) const {
  return number(field.start + index * size_of_type(field.type), size_of_type(field.type));
}

}  // namespace pixwarp::io
