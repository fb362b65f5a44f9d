#include "measure/align/wording.h"

#include "measure/align/patches.h"
#include "measure/view/foreground.h"

namespace pixwarp::measure::align {
namespace {

using Cell = Wording::Cell;
using Letters = Square<Cell::side>;

// Of the root mean square of a cell's detail: in levels; as a share of the richer cells'; and as a share of
// all that varies in the cell, which is little where rules meet.
constexpr double faintest_detail = 3;
constexpr double least_detail = 0.3;
constexpr double least_share_of_detail = 0.4;

// A scan's better cells must have the first likeness, and a cell is the same if it has that share of theirs.
constexpr double least_likeness = 0.6;
constexpr double same_likeness = 0.7;

// Of the ink that only one has, as much as this may be on one side for the two to say different things.
constexpr double most_one_sided = 0.8;

// What is left of faded content lies where the content was.
constexpr double likeness_when_faded = 0.3;

// A cell is unclear if it is this many times as sharp, or as blurred, as the better cells are, yet is roughly
// alike.
constexpr double uneven_sharpness = 1.4;
constexpr double least_rough_likeness = 0.5;

// The quantiles that stand for a scan's better cells, and for a template's richer ones.
constexpr double better_cells = 0.75;
constexpr double richer_cells = 0.85;

Point middle_of(Point corner) { return corner + Point{1, 1} * (Cell::side / 2.0); }

double detail_of(const Letters& letters) { return std::sqrt(letters.detail().energy()) / Cell::side; }

Letters moved_square(const Foreground& foreground, Point corner) {
  constexpr int steps = 8;
  const auto [left, top] = std::pair(static_cast<int>(corner.x), static_cast<int>(corner.y));
  const auto right = static_cast<int16_t>(std::lround((corner.x - left) * steps));
  const auto down = static_cast<int16_t>(std::lround((corner.y - top) * steps));
  return Letters::of([&, column = left, row = top](int x, int y) {
    const auto in_row = [&](int at) {
      return foreground.at(column + x, at) * (steps - right) + foreground.at(column + x + 1, at) * right;
    };
    return static_cast<int16_t>(in_row(row + y) * (steps - down) + in_row(row + y + 1) * down +
                                steps * steps / 2) /
           (steps * steps);
  });
}

double sharpness_of(const Letters& detail) {
  int sum = 1;
  for (int y = 1; y < Cell::side - 1; ++y) {
    for (int x = 1; x < Cell::side - 1; ++x) {
      const int across = detail.at(x + 1, y) - detail.at(x - 1, y);
      const int down = detail.at(x, y + 1) - detail.at(x, y - 1);
      sum += across * across + down * down;
    }
  }
  return std::sqrt(sum);
}

// What the scan has in a cell, beside the version that is most like it.
struct Reading {
  const Cell* own;
  Letters foreground;
  const Cell::Version* version;
  const Cell::Version* roughest;
  double likeness;
  double sharpness;
  bool is_dim = false;

  Reading(const Cell& cell, const Letters& seen)
      : own(&cell),
        foreground(seen),
        version(cell.versions.data()),
        roughest(&cell.versions.back()),
        likeness(-1) {
    const Letters detail = foreground.detail();
    for (const Cell::Version& other : cell.versions) {
      const double correlation = other.detail.correlation_with(detail);
      if (correlation > likeness) std::tie(version, likeness) = std::pair(&other, correlation);
    }
    sharpness = sharpness_of(detail) / cell.sharpness;
  }

  // With the lines of text and all, which no blur removes.
  double rough_likeness() const { return foreground.correlation_with(roughest->foreground); }

  double ink() const { return foreground.sum() / (version->foreground.sum() + 1); }

