#include "warp/supersample.h"

#include "warp/prefilter.h"
#include "warp/simd/means.h"

namespace pixwarp::warp {
namespace {

// The filters cope unaided until pixels lie this far apart.
constexpr double widest_spacing = 1.5;

// Samples may be a little further apart than the source's pixels: a reduction by 3.05 doesn't need four.
constexpr double widest_sample_spacing = 1.1;

// The least number of neighbouring result pixels that share one grid of samples.
constexpr int piece_length = run_granule(1);

Grid grid_at(const ExactMapping& mapping, Point at, int most) {
  const auto samples = [&](double dx, double dy) {
    const auto from = mapping.source_point(at.x - dx, at.y - dy);
    const auto to = mapping.source_point(at.x + dx, at.y + dy);
    const double spacing = from && to ? length(*to - *from) : 1;
    if (spacing < widest_spacing) return 1;
    return static_cast<int>(std::min<double>(std::ceil(spacing / widest_sample_spacing), most));
  };
  return {samples(0.5, 0), samples(0, 0.5)};
}

// Judged on a coarse lattice over the result, as the scale changes smoothly.
bool shrinks_anywhere(const ExactMapping& mapping, Size size) {
  if (mapping.lattice != nullptr) return mapping.lattice->widest_spacing() >= widest_spacing;
  constexpr int steps = 8;
  for (int i = 0; i <= steps; ++i) {
    for (int j = 0; j <= steps; ++j) {
      const Point at{(size.width - 1.0) * i / steps, (size.height - 1.0) * j / steps};
      if (grid_at(mapping, at, 2).count() > 1) return true;
    }
  }
  return false;
}

// Whether it holds for the points that stand for an area: its corners, and of a curved map one in every
// segment.
template <class Test>
bool holds_throughout(const ExactMapping& mapping, Point first, Point last, const Test& test) {
  const Point sides = last - first;
  const auto steps = [&](double side) {
    return mapping.transform.is_matrix() ? 1 : static_cast<int>(std::ceil(side / mapping.segment_length()));
  };
  for (int y = 0; y <= steps(sides.y); ++y) {
    for (int x = 0; x <= steps(sides.x); ++x) {
      if (!test(first + Point{sides.x * x / steps(sides.x), sides.y * y / steps(sides.y)})) return false;
    }
  }
  return true;
}

// A curved map's scale may change within a piece.
Grid finest_grid(const ExactMapping& mapping, Point first, Point last, int most) {
  Grid finest;
  holds_throughout(mapping, first, last, [&](Point at) {
    const Grid grid = grid_at(mapping, at, most);
    finest = {std::max(finest.across, grid.across), std::max(finest.down, grid.down)};
    return true;
  });
  return finest;
}

// The one grid that serves a whole area of the result; nothing if it had better be split. Far from the source
// one sample will do, which bounds the work however much the image shrinks.
std::optional<Grid> grid_for(const ExactMapping& mapping, const ImageView& source, const Rect& area) {
  const bool is_least = area.width <= piece_length && area.height == 1;
  const Point first{static_cast<double>(area.x) - 0.5, static_cast<double>(area.y) - 0.5};
  const Point last = first + Point{static_cast<double>(area.width), static_cast<double>(area.height)};
  Bounds covered;
  const bool has_source = holds_throughout(mapping, first, last, [&](Point at) {
    const auto point = mapping.source_point(at.x, at.y);
    if (point) covered.include(*point);
    return point.has_value();
  });
  if (!has_source) return is_least ? std::optional(Grid{}) : std::nullopt;
  if (covered.high.x < -1 || covered.high.y < -1 || covered.low.x > source.width ||
      covered.low.y > source.height)
    return Grid{};
  const int most = std::min(most_samples, std::max(source.width, source.height));
  const Grid grid = grid_at(mapping, (first + last) * 0.5, most);
  if (is_least) return mapping.transform.is_matrix() ? grid : finest_grid(mapping, first, last, most);
  constexpr int cheap = 16;
  const bool is_inside = covered.low.x >= -1 && covered.low.y >= -1 && covered.high.x <= source.width &&
                         covered.high.y <= source.height;
  const bool is_even =
      holds_throughout(mapping, first, last, [&](Point at) { return grid_at(mapping, at, most) == grid; });
  return is_even && (is_inside || grid.count() <= cheap) ? std::optional(grid) : std::nullopt;
}

// A bit for each side of the source that a result pixel lies beyond.
int sides_beyond(const ExactMapping& mapping, const ImageView& source, int x, int y) {
  const auto at = mapping.source_point(x, y);
  if (!at) return 16;
  return (at->x < -0.5 ? 1 : 0) | (at->y < -0.5 ? 2 : 0) | (at->x >= source.width - 0.5 ? 4 : 0) |
         (at->y >= source.height - 0.5 ? 8 : 0);
}

class Painter {
 public:
  Painter(Image& result, const ExactMapping& mapping, const Sampler& sampler, bool keep_outside)
      : result_(result),
        mapping_(mapping),
        sampler_(sampler),
        keep_outside_(keep_outside),
        kernel_(kernel_for(mapping, sampler, result.size())) {}

