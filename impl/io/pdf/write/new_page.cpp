#include "io/pdf/write/new_page.h"

#include "io/deflate.h"
#include "io/read.h"
#include "measure/paper.h"

namespace pixwarp::io::pdf {
namespace {

// In units. A larger page gets larger ones.
constexpr double longest_page_side = 14400;

// A3, with room for rounding.
constexpr double a4_areas_believed = 2.01;

// A camera's 72 pixels an inch would make a poster of any photograph, so so low a resolution is believed only
// up to the area of A3.
Point true_resolution(Size size, Point stated, Warnings& warnings) {
  const double pixels = 1.0 * size.width * size.height;
  const bool is_believed = measure::is_credible_resolution(stated) ||
                           pixels <= a4_areas_believed * measure::a4_square_inches * stated.x * stated.y;
  if (is_believed) return stated;
  warnings.emplace_back("its size on paper is not known, so it is taken to have the area of A4");
  return measure::likely_resolution({}, pixels);
}

}  // namespace

uint64_t NewContent::bytes_held() const {
  uint64_t sum = bytes.size();
  for (const auto& [key, image] : images) sum += image.bytes_held();
  for (const NewContent& form : forms) sum += form.bytes_held();
  return sum;
}

std::string drawing_of(const std::string& name, const Transform& from_pixels, Size size) {
  const Transform to_pixels = affine({1.0 * size.width, 0, 0, -1.0 * size.height, -0.5, size.height - 0.5});
  return text_of(compose(to_pixels, from_pixels)) + "cm " + name + " Do ";
}

NewPage NewPage::of(NewImage image, const Header& stored, const Description& page, Warnings& warnings) {
  const Size size = stored.upright_size();
  const Point per_inch = true_resolution(size, page.resolution.per_inch(), warnings);
  const Point sides = Point{size.width / per_inch.x, size.height / per_inch.y} * points_per_inch;
  const double unit = std::ceil(std::max(sides.x, sides.y) / longest_page_side);
  NewPage result{.frame = {{{}, sides * (1 / unit)}, 0, unit}, .xmp = page.xmp};
  const Point pixel{sides.x / unit / size.width, sides.y / unit / size.height};
  const Transform from_upright = affine({pixel.x, 0, 0, -pixel.y, pixel.x / 2, sides.y / unit - pixel.y / 2});
  const Transform from_stored =
      compose(transform_of(orientation_for(stored.orientation), stored.size), from_upright);
  result.content = {
      deflated(as_bytes("q " + drawing_of("/Im0", from_stored, stored.size) + "Q"), usual_level)};
  result.content->images.emplace("/Im0", std::move(image));
  return result;
}

}  // namespace pixwarp::io::pdf