  // Of the ink that only one of the two has.
  double share_in_scan(double usual_ink) const {
    double more = 1;
    double less = 1;
    for (size_t i = 0; i < foreground.values.size(); ++i) {
      const double extra = foreground.values[i] - usual_ink * version->foreground.values[i];
      (extra > 0 ? more : less) += extra * extra;
    }
    return more / (more + less);
  }
};

Agreement agreement_of(const std::vector<Reading>& readings) {
  const auto usual = [&](double share, double least, const auto& measure) {
    std::vector<double> values;
    for (const Reading& reading : readings) {
      if (reading.likeness >= least) values.push_back(std::invoke(measure, reading));
    }
    return quantile(std::move(values), share);
  };
  const double likeness = usual(better_cells, -1, &Reading::likeness);
  if (likeness < least_likeness) return {};
  const double ink = usual(0.5, likeness * same_likeness, &Reading::ink);
  const double sharpness = usual(0.5, likeness, &Reading::sharpness);
  const double share = 1.0 / static_cast<double>(readings.size());
  Agreement all;
  for (const Reading& reading : readings) {
    if (reading.likeness >= likeness * same_likeness) {
      all.same += share;
      continue;
    }
    const double in_scan = reading.share_in_scan(ink);
    const bool is_faded = in_scan < 1 - most_one_sided && reading.likeness > likeness_when_faded;
    if (in_scan > most_one_sided || is_faded || reading.is_dim) continue;
    const bool is_clear =
        std::max(reading.sharpness / sharpness, sharpness / reading.sharpness) < uneven_sharpness ||
        reading.rough_likeness() < least_rough_likeness;
    (in_scan < 1 - most_one_sided ? all.missing : is_clear ? all.other : all.unclear) += share;
    all.differing.push_back(reading.own);
  }
  return all;
}

}  // namespace

Wording::Wording(const Foreground& foreground, const std::function<bool(Point)>& is_wanted) {
  constexpr int side = Cell::side;
  std::array<Foreground, 3> blurs{foreground, softened(softened(foreground))};
  blurs[2] = softened(softened(softened(softened(blurs[1]))));
  const auto detail_in = [](const Cell& cell) { return std::sqrt(cell.versions[0].detail.energy()) / side; };
  std::vector<double> details;
  for (int top = patch_margin; top + side + patch_margin <= foreground.height; top += side) {
    for (int left = patch_margin; left + side + patch_margin <= foreground.width; left += side) {
      Cell cell{{1.0 * left, 1.0 * top}, {}};
      if (!is_wanted(middle_of(cell.corner))) continue;
      std::ranges::transform(blurs, cell.versions.begin(), [&](const Foreground& blur) {
        const Letters square = Letters::cut_from(blur, left, top);
        return Cell::Version{square, square.detail()};
      });
      if (detail_in(cell) < faintest_detail) continue;
      cell.sharpness = sharpness_of(cell.versions[0].detail);
      details.push_back(detail_in(cell));
      const double variation = std::sqrt(cell.versions[0].foreground.variation()) / side;
      if (detail_in(cell) >= least_share_of_detail * variation) cells_.push_back(cell);
    }
  }
  const double least = details.empty() ? 0 : least_detail * quantile(details, richer_cells);
  std::erase_if(cells_, [&](const Cell& cell) { return detail_in(cell) < least; });
}

void Wording::note_dropped(const Foreground& foreground, const Foreground& with_colour,
                           const std::function<bool(Point)>& is_wanted) {
  constexpr int side = Cell::side;
  for (int top = patch_margin; top + side + patch_margin <= foreground.height; top += side) {
    for (int left = patch_margin; left + side + patch_margin <= foreground.width; left += side) {
      const Point corner{1.0 * left, 1.0 * top};
      if (is_wanted(middle_of(corner)) &&
          detail_of(Letters::cut_from(foreground, left, top)) < faintest_detail / 2 &&
          detail_of(Letters::cut_from(with_colour, left, top)) >= faintest_detail)
        dropped_.push_back(corner);
    }
  }
}

Agreement Wording::compared_with(const Foreground& foreground, const Drift& drift,
                                 const std::function<Sight(Point)>& sight_at) const {
  std::vector<Reading> readings;
  readings.reserve(cells_.size());
  double squares = 0;
  std::vector<double> drifts;
  for (const Cell& cell : cells_) {
    const Point middle = middle_of(cell.corner);
    const Sight sight = sight_at(middle);
    if (sight == Sight::none) continue;
    const Point offset = drift.at(middle);
    readings.emplace_back(cell, moved_square(foreground, cell.corner + offset)).is_dim = sight == Sight::dim;
    squares += dot(offset, offset);
    drifts.push_back(length(offset));
  }
  if (readings.empty()) return {};
  Agreement agreement = agreement_of(readings);
  agreement.unseen = 1 - static_cast<double>(readings.size()) / static_cast<double>(cells_.size());
  agreement.drift = std::sqrt(squares / static_cast<double>(readings.size()));
  agreement.worst_drift = quantile(std::move(drifts), 0.99);
  for (const Point corner : dropped_) {
    if (detail_of(moved_square(foreground, corner)) >= faintest_detail)
      agreement.inked_where_dropped += 1.0 / static_cast<double>(dropped_.size());
  }
  return agreement;
}

}  // namespace pixwarp::measure::align