  // Halves the area until each part has one grid.
  void draw_shrunk(const Rect& area) const {
    if (const auto grid = grid_for(mapping_, sampler_.source, area)) return draw(area, *grid);
    const auto [x, y, width, height] = area;
    if (width > piece_length && (width > 4 * height || height == 1)) {
      const int64_t left = (width / piece_length + 1) / 2 * piece_length;
      draw_shrunk({x, y, left, height});
      draw_shrunk({x + left, y, width - left, height});
    } else {
      draw_shrunk({x, y, width, height / 2});
      draw_shrunk({x, y + height / 2, width, height - height / 2});
    }
  }

  void draw(const Rect& area, Grid grid) const {
    const int depth = drawn_depth(sampler_.blend, sampler_.source.depth);
    Mapping samples = mapping_;
    auto& fine = std::get<ExactMapping>(samples);
    fine.pitch = {1.0 / grid.across, 1.0 / grid.down};
    fine.is_on_lattice = fine.is_on_lattice && grid.count() == 1;
    // Whole words, and where possible whole granules.
    const int stretch = longest_run / grid.across & -(grid.across <= 32 ? 32 : 4);
    for (auto y = static_cast<int>(area.y); y < area.y + area.height; ++y) {
      const Run run{static_cast<int>(area.x), y, static_cast<int>(area.width)};
      alignas(64) std::array<Word, longest_run> drawn;
      if (grid.count() == 1) kernel_(samples, sampler_, run, drawn.data());
      for (int done = 0; grid.count() > 1 && done < run.count; done += stretch) {
        fine.origin = mapping_.origin + Point{run.x + done - 0.5, y - 0.5} + fine.pitch * 0.5;
        draw_means({kernel_, samples, sampler_, grid, std::min(stretch, run.count - done)},
                   &drawn[done * depth / 32]);
      }
      deliver(run, drawn.data());
    }
  }

 private:
  void deliver(Run run, Word* drawn) const {
    if (sampler_.blend == Blend::smooth) threshold_coverage(drawn, run.count);
    if (keep_outside_) restore_outside(run, drawn);
    std::copy_n(drawn, (run.count * result_.depth + 31) / 32,
                result_.row(run.y) + int64_t{run.x} * result_.depth / 32);
  }

  // A short piece is straight enough to be inside if both its ends are, and outside if both are beyond one
  // side.
  void restore_outside(Run run, Word* drawn) const {
    const int piece = mapping_.lattice != nullptr ? 2 : 32;
    const auto beyond = [&](int i) { return sides_beyond(mapping_, sampler_.source, run.x + i, run.y); };
    int at_start = beyond(0);
    for (int first = 0; first < run.count; first += piece) {
      const int at_end = beyond(first + piece);
      for (int i = first; (at_start | at_end) != 0 && i < std::min(first + piece, run.count); ++i) {
        if ((at_start & at_end) != 0 || beyond(i) != 0)
          set_pixel(drawn, i, result_.depth, result_.at(run.x + i, run.y));
      }
      at_start = at_end;
    }
  }

  Image& result_;
  const ExactMapping& mapping_;
  const Sampler& sampler_;
  bool keep_outside_;
  Kernel kernel_;
};

}  // namespace

void render_general(Image& result, const ExactMapping& mapping, const Sampler& sampler, bool keep_outside) {
  const bool shrinks = sampler.blend != Blend::nearest && shrinks_anywhere(mapping, result.size());
  if (!shrinks && !keep_outside && sampler.blend != Blend::smooth) return render(result, mapping, sampler);
  if (shrinks && !keep_outside && shrink_by_prefilter(result, mapping, sampler)) return;
  const Painter painter(result, mapping, sampler, keep_outside);
  Tiling tiling = tiling_for(mapping, sampler, result.size());
  if (shrinks) tiling.cost_per_pixel *= 8;
  tiling.fills_flat_cells = tiling.fills_flat_cells && !shrinks && !keep_outside;
  for_each_tile(result, mapping, sampler, tiling,
                [&](const Rect& tile) { shrinks ? painter.draw_shrunk(tile) : painter.draw(tile, {}); });
}

}  // namespace pixwarp::warp
