// The directories of TIFF data, which EXIF shares, as they are stored. libtiff can only step along their
// chain by parsing every one, can't tell a caller who returns with an offset that it loops, and hides which
// tags it has made up.
#pragma once

#include <optional>

#include "io/stream.h"

namespace pixwarp::io {

struct TiffForm {
  ByteOrder order = ByteOrder::little;
  bool is_big = false;  // a BigTIFF

  size_t pointer_size() const { return is_big ? 8 : 4; }
  size_t count_size() const { return is_big ? 8 : 2; }
  size_t entry_size() const { return 4 + 2 * pointer_size(); }
};

// Of one value, in bytes.
size_t size_of_type(uint16_t type);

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
  TiffForm form() const { return form_; }

  uint64_t first_directory() const;
  uint64_t next_directory(uint64_t directory) const;  // 0 after the last
  uint64_t link_of(uint64_t directory) const { return entry_at(directory, entry_count(directory)); }

  // Whether what lies there begins as a page's directory does. Never fails for what it finds.
  bool looks_like_page(uint64_t directory) const;

  // Where the last of a page's bytes ends: its directory, the values of its tags, or its last strip or tile.
  uint64_t end_of_page(uint64_t directory) const;

  uint64_t entry_count(uint64_t directory) const;
  Field field(uint64_t directory, uint64_t index) const;
  std::optional<Field> find_field(uint64_t directory, uint16_t tag) const;

  // Whichever width the writer chose.
  uint64_t integer(const Field& field, uint64_t index = 0) const;

 private:
  // An unsigned integer in the data's byte order.
  uint64_t number(uint64_t offset, size_t size) const;

  uint64_t entry_at(uint64_t directory, uint64_t index) const {
    return directory + form_.count_size() + index * form_.entry_size();
  }

  const Stream& stream_;
  TiffForm form_;
};

}  // namespace pixwarp::io
