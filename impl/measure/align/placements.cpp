#include "measure/align/placements.h"

#include "measure/align/pairs.h"

namespace pixwarp::measure::align {
namespace {

// In pixels of the form: under half the distance between two rows of bubbles.
constexpr double twin_reach = 5;
constexpr int map_cell = 8;

constexpr int largest_twin_difference = 2100;

// A match is distinct if its difference is at most this share of the runner-up's.
constexpr double distinct_ratio = 0.8;
constexpr size_t most_matches = 300;

// A seed predicts its neighbours this far away, in pixels, to within this share of their distance.
constexpr double seed_reach = 160;
constexpr double seed_error = 0.25;
constexpr double turn_error = 0.4;

constexpr int most_seeds = 10;
constexpr int growth_rounds = 7;
constexpr size_t fewest_twins = 10;

// A distinct match says more than one of many twins, which a slip of one row would find as well.
constexpr double worth_of_distinct = 5;

// Of the best score, for a placement to be worth trying.
constexpr double least_likely = 0.6;

// In pixels: content is displaced if it is further out than curling could put it, in the same way as other
// content to within the second. Keypoints closer than the third count once.
constexpr double displacement = 8;
constexpr double same_displacement = 3;
constexpr double same_place = 12;

// Chance displaces up to this many keypoints alike.
constexpr size_t displaced_by_chance = 6;

// A family needs so many pairs, which lie so many pixels from their common line.
constexpr int fewest_for_projective = 20;
constexpr int narrowest_for_projective = 45;
constexpr int fewest_for_affine = 6;
constexpr int narrowest_for_affine = 8;
// In pixels: the miss that is always allowed in a seed, and once it has grown.
constexpr double seed_slack = 1.5;
constexpr int grown_slack = 2;
// A placement that explains nothing new must beat the best by this factor.
constexpr double least_lead = 1.1;

using Complex = std::complex<double>;
using Match = Placements::Match;

Complex complex_of(Point p) { return {p.x, p.y}; }

bool agree(const Match& a, const Match& b) {
  const Complex step = complex_of(b.to - a.to);
  return std::norm(step) < seed_reach * seed_reach &&
         std::norm(b.turn / a.turn - 1.0) < turn_error * turn_error &&
         std::abs(complex_of(b.from - a.from) * a.turn - step) < seed_error * std::abs(step) + 2;
}

Point miss_under(const Transform& onto_form, const Match& match) {
  return onto_form.apply(match.from) - match.to;
}

struct Placement {
  Transform onto_form;
  double score = 0;

