#include "io/tiff/streams.h"

#include <tiffio.h>

#include "io/jpeg/segments.h"
#include "io/jpeg/strips.h"

namespace pixwarp::io {
namespace {

// Empty if they claim more than the file has.
std::vector<Buffer> strips_of(const Stream& file, const TiffDirectory& tags) {
  const std::vector<uint64_t> offsets = tags.numbers(TIFFTAG_STRIPOFFSETS);
  const std::vector<uint64_t> sizes = tags.numbers(TIFFTAG_STRIPBYTECOUNTS);
  std::vector<Buffer> strips;
  uint64_t room = file.size();
  for (size_t i = 0; i < offsets.size(); ++i) {
    if (i >= sizes.size() || sizes[i] > room || tags.has(TIFFTAG_TILEWIDTH)) return {};
    strips.push_back(file.read_part(offsets[i], sizes[i]));
    room -= sizes[i];
  }
  return strips;
}

// Empty unless they can be joined into a page of that size.
std::vector<JpegStrip> strips_alike(std::span<const Buffer> stored, uint64_t width, uint64_t height) {
  std::vector<JpegStrip> strips;
  uint64_t rows = 0;
  for (const Buffer& bytes : stored) {
    std::optional<JpegStrip> strip = JpegStrip::of(bytes);
    if (!strip || rows >= height) return {};
    const JpegStrip& first = strips.empty() ? *strip : strips[0];
    const uint64_t due = std::min<uint64_t>(first.size.height, height - rows);
    if (strip->head != first.head || std::cmp_not_equal(strip->size.height, due)) return {};
    rows += due;
    strips.push_back(std::move(*strip));
  }
  if (strips.empty() || rows < height || std::cmp_not_equal(strips[0].size.width, width)) return {};
  const bool can_restart =
      strips[0].size.height % strips[0].block.height == 0 && strips[0].block_count() <= UINT16_MAX;
  return strips.size() == 1 || can_restart ? strips : std::vector<JpegStrip>{};
}

}  // namespace

std::optional<Buffer> g4_stream_of(const Stream& file, const TiffDirectory& tags) {
  if (tags.number(TIFFTAG_COMPRESSION) != COMPRESSION_CCITTFAX4 || tags.number(TIFFTAG_GROUP4OPTIONS) != 0 ||
      tags.number(TIFFTAG_PHOTOMETRIC) > PHOTOMETRIC_MINISBLACK ||
      tags.numbers(TIFFTAG_STRIPOFFSETS).size() != 1)
    return std::nullopt;
  std::vector<Buffer> strips = strips_of(file, tags);
  if (strips.empty()) return std::nullopt;
  if (tags.number(TIFFTAG_FILLORDER) == FILLORDER_LSB2MSB)
    TIFFReverseBits(strips[0].data(), std::ssize(strips[0]));
  return std::move(strips[0]);
}

std::optional<Buffer> jpeg_stream_of(const Stream& file, const TiffDirectory& tags) {
  const uint64_t model = tags.number(TIFFTAG_PHOTOMETRIC);
  const uint64_t samples = tags.number(TIFFTAG_SAMPLESPERPIXEL, 1);
  const uint64_t height = tags.number(TIFFTAG_IMAGELENGTH);
  const bool is_usual = samples == 3 ? model == PHOTOMETRIC_YCBCR || model == PHOTOMETRIC_RGB
                                     : samples == 1 && model == PHOTOMETRIC_MINISBLACK;
  if (tags.number(TIFFTAG_COMPRESSION) != COMPRESSION_JPEG || !is_usual || height > most_jpeg_rows ||
      (samples > 1 && tags.number(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE))
    return std::nullopt;
  const std::vector<Buffer> stored = strips_of(file, tags);
  const std::vector<JpegStrip> strips = strips_alike(stored, tags.number(TIFFTAG_IMAGEWIDTH), height);
  if (strips.empty()) return std::nullopt;
  Buffer tables = samples == 3 ? adobe_segment(model == PHOTOMETRIC_YCBCR) : Buffer{};
  if (const Bytes own = tags.bytes(TIFFTAG_JPEGTABLES); own.size() > 4)
    append_bytes(tables, own.subspan(2, own.size() - 4));
  return joined_strips(tables, strips);
}

}  // namespace pixwarp::io
