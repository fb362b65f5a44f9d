#include "io/jpeg/describe.h"

#include <algorithm>

#include "io/jpeg/read.h"
#include "io/metadata/exif.h"
#include "io/metadata/photoshop.h"
#include "runtime/limits.h"

namespace pixwarp::io {
namespace {

using namespace std::string_view_literals;

enum Marker : uint8_t {
  first_frame = 0xc0,
  huffman_tables = 0xc4,
  arithmetic_tables = 0xcc,
  last_frame = 0xcf,
  first_restart = 0xd0,
  start_of_image = 0xd8,
  end_of_image = 0xd9,
  quantization_tables = 0xdb,
  first_application = 0xe0,
  last_application = 0xef,
  comment = 0xfe,
};

struct Segment {
  uint8_t marker;
  Bytes data;

  bool is(int application, std::string_view prefix) const {
    return marker == first_application + application && as_text(data).starts_with(prefix);
  }
};

// Calls visit(segment) for each, and gives what follows the image.
template <class Visit>
Bytes for_each_segment(Bytes jpeg, const Visit& visit) {
  for (size_t at = 0; (at = as_text(jpeg).find('\xff', at)) < jpeg.size() - 1 && !jpeg.empty();) {
    const uint8_t marker = jpeg[++at];
    if (marker == end_of_image) return part_of(jpeg, at + 1);
    const bool stands_alone = marker >= first_restart && marker <= start_of_image;
    if (marker < first_frame || marker == 0xff || stands_alone) continue;
    const size_t length = std::max<size_t>(number_at(jpeg, at + 1, 2), 2);
    visit(Segment{marker, part_of(jpeg, at + 3, length - 2)});
    at += 1 + length;
  }
  return {};
}

class CodingReader {
 public:
  void take(const Segment& segment) {
    const uint8_t marker = segment.marker;
    if (marker == quantization_tables) {
      read_tables(segment.data);
    } else if (marker == huffman_tables) {
      read_codes(segment.data);
    } else if (marker >= first_frame && marker <= last_frame && marker != arithmetic_tables) {
      frame_ = segment.data;
      coding_.is_progressive = (marker & 3) == 2;
      coding_.is_arithmetic = (marker & 8) != 0;
    } else if (segment.is(14, "Adobe")) {
      coding_.is_transformed = number_at(segment.data, 11, 1) != 0;
    }
  }

  JpegCoding result() {
    std::string names;
    for (size_t i = 0; i < number_at(frame_, 5, 1); ++i) {
      const auto byte = [&](size_t k) { return static_cast<int>(number_at(frame_, 6 + 3 * i + k, 1)); };
      const auto& table = tables_[byte(2) & 3];
      if (table[0] == 0) return {};
      names += static_cast<char>(byte(0));
      coding_.components.push_back({byte(1) >> 4, byte(1) & 15, table});
    }
    if (!coding_.is_transformed && names == "RGB") coding_.is_transformed = false;
    return coding_;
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
      if (data[0] >> 4 != 0 && symbols < ac_symbols) coding_.has_fitted_codes = true;
      data = part_of(data, 17 + symbols);
    }
  }

  JpegCoding coding_;
  Bytes frame_;
  std::array<std::array<uint16_t, 64>, 4> tables_{};
};

// JFIF has only whole numbers, so EXIF's resolution is taken if it is the same but finer.
Resolution resolution_of(Bytes jfif, const Resolution& in_exif) {
  const auto whole = [&](size_t at) { return Ratio{static_cast<uint32_t>(number_at(jfif, at, 2)), 1}; };
  const uint64_t unit = number_at(jfif, 7, 1);
  const bool has_unit = unit == 1 || unit == 2;
  const Resolution in_jfif{whole(8), whole(10), static_cast<Resolution::Unit>(has_unit ? unit + 1 : 1)};
  if (!has_unit) return in_exif.is_known() || in_jfif.x == in_jfif.y ? in_exif : in_jfif;
  return length(in_jfif.per_inch() - in_exif.per_inch()) < 1 ? in_exif : in_jfif;
}

Chunk chunk_of(const Segment& segment) {
  Chunk chunk{std::string(1, static_cast<char>(segment.marker)), copy_of(segment.data)};
  chunk.title = segment.marker == comment ? "its comment"
                                          : concat("its APP", segment.marker - first_application, " segment");
  if (segment.marker == comment)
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

JpegCoding jpeg_coding_of(Bytes start, Bytes tables) {
  CodingReader reader;
  for (const Bytes part : {tables, start})
    for_each_segment(part, [&](const Segment& found) { reader.take(found); });
  return reader.result();
}

Description describe_jpeg(Stream& stream) {
  Description page;
  page.header = decode_jpeg(stream, {Wanted::header}).header;
  const Buffer file = stream.read_part(0, raster_byte_limit);
  CodingReader coding;
  Bytes jfif;
  std::map<uint8_t, Bytes> profile_parts;
  const Bytes rest = for_each_segment(file, [&](const Segment& segment) {
    coding.take(segment);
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
    } else if (segment.marker >= first_application && !segment.is(14, "Adobe")) {
      if (segment.marker <= last_application || segment.marker == comment)
        page.chunks.push_back(chunk_of(segment));
    }
  });
  if (std::any_of(rest.begin(), rest.end(), [](uint8_t byte) { return byte != 0 && byte != 0xff; }))
    page.left_behind.push_back(concat("its trailer of ", rest.size(), " bytes"));
  for (const auto& [number, part] : profile_parts) append_bytes(page.profile, part);
  page.iptc = copy_of(find_resource(page.photoshop, Resource::iptc));
  page.resolution = resolution_of(jfif, Resolution::in(page.exif.tags));
  page.jpeg = coding.result();
  return page;
}

}  // namespace pixwarp::io
