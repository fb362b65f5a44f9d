#include "measure/outline/choice.h"

#include "measure/outline/flaps.h"
#include "measure/outline/gutter.h"
#include "measure/outline/interior.h"
#include "measure/outline/likeness.h"
#include "measure/outline/sides.h"

namespace pixwarp::measure::outline {
namespace {

// A worn leaf looks little like a page, and this much is enough if it is full of text, and its edges are
// steps.
constexpr double merit_with_text = 0.27;
constexpr double least_spread_on_worn_leaf = 0.3;

// A clear page within a shape wins if that has hardly any text of its own, or little and is a poor page.
constexpr double likeness_of_clear_page = 0.7;
constexpr double likeness_of_poor_page = 0.6;

// The most of a mat that its page's text spreads over, unless the page is lighter.
constexpr double fullest_mat = 0.5;

// Text that lies beyond a side by no more than this share of the page is taken in by moving the side.
constexpr double longest_mend = 0.06;
constexpr double cost_of_mending = 0.2;

// What it costs to have none of the scene's text, or to have it on other paper than the margins.
constexpr double weight_of_text = 0.4;
constexpr size_t marks_on_a_label = 50;
constexpr size_t marks_in_a_title = 8;

// A fold or a shadow that cuts off only blank paper may still cut off what is too faint to show as text. So
// a narrow strip of paper beyond a side counts against a shape, and a wide one rules it out. They are in
// pixels.
constexpr double cost_of_ending_early = 0.25;
constexpr double narrow_strip = 10;
constexpr double wide_strip = 40;

// Taking in a ruler, with the bed between.
constexpr double cost_of_ending_late = 0.35;

// A shape that has less than this share of what it needs rules out those whose corners are this close, in
// pixels.
constexpr double clear_loss = 0.8;
constexpr double twin_distance = 3.5;

// In radians, of a side of a page that was squared. Beyond its ink, it may not have come out quite
// straight.
constexpr double widest_slant = 0.08;

constexpr size_t most_checked = 40;  // against the text
constexpr int most_flaps = 3;

// In pixels: a side that is this close to a line lies on it.
constexpr double on_line = 1.5;
// With this share of the scene's text, a shape loses nothing for the rest.
constexpr double enough_of_text = 0.5;
// The sine within which a panel is square to its page.
constexpr double square_panel = 0.02;
// The share of the text that a page must hold of a poor page under it, and of any other.
constexpr double text_of_poor_page = 0.8;
constexpr double text_of_mat = 0.95;

// Where the shape's sides meet, which their chords don't if one of them bends.
Quad corners_of(const Shape& shape) {
  Quad corners = shape.corners;
  for (size_t i = 0; i < 4; ++i) {
    const auto local = [&](const EdgePath& path, int way) {
      const double along = path.line.along(corners[i]);
      const double aside = path.is_bent ? path.line.aside(path.at(along + way * EdgePath::step, 0)) : 0;
      return Straight{path.line.at(along, aside), path.line.direction};
    };
    for (int round = 0; round < 3; ++round)
      corners[i] = local(*shape.paths[i], 1).crossing(local(*shape.paths[(i + 3) % 4], -1));
  }
  return is_convex(corners) ? corners : shape.corners;
}

bool has_any(const Shape& shape, const std::vector<Straight>& lines) {
  return std::ranges::any_of(lines, [&](const Straight& line) {
    return std::ranges::any_of(all_sides, [&](size_t i) {
      const auto [from, to] = std::pair(shape.corners[i], shape.corners[(i + 1) % 4]);
      return line.along(to) > line.along(from) &&
             std::max(std::abs(line.aside(from)), std::abs(line.aside(to))) < on_line;
    });
  });
}

bool slants(const Shape& shape) {
  return std::ranges::any_of(all_sides,
                             [&](size_t i) { return side_of(shape.corners, i).slant() > widest_slant; });
}

// As a share of the most that is allowed.
double mending(const Choice& choice, size_t side) {
  return choice.overflow.reach[side] / (longest_mend * std::sqrt(area_of(choice.leaf.corners)));
}

// A factor of its merit: 0 for a side that can't be the page's.
double soundness_of(const Scene& scene, const Choice& choice, size_t side) {
  const Leaf& leaf = choice.leaf;
  const bool is_straight_edge = leaf.sides[side] == Leaf::Side::edge && !choice.shape.paths[side]->is_bent;
  if (mending(choice, side) > 1 || (is_straight_edge && cuts_through_foreground(scene, leaf, side))) return 0;
  if (leaf.sides[side] == Leaf::Side::edge && is_edge_of_picture(scene, leaf, side)) return 0;
  if (edges_going_on(scene, leaf, side, narrow_strip) == 2 &&
      edges_going_on(scene, leaf, side, wide_strip) == 2)
    return 0;
  return (1 - cost_of_mending * mending(choice, side)) *
         (has_background_within(scene, leaf, side) ? 1 - cost_of_ending_late : 1);
}

// The same for the whole.
double soundness_of(const Scene& scene, const Choice& choice) {
  const Overflow& overflow = choice.overflow;
  const double share =
      static_cast<double>(overflow.inside + 3) / static_cast<double>(scene.text.marks.size() + 3);
  double soundness = (1 - weight_of_text * ramp(share, enough_of_text, 0)) *
                     (1 - weight_of_text * likeness_to_mat(scene, choice.leaf.corners));
  if (choice.lies_on_foreground) return soundness;
  const bool is_label =
      overflow.elsewhere.size() > overflow.inside + marks_on_a_label && choice.shape.cut_count() > 0;
  // A shadow that falls in from a corner of the image may cover most of a page.
  const size_t most_elsewhere = choice.leaf.cut_count() == 2 ? overflow.inside / 3 : overflow.inside;
  const bool is_picture = overflow.elsewhere.size() > most_elsewhere + marks_in_a_title &&
                          !is_lighter_than_background(scene, choice.leaf.corners);
  if (is_label || is_picture || follows_picture(scene, choice.leaf) || !stands_out(scene, choice.leaf))
    return 0;
  for (size_t i = 0; i < 4 && soundness > 0; ++i) soundness *= soundness_of(scene, choice, i);
  // It counts once, since a pale cloth's stripes go on from every side.
  const bool ends_early = std::ranges::any_of(
      all_sides, [&](size_t i) { return edges_going_on(scene, choice.leaf, i, narrow_strip) > 0; });
  return soundness * (ends_early ? 1 - cost_of_ending_early : 1);
}

bool is_near_any(const Quad& quad, const std::vector<Quad>& others) {
  return std::ranges::any_of(others, [&](const Quad& other) {
    return std::ranges::all_of(quad, [&](Point corner) {
      return std::ranges::any_of(
          other, [&](Point own) { return dot(own - corner, own - corner) < twin_distance * twin_distance; });
    });
  });
}

class Chooser {
 public:
  Chooser(const Scene& scene, Shapes& shapes, bool is_squared)
      : scene_(scene), shapes_(shapes), is_squared_(is_squared), likeness_(scene), gutters_(scene) {}

