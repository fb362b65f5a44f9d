// Writing an image, which says no more of itself than its resolution and text.
#pragma once

#include "io/description.h"
#include "io/tiff/assembler.h"

namespace pixwarp::io {

struct WriteOptions {
  Format format;
  int quality = 0;  // from 1 to 100, or 0 for 75
  bool progressive = false;
  float gamma = 0;  // 0 records none
};

// Writes one page, and commits the stream.
void write_image(Stream& stream, const Image& image, const WriteOptions& options);

// The planes as this format can hold them, which for a fax's must be 1 bpp.
Planes storable(const Planes& planes, Format format);

// The format that the image came from if that still suits it; otherwise a lossless one.
Format default_format(const Image& image);

// G4 at 1 bpp, otherwise Deflate.
Format default_tiff_format(const Image& image);

Format format_for_name(const std::string& path, const Image& image);

// For a writer that is closed unfinished, unless there are none.
void warn_of_dropped_pages(const std::string& name, int pages);

// Adds images to a stream that is empty or holds a TIFF.
class TiffWriter {
 public:
  explicit TiffWriter(Stream& stream) : stream_(stream), file_(std::in_place, stream, TiffForm{}) {}

  void add(const Image& image, const WriteOptions& options);

  // Commits the stream.
  void finish();

  // Those that only wait for `finish`: none after a failure, which has said so itself.
  int unfinished_pages() const { return file_ ? pages_ : 0; }

 private:
  TiffAssembler take_file();

  Stream& stream_;
  std::optional<TiffAssembler> file_;  // none once finished, or broken by a failed write
  int pages_ = 0;
};

}  // namespace pixwarp::io
