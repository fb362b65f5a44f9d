#include "measure/outline/shapes.h"

#include "measure/outline/borders.h"

namespace pixwarp::measure::outline {
namespace {

constexpr double least_support = 0.2;
constexpr double support_by_cut = 0.42;  // more than a thin line has
constexpr double cost_of_overrun = 0.4;
constexpr double chance_of_hidden_corner = 0.9;

// As shares of the image's longer side, or its area.
constexpr double shortest_side = 0.07;
constexpr double furthest_corner = 0.2;  // outside the image
constexpr double least_area = 0.025;

// The sines of the sharpest corner, 40 degrees, and of the sharpest with the image's side, 60.
constexpr double sharpest_corner = 0.64;
constexpr double sharpest_cut = 0.866;

constexpr size_t most_shapes = 400;
constexpr size_t most_cut_shapes = 150;

// Of the edges that run right across the image. More are the stripes of a cloth, any two of which make a
// shape with the image's sides.
constexpr int most_right_across = 24;
constexpr double support_of_stripe = 0.72;  // more than wood grain has

// Of a strip that is taken in: the support of its three new edges, and its least width in pixels.
constexpr double support_of_strip = 0.55;
constexpr double narrowest_strip = 5;

// A strip's ends differ in width by no more than this factor.
constexpr double most_taper = 1.5;

// The weakest side counts twice, and size a little.
double score_of(double sum, double weakest, double area) {
  return (sum + weakest) / 5 * std::sqrt(std::sqrt(std::sqrt(area)));
}

}  // namespace

Shape Shape::turned(size_t sides) const {
  Shape shape = *this;
  const auto turn = [&](auto& parts) { std::rotate(parts.begin(), parts.begin() + sides % 4, parts.end()); };
  turn(shape.corners);
  turn(shape.paths);
  turn(shape.candidates);
  turn(shape.cuts);
  return shape;
}

Shapes::Shapes(const Scene& scene, bool may_be_cut) : size_(scene.paper.size()) {
  for (size_t i = 0; i < 4; ++i)
    candidates_.emplace_back(
        scene, EdgePath::along_frame(side_of(frame_of(size_.width, size_.height), i), scene), true);
  int right_across = 0;
  for (const Border& border : find_borders(scene)) {
    const EdgePath path = EdgePath::near(border, scene);
    right_across +=
        candidates_.emplace_back(scene, path, false).support_in_view() > support_of_stripe ? 1 : 0;
    candidates_.emplace_back(scene, path.reversed(), false);
  }
  turns_.resize(candidates_.size());
  turns_onto_.resize(candidates_.size());
  outward_.resize(candidates_.size());
  homeward_.resize(candidates_.size());
  between_.resize(candidates_.size() * candidates_.size());
  for (size_t i = 0; i < between_.size(); ++i) add_turn(i / candidates_.size(), i % candidates_.size());
  // Those that are cut are many, and would crowd out a small page.
  std::vector<Shape> cut =
      search(0, may_be_cut && right_across <= most_right_across ? 4 : 0, most_cut_shapes, support_of_step);
  best_ = search(4, candidates_.size(), most_shapes, least_support);
  best_.insert(best_.end(), cut.begin(), cut.end());
  std::ranges::stable_sort(best_, std::greater(), &Shape::score);
}

std::vector<Shape> Shapes::search(size_t first, size_t end, size_t count, double support) {
  bar_ = trusted_merit;
  least_support_ = support;
  room_ = count;
  for (; first < end; ++first) search_from(first);
  keep_best();
  return std::exchange(best_, {});
}

double Shapes::outside(Point p) const {
  return std::max({-p.x, -p.y, p.x - size_.width, p.y - size_.height});
}

void Shapes::add_turn(size_t from, size_t onto) {
  const Straight& first = candidates_[from].line();
  const Straight& second = candidates_[onto].line();
  if (cross(first.direction, second.direction) < sharpest_corner) return;
  const Point corner = first.crossing(second);
  if (outside(corner) > furthest_corner * std::max(size_.width, size_.height)) return;
  const double leaves = first.along(corner);
  const double arrives = second.along(corner);
  if (candidates_[from].is_cut() != candidates_[onto].is_cut()) {
    const double support = candidates_[from].is_cut() ? candidates_[onto].lead_in(arrives, 1)
                                                      : candidates_[from].lead_in(leaves, -1);
    if (support < support_by_cut || cross(first.direction, second.direction) < sharpest_cut) return;
  }
  turns_[from].push_back(
      {from, onto, candidates_[from].mark_at(leaves), candidates_[onto].mark_at(arrives),
       (candidates_[from].overrun(leaves, 1) + candidates_[onto].overrun(arrives, -1)) / 2});
  between_[from * candidates_.size() + onto] = turns_[from].back();
  turns_onto_[onto].push_back(turns_[from].back());
}

double Shapes::support_of_side(const DirectedEdge::Mark& from, const DirectedEdge::Mark& to) const {
  if (to.along - from.along < shortest_side * std::max(size_.width, size_.height)) return 0;
  const double support = DirectedEdge::support(from, to);
  return support >= std::max(least_support_, bar_ / 2) ? support : 0;
}

void Shapes::add_side(const Turn& in, const Turn& out, std::vector<Side>& sides) const {
  const double support = support_of_side(in.arrives, out.leaves);
  const double worth = support - cost_of_overrun * (in.overrun + out.overrun);
  if (support > 0 && score_of(worth + 3, support, 1) > bar_)
    sides.push_back({in.onto, in.leaves, out.arrives, out.leaves.along - in.arrives.along, support, worth});
}

Shape Shapes::shape_of(const std::array<size_t, 4>& candidates) const {
  Shape shape{{}, {}, candidates};
  double prior = 1;
  double sum = 0;
  for (size_t i = 0; i < 4; ++i) {
    const DirectedEdge& candidate = candidates_[candidates[i]];
    const DirectedEdge::Mark& from = turn(candidates[(i + 3) % 4], candidates[i])->arrives;
    const DirectedEdge::Mark& to = turn(candidates[i], candidates[(i + 1) % 4])->leaves;
    const double support = DirectedEdge::support(from, to);
    shape.corners[i] = candidate.line().at(from.along);
    shape.paths[i] = &candidate.path();
    if (outside(shape.corners[i]) > 1) prior *= chance_of_hidden_corner;
    if (candidate.path().is_bent &&
        std::max(outside(shape.corners[i]), outside(candidate.line().at(to.along))) > 1)
      prior *= chance_of_hidden_corner;
    if (candidate.is_cut()) shape.cuts[i] = candidates[i];
    sum += support - cost_of_overrun * turn(candidates[i], candidates[(i + 1) % 4])->overrun;
    shape.weakest = std::min(shape.weakest, support);
  }
  const double area = area_of(shape.corners) / (size_.width * size_.height);
  if (area >= least_area && shape.cut_count() <= 2) shape.score = prior * score_of(sum, shape.weakest, area);
  return shape;
}

// Each shape is found once, from the first of its candidates. The sides that lead from that to the opposite
// one, and those that lead back, are gathered apart.
void Shapes::search_from(size_t first) {
  for (const Turn& in : turns_[first]) {
    if (in.onto < first) continue;
    for (const Turn& out : turns_[in.onto])
      if (out.onto > first) add_side(in, out, outward_[out.onto]);
  }
  for (const Turn& out : turns_onto_[first]) {
    if (out.from < first) continue;
    for (const Turn& in : turns_onto_[out.from])
      if (!outward_[in.from].empty()) add_side(in, out, homeward_[in.from]);
  }
  for (size_t opposite = first + 1; opposite < candidates_.size(); ++opposite) {
    std::ranges::sort(homeward_[opposite], std::greater(),
                      [](const Side& side) { return std::pair(side.worth, side.candidate); });
    for (const Side& side : outward_[opposite]) close(first, side, opposite);
    outward_[opposite].clear();
    homeward_[opposite].clear();
  }
}

// A chequered cloth has a million shapes, so most are given up by a bound on their score.
void Shapes::close(size_t first, const Side& out, size_t opposite) {
  for (const Side& home : homeward_[opposite]) {
    if (score_of(out.worth + home.worth + 2, out.support, 1) <= bar_) return;
    const double far = support_of_side(out.arrives, home.leaves);
    if (far == 0 ||
        score_of(out.worth + home.worth + far + 1, std::min({out.support, home.support, far}), 1) <= bar_)
      continue;
    const double near = support_of_side(home.arrives, out.leaves);
    const double sum = out.worth + home.worth + far + near;
    const double weakest = std::min({out.support, home.support, far, near});
    if (weakest == 0 || score_of(sum, weakest, 1) <= bar_) continue;
    const double across = home.leaves.along - out.arrives.along + out.leaves.along - home.arrives.along;
    if (score_of(sum, weakest, across * (out.span + home.span) / (4.0 * size_.width * size_.height)) <= bar_)
      continue;
    const Shape shape = shape_of({out.candidate, opposite, home.candidate, first});
    if (shape.score > bar_) best_.push_back(shape);
    if (best_.size() == 2 * room_) keep_best();
  }
}

void Shapes::keep_best() {
  std::ranges::stable_sort(best_, std::greater(), &Shape::score);
  if (best_.size() <= room_) return;
  best_.resize(room_);
  bar_ = best_.back().score;
}

Shape Shapes::widened(Shape shape) const {
  for (size_t side = 0; side < 4; ++side) {
    std::array<size_t, 4> candidates = shape.candidates;
    const auto [before, after] = std::pair(candidates[(side + 3) % 4], candidates[(side + 1) % 4]);
    const DirectedEdge::Mark& end = turn(before, candidates[side])->leaves;
    const DirectedEdge::Mark& start = turn(candidates[side], after)->arrives;
    double best = support_of_strip;
    for (const Turn& in : turns_[before]) {
      const std::optional<Turn>& out = turn(in.onto, after);
      if (!out || candidates_[in.onto].is_cut()) continue;
      const auto [narrower, wider] =
          std::minmax({in.leaves.along - end.along, start.along - out->arrives.along});
      if (narrower < narrowest_strip || wider > most_taper * narrower) continue;
      const double one = DirectedEdge::support(end, in.leaves, 1);
      const double other =
          DirectedEdge::support(out->arrives, start, one < 1 ? 1 : 0);  // one may be out of view
      const double support = std::min({one, DirectedEdge::support(in.arrives, out->leaves), other});
      if (support > best) std::tie(best, candidates[side]) = std::pair(support, in.onto);
    }
    if (const Shape wider = shape_of(candidates); wider.score > 0) shape = wider;
  }
  return shape;
}

double Shapes::support_between(const Shape& shape, size_t side, Point from, Point to) const {
  const DirectedEdge& candidate = candidates_[shape.candidates[side]];
  return DirectedEdge::support(candidate.mark_at(candidate.line().along(from)),
                               candidate.mark_at(candidate.line().along(to)), support_of_step);
}

Shape Shapes::joined(const Scene& scene, Shape shape, size_t side, const Shape& flap) {
  const Quad before = shape.corners;
  const size_t next = (side + 1) % 4;
  shape.corners[side] = flap.corners[side];
  shape.corners[next] = flap.corners[next];
  shape.paths[side] = flap.paths[side];
  for (const auto& [flank, fold] : {std::pair((side + 3) % 4, before[side]), {next, before[next]}}) {
    if (shape.cuts[flank] && flap.cuts[flank]) continue;
    const Border border{side_of(shape.corners, flank),
                        {shape.corners[flank], fold, shape.corners[(flank + 1) % 4]}};
    shape.paths[flank] = &joined_.emplace_back(EdgePath::near(border, scene));
    shape.cuts[flank].reset();
  }
  return shape;
}

}  // namespace pixwarp::measure::outline
