#pragma once

#include <memory>

#include "io/format.h"

namespace pixwarp {

class TiffHandle;

// Adds pages to a stream that is empty or holds a TIFF.
class TiffWriter {
 public:
  explicit TiffWriter(Stream& stream);
  ~TiffWriter();

  void add(const Image& image, Format format);

  // Commits the stream.
  void finish();

  // Those that only wait for `finish`: none after a failure, which has said so itself.
  int unfinished_pages() const { return tiff_ != nullptr ? pages_ : 0; }

 private:
  void require_usable() const;

  Stream& stream_;
  std::unique_ptr<TiffHandle> tiff_;  // null once finished, or broken by a failed write
  int pages_ = 0;
};

// G4 at 1 bpp, otherwise Deflate.
Format default_tiff_format(const Image& image);

}  // namespace pixwarp
