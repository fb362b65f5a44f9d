#include "jobs/tones.h"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

#include "image/convert.h"

namespace pixwarp::jobs {
namespace {

constexpr int most_tones = 16;

}  // namespace

std::vector<Word> few_tones_of(const Image& image) {
  std::vector<Word> tones = {image.at(0, 0)};
  const Word blank = replicate(tones[0], image.depth);
  Word previous = tones[0];
  for (int y = 0; y < image.height; ++y) {
    const Word* row = image.row(y);
    const bool is_blank = std::all_of(row, row + image.stride - 1, [&](Word word) { return word == blank; });
    for (int x = is_blank ? (image.stride - 1) * (32 / image.depth) : 0; x < image.width; ++x) {
      const Word value = image.at(x, y);
      if (std::exchange(previous, value) == value || std::ranges::find(tones, value) != tones.end()) continue;
      if (std::ssize(tones) == most_tones) return {};
      tones.push_back(value);
    }
  }
  for (Word& tone : tones) tone = colour_of(image, tone);
  return tones.size() > 1 ? tones : std::vector<Word>{};
}

bool can_keep_grays(const Image& source) {
  return source.depth != 16 && (source.colormap == nullptr || source.colormap->count <= most_tones);
}

void keep_grays(Image& result, const std::vector<Word>& tones) {
  if (result.depth < 8 || result.colormap != nullptr) return;
  std::array<uint8_t, 256> nearest{};
  for (int level = 0; level < std::ssize(nearest); ++level)
    nearest[level] =
        red_of(std::ranges::min(tones, {}, [&](Word tone) { return std::abs(red_of(tone) - level); }));
  const Word kept = result.depth == 32 ? alpha_bits : 0;
  std::transform(result.data, result.data + result.word_count(), result.data, [&](Word word) {
    const Word snapped =
        rgba(nearest[red_of(word)], nearest[green_of(word)], nearest[blue_of(word)], nearest[alpha_of(word)]);
    return (snapped & ~kept) | (word & kept);
  });
  for (int y = 0; y < result.height; ++y) result.clear_padding(y);
}

void keep_precision(Image& result, const Image& source) {
  Word used = 0;
  Word unrepeated = 0;
  for (int y = 0; y < source.height && ((used & 1) == 0 || unrepeated == 0); ++y) {
    for (int x = 0; x < source.width; ++x) {
      const Word value = get_pixel(source.row(y), x, 16);
      used |= value;
      unrepeated |= (value ^ value >> 8) & 255;
    }
  }
  const Word step = unrepeated == 0 ? 257 : Word{1} << std::min(std::countr_zero(used), 8);
  if (step == 1) return;
  std::vector<uint16_t> rounded(1 << 16);
  for (Word value = 0; value < rounded.size(); ++value)
    rounded[value] = std::min((value + step / 2) / step, 65535 / step) * step;
  std::transform(result.data, result.data + result.word_count(), result.data,
                 [&](Word pair) { return Word{rounded[pair >> 16]} << 16 | rounded[pair & 0xffff]; });
}

}  // namespace pixwarp::jobs
