#include "warp/supersample.h"

namespace pixwarp {
namespace {

// The filters cope unaided until samples lie this far apart.
constexpr double widest_spacing = 1.5;
constexpr int most_samples = 256;  // along each axis

// Neighbouring result pixels that share one grid of samples.
constexpr int piece_length = run_granule(1);

struct Grid {
  int across = 1;
  int down = 1;
};

Grid grid_at(const ExactMapping& mapping, double x, double y, int most) {
  const auto samples = [&](double dx, double dy) {
    const auto from = mapping.source_point(x - dx, y - dy);
    const auto to = mapping.source_point(x + dx, y + dy);
    const double spacing = from && to ? length(*to - *from) : 1;
    return spacing < widest_spacing ? 1 : static_cast<int>(std::min<double>(std::ceil(spacing - 1e-6), most));
  };
  return {samples(0.5, 0), samples(0, 0.5)};
}

// Far from the source one sample will do, which bounds the work however much the image shrinks.
Grid grid_for(const ExactMapping& mapping, const ImageView& source, Run piece) {
  Bounds covered;
  for (const double x : {piece.x - 0.5, piece.x + piece.count - 0.5}) {
    for (const double y : {piece.y - 0.5, piece.y + 0.5}) {
      const auto corner = mapping.source_point(x, y);
      if (!corner) return {};
      covered.include(*corner);
    }
  }
  if (covered.high.x < -1 || covered.high.y < -1 || covered.low.x > source.width ||
      covered.low.y > source.height)
    return {};
  return grid_at(mapping, piece.x + (piece.count - 1) / 2.0, piece.y,
                 std::min(most_samples, std::max(source.width, source.height)));
}

// Judged on a coarse lattice over the result, as the scale changes smoothly.
bool shrinks_anywhere(const ExactMapping& mapping, Size size) {
  constexpr int steps = 8;
  for (int i = 0; i <= steps; ++i) {
    for (int j = 0; j <= steps; ++j) {
      const Grid grid = grid_at(mapping, (size.width - 1.0) * i / steps, (size.height - 1.0) * j / steps, 2);
      if (grid.across * grid.down > 1) return true;
    }
  }
  return false;
}

// The mean of pixel values, with colour weighted by alpha.
class Mean {
 public:
  void add(const Word* values, int count, const Sampler& sampler) {
    count_ += count;
    for (int i = 0; i < count; ++i) {
      const Word weight = sampler.has_alpha ? values[i] & alpha_bits : 1;
      sums_[0] += sampler.source.depth < 32 ? values[i] : weight;
      if (sampler.source.depth < 32) continue;
      for (int c = 1; c < 4; ++c) sums_[c] += (values[i] >> (8 * c) & 255) * weight;
    }
  }

  Word value(const Sampler& sampler) const {
    const auto rounded = [](uint32_t sum, uint32_t total) {
      return total != 0 ? (sum + total / 2) / total : 0;
    };
    if (sampler.source.depth < 32) return rounded(sums_[0], count_);
    return rgba(rounded(sums_[3], sums_[0]), rounded(sums_[2], sums_[0]), rounded(sums_[1], sums_[0]),
                sampler.has_alpha ? rounded(sums_[0], count_) : 0);
  }

