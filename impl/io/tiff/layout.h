// The directories of TIFF data, which EXIF shares, as they are stored. libtiff can only step along their
// chain by parsing every one, can't tell a caller who returns with an offset that it loops, and hides which
// tags it has made up.
#pragma once

#include <optional>

#include "io/stream.h"

namespace pixwarp {

class TiffLayout {
 public:
  struct Field {
    uint16_t tag;
    uint16_t type;
    uint64_t count;
    uint64_t start;  // of its values
  };

  explicit TiffLayout(const Stream& stream);

  const Stream& stream() const { return stream_; }

  uint64_t first_directory() const;
  uint64_t next_directory(uint64_t directory) const;  // 0 after the last

  // Whether what lies there begins as a page's directory does. Never fails for what it finds.
  bool looks_like_page(uint64_t directory) const;

  // Where the last of a page's bytes ends: its directory, the values of its tags, or its last strip or tile.
  uint64_t end_of_page(uint64_t directory) const;

  std::optional<Field> find_field(uint64_t directory, uint16_t tag) const;

  // Whichever width the writer chose.
  uint64_t integer(const Field& field, uint64_t index = 0) const;
  double real(const Field& field) const;

 private:
  // An unsigned integer in the data's byte order.
  uint64_t number(uint64_t offset, size_t size) const;

  size_t pointer_size() const { return big_ ? 8 : 4; }
  size_t count_size() const { return big_ ? 8 : 2; }
  uint64_t entry_at(uint64_t directory, uint64_t index) const {
    return directory + count_size() + index * (4 + 2 * pointer_size());
  }
  uint64_t entry_count(uint64_t directory) const;
  Field field_at(uint64_t entry) const;

  const Stream& stream_;
  bool little_endian_ = false;
  bool big_ = false;
};

}  // namespace pixwarp
