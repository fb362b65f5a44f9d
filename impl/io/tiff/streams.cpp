#include "io/tiff/streams.h"

#include <tiffio.h>

#include "image/image.h"
#include "io/jpeg/segments.h"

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

// A baseline JPEG of one scan, with no restarts of its own.
struct JpegStrip {
  Buffer head;  // after the start marker, with the frame's height as 0
  size_t height_at = 0;
  size_t scan_at = 0;  // where its scan's header starts
  Size size;
  Size block{8, 8};  // of pixels that are coded together
  Bytes codes;

  static std::optional<JpegStrip> of(Bytes strip) {
    constexpr uint8_t restart_interval = 0xdd;
    JpegStrip own;
    int scans = 0;
    bool is_simple = true;
    const Bytes rest = for_each_segment(strip, [&](const JpegSegment& segment) {
      const Bytes data = segment.data;
      is_simple &= data.size() >= 2 && segment.marker != restart_interval &&
                   (!segment.is_frame() || segment.marker <= JpegSegment::first_frame + 1);
      if (!is_simple) return;
      const size_t start = data.data() - strip.data();
      if (segment.is_frame()) {
        own.height_at = start - 1;
        own.size = {static_cast<int>(number_at(data, 3, 2)), static_cast<int>(number_at(data, 1, 2))};
        const auto sampling = static_cast<int>(number_at(data, 7, 1));
        if (number_at(data, 5, 1) > 1) own.block = {8 * (sampling >> 4), 8 * (sampling & 15)};
      }
      if (segment.marker != JpegSegment::start_of_scan || ++scans > 1) return;
      own.scan_at = start - 6;
      own.head = copy_of(part_of(strip, 2, start + data.size() - 2));
      own.codes = part_of(strip, start + data.size());
    });
    own.codes = part_of(own.codes, 0, own.codes.size() - rest.size());
    if (!is_simple || scans != 1 || own.height_at == 0 || own.height_at >= own.scan_at ||
        own.block.width == 0 || own.block.height == 0 || !as_text(own.codes).ends_with("\xff\xd9"))
      return std::nullopt;
    own.codes = own.codes.first(own.codes.size() - 2);
    set_number_at(own.head, own.height_at, 0, 2);
    return own;
  }
};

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
  const std::vector<Buffer> strips = strips_of(file, tags);
  const std::optional<JpegStrip> first = strips.empty() ? std::nullopt : JpegStrip::of(strips[0]);
  if (!first || std::cmp_not_equal(first->size.width, tags.number(TIFFTAG_IMAGEWIDTH))) return std::nullopt;
  const uint64_t rows = first->size.height;
  const uint64_t interval =
      (first->size.width + first->block.width - 1) / first->block.width * (rows / first->block.height);
  const bool has_restarts = strips.size() > 1;
  if (rows * (strips.size() - 1) >= height ||
      (has_restarts && (rows % first->block.height != 0 || interval > UINT16_MAX)))
    return std::nullopt;
  Buffer jpeg = {0xff, JpegSegment::start_of_image};
  if (samples == 3) append_bytes(jpeg, adobe_segment(model == PHOTOMETRIC_YCBCR));
  if (const Bytes tables = tags.bytes(TIFFTAG_JPEGTABLES); tables.size() > 4)
    append_bytes(jpeg, tables.subspan(2, tables.size() - 4));
  const size_t head_at = jpeg.size();
  append_bytes(jpeg, part_of(first->head, 0, first->scan_at));
  set_number_at(jpeg, head_at + first->height_at, height, 2);
  if (has_restarts) append_number(jpeg, uint64_t{0xffdd0004} << 16 | interval, 6);
  append_bytes(jpeg, part_of(first->head, first->scan_at));
  for (size_t i = 0; i < strips.size(); ++i) {
    const std::optional<JpegStrip> strip = JpegStrip::of(strips[i]);
    if (!strip || strip->head != first->head ||
        std::cmp_not_equal(strip->size.height, std::min(rows, height - i * rows)) ||
        (i + 1 == strips.size() && (i + 1) * rows < height))
      return std::nullopt;
    append_bytes(jpeg, strip->codes);
    jpeg.insert(jpeg.end(),
                {0xff, static_cast<uint8_t>(i + 1 < strips.size() ? JpegSegment::first_restart + i % 8
                                                                  : size_t{JpegSegment::end_of_image})});
  }
  return jpeg;
}

}  // namespace pixwarp::io
