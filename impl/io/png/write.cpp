#include "io/png/write.h"

#include <algorithm>

#include "io/deflate.h"
#include "io/metadata/exif.h"
#include "io/png/chunks.h"
#include "io/png/filters.h"
#include "io/png/profiles.h"
#include "runtime/text.h"

namespace pixwarp::io {
namespace {

using namespace std::string_view_literals;

constexpr size_t longest_pixels_chunk = 1 << 20;

class ChunkWriter {
 public:
  explicit ChunkWriter(Stream& stream) : stream_(stream), pending_(copy_of(as_bytes(png_signature))) {}

  void add(std::string_view name, Bytes data) {
    constexpr size_t worth_a_write = 1 << 16;
    append_number(pending_, data.size(), 4);
    append_bytes(pending_, as_bytes(name));
    append_bytes(pending_, data);
    append_number(pending_, crc_of(data, crc_of(as_bytes(name))), 4);
    if (pending_.size() < worth_a_write && name != "IEND") return;
    stream_.write(position_, pending_);
    position_ += pending_.size();
    pending_.clear();
  }

  void add_those(const std::vector<Chunk>& chunks, Chunk::Place place) {
    for (const Chunk& chunk : chunks) {
      if (chunk.place == place) add(chunk.name, chunk.data);
    }
  }

 private:
  Stream& stream_;
  uint64_t position_ = 0;
  Buffer pending_;
};

Buffer header_of(const Planes& planes) {
  constexpr int indexed = 1;
  constexpr int coloured = 2;
  constexpr int with_alpha = 4;
  const SampleLayout layout = planes.layout();
  Buffer header;
  append_number(header, planes.size().width, 4);
  append_number(header, planes.size().height, 4);
  append_number(header, layout.bits, 1);
  append_number(header,
                (layout.colours == Colours::palette ? indexed : 0) |
                    (layout.colours != Colours::gray ? coloured : 0) |
                    (planes.extras().empty() ? 0 : with_alpha),
                1);
  append_number(header, 0, 3);  // the only compression and filter methods, and no interlace
  return header;
}

// Every index in use needs an entry.
Word palette_size(const Image& image) {
  Word size = std::max(image.colormap->count, 1);
  for (int y = 0; y < image.height && size <= max_value(image.depth); ++y) {
    for (int x = 0; x < image.width; ++x) size = std::max(size, image.at(x, y) + 1);
  }
  return std::min(size, max_value(image.depth) + 1);
}

void add_palette(ChunkWriter& file, const Image& image) {
  Buffer colours;
  Buffer alphas;
  for (Word i = 0, size = palette_size(image); i < size; ++i) {
    append_number(colours, image.colormap->colour(i) >> 8, 3);
    append_number(alphas, alpha_of(image.colormap->colour(i)), 1);
  }
  file.add("PLTE", colours);
  while (!alphas.empty() && alphas.back() == 255) alphas.pop_back();
  if (!alphas.empty()) file.add("tRNS", alphas);
}

void add_resolution(ChunkWriter& file, const Resolution& resolution) {
  const bool has_unit = resolution.per_inch().x > 0;
  const double to_whole_numbers = resolution.x.under == 1 && resolution.y.under == 1 ? 1 : 1000;
  const Point counts =
      has_unit ? resolution.per_inch() * (1 / 0.0254) : resolution.per_unit() * to_whole_numbers;
  Buffer data;
  for (const double count : {counts.x, counts.y}) append_number(data, std::llround(std::min(count, 2e9)), 4);
  append_number(data, has_unit ? 1 : 0, 1);
  file.add("pHYs", data);
}

// Not compressed, and in no particular language.
void add_utf8(ChunkWriter& file, std::string_view keyword, Bytes text) {
  file.add("iTXt", joined(concat(keyword, "\0\0\0\0\0"sv), text));
}

// A tEXt chunk is Latin-1, so it takes only ASCII and whatever is not UTF-8.
void add_comment(ChunkWriter& file, const std::string& text) {
  if (!is_ascii(text) && is_utf8(text)) return add_utf8(file, "Comment", as_bytes(text));
  file.add("tEXt", joined("Comment\0"sv, as_bytes(text)));
}

// Raw profiles are no standard, so only a page that came with them gets them.
void add_photoshop_data(ChunkWriter& file, const Description& page, Warnings& warnings) {
  constexpr size_t resource_header_size = 16;
  const bool has_more_than_iptc = page.photoshop.size() > page.iptc.size() + resource_header_size;
  if (page.has_raw_profiles) {
    if (!page.photoshop.empty()) file.add("zTXt", raw_profile("8bim", page.photoshop));
    if (!page.iptc.empty()) file.add("zTXt", raw_profile("iptc", page.iptc));
    return;
  }
  if (!page.iptc.empty()) warnings.push_back(not_kept("its IPTC, which PNG has no place for,"));
  if (has_more_than_iptc) warnings.push_back(not_kept("its Photoshop data"));
}

}  // namespace

void encode_png(Stream& stream, const Planes& planes, const Description& description, Warnings& warnings) {
  const std::vector<Buffer> pixels = compressed_png_rows(planes);
  ChunkWriter file(stream);
  file.add("IHDR", header_of(planes));
  if (!description.profile.empty())
    file.add("iCCP",
             joined(concat(description.profile_name, "\0\0"sv), deflated(description.profile, usual_level)));
  file.add_those(description.chunks, Chunk::Place::before_palette);
  if (planes.layout().colours == Colours::palette) add_palette(file, planes.first());
  file.add_those(description.chunks, Chunk::Place::before_pixels);
  if (description.resolution.is_known()) add_resolution(file, description.resolution);
  if (!description.comment.empty()) add_comment(file, description.comment);
  if (const Buffer exif = exif_bytes(description.exif, INT32_MAX, warnings); !exif.empty())
    file.add("eXIf", exif);
  if (!description.xmp.empty()) add_utf8(file, xmp_keyword, description.xmp);
  add_photoshop_data(file, description, warnings);
  for (const Buffer& piece : pixels) {
    for (size_t at = 0; at < piece.size(); at += longest_pixels_chunk)
      file.add("IDAT", part_of(piece, at, longest_pixels_chunk));
  }
  file.add_those(description.chunks, Chunk::Place::after_pixels);
  file.add("IEND", {});
}

}  // namespace pixwarp::io
