#include "io/tiff/layout.h"

#include <tiff.h>

#include <algorithm>
#include <array>

namespace pixwarp {
namespace {

size_t size_of_type(uint16_t type) {
  static constexpr std::array<uint8_t, TIFF_IFD8 + 1> sizes = {1, 1, 1, 2, 4, 8, 1, 1, 2, 4,
                                                               8, 4, 8, 4, 1, 1, 8, 8, 8};
  return type < sizes.size() ? sizes[type] : 1;
}

}  // namespace

TiffLayout::TiffLayout(const Stream& stream) : stream_(stream) {
  little_endian_ = number(0, 1) == 'I';
  big_ = number(2, 2) == 43;
}

uint64_t TiffLayout::number(uint64_t offset, size_t size) const {
  std::array<uint8_t, 8> bytes{};
  if (stream_.read(offset, {bytes.data(), size}) != size)
    stream_.fail_damaged("a page directory lies past the end");
  uint64_t value = 0;
  for (size_t i = 0; i < size; ++i) value = value << 8 | bytes[little_endian_ ? size - 1 - i : i];
  return value;
}

uint64_t TiffLayout::entry_count(uint64_t directory) const {
  const uint64_t count = number(directory, count_size());
  if (count > UINT16_MAX) stream_.fail_damaged("a page directory has too many entries");
  return count;
}

uint64_t TiffLayout::first_directory() const {
  const uint64_t first = number(pointer_size(), pointer_size());
  if (first == 0) stream_.fail_damaged("it has no pages");
  return first;
}

uint64_t TiffLayout::next_directory(uint64_t directory) const {
  const uint64_t link = entry_at(directory, entry_count(directory));
  // Some writers leave the last link out.
  return link == stream_.size() ? 0 : number(link, pointer_size());
}

bool TiffLayout::looks_like_page(uint64_t directory) const {
  constexpr uint64_t most_searched = 16;  // tags are in order, and the width is among the lowest
  const uint64_t size = stream_.size();
  if (directory >= size || entry_at(directory, 0) > size) return false;
  const uint64_t count = std::min(number(directory, count_size()), most_searched);
  for (uint64_t i = 0; i < count && entry_at(directory, i) + 2 <= size; ++i) {
    if (number(entry_at(directory, i), 2) == TIFFTAG_IMAGEWIDTH) return true;
  }
  return false;
}

uint64_t TiffLayout::end_of_page(uint64_t directory) const {
  const uint64_t count = entry_count(directory);
  uint64_t end = entry_at(directory, count) + pointer_size();
  for (uint64_t i = 0; i < count; ++i) {
    const Field field = field_at(entry_at(directory, i));
    end = std::max(end, field.start + field.count * size_of_type(field.type));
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

TiffLayout::Field TiffLayout::field_at(uint64_t entry) const {
  Field field{static_cast<uint16_t>(number(entry, 2)), static_cast<uint16_t>(number(entry + 2, 2)),
              number(entry + 4, pointer_size()), entry + 4 + pointer_size()};
  // Values that don't fit in the entry lie where it points.
  if (field.count > pointer_size() / size_of_type(field.type))
    field.start = number(field.start, pointer_size());
  return field;
}

std::optional<TiffLayout::Field> TiffLayout::find_field(uint64_t directory, uint16_t tag) const {
  const uint64_t count = entry_count(directory);
  for (uint64_t i = 0; i < count; ++i) {
    if (number(entry_at(directory, i), 2) == tag) return field_at(entry_at(directory, i));
  }
  return std::nullopt;
}

uint64_t TiffLayout::integer(const Field& field, uint64_t index) const {
  return number(field.start + index * size_of_type(field.type), size_of_type(field.type));
}

double TiffLayout::real(const Field& field) const {
  if (field.type != TIFF_RATIONAL && field.type != TIFF_SRATIONAL) return static_cast<double>(integer(field));
  return static_cast<double>(number(field.start, 4)) / static_cast<double>(number(field.start + 4, 4));
}

}  // namespace pixwarp
