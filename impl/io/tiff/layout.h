// The chain of directories in TIFF data, which EXIF shares. libtiff can only step along it by parsing every
// directory, and can't tell a caller who returns with an offset that the chain loops.
#pragma once

#include <optional>
#include <vector>

#include "io/stream.h"

namespace pixwarp {

class TiffLayout {
 public:
  explicit TiffLayout(const Stream& stream);

  // An unsigned integer in the data's byte order.
  uint64_t number(uint64_t offset, size_t size) const;

  uint64_t first_directory() const;
  uint64_t next_directory(uint64_t directory) const;  // 0 after the last

  // The first `most` directories. Ends where the chain comes back on itself.
  std::vector<uint64_t> directories(size_t most = SIZE_MAX) const;

  // Where a tag's value, or the pointer to it, is.
  std::optional<uint64_t> find_tag(uint64_t directory, uint16_t tag) const;

 private:
  size_t pointer_size() const { return big_ ? 8 : 4; }
  size_t entry_size() const { return 4 + 2 * pointer_size(); }
  uint64_t first_entry(uint64_t directory) const { return directory + (big_ ? 8 : 2); }
  uint64_t entry_count(uint64_t directory) const;

  const Stream& stream_;
  bool little_endian_ = false;
  bool big_ = false;
};

}  // namespace pixwarp
