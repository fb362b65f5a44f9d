#include "measure/dewarp/rows.h"

#include "measure/heading.h"

namespace pixwarp::measure::dewarp {
namespace {

// These are in heights of the text.
constexpr double longest_entry = 9;
constexpr double column_reach = 16;  // up and down
constexpr double widest_gap_in_row = 22;
constexpr double in_row_within = 0.4;
constexpr double row_error = 0.04;

// Of the entries in a column, and as a share of its lines. Fewer may be words of prose, whose columns needn't
// be in step.
constexpr double fewest_in_column = 4;
constexpr double least_share_of_column = 0.9;

// As a share of an entry's height.
constexpr double unlike_height = 0.3;

struct Entry {
  size_t line;
  double left, right, height;
  Trend own;
  double slope = NAN;  // by its column, if it is in one

  bool is_short() const { return right - left < longest_entry * height; }
};

std::vector<Entry> entries_of(const std::vector<Baseline>& lines) {
  std::vector<Entry> entries;
  for (size_t i = 0; i < lines.size(); ++i) {
    const auto& [curve, start, end] = lines[i];
    std::vector<Sample> points;
    points.reserve(curve.points.size());
    for (const Point point : curve.points) points.push_back({point});
    entries.push_back({i, start.x, end.x, curve.height, Trend(points)});
  }
  return entries;
}

// One entry is too short to aim across a gap.
double slope_by_column(const Entry& entry, const std::vector<Entry>& all) {
  if (!entry.is_short()) return NAN;
  std::vector<Sample> slopes;
  double lines = 0;
  for (const Entry& other : all) {
    const double below = other.own.mean.y - entry.own.mean.y;
    if (other.left > entry.right || other.right < entry.left || std::abs(below) > column_reach * entry.height)
      continue;
    lines += 1;
    if (other.is_short()) slopes.push_back({{below, other.own.slope}, other.own.leverage});
  }
  const double needed = std::max(fewest_in_column, least_share_of_column * lines);
  return static_cast<double>(slopes.size()) >= needed ? -Trend(slopes).miss({0, 0}) : NAN;
}

bool is_in_row(const Entry& first, const Entry& second) {
  const Point step = second.own.mean - first.own.mean;
  return second.left > first.right && second.left - first.right < widest_gap_in_row * first.height &&
         std::abs(second.height / first.height - 1) < unlike_height &&
         std::abs(step.y - step.x * (first.slope + second.slope) / 2) < in_row_within * first.height;
}

}  // namespace

std::vector<Curve> joined_in_rows(std::vector<Baseline> lines) {
  std::vector<Entry> entries = entries_of(lines);
  for (Entry& entry : entries) entry.slope = slope_by_column(entry, entries);
  std::erase_if(entries, [](const Entry& entry) { return std::isnan(entry.slope); });
  std::ranges::stable_sort(entries, {}, &Entry::left);
  const auto points_of = [&](const Entry& entry) -> std::vector<Point>& {
    return lines[entry.line].curve.points;
  };
  for (auto first = entries.begin(); first != entries.end(); ++first) {
    Curve& row = lines[first->line].curve;
    for (auto last = first, next = first + 1; !row.points.empty() && next != entries.end(); ++next) {
      if (points_of(*next).empty() || !is_in_row(*last, *next)) continue;
      std::ranges::copy(std::exchange(points_of(*next), {}), std::back_inserter(row.points));
      row.error = std::max(row.error, row_error * row.height);
      last = next;
    }
  }
  std::vector<Curve> curves;
  for (Baseline& line : lines) {
    if (!line.curve.points.empty()) curves.push_back(std::move(line.curve));
  }
  return curves;
}

}  // namespace pixwarp::measure::dewarp
