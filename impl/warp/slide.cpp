#include "warp/slide.h"

#include <bit>
#include <cstring>

#include "runtime/parallel.h"
#include "runtime/simd.h"

namespace pixwarp {
namespace {

constexpr int word_bits = 32;

// Beyond about 7 degrees, a word crosses so many rows that the vector kernel is as quick.
constexpr double steepest = 0.125;

// The kernels' floats stray less than this from the true position. A word with a pixel so near to a boundary
// is left to them, so that the result is theirs exactly.
constexpr double doubt = 0.125 / (1 << fine_bits);

// Positions have this many bits of fraction, and places along a word half as many.
constexpr int position_bits = 32;
constexpr int place_bits = 16;

int64_t fixed(double value, int bits) {
  return std::llround(value * static_cast<double>(int64_t{1} << bits));
}

// A coordinate that drifts slowly along a word, and so now and then steps into another pixel.
class Drift {
 public:
  explicit Drift(double slope)
      : direction(slope < 0 ? -1 : 1),
        most_steps(static_cast<int>((word_bits - 1) * std::abs(slope) + doubt) + 1),
        period(fixed(1 / std::max(std::abs(slope), 0x1p-20), place_bits)),
        doubt_(static_cast<int64_t>(doubt * static_cast<double>(period)) + 1),
        flip_(slope < 0 ? 0 : all_ones) {}

  // The place along the word of its first step. It may lie far beyond the word.
  int64_t first_step(int64_t position) const {
    const auto room = static_cast<uint32_t>(position) ^ flip_;
    return (room >> 8) * period >> (position_bits - 8);
  }

  bool is_within_word(int64_t step) const { return step < last_place + doubt_; }
  bool is_doubtful(int64_t step) const {
    return ((step + doubt_) & fraction) < 2 * doubt_ && is_within_word(step);
  }
  bool has_just_stepped(int64_t step) const { return step > period - doubt_; }
  int64_t words_clear_of(int64_t step) const {
    return has_just_stepped(step) ? 0 : (step - doubt_) / (word_bits << place_bits);
  }
  static Word pixels_after(int64_t step) {
    return all_ones >> 1 >> (std::min(step, last_place) >> place_bits);
  }

  const int direction;
  const int most_steps;
  const int64_t period;  // between steps

 private:
  static constexpr int64_t last_place = int64_t{word_bits - 1} << place_bits;
  static constexpr int64_t fraction = (1 << place_bits) - 1;

  const int64_t doubt_;  // as a distance along the word
  const uint32_t flip_;  // from a position's fraction to the room that is left in its pixel
};

class Slide {
 public:
  Slide(const Mapping& mapping, const Sampler& sampler, Point step, Size result)
      : mapping_(mapping),
        sampler_(sampler),
        kernel_(kernel_for(mapping, sampler, result)),
        source_(sampler.source),
        word_step_{fixed(step.x * word_bits, position_bits), fixed(step.y * word_bits, position_bits)},
        across_(step.x - 1),
        down_(step.y) {}

  // `start` is where the row's first pixel lies.
  void draw_row(Point start, int y, std::span<Word> row) const {
    // A position is rounded twice: to the kernels' units, and then to the nearest pixel.
    constexpr double rounding = 0.5 + 0.5 / (1 << fine_bits);
    const Position at{fixed(start.x + rounding, position_bits), fixed(start.y + rounding, position_bits)};
    const auto draw = std::array{&Slide::draw_words<1>, &Slide::draw_words<2>, &Slide::draw_words<3>,
                                 &Slide::draw_words<4>};
    (this->*draw.at(down_.most_steps - 1))(at, y, row);
  }

 private:
  template <int Steps>
  using Pairs = std::array<uint64_t, Steps + 1>;  // two words from each row in turn

  template <int Steps>
  void draw_words(Position at, int y, std::span<Word> row) const {
    for (int i = 0, count = 0; i < std::ssize(row); i += count, at = advanced(at, count)) {
      count = plain_words<Steps>(at, static_cast<int>(row.size()) - i);
      if (count > 0) {
        draw_plain<Steps>(at, {i, y, count}, row.data());
      } else {
        row[i] = any_word<Steps>(at, i, y);
        count = 1;
      }
    }
  }

  Position advanced(Position at, int words) const {
    return {at.u + words * word_step_.u, at.v + words * word_step_.v};
  }

  template <int Steps>
  bool is_inside(int64_t x, int64_t y) const {
    return x >= 0 && x + 2 * word_bits <= source_.width && y >= Steps && y + Steps < source_.height;
  }

  // How many words from there on lie inside the source and take no step sideways, as nearly all do.
  template <int Steps>
  int plain_words(Position at, int most) const {
    const int64_t x = at.u >> position_bits;
    if (!is_inside<Steps>(x, at.v >> position_bits)) return 0;
    auto count = static_cast<int>(std::min<int64_t>(
        {most, (source_.width - x) / word_bits - 1, across_.words_clear_of(across_.first_step(at.u))}));
    while (count > 1 && !is_inside<Steps>(x, advanced(at, count - 1).v >> position_bits)) count /= 2;
    return count;
  }

