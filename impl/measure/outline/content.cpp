#include "measure/outline/content.h"

#include "measure/ink/blobs.h"
#include "measure/ink/ink.h"
#include "measure/outline/bands.h"
#include "measure/outline/interior.h"

namespace pixwarp::measure::outline {
namespace {

// Of 255: the light that pencil takes, and that the edge of any stroke does.
constexpr int least_ink = 36;

// As shares of the page's size: the height of a small figure, the length of a rule, the width of the band in
// which borders leave their remains, and the side of a picture.
constexpr double smallest_glyph = 0.0065;
constexpr double shortest_rule = 0.05;
constexpr double border_band = 0.025;
constexpr double smallest_picture = 0.045;

// As logarithms: the most that paper changes from cell to cell, and the most that it is darker than the rest.
constexpr double smooth_paper = 0.06;
constexpr double darkest_margin = 0.45;

// A patch along the outline is a border if it is hollower than this, or narrower than so many pictures.
constexpr double hollowest_picture = 0.4;
constexpr double widest_border = 2.5;
// A blob is text if this share of it lies in words, and a speck if it is round and as solid as the second.
constexpr double least_share_in_words = 0.4;
constexpr double solid_dot = 0.85;
// In pixels: what comes closer to the outline touches it.
constexpr double touching = 1.5;

// Of the points at each height, only the leftmost and the rightmost can bound them all, whichever way.
class Extremes {
 public:
  // Heights are multiples of half a pixel of the finer view.
  explicit Extremes(const Scene& scene)
      : steps_(2 * scene.text.zoom), rows_(size_t{1} * steps_ * (scene.paper.height + 2)) {}

  void add(Point p) {
    rows_[std::min(static_cast<size_t>((p.y + 1) * steps_ + 0.25), rows_.size() - 1)].include(p);
  }

  std::vector<Point> points() const {
    std::vector<Point> all;
    for (const Bounds& row : rows_) {
      if (row.low.x <= row.high.x) all.insert(all.end(), {row.low, row.high});
    }
    return all;
  }

 private:
  int steps_;
  std::vector<Bounds> rows_;
};

class Page {
 public:
  Page(const Scene& scene, const Quad& corners)
      : scene_(scene),
        size_(std::sqrt(area_of(corners))),
        sides_{side_of(corners, 0), side_of(corners, 1), side_of(corners, 2), side_of(corners, 3)},
        paper_(paper_within(scene, corners)) {}

  // Of each blob of ink, at the text map's finer size.
  void add_foreground(Extremes& points) const {
    const Levels& foreground = scene_.text.foreground;
    const auto ink = make_image(foreground.size(), 1);
    for (int y = 0; y < foreground.height; ++y)
      generate_row<1>(ink->row(y), foreground.width, [&](int x) { return foreground.at(x, y) >= least_ink; });
    const Blobs blobs(*ink);
    for (const Blob& blob : blobs.all()) {
      const Extent extent = extent_of(blob, 1.0 / scene_.text.zoom);
      if (is_foreground(blob, extent)) add(blob, 1.0 / scene_.text.zoom, points);
    }
  }

  // Of each patch of cells that the paper around it doesn't run smoothly into.
  void add_pictures(Extremes& points) const {
    const Blobs blobs(*cells_off_paper());
    for (const Blob& blob : blobs.all()) {
      const Extent extent = extent_of(blob, TextMap::cell);
      const double breadth = blob.breadth * TextMap::cell;
      const bool is_border =
          extent.nearest < TextMap::cell * 2 &&
          (blob.solidity() < hollowest_picture || breadth < widest_border * smallest_picture * size_);
      if (breadth >= smallest_picture * size_ && (!is_border || has_light_text(blob)))
        add(blob, TextMap::cell, points);
    }
  }

 private:
  // A blob's least and greatest distance within the outline, and the best grade of the text map under it.
  struct Extent {
    double nearest = HUGE_VAL;
    double furthest = -HUGE_VAL;
    TextMap::Grade grade = TextMap::blank;
    double share_in_words = 0;
  };

  double depth_of(Point p) const {
    return std::min({sides_[0].aside(p), sides_[1].aside(p), sides_[2].aside(p), sides_[3].aside(p)});
  }

  Extent extent_of(const Blob& blob, double scale) const {
    Extent extent;
    const double share = 1 / (3.0 * static_cast<double>(blob.runs.size()));
    for (const InkRun& run : blob.runs) {
      for (const int x : {run.first, (run.first + run.end) / 2, run.end - 1}) {
        const Point p = rescaled({1.0 * x, 1.0 * run.y}, scale);
        const auto [depth, grade] = std::pair(depth_of(p), scene_.text.at(p));
        extent.nearest = std::min(extent.nearest, depth);
        extent.furthest = std::max(extent.furthest, depth);
        extent.grade = std::max(extent.grade, grade);
        extent.share_in_words += grade == TextMap::word ? share : 0;
      }
    }
    return extent;
  }

