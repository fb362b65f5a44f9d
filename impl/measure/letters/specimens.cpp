#include "measure/letters/specimens.h"

namespace pixwarp::measure::letters {
namespace {

constexpr double least_letter_height = 6;

// Italics lean by 0.15 to 0.3, whichever way up they are.
constexpr double least_lean = 0.1;
constexpr double most_lean = 0.35;

// A glyph is a stem if it is this much longer down than across, as a share of its squared length.
constexpr double least_stem = 0.25;
// As a share of its neighbours' height: how far a glyph must stand out to be an ascender or a descender.
constexpr double least_rise = 0.2;
// One letter has at least this share of its line's height, and is no wider than this many of its own.
constexpr double shortest_letter = 0.55;
constexpr double widest_letter = 1.9;

// A line's glyphs, seen along its own slope.
struct Setting {
  Frame frame;
  std::vector<Glyph> glyphs;
  double lean = 0;  // x per y

  explicit Setting(const TextLine& line) : frame(line.heading.degrees) {
    double sum_xy = 0;
    double sum_yy = 0;
    for (const Glyph& glyph : line.glyphs) {
      const Blob& blob = *glyph.blob;
      glyphs.push_back(glyph_of(blob, frame));
      // Twice over, as the axis is doubled.
      const Point axis = frame.from_page(frame.from_page(blob.doubled_axis));
      if (axis.x > -least_stem * blob.length * blob.length) continue;  // only stems show it
      sum_xy += axis.y;
      sum_yy += blob.length * blob.length - length(axis) - axis.x;
    }
    lean = sum_yy > 0 ? std::clamp(sum_xy / sum_yy, -most_lean, 0.0) : 0;
    if (lean > -least_lean) lean = 0;
  }

  // Against its neighbours, since a line may curl.
  Stature stature_of(size_t index) const {
    std::vector<Sample> tops;
    std::vector<Sample> bottoms;
    for (size_t i = index - std::min<size_t>(index, 7); i < std::min(index + 8, glyphs.size()); ++i) {
      tops.push_back({{glyphs[i].top}, glyphs[i].blob->area});
      bottoms.push_back({{glyphs[i].bottom}, glyphs[i].blob->area});
    }
    const double top = weighted_median(std::move(tops));
    const double bottom = weighted_median(std::move(bottoms));
    const double rise = (top - glyphs[index].top) - (glyphs[index].bottom - bottom);
    if (std::abs(rise) < least_rise * (bottom - top) || glyphs[index].height() < bottom - top)
      return Stature::level;
    return rise > 0 ? Stature::rises : Stature::sinks;
  }

  Shape shape_of(const Blob& blob) const {
    const auto placed = [&](int x, int y) {
      const Point p = frame.from_page({1.0 * x, 1.0 * y});
      return Point{p.x - lean * p.y, p.y};
    };
    Bounds bounds;
    for (const InkRun& run : blob.runs) {
      bounds.include(placed(run.first, run.y));
      bounds.include(placed(run.end - 1, run.y));
    }
    Sketch sketch({bounds.low - Point{0.5, 0.5}, bounds.high + Point{0.5, 0.5}});
    for (const InkRun& run : blob.runs) {
      for (int x = run.first; x < run.end; ++x) sketch.add_pixel(placed(x, run.y));
    }
    return Shape(sketch);
  }
};

}  // namespace

std::vector<Specimen> specimens_of(std::span<const TextLine> lines, size_t most_glyphs) {
  size_t total = 0;
  for (const TextLine& line : lines) total += line.glyphs.size();
  const size_t step = total / most_glyphs + 1;
  std::vector<Specimen> specimens;
  size_t seen = 0;
  for (const TextLine& line : lines) {
    const Setting setting(line);
    for (size_t i = 0; i < setting.glyphs.size(); ++i) {
      const Glyph& glyph = setting.glyphs[i];
      const bool is_one_letter =
          glyph.height() >= std::max(shortest_letter * line.band.height, least_letter_height) &&
          glyph.width() < widest_letter * glyph.height();
      if (seen++ % step == 0 && is_one_letter)
        specimens.push_back({setting.shape_of(*glyph.blob), setting.stature_of(i)});
    }
  }
  return specimens;
}

}  // namespace pixwarp::measure::letters
