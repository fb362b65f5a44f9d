#include "io/jpeg/describe.h"

#include <algorithm>

#include "io/jpeg/read.h"
#include "io/jpeg/segments.h"
#include "io/metadata/conflicts.h"
#include "io/metadata/exif.h"
#include "io/metadata/photoshop.h"
#include "io/metadata/xmp.h"
#include "runtime/limits.h"

namespace pixwarp::io {
namespace {

using namespace std::string_view_literals;

class EncodingReader {
 public:
  void take(const JpegSegment& segment) {
    const uint8_t marker = segment.marker;
    if (marker == JpegSegment::quantization_tables) {
      read_tables(segment.data);
    } else if (marker == JpegSegment::huffman_tables) {
      read_codes(segment.data);
    } else if (segment.is_frame()) {
      frame_ = segment.data;
      encoding_.is_progressive = (marker & 3) == 2;
      encoding_.is_lossless = (marker & 3) == 3;
      encoding_.is_arithmetic = (marker & 8) != 0;
    } else if (segment.is(14, "Adobe")) {
      encoding_.is_transformed = number_at(segment.data, 11, 1) != 0;
    } else if (segment.is(0, "JFIF\0"sv)) {
      has_jfif_ = true;
    }
  }

  JpegEncoding result() {
    std::string names;
    for (size_t i = 0; i < number_at(frame_, 5, 1); ++i) {
      const auto byte = [&](size_t k) { return static_cast<int>(number_at(frame_, 6 + 3 * i + k, 1)); };
      const auto& table = tables_[byte(2) & 3];
      if (table[0] == 0 && !encoding_.is_lossless) return {};
      names += static_cast<char>(byte(0));
      encoding_.components.push_back({byte(1) >> 4, byte(1) & 15, table});
    }
    if (!encoding_.is_transformed && names == "RGB") encoding_.is_transformed = false;
    if (has_jfif_ && names.size() == 3)
      encoding_.is_transformed = true;  // libjpeg believes it before Adobe's
    return encoding_;
  }

 private:
  void read_tables(Bytes data) {
    while (!data.empty()) {
      const size_t size = data[0] >> 4 == 0 ? 1 : 2;
      tables_[data[0] & 3] = quantization_table(part_of(data, 1), size);
      data = part_of(data, 1 + 64 * size);
    }
  }

  // The standard's tables have a code for every symbol, and fitted ones only for those in use.
  void read_codes(Bytes data) {
    constexpr size_t ac_symbols = 162;
    while (!data.empty()) {
      size_t symbols = 0;
      for (const uint8_t count : part_of(data, 1, 16)) symbols += count;
      if (data[0] >> 4 != 0 && symbols < ac_symbols) encoding_.has_fitted_codes = true;
      data = part_of(data, 17 + symbols);
    }
  }