  // As a letter is that the image's side cuts through.
  bool is_near_word(const Blob& blob) const {
    const Point centre = rescaled(blob.centre, 1.0 / scene_.text.zoom);
    return std::ranges::any_of(sides_, [&](const Straight& side) {
      return side.aside(centre) < 2 * TextMap::cell &&
             std::ranges::any_of(std::array{1, 2, 3, 4, 5}, [&](int cells) {
               return scene_.text.at(centre + side.normal() * (cells * TextMap::cell)) == TextMap::word;
             });
    });
  }

  // On paper that runs out of the image, where a page number may lie as close to the side as a border would.
  bool is_by_frame(const Blob& blob) const {
    const Point centre = rescaled(blob.centre, 1.0 / scene_.text.zoom);
    return std::ranges::any_of(sides_, [&](const Straight& side) {
      const Point outside = side.at(side.along(centre), -1);
      return side.aside(centre) < border_band * size_ && !scene_.paper.holds(outside) &&
             contrast_between(scene_.paper.nearest(outside),
                              scene_.paper_near(centre + side.normal() * (2 * TextMap::cell))) < smooth_paper;
    });
  }

  // Of a blob of cells.
  bool has_light_text(const Blob& blob) const {
    return std::ranges::count_if(light_words(scene_), [&](Point mark) {
             const Point cell = TextMap::in_cells(mark);
             return std::ranges::any_of(blob.runs, [&](const InkRun& run) {
               return std::abs(run.y - cell.y) < 0.5 && cell.x > run.first - 0.5 && cell.x < run.end - 0.5;
             });
           }) >= marks_on_a_band;
  }

  bool is_foreground(const Blob& blob, const Extent& extent) const {
    const double length = blob.length / scene_.text.zoom / size_;
    if (extent.furthest < 0) return false;
    if (extent.share_in_words > least_share_in_words) return true;
    if (length < shortest_rule && extent.nearest < TextMap::cell && is_near_word(blob)) return true;
    const bool is_dot = blob.solidity() > solid_dot && blob.length < 2 * blob.breadth;
    const bool is_glyph =
        length >= smallest_glyph && length < shortest_rule && !is_dot && extent.grade != TextMap::blank;
    if (extent.nearest < touching || extent.furthest < border_band * size_)
      return is_glyph && is_by_frame(blob);
    return length >= shortest_rule ? extent.nearest > border_band * size_ / 2 : is_glyph;
  }

  void add(const Blob& blob, double scale, Extremes& points) const {
    for (const InkRun& run : blob.runs) {
      for (const Point corner :
           corners_between({run.first - 0.5, run.y - 0.5}, {run.end - 0.5, run.y + 0.5})) {
        const Point p = rescaled(corner, scale);
        if (depth_of(p) > -1) points.add(p);
      }
    }
  }

  // Paper spreads from the cells near the outline that have its tone.
  ImagePtr cells_off_paper() const {
    const Size size = scene_.text.grades.size();
    auto cells = make_image(size, 1, Contents::zeroed);
    const auto tone_at = [&](Point place) { return scene_.paper_near(TextMap::in_scene(place)); };
    const auto may_be_paper = [&](Point place) {
      return lightness_of(paper_) - lightness_of(tone_at(place)) < darkest_margin &&
             could_be(paper_, tone_at(place)) > 0;
    };
    std::vector<Point> reached;
    for (int y = 0; y < size.height; ++y) {
      for (int x = 0; x < size.width; ++x) {
        const Point place{1.0 * x, 1.0 * y};
        const double depth = depth_of(TextMap::in_scene(place));
        const bool is_seed = depth > 0 && depth < 2 * border_band * size_ && may_be_paper(place);
        if (is_seed) reached.push_back(place);
        cells->set(x, y, depth > 0 && !is_seed ? 1 : 0);
      }
    }
    for (size_t next = 0; next < reached.size(); ++next) {
      for (const Point step : {Point{1, 0}, {0, 1}, {-1, 0}, {0, -1}}) {
        const Point place = reached[next] + step;
        const auto [x, y] = std::pair(static_cast<int>(place.x), static_cast<int>(place.y));
        if (!is_ink(*cells, x, y) || !may_be_paper(place) ||
            contrast_between(tone_at(place), tone_at(reached[next])) > smooth_paper)
          continue;
        cells->set(x, y, 0);
        reached.push_back(place);
      }
    }
    return cells;
  }

  const Scene& scene_;
  double size_;
  std::array<Straight, 4> sides_;
  Tone paper_;
};

}  // namespace

std::vector<Point> find_content(const Scene& scene, const Quad& page) {
  const Page within(scene, page);
  Extremes points(scene);
  within.add_foreground(points);
  within.add_pictures(points);
  return points.points();
}

}  // namespace pixwarp::measure::outline
