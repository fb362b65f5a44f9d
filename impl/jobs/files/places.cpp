#include "jobs/files/places.h"

#include <charconv>

#include "io/metadata/photoshop.h"
#include "io/metadata/xmp.h"
#include "io/png/chunks.h"
#include "runtime/text.h"

namespace pixwarp::jobs {
namespace {

struct NamedTag {
  uint16_t tag;
  const char* name;
};

// These hold places on the page in forms of their own, which we can't move with it.
constexpr std::array<NamedTag, 7> tags_with_places = {{
    {TIFFTAG_CLIPPATH, "clipping path"},
    {32932, "annotations"},
    {33550, "GeoTIFF pixel scale"},
    {33922, "GeoTIFF tie points"},
    {34264, "GeoTIFF transformation"},
    {37679, "recognised text"},
    {37681, "recognised words"},
}};

// PNG's sCAL is a unit, and then a pixel's width and height as text. False if it can't be made true.
bool move_scale(io::Buffer& chunk, const Movement& movement) {
  io::Bytes rest = io::part_of(chunk, 1);
  const double width = parse_number(io::take_text(rest));
  const double height = parse_number(io::take_text(rest));
  if (!(width > 0 && height > 0) || movement.drawing() == nullptr) return false;
  const Point before{1 / width, 1 / height};
  const Point after = movement.of_density(before);
  if (!is_finite(after) || after.x <= 0 || after.y <= 0) return false;
  if (length(after - before) == 0) return true;
  const auto text_of = [](double value) {
    std::array<char, 32> digits{};
    return std::string(
        digits.data(),
        std::to_chars(digits.data(), &digits.back(), value, std::chars_format::general, 12).ptr);
  };
  chunk = {chunk.front()};
  io::append_bytes(chunk, io::as_bytes(text_of(1 / after.x) + '\0' + text_of(1 / after.y)));
  return true;
}

// How many pixels of the image lay along a unit of the camera's sensor.
void move_focal_plane(io::Description& page, const Movement& movement) {
  io::TiffDirectory* camera = page.exif.tags.child(TIFFTAG_EXIFIFD);
  if (camera == nullptr || movement.drawing() == nullptr) return;
  const Point before{io::Ratio::in(*camera, EXIFTAG_FOCALPLANEXRESOLUTION).value(),
                     io::Ratio::in(*camera, EXIFTAG_FOCALPLANEYRESOLUTION).value()};
  const Point after = movement.of_density(before);
  if (before.x <= 0 || before.y <= 0 || length(after - before) == 0) return;
  std::string xmp(io::as_text(page.xmp));
  const auto set = [&](uint16_t tag, std::string_view property, io::Ratio value) {
    camera->set(tag, TIFF_RATIONAL, {value.over, value.under});
    io::update_xmp(xmp, property, concat(value.over, "/", value.under));
  };
  set(EXIFTAG_FOCALPLANEXRESOLUTION, "exif:FocalPlaneXResolution", io::Ratio::near(after.x));
  set(EXIFTAG_FOCALPLANEYRESOLUTION, "exif:FocalPlaneYResolution", io::Ratio::near(after.y));
  page.xmp = io::copy_of(io::as_bytes(xmp));
}

}  // namespace

void move_places(io::Description& page, const Movement& movement, io::Warnings& warnings) {
  const auto warn_of = [&](const std::string& what) {
    warnings.push_back(concat("the places in its ", what, " are those from before it moved"));
  };
  const auto moved = [&](Point place) {
    return movement.drawing() != nullptr ? movement.of_place(place) : Point{NAN, NAN};
  };
  if (!io::move_paths(page.photoshop, moved)) warn_of("Photoshop paths");
  for (const auto& [tag, name] : tags_with_places) {
    if (page.exif.tags.has(tag)) warn_of(concat(name, " (tag ", tag, ")"));
  }
  if (mentions(io::as_text(page.xmp), "mwg-rs:Regions") || mentions(io::as_text(page.xmp), "MP:RegionInfo"))
    warn_of("XMP regions");
  move_focal_plane(page, movement);
  for (io::Chunk& chunk : std::exchange(page.chunks, {})) {
    if (chunk.name != "sCAL" || move_scale(chunk.data, movement)) {
      page.chunks.push_back(std::move(chunk));
    } else {
      page.left_behind.push_back(chunk.title);
    }
  }
}

}  // namespace pixwarp::jobs
