#include "jobs/files/like_original.h"

#include <set>

#include "io/jpeg/write.h"
#include "io/metadata/exif.h"
#include "io/png/write.h"
#include "io/tiff/describe.h"
#include "io/tiff/write.h"
#include "jobs/files/thumbnails.h"
#include "jobs/files/update.h"

namespace pixwarp::jobs {
namespace {

// Nothing if the page must be coded from its pixels.
std::optional<io::JpegCoefficients> own_coefficients(const io::Document& document, const NewPixels& pixels,
                                                     const Target& target) {
  const auto orientation = pixels.movement.as_orientation();
  if (!orientation || pixels.were_damaged || target.quality != 0 || target.container != io::Container::jpeg ||
      document.container() != io::Container::jpeg)
    return std::nullopt;
  return io::reoriented_coefficients(*document.stream(), *orientation);
}

void warn_of_samples(const io::Header& original, const Planes& given, const Planes& stored,
                     io::Warnings& warnings) {
  const SampleLayout before = original.fits_image ? given.layout() : original.layout;
  if (stored.layout() != before)
    warnings.push_back(concat("its ", before.name(), " is written as ", stored.layout().name(),
                              given.has_alpha() && !stored.has_alpha() ? ", blended onto white" : ""));
}

// A file can have thousands of segments of a kind.
void drop_repeats(io::Warnings& warnings) {
  std::set<std::string> seen;
  std::erase_if(warnings, [&](const std::string& warning) { return !seen.insert(warning).second; });
}

bool has_wide_samples(const io::TiffDirectory& tags) {
  return tags.number(TIFFTAG_BITSPERSAMPLE) > 8 || std::ranges::any_of(tags.subfiles(), has_wide_samples);
}

}  // namespace

CodedPage code_like(const io::Document& document, io::Description page, const NewPixels& pixels,
                    const Target& target, io::Warnings& warnings) {
  if (pixels.movement.transposes()) page.jpeg.transpose();
  const Planes stored = choose_coding(page, pixels.planes, target, warnings);
  warn_of_samples(page.header, pixels.planes, stored, warnings);
  const Thumbnails thumbnails(stored, page.header.upright_size());
  update_description(page, stored, pixels.resolution, pixels.movement, warnings);
  if (pixels.movement.is_any()) thumbnails.redraw_in(page);
  if (target.container != document.container()) move_to_another_format(page, target.container, warnings);
  for (const std::string& what : page.left_behind) warnings.push_back(io::not_kept(what));

  CodedPage coded;
  if (target.container == io::Container::tiff) {
    coded.parts = pixels.companions.around(io::encode_tiff(stored, page, target.form.order, warnings),
                                           thumbnails, pixels.movement, target.form.order, warnings);
  } else {
    pixels.companions.warn_of_loss(warnings);
    auto file = std::make_shared<io::MemoryStream>();
    if (target.container == io::Container::png) {
      io::encode_png(*file, stored, page, warnings);
    } else if (const auto coefficients = own_coefficients(document, pixels, target)) {
      io::encode_jpeg(*file, *coefficients, page, warnings);
    } else {
      io::encode_jpeg(*file, stored, page, warnings);
    }
    coded.file = std::move(file);
  }
  drop_repeats(warnings);
  return coded;
}

bool can_copy(const io::Document& document, int index, const Target& target) {
  if (document.container() != target.container) return false;
  if (document.container() != io::Container::tiff || document.form().order == target.form.order) return true;
  // Samples of more than a byte are in their file's byte order.
  const io::TiffLayout layout(*document.stream());
  const std::vector<uint64_t>& all = document.directories_of(index);
  std::vector<uint16_t> lost;
  return std::ranges::none_of(
      all, [&](uint64_t at) { return has_wide_samples(io::read_directory(layout, at, lost)); });
}

CodedPage copy_of_page(const io::Document& document, int index, io::Warnings& warnings) {
  const auto remains = document.remains_of(index);
  if (document.container() != io::Container::tiff || remains)
    return {{}, document.stream(), remains, nullptr};
  CodedPage page;
  std::vector<std::string> left_behind;
  for (const uint64_t directory : document.directories_of(index)) {
    page.parts.push_back(io::part_at(document.stream(), directory, left_behind));
    if (io::has_maker_note(page.parts.back().directory)) warnings.emplace_back(io::maker_note_moved);
  }
  for (const std::string& what : left_behind) warnings.push_back(io::not_kept(what));
  return page;
}

}  // namespace pixwarp::jobs
