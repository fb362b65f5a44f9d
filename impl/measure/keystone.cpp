#include "measure/keystone.h"

namespace pixwarp::measure {
namespace {

// In degrees out of square: what an outline errs by, what most leaves are within, and what all are.
constexpr double outline_error = 0.7;
constexpr double crooked_leaf = 3;
constexpr double most_crooked_leaf = 5.5;

// In degrees. Text that is further from square to an outline shows that it is not the paper's.
constexpr double most_slanted_text = 4;

// Two lines agree if their directions are this close in radians, or their ends as a share of the page.
constexpr double like_direction = 0.004;
constexpr double like_end = 0.003;

constexpr double shortest_line = 0.12;  // as a share of the page
constexpr size_t most_lines = 120;

// The verdict needs this much agreement, which five lines spread over a page give, and this lead.
constexpr double least_agreement = 3;
constexpr double least_lead = 1.1;

using Ends = std::array<Point, 2>;

// The long lines on the sheet that run the way most do, in the page's pixels.
std::vector<Ends> lines_on(const Quad& sheet, Size page, const Survey& survey) {
  const Transform to_page = survey.from_page(page).inverse();
  const Point way = Frame(survey.text.heading.degrees + (survey.runs_down_the_page() ? 90 : 0)).along;
  const Surround outside(sheet, 0);
  std::vector<Ends> lines;
  for (const TextLine& line : survey.lines) {
    Ends ends{to_page.apply(line.band.at(-1, 0)), to_page.apply(line.band.at(1, 0))};
    const double along = dot(ends[1] - ends[0], way);
    if (along < 0) std::swap(ends[0], ends[1]);
    if (std::abs(along) > shortest_line * std::sqrt(area_of(sheet)) && !outside.holds(ends[0]) &&
        !outside.holds(ends[1]))
      lines.push_back(ends);
  }
  std::vector<Ends> some;
  for (size_t i = 0; i < lines.size(); i += lines.size() / most_lines + 1) some.push_back(lines[i]);
  return some;
}

Point direction_through(const Transform& transform, const std::vector<Ends>& lines) {
  Point sum;
  for (const Ends& ends : lines) sum = sum + (transform.apply(ends[1]) - transform.apply(ends[0]));
  return sum;
}

// Over all pairs of lines, of which those far apart say most.
double agreement_through(const Transform& transform, const Quad& sheet, std::vector<Ends> lines) {
  const double scale = 1 / std::sqrt(area_of(mapped(transform, sheet)));
  const Straight axis = Straight::through({}, direction_through(transform, lines));
  for (Ends& ends : lines) {
    for (Point& end : ends) end = transform.apply(end) * scale;
  }
  const auto slope_of = [&](const Ends& ends) {
    return axis.aside(ends[1] - ends[0]) / axis.along(ends[1] - ends[0]);
  };
  const auto closeness = [](double apart, double like) { return ramp(std::abs(apart), 2 * like, 0); };
  double total = 0;
  for (size_t i = 0; i < lines.size(); ++i) {
    for (size_t j = 0; j < i; ++j) {
      const auto& [a, b] = std::pair(lines[i], lines[j]);
      total += std::abs(axis.aside(a[0] - b[0])) *
               (closeness(slope_of(a) - slope_of(b), like_direction) +
                closeness(axis.along(a[0] - b[0]), like_end) + closeness(axis.along(a[1] - b[1]), like_end));
    }
  }
  return total;
}

}  // namespace

double Keystone::degrees() const {
  const Quad square = mapped(scaling(1, pixel_aspect), corners);
  const auto way = [&](size_t side) { return side_of(square, side).direction; };
  const double shear = dot(way(0) - way(2), way(1) - way(3)) / 4;
  return std::max({std::abs(cross(way(0), way(2))), std::abs(cross(way(1), way(3))), std::abs(shear)}) /
         radians_per_degree;
}

bool Keystone::is_plain() const { return degrees() > (claims_a_size ? most_crooked_leaf : crooked_leaf); }

bool Keystone::is_beyond_any_leaf() const { return degrees() > most_crooked_leaf; }

bool Keystone::is_borne_out(const Transform& flattening, Size page,
                            const std::function<const Survey&()>& survey) const {
  if (degrees() < (claims_a_size ? crooked_leaf : outline_error)) return false;
  if (is_beyond_any_leaf() && is_sure) return true;
  const std::vector<Ends> lines = lines_on(corners, page, survey());
  if (lines.empty()) return is_plain();
  const Point way = direction_through(flattening, lines);
  if (std::abs(apart(degrees_of(way.y / way.x), 0)) > most_slanted_text) return false;
  if (is_beyond_any_leaf()) return true;
  const double as_it_is = agreement_through(scaling(1, pixel_aspect), corners, lines);
  const double flat = agreement_through(flattening, corners, lines);
  const auto [less, more] = std::minmax(as_it_is, flat);
  return more > least_agreement && more > least_lead * less ? flat > as_it_is : is_plain();
}

}  // namespace pixwarp::measure
