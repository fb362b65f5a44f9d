#include "measure/outline/outline.h"

#include "measure/outline/bands.h"
#include "measure/outline/choice.h"
#include "measure/outline/content.h"
#include "measure/outline/interior.h"
#include "measure/outline/overhang.h"
#include "measure/outline/reduction.h"
#include "measure/outline/sides.h"
#include "measure/outline/snap.h"
#include "measure/outline/trim.h"

namespace pixwarp::measure::outline {
namespace {

// In pixels of the scene.
constexpr double snap_reach = 2;
constexpr int flattest_fold = 7;  // a side that leaves its chord by more is neither trimmed nor traced
constexpr double room_for_text = TextMap::cell;

// As a share of the image.
constexpr double least_spread_on_grain = 0.5;

// With no shape to go by, an image that is less plain is no page.
constexpr double least_plainness_of_page = 0.5;

// The chosen page, as it is worked on in the scene.
class Finding {
 public:
  Finding(const Scene& scene, const Choice& choice) : scene_(scene), choice_(choice), leaf_(choice.leaf) {
    for (size_t i = 0; i < 4; ++i) {
      if (leaf_.sides[i] == Leaf::Side::edge) paths_[i] = choice.shape.paths[i];
      if (leaf_.sides[i] != Leaf::Side::gutter) trim(i);
    }
    for (size_t i = 0; i < 4; ++i) {
      if (leaf_.sides[i] == Leaf::Side::edge && !choice.lies_on_foreground) mend(i);
      if (leaf_.sides[i] == Leaf::Side::edge &&
          (has_paper_running_out(scene, leaf_, i) || has_picture_beyond(scene, leaf_, i)))
        leaf_.sides[i] = Leaf::Side::cut;
    }
    // With no shape to go by, only what is plainly a page is trimmed.
    if (choice.merit == 0 &&
        (plainness_of(scene, leaf_.corners) < least_plainness_of_page || !stands_out(scene, leaf_)))
      leaf_ = whole_of(scene);
  }

  const Leaf& leaf() const { return leaf_; }

  // At full size.
  TracedSide traced(const Planes& image, const Reduction& reduction, size_t side) const {
    const Quad rough = mapped(reduction.enlargement(), leaf_.corners);
    if (leaf_.sides[side] == Leaf::Side::cut) {
      const Quad frame = frame_of(image.size().width, image.size().height);
      return {side_of(frame, side_along(frame, side_of(rough, side).direction))};
    }
    const EdgePath* path = paths_[side];
    const auto place = [&, enlargement = reduction.enlargement()](double share) {
      const Point p = leaf_.corners[side] + (leaf_.corners[(side + 1) % 4] - leaf_.corners[side]) * share;
      return enlargement.apply(path != nullptr ? path->at(path->line.along(p), 0) : p);
    };
    const bool is_straight_edge =
        leaf_.sides[side] == Leaf::Side::edge && (path == nullptr || path->bulge() <= flattest_fold);
    return is_straight_edge
               ? snapped(image, rough[side], rough[(side + 1) % 4], place, snap_reach * reduction.factor())
               : TracedSide{side_of(rough, side)};
  }

  // How far it must move out, to hold any text that hangs over it.
  double mend_of(size_t side) const { return mends_[side]; }

 private:
  void trim(size_t side) {
    if (choice_.overflow.reach[side] > 0 ||
        (paths_[side] != nullptr && paths_[side]->bulge() > flattest_fold))
      return;
    const std::optional<Straight> edge = inner_edge(scene_, choice_.leaf, side);
    if (!edge || !is_convex(with_side(leaf_.corners, side, *edge))) return;
    leaf_.corners = with_side(leaf_.corners, side, *edge);
    leaf_.sides[side] = Leaf::Side::edge;
    paths_[side] = nullptr;
  }

  void mend(size_t side) {
    const double text = paths_[side] == nullptr ? 0
                                                : std::max(choice_.overflow.reach[side],
                                                           overhang_of(scene_, leaf_, side, *paths_[side]));
    const double reach = std::max(text > 0 ? text + room_for_text : 0, band_beyond(scene_, leaf_, side));
    if (reach == 0) return;
    const Point outward = side_of(leaf_.corners, side).normal() * -reach;
    if (scene_.paper.holds((leaf_.corners[side] + leaf_.corners[(side + 1) % 4]) * 0.5 + outward)) {
      mends_[side] = reach;
    } else {
      leaf_.sides[side] = Leaf::Side::cut;
    }
  }

