#include "io/pdf/read/picture.h"

#include "io/pdf/codecs/jpeg2000.h"
#include "runtime/limits.h"

namespace pixwarp::io::pdf {
namespace {

// JPEG 2000 may leave its colours to its own header.
void take_own_header(Picture& picture, const Object& image, bool has_space) {
  const Buffer bytes = picture.data.decompressed(stored_bytes_of(image), limits::content_bytes.most).bytes;
  const Jpeg2000Header header = read_jpeg2000_header(bytes);
  const bool has_alpha = image["/SMaskInData"].integer() > 0;
  const bool has_extra = header.channels == 2 || header.channels == 5 || (has_alpha && header.channels == 4);
  if (!has_space) picture.space = ColourSpace::for_channels(header.channels - (has_extra ? 1 : 0));
  picture.has_own_alpha = has_alpha && header.channels > picture.space.channels();
}

Picture picture_without_mask(const Object& image, const Object& resources) {
  const auto entry = [&](const char* key, const char* short_key) {
    return image.is_stream() ? image[key] : image[key].or_else(image[short_key]);
  };
  Picture picture;
  picture.data = Data::of(image);
  picture.is_stencil = entry("/ImageMask", "/IM").flag();
  picture.interpolates = entry("/Interpolate", "/I").flag();
  const Object space = entry("/ColorSpace", "/CS");
  if (space && !picture.is_stencil) picture.space = ColourSpace::of(space, resources);
  const bool is_jpeg2000 = picture.is_encoded_by(Filter::Kind::jpeg2000);
  if (is_jpeg2000 && (!space || image["/SMaskInData"].integer() > 0))
    take_own_header(picture, image, space || picture.is_stencil);
  if (picture.data.codec() == nullptr) {
    picture.bits = picture.is_stencil ? 1 : entry("/BitsPerComponent", "/BPC").integer();
  } else if (is_jpeg2000 || picture.is_encoded_by(Filter::Kind::jpeg)) {
    picture.bits = 8;
  } else if (picture.space.channels() != 1) {
    picture.space = {};
  }
  if (picture.is_encoded_by(Filter::Kind::jbig2)) {
    const Object globals = parameters_of(image, picture.data.filters.size() - 1)["/JBIG2Globals"];
    if (globals.is_stream()) picture.globals = Data::of(globals);
  }
  const double width = std::floor(entry("/Width", "/W").number());
  const double height = std::floor(entry("/Height", "/H").number());
  if (width < 1 || height < 1 || !is_depth(picture.bits) || picture.bits > 16 ||
      picture.space.family == Colours::other)
    fail_damaged("an image has no size, or impossible samples");
  picture.size = checked_size(width, height,
                              picture.space.channels() == 1 ? picture.bits : 4 * std::max(picture.bits, 8));
  picture.range = picture.space.usual_range(picture.bits);
  if (const std::vector<double> given = entry("/Decode", "/D").numbers();
      given.size() >= picture.range.size())
    std::copy_n(given.begin(), picture.range.size(), picture.range.begin());
  return picture;
}

}  // namespace

Picture Picture::of(const Object& image, const Object& resources) {
  Picture picture = picture_without_mask(image, resources);
  if (picture.is_stencil || picture.has_own_alpha) return picture;
  const bool is_soft = image["/SMask"].is_stream();
  if (const Object mask = image[is_soft ? "/SMask" : "/Mask"]; mask.is_stream()) {
    Picture own = picture_without_mask(mask, resources);
    own.is_stencil = !is_soft;
    own.has_own_alpha = false;
    picture.mask = std::make_shared<const Picture>(std::move(own));
  } else if (mask.at(2 * picture.space.channels() - 1)) {
    picture.colour_key = mask.numbers();
  }
  return picture;
}

std::vector<Word> Picture::tones() const {
  const Word largest = max_value(std::min(bits, 8));
  std::vector<Word> all;
  for (Word value = 0; value <= largest; ++value)
    all.push_back(space.colour_of(std::array{range[0] + (range[1] - range[0]) * value / largest}));
  return all;
}

SampleLayout Picture::layout() const {
  if (space.family == Colours::lab) return {Colours::rgb, 8, 3};
  const bool stays_wide = bits == 16 && space.family != Colours::palette && range == space.usual_range(bits);
  if (space.channels() > 1 || stays_wide) return {space.family, stays_wide ? 16 : 8, space.channels()};
  const std::vector<Word> all = tones();
  const bool is_gray = std::ranges::all_of(all, [](Word tone) { return tone == gray_colour(red_of(tone)); });
  const bool is_bilevel = all.size() == 2 && is_gray && std::abs(red_of(all[0]) - red_of(all[1])) == 255;
  if (is_bilevel) return {Colours::gray, 1, 1};
  return is_gray && (bits >= 8 || space.family == Colours::gray)
             ? SampleLayout{Colours::gray, 8, 1}
             : SampleLayout{Colours::palette, std::min(bits, 8), 1};
}

const char* Picture::compression() const {
  if (is_encoded_by(Filter::Kind::fax)) return data.codec()->fax.k < 0 ? "g4" : "g3";
  // In the order of the filters' kinds.
  constexpr std::array names = {"deflate", "lzw",   "packbits", "none",    "none",
                                "",        "jbig2", "jpeg",     "jpeg2000"};
  return data.filters.empty() ? "none" : names.at(static_cast<size_t>(data.filters.back().kind));
}

}  // namespace pixwarp::io::pdf