  template <class Allows>
  Choice best(double least_merit, const Allows& allows) {
    Choice best;
    double best_rank = 0;
    std::vector<Straight> false_edges;  // beyond which the text of a better shape goes on
    std::vector<Quad> losers;           // whose near twins need no look
    size_t checked = 0;
    for (const Shape& shape : shapes_.best()) {
      const double bar = std::max(best_rank, least_merit);
      if (shape.score < bar || checked == most_checked) break;
      if (is_near_any(shape.corners, losers)) continue;
      const Shape whole = shapes_.widened(shape);
      if (!allows(whole) || is_askew(whole) || has_any(whole, false_edges)) continue;
      const double likeness = likeness_.of(shape, clear_loss * bar / shape.score);
      const double merit = shape.score * likeness;
      if (merit < clear_loss * bar) losers.push_back(shape.corners);
      if (merit <= bar) continue;
      ++checked;
      Choice choice = checked_against_text(whole, merit, likeness);
      double rank = merit * soundness_of(scene_, choice);
      // One panel of a folded page is refused for the text on the next, unless the two are joined.
      if ((rank == 0 || rank > best_rank) && join_flaps(choice))
        rank = std::max(rank, merit * soundness_of(scene_, choice));
      for (size_t i = 0; rank == 0 && i < 4; ++i) {
        if (mending(choice, i) > 1) false_edges.push_back(side_of(choice.shape.corners, i));
      }
      if (rank < clear_loss * merit) losers.push_back(shape.corners);
      if (rank > best_rank && (choice.lies_on_foreground || !has_traces_beyond(scene_, choice.leaf)))
        std::tie(best, best_rank) = std::pair(std::move(choice), rank);
    }
    return best;
  }

