#include "jobs/files/like_original.h"

#include "io/deflate.h"
#include "io/jpeg/write.h"
#include "io/metadata/exif.h"
#include "io/png/write.h"
#include "io/tiff/describe.h"
#include "io/tiff/handle.h"
#include "io/tiff/pack.h"
#include "io/tiff/write.h"
#include "io/write.h"
#include "jobs/files/thumbnails.h"
#include "jobs/files/update.h"

namespace pixwarp::jobs {
namespace {

// For a page that was no JPEG before, and may be a master.
constexpr int quality_for_new_jpeg = 90;

bool is_bilevel(const SampleLayout& layout) { return layout.bits == 1 && layout.samples == 1; }

bool was_jpeg(const io::Description& page) {
  return page.header.format == io::Format::jpeg || page.tiff.compression == COMPRESSION_JPEG ||
         page.tiff.compression == COMPRESSION_OJPEG;
}

// A TIFF's JPEG may have an alpha, but we only write one so if it came so.
bool suits_own_jpeg(const io::Description& page, const SampleLayout& layout) {
  return layout.bits == 8 && layout.colours != Colours::palette &&
         (layout.samples == channels_in(layout.colours) ||
          std::ssize(page.jpeg.components) == layout.samples);
}

std::optional<uint16_t> asked_compression(const SampleLayout& layout, const Target& target,
                                          io::Warnings& warnings) {
  if (target.has_usual_compression)
    return is_bilevel(layout) ? COMPRESSION_CCITTFAX4 : COMPRESSION_ADOBE_DEFLATE;
  if (!target.compression) return std::nullopt;
  if (is_bilevel(layout) || !io::is_fax(*target.compression))
    return io::compression_for_format(*target.compression);
  warnings.push_back(
      concat("G3, G4 and RLE hold only 1 bit, so its ", layout.name(), " is compressed otherwise"));
  return std::nullopt;
}

uint16_t compression_for(const io::Description& page, const SampleLayout& layout, const Target& target,
                         io::Warnings& warnings) {
  if (const auto asked = asked_compression(layout, target, warnings)) return *asked;
  const uint16_t own = page.tiff.compression;
  if (own == COMPRESSION_OJPEG) warnings.emplace_back("its old-style JPEG is written as standard JPEG");
  if (was_jpeg(page) && suits_own_jpeg(page, layout)) return COMPRESSION_JPEG;
  if (io::is_tiff(page.header.format) && !was_jpeg(page)) {
    if (!io::can_pack(own)) {
      warnings.push_back(io::not_kept(concat("its TIFF compression, number ", own, ",")));
    } else if (is_bilevel(layout) || !io::is_fax(io::format_for_compression(own))) {
      return own;
    }
  }
  return is_bilevel(layout) ? COMPRESSION_CCITTFAX4 : COMPRESSION_ADOBE_DEFLATE;
}

// Sets the description's coding, and gives the planes as that can hold them.
Planes choose_coding(io::Description& page, const Planes& planes, const Target& target,
                     io::Warnings& warnings) {
  page.jpeg.quality =
      target.quality != 0 || !page.jpeg.components.empty() ? target.quality : quality_for_new_jpeg;
  page.jpeg.has_fitted_codes |= io::packing() == io::Packing::smallest;
  if (target.container != io::Container::tiff)
    return io::storable(planes, target.container == io::Container::png ? io::Format::png : io::Format::jpeg);
  const bool stays_jpeg = was_jpeg(page) && suits_own_jpeg(page, planes.layout());
  page.tiff.compression = compression_for(page, planes.layout(), target, warnings);
  return io::storable(planes,
                      stays_jpeg ? io::Format::tiff : io::format_for_compression(page.tiff.compression));
}

// A thumbnail is drawn again at the same scale, and coded as it was. Gives nothing for a mask.
std::optional<io::TiffPart> redrawn_part(io::Stream& stream, uint64_t directory, const Thumbnails& thumbnails,
                                         io::ByteOrder order, io::Warnings& warnings) {
  try {
    io::Description old = io::describe_tiff(stream, directory);
    if ((old.exif.tags.number(TIFFTAG_SUBFILETYPE) & FILETYPE_MASK) != 0) {
      warnings.push_back(io::not_kept("its transparency mask"));
      return std::nullopt;
    }
    io::Warnings harmless;
    const Planes small(thumbnails.like(old.header));
    const Planes stored = choose_coding(old, small, {}, harmless);
    update_description(old, stored, old.resolution, true, harmless);
    return io::encode_tiff(stored, std::move(old), order, harmless);
  } catch (const Error& error) {
    if (!io::is_fault_of_page(error)) throw;
    warnings.push_back(io::not_kept("its unreadable thumbnail"));
    return std::nullopt;
  }
}

std::vector<io::TiffPart> with_thumbnails(io::TiffPart page, const std::vector<uint64_t>& children,
                                          const io::Document& document, int index,
                                          const Thumbnails& thumbnails, io::ByteOrder order,
                                          io::Warnings& warnings) {
  const uint64_t own = document.directory_of(index);
  const auto redrawn = [&](uint64_t at) {
    return redrawn_part(*document.stream(), at, thumbnails, order, warnings);
  };
  for (const uint64_t directory : children) {
    if (auto child = redrawn(directory)) io::add_child(page, std::move(*child));
  }
  std::vector<io::TiffPart> parts;
  for (const uint64_t directory : document.directories_of(index)) {
    if (auto part = directory == own ? page : redrawn(directory)) parts.push_back(std::move(*part));
  }
  return parts;
}

}  // namespace

CodedPage code_like(const io::Document& document, int index, io::Description page, const NewPixels& pixels,
                    const Target& target, io::Warnings& warnings) {
  const Planes stored = choose_coding(page, pixels.planes, target, warnings);
  const SampleLayout given = pixels.planes.layout();
  const SampleLayout before = page.header.fits_image ? given : page.header.layout;
  if (stored.layout() != before)
    warnings.push_back(concat("its ", before.name(), " is written as ", stored.layout().name()));
  const Thumbnails thumbnails(stored, page.header.upright_size());
  update_description(page, stored, pixels.resolution, pixels.have_moved, warnings);
  if (pixels.have_moved) thumbnails.redraw_in(page);
  if (target.container != document.container()) move_to_another_format(page, target.container, warnings);
  for (const std::string& what : page.left_behind) warnings.push_back(io::not_kept(what));

  const bool is_from_tiff = document.container() == io::Container::tiff;
  if (target.container == io::Container::tiff) {
    io::TiffPart part = io::encode_tiff(stored, page, target.form.order, warnings);
    if (!is_from_tiff) return {{std::move(part)}, nullptr, {}};
    return {with_thumbnails(std::move(part), page.tiff.children, document, index, thumbnails,
                            target.form.order, warnings),
            nullptr,
            {}};
  }
  if (document.directories_of(index).size() > 1 || !page.tiff.children.empty())
    warnings.push_back(io::not_kept("its thumbnail or mask"));
  auto file = std::make_shared<io::MemoryStream>();
  (target.container == io::Container::png ? io::encode_png : io::encode_jpeg)(*file, stored, page, warnings);
  return {{}, std::move(file), {}};
}

bool can_copy(const io::Document& document, int index, const Target& target) {
  if (document.container() != target.container) return false;
  if (document.container() != io::Container::tiff || document.form().order == target.form.order) return true;
  // Samples of more than a byte are in their file's byte order.
  const io::TiffLayout layout(*document.stream());
  const std::vector<uint64_t>& all = document.directories_of(index);
  return std::all_of(all.begin(), all.end(), [&](uint64_t directory) {
    const auto bits = layout.find_field(directory, TIFFTAG_BITSPERSAMPLE);
    return !bits || layout.integer(*bits) <= 8;
  });
}

bool is_as_asked(const io::Description& page, const Target& target, io::Warnings& warnings) {
  if (was_jpeg(page) && target.quality != 0) return false;
  const auto asked = target.container == io::Container::tiff
                         ? asked_compression(page.header.layout, target, warnings)
                         : std::nullopt;
  return !asked || asked == page.tiff.compression;
}

CodedPage copy_of_page(const io::Document& document, int index, io::Warnings& warnings) {
  const auto remains = document.remains_of(index);
  if (document.container() != io::Container::tiff || remains) return {{}, document.stream(), remains};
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
