#include "io/metadata/conflicts.h"

#include "io/metadata/photoshop.h"
#include "io/metadata/xmp.h"

namespace pixwarp::io {
namespace {

// What programs write when they don't know: a screen's resolution, or 1. The tolerance is for whole
// numbers per centimetre.
bool is_placeholder(Point per_inch) {
  const auto is_near = [&](double value) { return length(per_inch - Point{value, value}) < 2; };
  return is_near(1) || is_near(72) || is_near(96);
}

std::string dpi_text(Point per_inch) {
  const int x = to_resolution(per_inch.x);
  const int y = to_resolution(per_inch.y);
  return x == y ? concat(x, " dpi") : concat(x, "x", y, " dpi");
}

std::string_view without_padding(Bytes iptc) {
  return as_text(iptc).substr(0, as_text(iptc).find_last_not_of('\0') + 1);
}

}  // namespace

int orientation_in_xmp(std::string_view xmp) {
  const std::string_view code = find_in_xmp(xmp, "tiff:Orientation");
  return code.size() == 1 && code[0] >= '1' && code[0] <= '8' ? code[0] - '0' : 1;
}

int stated_orientation(const Description& page) {
  if (!page.exif.tags.has(TIFFTAG_ORIENTATION)) return orientation_in_xmp(as_text(page.xmp));
  return static_cast<int>(std::min<uint64_t>(page.exif.tags.number(TIFFTAG_ORIENTATION), 9));
}

void settle_resolution(Description& page, const Resolution& own, std::string_view place) {
  const Resolution in_exif = Resolution::in(page.exif.tags);
  const Point ours = own.per_inch();
  const Point theirs = in_exif.per_inch();
  if (own.unit == Resolution::Unit::none || ours.x == 0 || theirs.x == 0) {
    page.resolution = theirs.x > 0 || !own.is_known() ? in_exif : own;
    return;
  }
  // A format's own has only whole numbers, so EXIF's may be the same but finer.
  const double rounding = own.unit == Resolution::Unit::centimetre && own.x.under == 1 ? 2 : 1;
  const bool agree = length(ours - theirs) < rounding;
  const bool takes_exif = agree || (is_placeholder(ours) && !is_placeholder(theirs));
  page.resolution = takes_exif ? in_exif : own;
  if (agree) return;
  page.resolution.store_in(page.exif.tags);
  page.left_behind.push_back(concat("its ", takes_exif ? place : "EXIF", " resolution of ",
                                    dpi_text(takes_exif ? ours : theirs), ", which gives way to ",
                                    dpi_text(takes_exif ? theirs : ours), ","));
}

void settle_iptc(Description& page) {
  const Bytes other = find_resource(page.photoshop, Resource::iptc);
  if (page.iptc.empty() || without_padding(other) == without_padding(page.iptc)) return;
  if (!other.empty()) page.left_behind.emplace_back("the other IPTC among its Photoshop data");
  set_resource(page.photoshop, Resource::iptc, page.iptc);
}

}  // namespace pixwarp::io
