#include "measure/outline/text_map.h"

#include <numeric>

#include "measure/confidence.h"
#include "measure/view/foreground.h"

namespace pixwarp::measure::outline {
namespace {

// In a scene's pixels: half of the thickest stroke, and a stretch that is longer than lines are apart.
constexpr int stroke_radius = 3;
constexpr int line_stretch = 48;

// As shares of the paper's light: the detail that is left once grain is allowed for.
constexpr float faint_detail = 0.012F;
constexpr float clear_detail = 0.028F;

// A cell across which the paper changes by more holds an edge, whose raggedness is not text.
constexpr float step_in_paper = 0.2F;

// Dense text has no quiet cell near it, and must not pass for its own grain. That allowance is for paper,
// which has at least this share of the lightest level.
constexpr float most_grain = 0.05F;
constexpr float darkest_page = 0.5F;

// In gray levels, so that it counts for most in the dark.
constexpr float noise_levels = 3.5F;

constexpr size_t cells_in_a_word = 4;
constexpr size_t cells_in_a_trace = 3;

// The share of the paper's own roughness that is taken from a cell's detail.
constexpr float detail_of_roughness = 0.8F;
// Cells whose levels are within this share have the same tone. Grain and shading are given these allowances.
constexpr float same_tone = 0.1F;
constexpr float grain_allowance = 1.5F;
constexpr float shading_allowance = 1.3F;
// The quantile of the cells' levels that stands for white.
constexpr double whitest_cells = 0.97;
// Text that crosses a line keeps this share of its variation there.
constexpr double variation_across_line = 0.5;
// As a share of a line: its ends, where a frame may be, don't count for rules.
constexpr double ends_of_line = 0.08;
// Between the slopes that are tried, and the lead that one direction of text needs over the other.
constexpr double direction_step = 0.11;
constexpr double direction_lead = 1.1;
// Of a cell's weaker direction, as a share of the mean of both.
constexpr Ramp runs_both_ways{0.08, 0.2};

struct Cell {
  float detail = 0;     // in its weaker direction
  float activity = 0;   // in all directions
  float roughness = 0;  // of the paper
  float level = 0;
};

// Down the columns of one row of cells: the structure tensor of the ink, and the range of the paper.
struct ColumnSums {
  std::vector<int> xx, yy, xy;
  std::vector<uint8_t> low, high;

  explicit ColumnSums(int width) : xx(width), yy(width), xy(width), low(width, 255), high(width) {}

  void add_row(const TextMap& map, int y, int reach) {
    const int width = map.foreground.width;
    const uint8_t* __restrict row = map.foreground.row(y);
    const uint8_t* __restrict above = map.foreground.row(std::max(y - reach, 0));
    const uint8_t* __restrict below = map.foreground.row(std::min(y + reach, map.foreground.height - 1));
    int* __restrict sum_xx = xx.data();
    int* __restrict sum_yy = yy.data();
    int* __restrict sum_xy = xy.data();
    for (int x = reach; x < width - reach; ++x) {
      const auto across = static_cast<int16_t>(row[x + reach] - row[x - reach]);
      const auto down = static_cast<int16_t>(below[x] - above[x]);
      sum_xx[x] += across * across;
      sum_yy[x] += down * down;
      sum_xy[x] += across * down;
    }
    const uint8_t* paper = map.paper.row(y);
    std::transform(low.begin(), low.end(), paper, low.begin(),
                   [](uint8_t a, uint8_t b) { return a < b ? a : b; });
    std::transform(high.begin(), high.end(), paper, high.begin(),
                   [](uint8_t a, uint8_t b) { return a > b ? a : b; });
  }

