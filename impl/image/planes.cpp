#include "image/planes.h"

#include <algorithm>
#include <array>

#include "image/bytes.h"
#include "image/convert.h"
#include "image/fill.h"
#include "runtime/error.h"
#include "runtime/limits.h"
#include "runtime/parallel.h"

namespace pixwarp {
namespace {

// Rows are little-endian words with their first pixel highest, so byte `n` of a file's row is at `n ^ 3`.
template <int Bytes, class Visit>
void for_each_byte(int width, size_t plane, size_t planes, const Visit& visit) {
  for (size_t x = 0; x < static_cast<size_t>(width); ++x) {
    for (size_t k = 0; k < Bytes; ++k) visit((x * Bytes + k) ^ 3, (x * planes + plane) * Bytes + k);
  }
}

template <class Visit>
void for_each_byte(const Image& image, size_t plane, size_t planes, const Visit& visit) {
  image.depth == 8 ? for_each_byte<1>(image.width, plane, planes, visit)
                   : for_each_byte<2>(image.width, plane, planes, visit);
}

void read_levels(const Image& plane, int y, uint8_t* levels) {
  const Word* row = plane.row(y);
  for (int x = 0; x < plane.width; ++x)
    levels[x] = plane.depth == 8 ? get_pixel(row, x, 8) : (get_pixel(row, x, 16) + 128) / 257;
}

}  // namespace

int channels_in(Colours colours) {
  if (colours == Colours::gray || colours == Colours::palette) return 1;
  return colours == Colours::cmyk ? 4 : 3;
}

std::string SampleLayout::name() const {
  constexpr std::array names = {
      "gray", "palette", "RGB", "CMYK", "YCbCr", "CIE Lab", "colour of a rare kind"};
  const int extras = samples - channels_in(colours);
  return concat(bits, "-bit ", names[static_cast<int>(colours) - 1],
                extras > 1    ? concat(" with ", extras, " extra channels")
                : extras == 1 ? " with an extra channel"
                              : "");
}

Planes::Planes(ImagePtr whole) { images_.push_back(std::move(whole)); }

Planes::Planes(Size size, Colours colours, int bits, std::vector<ExtraSample> extras)
    : colours_(colours), extras_(std::move(extras)) {
  const std::vector<Word> white = levels_for(all_ones);
  check_size(size.width, size.height, bits * static_cast<int>(white.size()));
  for (const Word level : white) {
    images_.push_back(make_image(size, bits));
    set_all(*images_.back(), level == 0 ? 0 : max_value(bits));
  }
}

Planes Planes::ycbcr(Size size, Size chroma_step) {
  Planes planes(make_image(size, 8));
  planes.colours_ = Colours::ycbcr;
  planes.chroma_rounding_ = ChromaRounding::of_libjpeg(chroma_step);
  while (planes.count() < 3) planes.images_.push_back(make_image(chroma_size(size, chroma_step), 8));
  return planes;
}

Size Planes::chroma_step() const {
  const Image& chroma = *images_.back();
  return {chroma.width < first().width ? 2 : 1, chroma.height < first().height ? 2 : 1};
}

SampleLayout Planes::layout() const {
  const Image& image = first();
  if (is_split()) return {is_ycbcr() ? Colours::rgb : colours_, image.depth, static_cast<int>(count())};
  if (image.depth == 32) return {Colours::rgb, 8, image.has_alpha() ? 4 : 3};
  return {image.colormap != nullptr ? Colours::palette : Colours::gray, image.depth, 1};
}

std::vector<ExtraSample> Planes::extras() const {
  return first().has_alpha() ? std::vector{ExtraSample::alpha} : extras_;
}

bool Planes::has_alpha() const {
  return first().has_alpha() || (first().colormap != nullptr && !first().colormap->is_opaque()) ||
         std::ranges::any_of(extras_, [](ExtraSample extra) { return extra != ExtraSample::unspecified; });
}

void Planes::disown_alpha() {
  if (first().has_alpha()) first().samples = 3;
  std::fill(extras_.begin(), extras_.end(), ExtraSample::unspecified);
}

size_t Planes::bytes_per_row() const { return pixwarp::bytes_per_row(first()) * count(); }

void Planes::row_to_bytes(int y, uint8_t* bytes) const {
  if (!is_split()) return pixwarp::row_to_bytes(first(), y, bytes);
  for (size_t i = 0; i < count(); ++i) {
    const auto* row = reinterpret_cast<const uint8_t*>(images_[i]->row(y));
    for_each_byte(first(), i, count(), [=](size_t ours, size_t stored) { bytes[stored] = row[ours]; });
  }
}

void Planes::row_from_bytes(int y, const uint8_t* bytes) {
  if (!is_split()) return pixwarp::row_from_bytes(first(), y, bytes);
  for (size_t i = 0; i < count(); ++i) {
    auto* row = reinterpret_cast<uint8_t*>(images_[i]->row(y));
    for_each_byte(first(), i, count(), [=](size_t ours, size_t stored) { row[ours] = bytes[stored]; });
  }
}

ImagePtr Planes::merged() const {
  if (!is_split()) return share(first());
  if (is_ycbcr()) return from_ycbcr(first(), *images_[1], *images_[2], chroma_rounding_);
  const size_t channels = channels_in(colours_);
  const auto alpha = std::find_if(extras_.begin(), extras_.end(),
                                  [](ExtraSample extra) { return extra != ExtraSample::unspecified; });
  const bool has_alpha = alpha != extras_.end();
  const bool is_premultiplied = has_alpha && *alpha == ExtraSample::premultiplied_alpha;
  auto result = make_at_depth(first(), 32);
  result->samples = has_alpha ? 4 : 3;
  const size_t width = result->width;
  for_each_band(result->height, 4 * result->width, [&](int top, int end) {
    std::vector<uint8_t> levels((channels + 1) * width);
    for (int y = top; y < end; ++y) {
      for (size_t i = 0; i < channels; ++i) read_levels(*images_[i], y, &levels[i * width]);
      if (has_alpha)
        read_levels(*images_[channels + (alpha - extras_.begin())], y, &levels[channels * width]);
      generate_row<32>(result->row(y), result->width, [&](int x) {
        const Word opacity = levels[channels * width + x];
        const auto level = [&](size_t i) -> Word {
          const Word stored = levels[std::min(i, channels - 1) * width + x];
          return is_premultiplied && opacity > 0 ? std::min<Word>(stored * 255 / opacity, 255) : stored;
        };
        const auto light = [&](size_t i) {
          return colours_ == Colours::cmyk ? (255 - level(i)) * (255 - level(3)) / 255 : level(i);
        };
        return rgba(light(0), light(1), light(2), opacity);
      });
    }
  });
  return result;
}

Word Planes::colour_at(int64_t x, int64_t y) const {
  if (!is_ycbcr()) return colour_of(first(), first().at(x, y));
  const auto level = [](const Image& plane, int64_t column, int64_t row) {
    return static_cast<int>(get_pixel(plane.row(row), column, 8));
  };
  const Size step = chroma_step();
  const auto chroma = [&](size_t i) {
    return level(*images_[i], x >> (step.width - 1), y >> (step.height - 1));
  };
  return colour_of_ycbcr(level(first(), x, y), chroma(1), chroma(2)) | alpha_bits;
}

std::vector<Word> Planes::levels_for(Word colour) const {
  if (is_ycbcr()) return ycbcr_of(colour);
  std::vector<Word> levels = {colour >> 24, colour >> 16 & 255, colour >> 8 & 255};
  if (colours_ == Colours::gray) levels = {luminance_of(colour)};
  if (colours_ == Colours::cmyk) {
    const Word brightest = *std::max_element(levels.begin(), levels.end());
    for (Word& level : levels) level = brightest == 0 ? 0 : (brightest - level) * 255 / brightest;
    levels.push_back(255 - brightest);
  }
  const Word opacity = alpha_of(colour);
  if (std::count(extras_.begin(), extras_.end(), ExtraSample::premultiplied_alpha) > 0) {
    for (Word& level : levels) level = level * opacity / 255;
  }
  for (const ExtraSample extra : extras_) levels.push_back(extra == ExtraSample::unspecified ? 0 : opacity);
  return levels;
}

}  // namespace pixwarp