  JpegEncoding encoding_;
  bool has_jfif_ = false;
  Bytes frame_;
  std::array<std::array<uint16_t, 64>, 4> tables_{};
};

Resolution resolution_in(Bytes jfif) {
  const auto whole = [&](size_t at) { return Ratio{static_cast<uint32_t>(number_at(jfif, at, 2)), 1}; };
  const uint64_t unit = number_at(jfif, 7, 1);
  if (unit == 1 || unit == 2) return {whole(8), whole(10), static_cast<Resolution::Unit>(unit + 1)};
  return whole(8) == whole(10) ? Resolution{} : Resolution{whole(8), whole(10), Resolution::Unit::none};
}

Chunk chunk_of(const JpegSegment& segment) {
  Chunk chunk{std::string(1, static_cast<char>(segment.marker)), copy_of(segment.data)};
  chunk.title = segment.marker == JpegSegment::comment
                    ? "its comment"
                    : concat("its APP", segment.marker - JpegSegment::first_application, " segment");
  if (segment.is(1, extended_xmp_prefix)) chunk.title = "its extended XMP";
  if (segment.marker == JpegSegment::comment)
    chunk.comment = as_text(segment.data).substr(0, as_text(segment.data).find('\0'));
  return chunk;
}

}  // namespace

// A table is stored along the diagonals, which go up and down in turn.
std::array<uint16_t, 64> quantization_table(Bytes values, size_t size) {
  std::array<uint16_t, 64> table{};
  for (int diagonal = 0, index = 0; diagonal < 15; ++diagonal) {
    for (int step = std::max(diagonal - 7, 0); step <= std::min(diagonal, 7); ++step) {
      const int row = diagonal % 2 == 1 ? step : diagonal - step;
      table[row * 8 + diagonal - row] = number_at(values, index++ * size, size);
    }
  }
  return table;
}

JpegEncoding jpeg_encoding_of(Bytes start, Bytes tables) {
  EncodingReader reader;
  for (const Bytes part : {tables, start})
    for_each_segment(part, [&](const JpegSegment& found) { reader.take(found); });
  return reader.result();
}

Description describe_jpeg(Stream& stream) {
  const Header header = decode_jpeg(stream, {Wanted::header}).header;
  Description page = describe_segments(stream.read_part(0, raster_byte_limit));
  page.header = header;
  return page;
}

Description describe_segments(Bytes jpeg) {
  Description page;
  EncodingReader encoding;
  Bytes jfif;
  std::map<uint8_t, Bytes> profile_parts;
  const Bytes rest = for_each_segment(jpeg, [&](const JpegSegment& segment) {
    encoding.take(segment);
    const auto after = [&](std::string_view prefix) { return part_of(segment.data, prefix.size()); };
    if (segment.is(0, "JFIF\0"sv) || segment.is(0, "JFXX\0"sv)) {
      if (segment.data.size() > 14) page.left_behind.emplace_back("its JFIF thumbnail");
      if (segment.is(0, "JFIF")) jfif = segment.data;
    } else if (segment.is(1, exif_prefix) && page.exif.tags.fields.empty()) {
      page.exif = read_exif(segment.data, page.left_behind).value_or(Exif{});
    } else if (segment.is(1, xmp_prefix) && page.xmp.empty()) {
      page.xmp = copy_of(after(xmp_prefix));
    } else if (segment.is(2, profile_prefix)) {
      profile_parts[number_at(after(profile_prefix), 0, 1)] = part_of(after(profile_prefix), 2);
    } else if (segment.is(13, photoshop_prefix)) {
      append_bytes(page.photoshop, after(photoshop_prefix));
    } else if (segment.is(2, "MPF\0"sv)) {
      page.left_behind.emplace_back("its list of further pictures (MPF)");
    } else if (segment.marker >= JpegSegment::first_application && !segment.is(14, "Adobe")) {
      if (segment.marker <= JpegSegment::last_application || segment.marker == JpegSegment::comment)
        page.chunks.push_back(chunk_of(segment));
    }
  });
  if (std::any_of(rest.begin(), rest.end(), [](uint8_t byte) { return byte != 0 && byte != 0xff; }))
    page.left_behind.push_back(concat("its trailer of ", rest.size(), " bytes"));
  for (const auto& [number, part] : profile_parts) append_bytes(page.profile, part);
  page.iptc = copy_of(find_resource(page.photoshop, Resource::iptc));
  settle_resolution(page, resolution_in(jfif), "JFIF");
  page.header.orientation = stated_orientation(page);
  page.jpeg = encoding.result();
  return page;
}

// Each part has the digest that the main packet names, the whole size, and its own offset.
void join_extended_xmp(Description& page) {
  constexpr std::string_view pointer = "xmpNote:HasExtendedXMP";
  constexpr size_t digest_size = 32;
  std::string xmp(as_text(page.xmp));
  const std::string start = concat(extended_xmp_prefix, find_in_xmp(xmp, pointer));
  if (start.size() != extended_xmp_prefix.size() + digest_size) return;
  const auto is_part = [&](const Chunk& chunk) { return as_text(chunk.data).starts_with(start); };
  std::map<uint64_t, Bytes> parts;
  uint64_t size = 0;
  for (const Chunk& chunk : page.chunks) {
    if (!is_part(chunk)) continue;
    size = number_at(chunk.data, start.size(), 4);
    parts[number_at(chunk.data, start.size() + 4, 4)] = part_of(chunk.data, start.size() + 8);
  }
  std::string extension;
  for (const auto& [offset, part] : parts) {
    if (offset == extension.size()) extension += as_text(part);
  }
  if (extension.size() != size || !merge_into_xmp(xmp, extension)) return;
  remove_from_xmp(xmp, pointer);
  page.xmp = copy_of(as_bytes(xmp));
  std::erase_if(page.chunks, is_part);
}

}  // namespace pixwarp::io
