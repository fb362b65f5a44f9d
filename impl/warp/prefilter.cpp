#include "warp/prefilter.h"

#include <span>

#include "geometry/straight.h"
#include "scale/squares.h"
#include "warp/engine.h"

namespace pixwarp::warp {
namespace {

constexpr int largest_factor = 4;

// A reduction may differ from its whole factor by this share.
constexpr double factor_tolerance = 0.1;

// Whether each pixel of the result is just one of the source's squares, side by side.
bool only_reduces(const ExactMapping& mapping, int factor, Size source, Size result) {
  if (source != Size{factor * result.width, factor * result.height}) return false;
  return std::ranges::all_of(frame_of(result.width, result.height), [&](Point corner) {
    const Point exact = (corner + Point{0.5, 0.5}) * factor - Point{0.5, 0.5};
    return length(mapping.transform.apply(mapping.origin + corner) - exact) < 1e-6;
  });
}

// Its means should stay in the second cache, and a slanting tile wastes their corners.
Size tile_for(const Transform& back, int depth) {
  const int height = depth == 8 ? 128 : 64;
  const bool is_steep = std::abs(back.m[3]) > 0.15 * std::abs(back.m[0]);
  return {(is_steep ? 2 : 4) * height, height};
}

Bounds source_of(const ExactMapping& mapping, const Rect& area) {
  const Point first = mapping.origin + Point{static_cast<double>(area.x), static_cast<double>(area.y)};
  return mapped_bounds(
      mapping.transform, first,
      first + Point{static_cast<double>(area.width - 1), static_cast<double>(area.height - 1)});
}

// So many words of a row, from any place in the endless plane that the sampler's edge rule makes of its
// source.
void copy_with_edges(const Sampler& sampler, int64_t y, int64_t first, std::span<Word> to) {
  const ImageView& source = sampler.source;
  const bool repeats = sampler.edge == Edge::repeat;
  const int64_t row = std::clamp<int64_t>(y, 0, source.height - 1);
  const auto beyond = [&](int x) {
    return replicate(repeats ? source.at(x, row) : sampler.fill, source.depth);
  };
  const auto place_of = [&](int64_t word) { return std::clamp<int64_t>(word - first, 0, std::ssize(to)); };
  const int64_t start = repeats || row == y ? place_of(0) : std::ssize(to);
  const int64_t end = std::max(place_of(source.stride), start);
  std::ranges::fill(to.first(start), beyond(0));
  std::ranges::fill(to.subspan(end), beyond(source.width - 1));
  if (start == end) return;
  std::copy_n(source.row(row) + first + start, end - start, &to[start]);
  if (first + end == source.stride)
    to[end - 1] = select_bits(last_word_mask(int64_t{source.width} * source.depth), to[end - 1],
                              beyond(source.width - 1));
}

// Scratch space that is neither cleared nor kept when it grows.
class Room {
 public:
  std::span<Word> for_words(size_t count) {
    if (count > size_) words_ = allocate<Word>(size_ = count + count / 8);
    return {words_.get(), count};
  }

 private:
  Block<Word> words_;
  size_t size_ = 0;
};

// The running means of part of the source.
class RunningMeans {
 public:
  RunningMeans(const Sampler& sampler, int side) : sampler_(sampler), side_(side) {}

  // Makes it hold all that the sampler's taps need, for positions within these bounds.
  void cover(const Bounds& positions) {
    const int per_word = 32 / sampler_.source.depth;
    const int reach = taps_of(sampler_.blend) / 2 + 1;
    const auto first_of = [&](double place) { return std::llround(place - centre()) - reach; };
    left_ = first_of(positions.low.x) & -per_word;
    top_ = first_of(positions.low.y);
    // The rows are longer by what a window may load beyond its last tap.
    const auto width =
        static_cast<int>(first_of(positions.high.x) + int64_t{2} * reach + spare_words * per_word - left_) &
        -per_word;
    const auto height = static_cast<int>(first_of(positions.high.y) + int64_t{2} * reach - top_) + 1;
    const std::span<Word> means = means_.for_words(size_t{1} * (width / per_word) * height);
    view_ = {means.data(), width / per_word, width, height, sampler_.source.depth};
    scale::running_means(means.data(), {width, height},
                         pixels_of({left_, top_, width + side_ - 1, height + side_ - 1}), side_);
  }