  bool explains(const Match& match) const { return length(miss_under(onto_form, match)) < twin_reach; }
};

std::vector<Match> best_matches(const std::vector<Keypoint>& scan, const std::vector<Keypoint>& form) {
  std::vector<Match> matches;
  for (const Keypoint& keypoint : scan) {
    const Keypoint* best = nullptr;
    int least = INT32_MAX;
    int second = INT32_MAX;
    for (const Keypoint& other : form) {
      const int apart = difference(keypoint.descriptor, other.descriptor);
      if (apart >= second) continue;
      // The same keypoint may have been found at two sizes.
      const bool is_elsewhere = best == nullptr || length(other.at - best->at) > twin_reach;
      if (is_elsewhere) second = std::max(apart, least);
      if (apart < least) std::tie(best, least) = std::pair(&other, apart);
    }
    if (least <= largest_twin_difference)
      matches.push_back({keypoint.at, best->at, complex_of(best->axis) / complex_of(keypoint.axis),
                         (least + 1.0) / (second + 1.0), keypoint.descriptor});
  }
  std::ranges::stable_sort(matches, {}, &Match::ratio);
  matches.resize(std::min(matches.size(), most_matches));
  return matches;
}

struct Seed {
  const Match* match;
  Pairs group;
  double worth = 0;
};

std::vector<Seed> seeds_among(const std::vector<Match>& matches) {
  std::vector<Seed> seeds;
  for (const Match& match : matches) {
    Seed seed{&match, {}};
    for (const Match& other : matches) {
      if (!agree(match, other)) continue;
      seed.group.add(other.from, other.to);
      seed.worth += 1 - other.ratio;
    }
    if (seed.group.size() >= 3) seeds.push_back(std::move(seed));
  }
  std::ranges::stable_sort(seeds, std::greater(), &Seed::worth);
  return seeds;
}

// The widest that the pairs can be trusted to determine.
Family family_for(const Pairs& pairs) {
  const double narrowest = Spread(pairs.to).deviations.y;
  if (pairs.size() >= fewest_for_projective && narrowest > narrowest_for_projective)
    return Family::projective;
  return pairs.size() >= fewest_for_affine && narrowest > narrowest_for_affine ? Family::affine
                                                                               : Family::conformal;
}

std::optional<Placement> grown(Pairs pairs, const std::vector<Keypoint>& scan, const KeypointMap& form) {
  auto onto_form = fit_trimming(family_for(pairs), pairs, seed_slack);
  for (int round = 0; round < growth_rounds && onto_form; ++round) {
    const Spread known(pairs.to);
    const Point reach = (known.deviations + Point{10, 10}) * (3 + 0.5 * round * round);
    pairs = {};
    for (const Keypoint& keypoint : scan) {
      const Point at = onto_form->apply(keypoint.at);
      const Point out{dot(at - known.mean, known.direction) / reach.x,
                      cross(at - known.mean, known.direction) / reach.y};
      const Keypoint* twin = dot(out, out) < 1 ? form.twin_near(at, keypoint.descriptor) : nullptr;
      if (twin != nullptr) pairs.add(keypoint.at, twin->at);
    }
    if (pairs.size() < 3) return std::nullopt;
    onto_form = fit_trimming(family_for(pairs), pairs, grown_slack);
  }
  if (!onto_form || pairs.size() < fewest_twins) return std::nullopt;
  return Placement{*onto_form, static_cast<double>(pairs.size())};
}

}  // namespace

KeypointMap::KeypointMap(std::vector<Keypoint> keypoints, Size size)
    : keypoints_(std::move(keypoints)), nearby_({size.width / map_cell + 2, size.height / map_cell + 2}) {
  for (int i = 0; i < std::ssize(keypoints_); ++i) {
    const auto cell = [](double place, int count) {
      return std::clamp(static_cast<int>(place / map_cell + 0.5), 0, count - 1);
    };
    const Point at = keypoints_[i].at;
    for (int y = cell(at.y - twin_reach, nearby_.height); y <= cell(at.y + twin_reach, nearby_.height); ++y) {
      for (int x = cell(at.x - twin_reach, nearby_.width); x <= cell(at.x + twin_reach, nearby_.width); ++x)
        nearby_.at(x, y).push_back(i);
    }
  }
}

const Keypoint* KeypointMap::twin_near(Point at, const Descriptor& descriptor) const {
  const Keypoint* best = nullptr;
  int least = largest_twin_difference;
  for (const int index : nearby_.nearest(at * (1.0 / map_cell))) {
    const Keypoint& keypoint = keypoints_[index];
    const int apart =
        length(keypoint.at - at) < twin_reach ? difference(keypoint.descriptor, descriptor) : least;
    if (apart < least) std::tie(best, least) = std::pair(&keypoint, apart);
  }
  return best;
}

Placements::Placements(const std::vector<Keypoint>& scan, const KeypointMap& form)
    : matches_(best_matches(scan, form.keypoints())) {
  std::vector<Placement> found;
  std::vector<const Match*> tried;
  const auto is_known = [&](const Match& match) {
    return std::ranges::any_of(found, [&](const Placement& other) { return other.explains(match); });
  };
  double best = 0;
  for (const Seed& seed : seeds_among(matches_)) {
    if (tried.size() == most_seeds) break;
    const auto is_kin = [&](const Match* other) { return agree(*other, *seed.match); };
    if (is_known(*seed.match) || std::ranges::count_if(tried, is_kin) >= 2) continue;
    tried.push_back(seed.match);
    auto placement = grown(seed.group, scan, form);
    if (!placement) continue;
    int novelty = 0;
    for (const Match& match : matches_) {
      if (!placement->explains(match)) continue;
      novelty += is_known(match) ? -1 : 1;
      placement->score += match.ratio <= distinct_ratio ? worth_of_distinct : 0;
    }
    if (novelty > 0 || placement->score > least_lead * best) found.push_back(*placement);
    best = std::max(best, placement->score);
  }
  std::ranges::stable_sort(found, std::greater(), &Placement::score);
  for (const Placement& placement : found) {
    if (placement.score >= least_likely * best) likely_.push_back(placement.onto_form);
  }
}

double Placements::displaced_under(const Transform& onto_form, const KeypointMap& form) const {
  std::vector<std::pair<Point, Point>> astray;  // the place and the miss
  double in_place = 0;
  for (const Match& match : matches_) {
    if (match.ratio > distinct_ratio) break;
    const Point miss = miss_under(onto_form, match);
    if (length(miss) <= displacement) {
      ++in_place;
    } else if (is_finite(miss) && form.twin_near(match.to + miss, match.descriptor) == nullptr) {
      astray.emplace_back(match.to, miss);
    }
  }
  size_t most = 0;
  for (const auto& first : astray) {
    std::vector<Point> places;
    for (const auto& other : astray) {
      const auto is_near = [&](Point place) { return length(place - other.first) < same_place; };
      if (length(other.second - first.second) < same_displacement && std::ranges::none_of(places, is_near))
        places.push_back(other.first);
    }
    most = std::max(most, places.size());
  }
  return most > displaced_by_chance ? static_cast<double>(most) / (in_place + 1) : 0;
}

}  // namespace pixwarp::measure::align
