#include "jobs/files/update.h"

#include "io/jpeg/describe.h"
#include "io/metadata/conflicts.h"
#include "io/metadata/photoshop.h"
#include "io/metadata/xmp.h"
#include "io/png/describe.h"
#include "io/tiff/describe.h"
#include "jobs/files/places.h"

namespace pixwarp::jobs {
namespace {

constexpr uint16_t photoshop_layers_tag = 37724;

// Which of them an ICC profile can be for.
Colours family_of(Colours colours) {
  return colours == Colours::palette || colours == Colours::ycbcr ? Colours::rgb : colours;
}

void fit_colours(io::Description& page, const SampleLayout& layout) {
  const SampleLayout& old = page.header.layout;
  if (layout == old) return;
  if (io::remove_colour_tags(page.exif.tags) && family_of(layout.colours) == family_of(old.colours))
    page.left_behind.emplace_back("what its tags say of its tone curves or inks");
  std::erase_if(page.chunks, [&](const io::Chunk& chunk) {
    return io::depends_on_samples(chunk) && (page.left_behind.push_back(chunk.title), true);
  });
  if (family_of(layout.colours) == family_of(old.colours) || page.profile.empty()) return;
  page.left_behind.push_back(concat("its ICC profile, which is for ", old.name(), ","));
  page.profile.clear();
}

void update_tags(io::TiffDirectory& tags, Size size, bool has_new_resolution,
                 const io::Resolution& resolution) {
  const auto update = [](io::TiffDirectory* in, uint16_t tag, uint64_t value) {
    if (in != nullptr && in->has(tag) && in->number(tag) != value)
      in->set(tag, value > UINT16_MAX ? TIFF_LONG : TIFF_SHORT, {value});
  };
  update(&tags, TIFFTAG_ORIENTATION, ORIENTATION_TOPLEFT);
  update(&tags, TIFFTAG_IMAGEWIDTH, size.width);
  update(&tags, TIFFTAG_IMAGELENGTH, size.height);
  update(tags.child(TIFFTAG_EXIFIFD), EXIFTAG_PIXELXDIMENSION, size.width);
  update(tags.child(TIFFTAG_EXIFIFD), EXIFTAG_PIXELYDIMENSION, size.height);
  if (has_new_resolution && tags.has(TIFFTAG_XRESOLUTION)) resolution.store_in(tags);
  // A fax's count of bad lines was about codes that are gone.
  tags.fields.erase(tags.fields.lower_bound(TIFFTAG_BADFAXLINES),
                    tags.fields.upper_bound(TIFFTAG_CONSECUTIVEBADFAXLINES));
}

void update_xmp_of(io::Description& page, Size size, bool has_new_resolution, bool has_moved) {
  std::string xmp(io::as_text(page.xmp));
  io::update_xmp(xmp, "tiff:Orientation", "1");
  for (const char* name : {"tiff:ImageWidth", "exif:PixelXDimension"})
    io::update_xmp(xmp, name, concat(size.width));
  for (const char* name : {"tiff:ImageLength", "exif:PixelYDimension"})
    io::update_xmp(xmp, name, concat(size.height));
  if (const auto& [x, y, unit] = page.resolution; has_new_resolution) {
    io::update_xmp(xmp, "tiff:XResolution", concat(x.over, "/", x.under));
    io::update_xmp(xmp, "tiff:YResolution", concat(y.over, "/", y.under));
    io::update_xmp(xmp, "tiff:ResolutionUnit", concat(static_cast<int>(unit)));
  }
  if (has_moved && (io::remove_from_xmp(xmp, "xmp:Thumbnails") || io::remove_from_xmp(xmp, "xap:Thumbnails")))
    page.left_behind.emplace_back("its XMP thumbnail");
  page.xmp = io::copy_of(io::as_bytes(xmp));
}

// ImageMagick repeats EXIF's tags as text.
void update_png_texts(io::Description& page, Size size) {
  using namespace std::string_view_literals;
  for (io::Chunk& chunk : page.chunks) {
    for (const auto& [keyword, value] : {std::pair{"exif:Orientation\0"sv, 1},
                                         {"exif:thumbnail:Orientation\0"sv, 1},
                                         {"exif:PixelXDimension\0"sv, size.width},
                                         {"exif:PixelYDimension\0"sv, size.height}}) {
      if (chunk.name == "tEXt" && io::as_text(chunk.data).starts_with(keyword))
        chunk.data = io::joined(keyword, io::as_bytes(concat(value)));
    }
  }
}

// Each way is pixels per inch in 65536ths, and then two units to show them in.
void update_photoshop_resolution(io::Description& page) {
  io::Buffer both = io::copy_of(io::find_resource(page.photoshop, io::Resource::resolution));
  const Point per_inch = page.resolution.per_inch();
  if (both.size() < 16 || std::max(per_inch.x, per_inch.y) > INT16_MAX) return;
  io::set_number_at(both, 0, std::llround(per_inch.x * 65536), 4);
  io::set_number_at(both, 8, std::llround(per_inch.y * 65536), 4);
  io::set_resource(page.photoshop, io::Resource::resolution, both);
}

// Other directories may point to blocks, which only a copy of the page brings along.
void remove_foreign_directories(io::Description& page) {
  std::erase_if(page.exif.tags.fields, [&](const auto& entry) {
    const auto& [tag, field] = entry;
    const bool has_blocks =
        std::any_of(field.children.begin(), field.children.end(), [](const io::TiffDirectory& child) {
          return child.has(TIFFTAG_STRIPOFFSETS) || child.has(TIFFTAG_TILEOFFSETS) ||
                 child.has(TIFFTAG_JPEGIFOFFSET);
        });
    if (has_blocks) page.left_behind.push_back(concat("the image under its tag ", tag));
    return has_blocks;
  });
}

}  // namespace

void update_description(io::Description& page, const Planes& planes, const io::Resolution& resolution,
                        const Movement& movement, io::Warnings& warnings) {
  const bool has_new_resolution = std::exchange(page.resolution, resolution) != resolution;
  fit_colours(page, planes.layout());
  update_tags(page.exif.tags, planes.size(), has_new_resolution, resolution);
  if (page.exif.thumbnail_tags.has(TIFFTAG_ORIENTATION))
    page.exif.thumbnail_tags.set_short(TIFFTAG_ORIENTATION, ORIENTATION_TOPLEFT);
  update_xmp_of(page, planes.size(), has_new_resolution, movement.is_any());
  update_png_texts(page, planes.size());
  if (has_new_resolution) update_photoshop_resolution(page);
  remove_foreign_directories(page);
  if (!movement.is_any()) return;
  // Photoshop would open the layers, and never show the new pixels.
  if (page.exif.tags.fields.erase(photoshop_layers_tag) > 0)
    page.left_behind.emplace_back("its stack of Photoshop layers");
  move_places(page, movement, warnings);
}

void move_to_another_format(io::Description& page, io::Container container, io::Warnings& warnings) {
  io::join_extended_xmp(page);
  if (container == io::Container::jpeg) io::settle_iptc(page);  // it has no other place for it
  for (io::Chunk& chunk : std::exchange(page.chunks, {})) {
    if (page.comment.empty() && !chunk.comment.empty()) {
      page.comment = std::move(chunk.comment);
    } else {
      warnings.push_back(io::not_kept(chunk.title));
    }
  }
  if (container == io::Container::tiff && !page.exif.thumbnail.empty())
    warnings.push_back(io::not_kept("its EXIF thumbnail"));
  if (!io::is_tiff(page.header.format)) return;
  // The rest of a TIFF's tags become EXIF.
  for (const uint16_t tag : {TIFFTAG_SUBFILETYPE, TIFFTAG_OSUBFILETYPE, TIFFTAG_PAGENUMBER})
    page.exif.tags.fields.erase(tag);
  const std::string_view text = io::as_text(page.exif.tags.bytes(TIFFTAG_IMAGEDESCRIPTION));
  page.comment = text.substr(0, text.find('\0'));
}

}  // namespace pixwarp::jobs
