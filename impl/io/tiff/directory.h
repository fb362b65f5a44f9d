// A directory of TIFF or EXIF tags in memory, whether or not we know what they mean.
#pragma once

#include <tiff.h>

#include <map>

#include "io/tiff/layout.h"

namespace pixwarp::io {

// The type that EXIF 3 adds for text, which TIFF lacks.
inline constexpr uint16_t exif_utf8_type = 129;

struct TiffDirectory;

struct TiffField {
  uint16_t type = TIFF_UNDEFINED;
  Buffer values;                        // little-endian
  std::vector<TiffDirectory> children;  // instead, for a tag that points to directories
  uint64_t origin = 0;                  // where the values were read from

  std::vector<uint64_t> numbers() const;
};

struct TiffDirectory {
  std::map<uint16_t, TiffField> fields;
  uint64_t origin = 0;  // where it was read from

  bool has(uint16_t tag) const { return fields.contains(tag); }

  // Each is empty, null or the fallback if the tag is missing.
  std::vector<uint64_t> numbers(uint16_t tag) const;
  uint64_t number(uint16_t tag, uint64_t fallback = 0) const;
  Bytes bytes(uint16_t tag) const;
  TiffDirectory* child(uint16_t tag);
  const TiffDirectory* child(uint16_t tag) const;

  // The directories under its SubIFDs tag.
  std::span<const TiffDirectory> subfiles() const;

  // A rational is two numbers.
  void set(uint16_t tag, uint16_t type, const std::vector<uint64_t>& numbers);
  void set_short(uint16_t tag, uint64_t number) { set(tag, TIFF_SHORT, {number}); }

  // Removes the tag if there are none.
  void set_bytes(uint16_t tag, uint16_t type, Bytes bytes);
};

// With the directories that it points to. Tags that can't be read are left out, and added to `lost`.
TiffDirectory read_directory(const TiffLayout& layout, uint64_t offset, std::vector<uint16_t>& lost);

struct StoredDirectory {
  Buffer bytes;
  size_t link = 0;  // where in them the offset of the next directory goes
};

// As it is to be stored at an even offset, with its values and children after it. The tag `staying` must not
// fit in its entry: its values are left where they came from.
StoredDirectory stored(const TiffDirectory& directory, TiffForm form, uint64_t offset, uint16_t staying = 0);

Buffer tiff_header(TiffForm form, uint64_t first_directory);

}  // namespace pixwarp::io
