#include "io/metadata/exif.h"

#include "geometry/perspective.h"

namespace pixwarp::io {
namespace {

void read_thumbnail(const TiffLayout& layout, Exif& exif, std::vector<std::string>& left_behind) {
  const uint64_t directory = layout.next_directory(layout.first_directory());
  if (directory == 0) return;
  std::vector<uint16_t> lost;
  TiffDirectory tags = read_directory(layout, directory, lost);
  if (tags.has(TIFFTAG_STRIPOFFSETS)) left_behind.emplace_back("its uncompressed EXIF thumbnail");
  if (!tags.has(TIFFTAG_JPEGIFOFFSET)) return;
  exif.thumbnail =
      layout.stream().read_part(tags.number(TIFFTAG_JPEGIFOFFSET), tags.number(TIFFTAG_JPEGIFBYTECOUNT));
  exif.thumbnail_tags = std::move(tags);
}

Buffer assembled(const Exif& exif, bool with_thumbnail, bool note_stays) {
  const TiffForm form{exif.order};
  Buffer all = tiff_header(form, 0);
  if (note_stays) {
    const TiffField& note = exif.tags.child(TIFFTAG_EXIFIFD)->fields.at(EXIFTAG_MAKERNOTE);
    all.resize(note.origin);
    append_bytes(all, note.values);
  }
  size_t link = form.pointer_size();
  const auto add = [&](const TiffDirectory& tags, uint16_t staying) {
    all.resize(even(all.size()));
    set_number_at(all, link, all.size(), form.pointer_size(), form.order);
    const StoredDirectory directory = stored(tags, form, all.size(), staying);
    link = all.size() + directory.link;
    append_bytes(all, directory.bytes);
  };
  add(exif.tags, note_stays ? EXIFTAG_MAKERNOTE : 0);
  if (!with_thumbnail) return all;
  TiffDirectory tags = exif.thumbnail_tags;
  tags.set(TIFFTAG_JPEGIFBYTECOUNT, TIFF_LONG, {exif.thumbnail.size()});
  tags.set(TIFFTAG_JPEGIFOFFSET, TIFF_LONG, {0});
  tags.set(TIFFTAG_JPEGIFOFFSET, TIFF_LONG, {all.size() + stored(tags, form, 0).bytes.size()});
  add(tags, 0);
  append_bytes(all, exif.thumbnail);
  return all;
}

}  // namespace

std::optional<Exif> read_exif(Bytes segment, std::vector<std::string>& left_behind) {
  using namespace std::string_view_literals;
  const std::string_view text = as_text(segment);
  const bool has_prefix = text.starts_with(exif_prefix);  // a JPEG's must, and some PNGs' do
  if (!has_prefix && !text.starts_with("II*\0"sv) && !text.starts_with("MM\0*"sv)) return std::nullopt;
  Exif exif;
  const bool is_whole = unless_damaged([&] {
    const BorrowedBytes data(segment.subspan(has_prefix ? exif_prefix.size() : 0));
    const TiffLayout layout(data);
    std::vector<uint16_t> lost;
    exif.order = layout.form().order;
    exif.tags = read_directory(layout, layout.first_directory(), lost);
    name_lost_tags(lost, left_behind);
    read_thumbnail(layout, exif, left_behind);
  });
  if (!is_whole) left_behind.emplace_back("the damaged part of its EXIF");
  return exif;
}

Buffer exif_bytes(const Exif& exif, size_t most, Warnings& warnings) {
  if (exif.tags.fields.empty()) return {};
  constexpr uint64_t header_size = 8;
  constexpr uint64_t most_padding = 1 << 16;
  const bool has_note = has_maker_note(exif.tags);
  const uint64_t origin =
      has_note ? exif.tags.child(TIFFTAG_EXIFIFD)->fields.at(EXIFTAG_MAKERNOTE).origin : 0;
  for (const bool note_stays : {origin >= header_size && origin < most_padding, false}) {
    for (const bool with_thumbnail : {!exif.thumbnail.empty(), false}) {
      Buffer all = assembled(exif, with_thumbnail, note_stays);
      if (all.size() > most) continue;
      if (has_note && !note_stays) warnings.emplace_back(maker_note_moved);
      if (!with_thumbnail && !exif.thumbnail.empty()) warnings.push_back(not_kept("its EXIF thumbnail"));
      return all;
    }
  }
  warnings.push_back(not_kept("its EXIF, which is too large for this format,"));
  return {};
}

void name_lost_tags(const std::vector<uint16_t>& tags, std::vector<std::string>& left_behind) {
  constexpr size_t most_named = 8;
  for (size_t i = 0; i < std::min(tags.size(), most_named); ++i)
    left_behind.push_back(concat("its damaged tag ", tags[i]));
  if (tags.size() > most_named)
    left_behind.push_back(concat("each of ", tags.size() - most_named, " more damaged tags"));
}

double focal_length_in(const TiffDirectory& tags) {
  const TiffDirectory* camera = tags.child(TIFFTAG_EXIFIFD);
  if (camera == nullptr) return 0;
  if (const uint64_t given = camera->number(EXIFTAG_FOCALLENGTHIN35MMFILM); given > 0)
    return static_cast<double>(given);
  // Many cameras give only the lens's own, and the size of the sensor by its pixels.
  const auto ratio = [&](uint16_t tag) {
    const std::vector<uint64_t> parts = camera->numbers(tag);
    return parts.size() == 2 && parts[1] != 0 ? static_cast<double>(parts[0]) / static_cast<double>(parts[1])
                                              : 0;
  };
  const Point pixels{static_cast<double>(camera->number(EXIFTAG_PIXELXDIMENSION)),
                     static_cast<double>(camera->number(EXIFTAG_PIXELYDIMENSION))};
  const double unit =
      camera->number(EXIFTAG_FOCALPLANERESOLUTIONUNIT, RESUNIT_INCH) == RESUNIT_CENTIMETER ? 10 : 25.4;
  const double in_pixels = ratio(EXIFTAG_FOCALLENGTH) * ratio(EXIFTAG_FOCALPLANEXRESOLUTION) / unit;
  return length(pixels) > 0 ? in_pixels * film_diagonal / length(pixels) : 0;
}

bool has_maker_note(const TiffDirectory& tags) {
  const TiffDirectory* camera = tags.child(TIFFTAG_EXIFIFD);
  return camera != nullptr && camera->bytes(EXIFTAG_MAKERNOTE).size() > 8;
}

}  // namespace pixwarp::io