  // The run is in words.
  template <int Steps>
  void draw_plain(Position at, Run run, Word* row) const {
    const Slide own = *this;  // which the stores can't be taken to change
    const int64_t x = at.u >> position_bits;
    for (int i = 0; i < run.count; ++i, at.v += own.word_step_.v) {
      const int64_t downward = own.down_.first_step(at.v);
      bool is_doubtful = own.down_.has_just_stepped(downward);
      const auto pairs = own.pairs_inside<Steps>((x >> 5) + i, at.v >> position_bits);
      const Word word = own.merged<Steps>(pairs, x, downward, is_doubtful);
      row[run.x + i] = is_doubtful ? by_kernel(run.x + i, run.y) : word;
    }
  }

  template <int Steps>
  Word any_word(Position at, int index, int y) const {
    const int64_t sideways = across_.first_step(at.u);
    const int64_t downward = down_.first_step(at.v);
    bool is_doubtful = across_.has_just_stepped(sideways) || across_.is_doubtful(sideways) ||
                       down_.has_just_stepped(downward);
    const auto from_column = [&](int64_t x) {
      return merged<Steps>(pairs_at<Steps>(x, at.v >> position_bits), x, downward, is_doubtful);
    };
    const int64_t column = at.u >> position_bits;
    Word word = from_column(column);
    if (across_.is_within_word(sideways))
      word = select_bits(Drift::pixels_after(sideways), from_column(column + across_.direction), word);
    return is_doubtful ? by_kernel(index, y) : word;
  }

  template <int Steps>
  [[gnu::always_inline]] Word merged(const Pairs<Steps>& pairs, int64_t x, int64_t step,
                                     bool& is_doubtful) const {
    const auto bits_in = [&](int k) { return static_cast<Word>(pairs[k] << (x & 31) >> word_bits); };
    Word word = bits_in(0);
    for (int k = 1; k <= Steps; ++k, step += down_.period) {
      // Only between rows that differ does it matter just where the step is.
      if (down_.is_doubtful(step)) [[unlikely]]
        is_doubtful |= pairs[k] != pairs[k - 1];
      word = select_bits(Drift::pixels_after(step), bits_in(k), word);
    }
    return word;
  }

  template <int Steps>
  [[gnu::always_inline]] Pairs<Steps> pairs_inside(int64_t index, int64_t y) const {
    Pairs<Steps> pairs;
    const Word* words = source_.row(y) + index;
    for (int k = 0; k <= Steps; ++k) {
      std::memcpy(&pairs[k], words + k * down_.direction * source_.stride, sizeof(uint64_t));
      pairs[k] = std::rotl(pairs[k], word_bits);
    }
    return pairs;
  }

  template <int Steps>
  Pairs<Steps> pairs_at(int64_t x, int64_t y) const {
    if (is_inside<Steps>(x, y)) return pairs_inside<Steps>(x >> 5, y);
    Pairs<Steps> pairs;
    for (int k = 0; k <= Steps; ++k) pairs[k] = pair_near_edge(x >> 5, y + k * down_.direction);
    return pairs;
  }

  uint64_t pair_near_edge(int64_t index, int64_t y) const {
    const Word fill = replicate(sampler_.fill, 1);
    const auto word = [&](int64_t i) {
      if (y < 0 || y >= source_.height || i < 0 || i >= source_.stride) return fill;
      return select_bits(i == source_.stride - 1 ? last_word_mask(source_.width) : all_ones,
                         source_.row(y)[i], fill);
    };
    return uint64_t{word(index)} << word_bits | word(index + 1);
  }

  [[gnu::noinline]] Word by_kernel(int index, int y) const {
    constexpr int granule = run_granule(1) / word_bits;
    std::array<Word, granule> drawn;
    kernel_(mapping_, sampler_, {(index - index % granule) * word_bits, y, granule * word_bits},
            drawn.data());
    return drawn[index % granule];
  }

  const Mapping& mapping_;
  const Sampler& sampler_;
  const Kernel kernel_;
  const ImageView source_;
  const Position word_step_;
  const Drift across_;
  const Drift down_;
};

}  // namespace

bool slide_bits(Image& result, const Mapping& mapping, const Sampler& sampler) {
  const auto* exact = std::get_if<ExactMapping>(&mapping);
  // The scalar target takes no short cut, so that it stays a reference for this one too.
  if (exact == nullptr || exact->transform.family > Family::affine || sampler.source.depth != 1 ||
      sampler.blend != Blend::nearest || sampler.edge != Edge::blend_fill ||
      simd_target() == SimdTarget::scalar) {
    return false;
  }
  for (const Point corner : corners_between({}, {1.0 * result.width, 1.0 * result.height})) {
    const auto point = exact->source_point(corner.x, corner.y);
    if (!point || length(*point) > longest_kernel_side) return false;
  }
  const auto& m = exact->transform.m;
  const Point step = Point{m[0], m[3]} * (exact->pitch.x / m[8]);
  if (std::abs(step.x - 1) > 0.5 / word_bits || std::abs(step.y) > steepest) return false;

  const Slide slide(mapping, sampler, step, result.size());
  for_each_row(result.height, result.width / 8, [&](int y) {
    slide.draw_row(exact->source_point(0, y).value_or(Point{}), y,
                   {result.row(y), static_cast<size_t>(result.stride)});
    result.clear_padding(y);
  });
  return true;
}

}  // namespace pixwarp