  Cell cell_at(int first, int side) const {
    const auto mean = [&](const std::vector<int>& sums) {
      return std::accumulate(&sums[first], &sums[first] + side, 0) / (255.0 * 255 * side * side);
    };
    const double middle = (mean(xx) + mean(yy)) / 2;
    const double weaker = std::max(middle - length({(mean(xx) - mean(yy)) / 2, mean(xy)}), 0.0);
    const int darkest = *std::min_element(&low[first], &low[first] + side);
    const int lightest = *std::max_element(&high[first], &high[first] + side);
    const float level = static_cast<float>(lightest) + dimmest_paper;
    // The steps of a slanted line give a little in its own direction too.
    return {static_cast<float>(std::sqrt(weaker) * runs_both_ways(weaker / (middle + 1e-9))),
            static_cast<float>(std::sqrt(middle)), static_cast<float>(lightest - darkest) / level, level};
  }
};

Field<Cell> cells_of(const TextMap& map) {
  const int side = TextMap::cell * map.zoom;
  Field<Cell> cells({map.foreground.width / side, map.foreground.height / side});
  for (int row = 0; row < cells.height; ++row) {
    ColumnSums sums(map.foreground.width);
    for (int y = row * side; y < (row + 1) * side; ++y) sums.add_row(map, y, std::max(map.zoom - 1, 1));
    for (int x = 0; x < cells.width; ++x) cells.at(x, row) = sums.cell_at(x * side, side);
  }
  return cells;
}

struct Step {
  int x;
  int y;
};

constexpr std::array<Step, 8> compass{{{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}}};

// A cell among its neighbours.
class Neighbourhood {
 public:
  Neighbourhood(const Field<Cell>& cells, int x, int y) : cells_(cells), x_(x), y_(y), own_(cells.at(x, y)) {}

  TextMap::Grade grade(float white) const {
    if (own_.detail < faint_detail + noise_levels / own_.level || own_.roughness > step_in_paper)
      return TextMap::blank;
    const float shading = (shading_along({1, 0}) + shading_along({0, 1})) / own_.level;
    const float detail = own_.detail - detail_of_roughness * std::max(roughness() - shading, 0.0F) -
                         std::max(grain(white), noise_levels / own_.level);
    return detail >= clear_detail ? TextMap::clear : detail >= faint_detail ? TextMap::faint : TextMap::blank;
  }

 private:
  const Cell& at(Step step, int times) const {
    return cells_.at(std::clamp(x_ + step.x * times, 0, cells_.width - 1),
                     std::clamp(y_ + step.y * times, 0, cells_.height - 1));
  }

  // The median, since an edge or a shadow may pass close by.
  float roughness() const {
    std::array<float, compass.size() + 1> all{own_.roughness};
    for (size_t i = 0; i < compass.size(); ++i) all[i + 1] = at(compass[i], 1).roughness;
    std::ranges::nth_element(all, all.begin() + all.size() / 2);
    return all[all.size() / 2];
  }

  // By the quietest cell nearby that has the same tone.
  float grain(float white) const {
    float least = own_.level > darkest_page * white ? most_grain : 1;
    for (const Step step : compass) {
      for (const int times : {1, 2, 4}) {
        const Cell& other = at(step, times);
        least = std::min(least, std::abs(other.level - own_.level) < same_tone * own_.level
                                    ? grain_allowance * other.activity
                                    : 1);
      }
    }
    return least;
  }

  // How much the paper steadily darkens from cell to cell, as it does into a gutter.
  float shading_along(Step step) const {
    std::array<float, 4> rises{};
    for (int i = 0; i < 4; ++i) rises[i] = at(step, i - 1).level - at(step, i - 2).level;
    const auto [least, most] = std::ranges::minmax(rises);
    return shading_allowance * std::max({least, -most, 0.0F});
  }