  // A mat, a folder or a backing card is a larger rectangle than the page that lies on it.
  Choice lying_on(Choice under) {
    if (under.likeness >= likeness_of_poor_page && spread_of_text(scene_, under.leaf.corners) > fullest_mat &&
        likeness_to_mat(scene_, under.leaf.corners) == 0)
      return under;
    const Surround beyond(under.shape.corners, -2 * clear_of_edge);
    const Surround outside(under.shape.corners, 2 * clear_of_edge);
    const Surround by_frame(whole_of(scene_).corners, -wide_strip);
    const auto corners_within = [&](const Shape& shape) {
      return std::ranges::count_if(shape.corners, [&](Point p) { return !beyond.holds(p); });
    };
    Choice inner = best(trusted_merit, [&](const Shape& shape) {
      // In the corner of a scanner, both may lie against its edges.
      const auto inward = corners_within(shape);
      const auto is_placed = [&](Point p) {
        return !beyond.holds(p) || (!outside.holds(p) && by_frame.holds(p));
      };
      return inward == 4 || (inward > 0 && 2 * area_of(shape.corners) < area_of(under.shape.corners) &&
                             std::ranges::all_of(shape.corners, is_placed));
    });
    if (inner.merit == 0) return under;
    // A panel that is printed on a page, or a part of it, is square to it and no lighter.
    const bool is_lighter = lightness_of(paper_within(scene_, inner.leaf.corners)) >
                            lightness_of(paper_within(scene_, under.leaf.corners)) + 2 * flat_contrast;
    const bool is_square = std::ranges::any_of(std::array{0, 1}, [&](size_t i) {
      return std::abs(cross(side_of(inner.leaf.corners, i).direction,
                            side_of(under.leaf.corners, 0).direction)) < square_panel;
    });
    const bool has_the_text = static_cast<double>(inner.overflow.inside + 5) >=
                              static_cast<double>(under.overflow.inside) *
                                  (under.likeness < likeness_of_poor_page ? text_of_poor_page : text_of_mat);
    const bool is_better = (is_lighter || (!is_square && corners_within(inner.shape) == 4)) &&
                           inner.likeness >= likeness_of_clear_page && !inner.lies_on_foreground &&
                           has_the_text;
    return is_better ? std::move(inner) : std::move(under);
  }

  Choice whole_image() {
    Choice choice;
    choice.leaf = gutters_.bounding(whole_of(scene_));
    return choice;
  }

 private:
  bool is_askew(const Shape& shape) const { return is_squared_ && slants(shape); }

  // False if it has none.
  bool join_flaps(Choice& choice) {
    if (follows_picture(scene_, choice.leaf)) return false;
    int count = 0;
    for (; count < most_flaps && !choice.lies_on_foreground; ++count) {
      const std::optional<Flap> flap = find_flap(scene_, shapes_, choice.leaf);
      if (!flap) break;
      const Shape whole = shapes_.joined(scene_, choice.shape, flap->side, flap->shape);
      if (!is_convex(whole.corners) || is_askew(whole)) break;
      choice = checked_against_text(whole, choice.merit, choice.likeness);
    }
    return count > 0;
  }

  Choice checked_against_text(const Shape& shape, double merit, double likeness) {
    Leaf leaf{corners_of(shape)};
    for (size_t i = 0; i < 4; ++i) leaf.sides[i] = shape.cuts[i] ? Leaf::Side::cut : Leaf::Side::edge;
    const Tone paper = paper_within(scene_, leaf.corners);
    Choice choice{shape, leaf, overflow_of(scene_, leaf, paper), merit, likeness};
    choice.lies_on_foreground = shape.cut_count() == 0 && shape.weakest >= support_of_step &&
                                likeness >= likeness_of_poor_page && choice.overflow.sides_with_text >= 3 &&
                                hides_text(scene_, leaf.corners);
    if (!choice.lies_on_foreground) choice.leaf = gutters_.bounding(leaf);
    if (choice.leaf.sides != leaf.sides) choice.overflow = overflow_of(scene_, choice.leaf, paper);
    return choice;
  }

  const Scene& scene_;
  Shapes& shapes_;
  bool is_squared_;
  Likeness likeness_;
  Gutters gutters_;
};

}  // namespace

Choice choose_page(const Scene& scene, Shapes& shapes, bool is_squared) {
  Chooser chooser(scene, shapes, is_squared);
  Choice best = chooser.best(trusted_merit, [](const Shape&) { return true; });
  if (best.merit == 0) {
    best = chooser.best(merit_with_text, [&](const Shape& shape) {
      return shape.weakest > support_of_step &&
             spread_of_text(scene, shape.corners) > least_spread_on_worn_leaf;
    });
    if (4 * best.overflow.elsewhere.size() > best.overflow.inside) best = {};
  }
  return best.merit > 0 ? chooser.lying_on(std::move(best)) : chooser.whole_image();
}

}  // namespace pixwarp::measure::outline