  const ImageView& view() const { return view_; }
  Transform from_source() const {
    return translation({-centre() - static_cast<double>(left_), -centre() - static_cast<double>(top_)});
  }

 private:
  static constexpr int spare_words = 5;

  // Of a square, from its first pixel.
  double centre() const { return (side_ - 1) / 2.0; }

  ImageView pixels_of(const Rect& area) {
    ImageView pixels = sampler_.source;
    const int64_t first = area.x * pixels.depth >> 5;
    if (area.x >= 0 && area.y >= 0 && area.x + area.width <= pixels.width &&
        area.y + area.height <= pixels.height) {
      pixels.data = pixels.row(area.y) + first;
      return pixels;
    }
    pixels.stride = (area.width * pixels.depth + 31) / 32;
    const std::span<Word> edged = edged_.for_words(pixels.stride * area.height);
    for (int64_t y = 0; y < area.height; ++y)
      copy_with_edges(sampler_, area.y + y, first, edged.subspan(y * pixels.stride, pixels.stride));
    pixels.data = edged.data();
    return pixels;
  }

  const Sampler& sampler_;
  int side_;
  int64_t left_ = 0;
  int64_t top_ = 0;
  Room edged_;
  Room means_;
  ImageView view_;
};

}  // namespace

int whole_factor_of(const Transform& back) {
  const auto& m = back.m;
  if (!back.is_matrix() || m[6] != 0 || m[7] != 0) return 0;
  const std::array spacings{length({m[0], m[3]}) / m[8], length({m[1], m[4]}) / m[8]};
  for (int factor = 2; factor <= largest_factor; ++factor) {
    const auto is_near = [&](double spacing) { return std::abs(spacing / factor - 1) <= factor_tolerance; };
    if (std::ranges::all_of(spacings, is_near)) return factor;
  }
  return 0;
}

bool shrink_by_prefilter(Image& result, const ExactMapping& mapping, const Sampler& sampler) {
  const int factor = whole_factor_of(mapping.transform);
  if (factor == 0 || (sampler.source.depth != 8 && sampler.source.depth != 32) || sampler.has_alpha)
    return false;
  if (only_reduces(mapping, factor, {sampler.source.width, sampler.source.height}, result.size())) {
    scale::average_whole_squares(result, sampler.source, factor, scale::Rounding::nearest);
    return true;
  }
  const Bounds all = source_of(mapping, {0, 0, result.width, result.height});
  if (!(std::max(length(all.low), length(all.high)) < longest_kernel_side)) return false;
  const Size tile = tile_for(mapping.transform, sampler.source.depth);
  const Kernel kernel = kernel_for(mapping, sampler, result.size());
  for_each_task(
      (result.height - 1) / tile.height + 1, int64_t{factor} * result.width * tile.height, [&](int band) {
        const int first = band * tile.height;
        const int end = first + std::min(tile.height, result.height - first);
        RunningMeans patch(sampler, factor);
        Sampler of_patch = sampler;
        Mapping onto_patch = mapping;
        for (int x = 0; x < result.width; x += tile.width) {
          const int width = std::min(tile.width, result.width - x);
          patch.cover(source_of(mapping, {x, first, width, end - first}));
          of_patch.source = patch.view();
          std::get<ExactMapping>(onto_patch).transform = compose(mapping.transform, patch.from_source());
          for (int y = first; y < end; ++y) draw_run(result, kernel, onto_patch, of_patch, {x, y, width});
        }
        for (int y = first; y < end; ++y) result.clear_padding(y);
      });
  return true;
}

}  // namespace pixwarp::warp