  const Field<Cell>& cells_;
  int x_;
  int y_;
  const Cell& own_;
};

// Of the cells that have at least a grade: the places of those that touch, and how far apart they lie.
template <class Take>
void for_each_cluster(Field<TextMap::Grade> unseen, TextMap::Grade least, const Take& take) {
  std::vector<Point> cluster;
  const auto join = [&](Point place) {
    if (!unseen.holds(place) || unseen.nearest(place) < least) return;
    unseen.at(static_cast<int>(place.x), static_cast<int>(place.y)) = TextMap::blank;
    cluster.push_back(place);
  };
  for (int y = 0; y < unseen.height; ++y) {
    for (int x = 0; x < unseen.width; ++x) {
      if (unseen.at(x, y) < least) continue;
      cluster.clear();
      join({1.0 * x, 1.0 * y});
      Bounds bounds;
      for (size_t next = 0; next < cluster.size(); ++next) {
        bounds.include(cluster[next]);
        for (const Step step : compass) join(cluster[next] + Point{1.0 * step.x, 1.0 * step.y});
      }
      take(cluster, length(bounds.sides()));
    }
  }
}

}  // namespace

TextMap::TextMap(const Levels& fine, int times_finer)
    : paper(without_foreground(fine, stroke_radius * times_finer)),
      foreground(foreground_on(fine, paper)),
      zoom(times_finer) {
  const Field<Cell> cells = cells_of(*this);
  std::vector<float> levels(cells.values.size());
  std::ranges::transform(cells.values, levels.begin(), &Cell::level);
  const float white = quantile(std::move(levels), whitest_cells);
  grades = Field<Grade>(cells.size());
  for (int y = 0; y < cells.height; ++y) {
    for (int x = 0; x < cells.width; ++x) grades.at(x, y) = Neighbourhood(cells, x, y).grade(white);
  }
  find_words();
}

void TextMap::find_words() {
  const auto grade_at = [&](Point place) -> Grade& {
    return grades.at(static_cast<int>(place.x), static_cast<int>(place.y));
  };
  for_each_cluster(grades, clear, [&](const std::vector<Point>& cluster, double extent) {
    if (cluster.size() < cells_in_a_word || extent < cells_in_a_word - 1) return;
    for (const Point place : cluster) {
      marks.push_back(in_scene(place));
      grade_at(place) = word;
    }
  });
  for_each_cluster(grades, faint, [&](const std::vector<Point>& cluster, double extent) {
    if (extent < cells_in_a_trace - 1) return;
    for (const Point place : cluster) {
      if (grade_at(place) != word) traces.push_back(in_scene(place));
    }
  });
}

double TextMap::variation_along(Point from, Point to) const {
  const int steps = std::max(static_cast<int>(length(to - from)), 1);
  const auto at_step = [&](int step) { return foreground_at(from + (to - from) * (1.0 * step / steps)); };
  double sum = 0;
  for (int step = 0; step < steps; ++step) sum += std::abs(at_step(step) - at_step(step + 3));
  return sum / steps;
}

// Text may come right up to a gutter from both sides, so the cells are too coarse to tell.
bool TextMap::is_crossed_by(const Straight& line, double extent) const {
  constexpr int stretch = 4 * cell;
  int count = 0;
  for (int along = 0; along + stretch < extent; along += stretch) {
    const auto variation = [&](double aside) {
      return variation_along(line.at(along, aside), line.at(along + stretch, aside));
    };
    const auto is_word = [&](double aside) { return at(line.at(along + stretch / 2.0, aside)) == word; };
    const double least = std::min({variation(-1), variation(0), variation(1)});
    count += is_word(0) && is_word(cell) && least > variation_across_line * variation(2 * cell) &&
                     least > least_variation
                 ? 1
                 : 0;
  }
  return count > 1;
}

int TextMap::rules_across(const Straight& line, double extent) const {
  constexpr int faintest_rule = 30;
  constexpr int closest_rules = 6;
  int count = 0;
  for (auto along = static_cast<int>(ends_of_line * extent); along < (1 - ends_of_line) * extent; ++along) {
    const auto is_on_rule = [&](double aside) {
      int darkest = 0;
      for (const double step : {-1.0, -0.5, 0.0, 0.5, 1.0})
        darkest = std::max(darkest, foreground_at(line.at(along + step, aside)));
      return darkest - std::max(foreground_at(line.at(along - 4, aside)),
                                foreground_at(line.at(along + 4, aside))) >=
             faintest_rule;
    };
    if (!is_on_rule(3) || !is_on_rule(-3) || std::ranges::count_if(std::array{-9, -6, 6, 9}, is_on_rule) < 2)
      continue;
    ++count;
    along += closest_rules;
  }
  return count;
}

// A stretch along the lines is either all text or all gap, and any stretch across them is some of each.
bool TextMap::runs_along(Point direction, std::span<const Point> some) const {
  const auto contrast_of_stretches = [&](Point along) {
    double sum = 0;
    for (size_t i = 0; i < some.size(); i += some.size() / 30 + 1) {
      std::array<int, 5> stretches{};
      for (size_t lane = 0; lane < stretches.size(); ++lane) {
        const Point middle = some[i] + Point{-along.y, along.x} * (std::array{-9, -2, 0, 3, 14}[lane]);
        for (int step = -line_stretch / 2; step < line_stretch / 2; step += 2)
          stretches[lane] += foreground_at(middle + along * step);
      }
      const auto [least, most] = std::ranges::minmax(stretches);
      sum += (most - least) / (most + 1.0);
    }
    return sum;
  };
  // Under perspective the lines are square to nothing.
  const auto best_near = [&](Point way) {
    double best = 0;
    for (int step = -3; step <= 3; ++step) {
      const Point along = way + Point{-way.y, way.x} * (direction_step * step);
      best = std::max(best, contrast_of_stretches(along * (1 / length(along))));
    }
    return best;
  };
  return best_near(direction) > direction_lead * best_near({-direction.y, direction.x});
}

}  // namespace pixwarp::measure::outline