  const Scene& scene_;
  const Choice& choice_;
  Leaf leaf_;
  std::array<const EdgePath*, 4> paths_{};  // of the sides that are still the shape's own edges
  std::array<double, 4> mends_{};           // how far each must move out
};

// By at least that far all along, and so that it stays parallel on the paper.
Straight moved_out(const std::array<Straight, 4>& sides, size_t index, double distance) {
  const Straight& side = sides[index];
  const Straight& opposite = sides[(index + 2) % 4];
  const auto end = [&](size_t step) {
    return side.crossing(sides[(index + step) % 4]) - side.normal() * distance;
  };
  const Straight first = concurrent_with(side, opposite, end(1));
  return first.aside(end(3)) >= 0 ? first : concurrent_with(side, opposite, end(3));
}

Outline outline_of(const Planes& image, const Reduction& reduction, const Finding& finding) {
  std::array<Straight, 4> sides;
  Outline outline;
  outline.waver = 0;
  for (size_t i = 0; i < 4; ++i) {
    const TracedSide traced = finding.traced(image, reduction, i);
    sides[i] = traced.line;
    outline.waver = std::max(outline.waver, finding.mend_of(i) > 0 ? HUGE_VAL : traced.waver);
  }
  for (size_t i = 0; i < 4; ++i) {
    if (finding.mend_of(i) > 0) sides[i] = moved_out(sides, i, finding.mend_of(i) * reduction.factor());
  }
  Quad corners;
  for (size_t i = 0; i < 4; ++i) corners[i] = sides[i].crossing(sides[(i + 3) % 4]);
  if (!is_convex(corners)) corners = mapped(reduction.enlargement(), finding.leaf().corners);
  const size_t top = side_along(corners, {1, 0});
  for (size_t i = 0; i < 4; ++i) {
    const Point corner = corners[(top + i) % 4];
    outline.corners[i] = Point{std::round(corner.x * 100) / 100, std::round(corner.y * 100) / 100};
    outline.is_cut[i] = finding.leaf().sides[(top + i) % 4] == Leaf::Side::cut;
  }
  return outline;
}

Outline all_in_doubt(const Planes& image) {
  const Quad frame = frame_of(image.size().width, image.size().height);
  return {.corners = frame,
          .is_cut = {true, true, true, true},
          .is_in_doubt = true,
          .content = {frame.begin(), frame.end()}};
}

}  // namespace

Outline find_page(const Planes& image, Search search) {
  const std::optional<Scene> scene = Reduction(image.size()).scene_of(image);
  return scene ? find_page(image, *scene, search) : all_in_doubt(image);
}

Outline find_page(const Planes& image, const Scene& scene, Search search) {
  const Reduction reduction(image.size());
  std::optional<Shapes> shapes(std::in_place, scene, true);
  Choice choice = choose_page(scene, *shapes, search.is_squared);
  const std::optional<Scene> darkened = choice.merit == 0 ? scene.with_grain_darkened() : std::nullopt;
  if (darkened) {
    Choice smooth = choose_page(*darkened, shapes.emplace(*darkened, false), search.is_squared);
    if (smooth.merit > 0 && smooth.overflow.elsewhere.empty()) choice = std::move(smooth);
  }
  if (search.is_damaged && !choice.overflow.elsewhere.empty()) return all_in_doubt(image);
  if (choice.merit > 0 && is_bare_and_dark(scene, choice.leaf.corners)) return all_in_doubt(image);
  const Finding finding(darkened && choice.merit > 0 ? *darkened : scene, choice);
  Outline outline = outline_of(image, reduction, finding);
  if (outline.cut_count() < 4)
    outline.confidence = trusted_confidence * std::max(choice.merit / trusted_merit, 1.0);
  const Tone paper = paper_within(scene, finding.leaf().corners);
  outline.paper = colour_of(paper);
  outline.has_second_sheet = !choice.lies_on_foreground && has_second_sheet(scene, choice.overflow, paper);
  // A little text amid grain may well be on a page whose edges don't show.
  const Quad& found = finding.leaf().corners;
  const bool may_be_unseen = darkened && spread_of_text(scene, found) < least_spread_on_grain;
  outline.is_in_doubt = choice.merit > 0 ? outline.has_second_sheet || choice.lies_on_foreground ||
                                               likeness_to_mat(scene, found) == 1
                                         : may_be_unseen || !is_all_paper(scene, found);
  if (search.finds_content) {
    outline.content = find_content(scene, mapped(reduction_by(reduction.factor()), outline.corners));
    for (Point& point : outline.content) point = rescaled(point, reduction.factor());
  }
  return outline;
}

}  // namespace pixwarp::measure::outline
