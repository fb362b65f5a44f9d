#include "measure/align/patches.h"

#include "geometry/linear_system.h"

namespace pixwarp::measure::align {
namespace {

constexpr double faintest_patch = 2;

// Of the variance in the scan, for a patch to count as found.
constexpr double least_explained = 0.6;

// For each pixel from where it was expected, so that a rule doesn't slide along itself.
constexpr double cost_of_straying = 0.01;

// Neighbouring pixels err together: about this many count as one.
constexpr double pixels_per_error = 16;
constexpr double rounding_variance = 0.25;

}  // namespace

Patch::Patch(const Foreground& foreground, int left, int top) : left_(left), top_(top) {
  using Values = Square<side>;
  const auto at = [&](int x, int y) -> int { return foreground.at(left + x, top + y); };
  terms_ = {Values::of(at), Values::of([&](int x, int y) { return at(x + 1, y) - at(x - 1, y); }),
            Values::of([&](int x, int y) { return at(x, y + 1) - at(x, y - 1); }),
            Values::of([&](int x, int y) {
              return at(x + 1, y) + at(x - 1, y) + at(x, y + 1) + at(x, y - 1) - 4 * at(x, y);
            }),
            Values::of([](int, int) { return 1; })};
  for (size_t i = 0; i < term_count; ++i) {
    for (size_t k = 0; k <= i; ++k) products_[i][k] = products_[k][i] = terms_[i].times(terms_[k]);
  }
  // Mostly detail, or any dark stroke would attract it.
  const Values detail = terms_[0].detail();
  const int mean = static_cast<int>(terms_[0].sum()) / Values::area;
  sought_ = Values::of([&](int x, int y) { return at(x, y) - mean + 2 * detail.at(x, y); });
}

std::pair<int, int> Patch::best_corner(const Foreground& foreground, Point near, int reach) const {
  const auto start = [&](double offset) {
    const int furthest = patch_margin - 1 - reach;
    return static_cast<int>(std::lround(std::clamp<double>(offset, -furthest, furthest)));
  };
  const auto [across, down] = std::pair(start(near.x), start(near.y));
  double best = -HUGE_VAL;
  std::pair<int, int> corner;
  for (int y = -reach; y <= reach; ++y) {
    for (int x = -reach; x <= reach; ++x) {
      const std::pair tried(left_ + across + x, top_ + down + y);
      const double score = sought_.times(&foreground.at(tried.first, tried.second), foreground.width) *
                           (1 - cost_of_straying * (std::abs(x) + std::abs(y)));
      if (score > best) std::tie(best, corner) = std::pair(score, tried);
    }
  }
  return corner;
}

// The scan is taken as a sum of the terms. What it has of the slopes is how far it has moved.
std::optional<Residual> Patch::sought_in(const Foreground& foreground, Point near, int reach) const {
  const auto [left, top] = best_corner(foreground, near, reach);
  const auto seen = Square<side>::cut_from(foreground, left, top);
  constexpr size_t columns = term_count + 1;
  std::array<double, term_count * columns> system{};
  std::array<double, term_count> shared{};
  for (size_t i = 0; i < term_count; ++i) {
    std::ranges::copy(products_[i], &system[columns * i]);
    system[columns * i + i] += i + 1 < term_count ? side * side : 0;  // a level rule has no slope across
    system[columns * i + term_count] = shared[i] = terms_[i].times(seen);
  }
  if (!solve_in_place(system, term_count, 1)) return std::nullopt;
  const auto amount = [&](size_t term) { return system[columns * term + term_count]; };
  double unexplained = seen.times(seen);
  const double variance = unexplained - shared.back() * shared.back() / (side * side);
  for (size_t i = 0; i < term_count; ++i) unexplained -= shared[i] * amount(i);
  if (unexplained >= (1 - least_explained) * variance) return std::nullopt;
  // The scan's own slopes set the scale, since a blurred scan has less of them.
  const int16_t* corner = &foreground.at(left, top);
  const auto shared_slope = [&](size_t term, ptrdiff_t step) {
    return terms_[term].times(corner + step, foreground.width) -
           terms_[term].times(corner - step, foreground.width);
  };
  const double gain =
      (shared_slope(1, 1) + shared_slope(2, foreground.width)) / (products_[1][1] + products_[2][2]);
  const Point rest = Point{amount(1), amount(2)} * (-2 / gain);
  if (gain <= 0 || !(length(rest) < 2)) return std::nullopt;
  const double weight =
      gain * gain / (4 * pixels_per_error * (std::max(unexplained, 0.0) / (side * side) + rounding_variance));
  return Residual{centre(),
                  Point{1.0 * (left - left_), 1.0 * (top - top_)} + rest,
                  {products_[1][1] * weight, products_[1][2] * weight, products_[2][2] * weight}};
}

std::vector<Patch> patches_of(const Foreground& foreground) {
  std::vector<Patch> patches;
  for (int top = patch_margin; top + Patch::side + patch_margin <= foreground.height; top += Patch::side) {
    for (int left = patch_margin; left + Patch::side + patch_margin <= foreground.width;
         left += Patch::side) {
      const Patch patch(foreground, left, top);
      if (patch.contrast() >= faintest_patch) patches.push_back(patch);
    }
  }
  return patches;
}

}  // namespace pixwarp::measure::align