 private:
  std::array<uint32_t, 4> sums_{};  // most_samples^2 * 255^2 just fits
  uint32_t count_ = 0;
};

// A run as one value to a word.
void draw_values(Kernel kernel, const ExactMapping& mapping, const Sampler& sampler, Run run, Word* values) {
  std::array<Word, longest_run> row;
  kernel(mapping, sampler, run, row.data());
  with_depth(drawn_depth(sampler.blend, sampler.source.depth), [&](auto known) {
    constexpr int per_word = 32 / known;
    for (int i = 0; i * per_word < run.count; ++i) {
      for (int k = 0; k < per_word; ++k) values[i * per_word + k] = get_pixel(&row[i], k, known);
    }
  });
}

void draw_piece(Kernel kernel, const ExactMapping& mapping, const Sampler& sampler, Run piece, Word* values) {
  const Grid grid = grid_for(mapping, sampler.source, piece);
  if (grid.across * grid.down == 1) return draw_values(kernel, mapping, sampler, piece, values);
  ExactMapping fine = mapping;
  fine.pitch = {1.0 / grid.across, 1.0 / grid.down};
  const Point first_sample = mapping.origin + Point{piece.x - 0.5, piece.y - 0.5} + fine.pitch * 0.5;
  std::array<Mean, piece_length> means{};
  alignas(64) std::array<Word, longest_run> samples;
  const int pixels_per_run = longest_run / grid.across;
  for (int first = 0; first < piece.count; first += pixels_per_run) {
    const int count = std::min(pixels_per_run, piece.count - first);
    fine.origin = first_sample + Point{static_cast<double>(first), 0};
    for (int row = 0; row < grid.down; ++row) {
      draw_values(kernel, fine, sampler, {0, row, count * grid.across}, samples.data());
      for (int i = 0; i < count; ++i)
        means[first + i].add(&samples[size_t{1} * i * grid.across], grid.across, sampler);
    }
  }
  for (int i = 0; i < piece.count; ++i) values[i] = means[i].value(sampler);
}

// A bit for each side of the source that a result pixel lies beyond.
int sides_beyond(const ExactMapping& mapping, const ImageView& source, int x, int y) {
  const auto at = mapping.source_point(x, y);
  if (!at) return 16;
  return (at->x < -0.5 ? 1 : 0) | (at->y < -0.5 ? 2 : 0) | (at->x >= source.width - 0.5 ? 4 : 0) |
         (at->y >= source.height - 0.5 ? 8 : 0);
}

// A short piece is straight enough to be inside if both its ends are, and outside if both are beyond one
// side.
void restore_outside(const Image& result, const ExactMapping& mapping, const ImageView& source, Run run,
                     Word* values) {
  constexpr int piece = 32;
  int at_start = sides_beyond(mapping, source, run.x, run.y);
  for (int first = 0; first < run.count; first += piece) {
    const int at_end = sides_beyond(mapping, source, run.x + first + piece, run.y);
    for (int i = first; (at_start | at_end) != 0 && i < std::min(first + piece, run.count); ++i) {
      if ((at_start & at_end) != 0 || sides_beyond(mapping, source, run.x + i, run.y) != 0)
        values[i] = result.at(run.x + i, run.y);
    }
    at_start = at_end;
  }
}

}  // namespace

void render_general(Image& result, const ExactMapping& mapping, const Sampler& sampler, bool keep_outside) {
  const bool shrinks = sampler.blend != Blend::nearest && shrinks_anywhere(mapping, result.size());
  if (!shrinks && !keep_outside && sampler.blend != Blend::smooth) return render(result, mapping, sampler);
  const Kernel kernel = kernel_for(mapping, sampler, result.size());
  Tiling tiling = tiling_for(mapping, sampler, result.size());
  tiling.cost_per_pixel = 16;
  tiling.fills_flat_cells = tiling.fills_flat_cells && !shrinks && !keep_outside;
  for_each_run(result, mapping, sampler, tiling, [&](Run run, Word* words) {
    std::array<Word, longest_run> drawn;
    if (!shrinks) draw_values(kernel, mapping, sampler, run, drawn.data());
    for (int done = 0; shrinks && done < run.count; done += piece_length) {
      draw_piece(kernel, mapping, sampler, {run.x + done, run.y, std::min(piece_length, run.count - done)},
                 &drawn[done]);
    }
    if (sampler.blend == Blend::smooth) {
      for (int i = 0; i < run.count; ++i) drawn[i] >>= 7;
    }
    if (keep_outside) restore_outside(result, mapping, sampler.source, run, drawn.data());
    with_depth(result.depth,
               [&](auto known) { generate_row<known>(words, run.count, [&](int i) { return drawn[i]; }); });
  });
}

}  // namespace pixwarp
