#include "measure/align/align.h"

#include "geometry/solve.h"
#include "measure/confidence.h"
#include "measure/paper.h"
#include "measure/view/print.h"
#include "runtime/error.h"

namespace pixwarp::measure::align {
namespace {

constexpr size_t most_scan_spots = 1500;
constexpr size_t most_placements = 3;
constexpr int most_passes = 6;

// In pixels of the form's plane. A pass that moves no patch further is the last; and after one that moves
// them less than the second, each is first looked for just where it is expected.
constexpr double settled_move = 0.2;
constexpr double slight_move = 2;
constexpr int wide_reach = 4;

// The limits of trust, most of them shares of the form's print. Where much is unclear, as much more may
// differ.
constexpr double least_same = 0.52;
constexpr double most_other = 0.01;
constexpr double unclear_by_chance = 0.05;
constexpr double most_unseen = 0.25;
constexpr double most_missing = 0.03;
constexpr double most_missing_from_photograph = 0.22;  // which is seldom of a blank form
constexpr double most_displaced = 0.08;
constexpr double most_drift = 3;  // in pixels, which are 0.2 mm on A4

constexpr int dim_paper = 75;

// So many cells differ by chance, which matters on a form that has few.
constexpr double stray_cells = 2;

// With less of the print the same, the fault may be the placement's.
constexpr double surely_placed = 0.7;

struct Overlay {
  Transform onto_plane;
  Agreement agreement;
  double displaced = 0;
};

// Whether it can be undone, with the horizon outside a canvas of that size.
bool is_sound(const Transform& forward, Size size) {
  if (!std::isfinite(forward.determinant()) || forward.is_singular()) return false;
  return is_convex(mapped(forward.inverse(), frame_of(size.width, size.height)));
}

std::optional<Overlay> refined(GrayViews& views, const Form& form, Transform onto_plane) {
  const Size size = form.plane.size;
  Drift drift({}, size);
  double move = HUGE_VAL;
  for (int pass = 1; is_sound(onto_plane, size); ++pass) {
    const Levels levels = views.through(onto_plane, size);
    const Levels paper = without_print(levels, widest_print);
    const Print print = softened(print_on(levels, paper));
    std::vector<Stray> strays;
    for (const Patch& patch : form.patches) {
      const Point near = drift.at(patch.centre());
      auto stray = move < slight_move ? patch.sought_in(print, near, 1) : std::nullopt;
      if (!stray) stray = patch.sought_in(print, near, pass == 1 ? wide_reach : wide_reach - 1);
      if (stray) strays.push_back(*stray);
    }
    const auto nudge = fit_nudge(strays, {size.width / 2.0, size.height / 2.0});
    if (!nudge || !is_sound(*nudge, size)) break;
    onto_plane = compose(onto_plane, nudge->inverse());
    move = 0;
    for (const Patch& patch : form.patches)
      move = std::max(move, length(nudge->apply(patch.centre()) - patch.centre()));
    if ((move < settled_move && pass > 1) || pass == most_passes) {
      const Transform back = onto_plane.inverse();
      const auto sight_at = [&](Point p) {
        return !views.holds(back.apply(p))    ? Sight::none
               : paper.nearest(p) < dim_paper ? Sight::dim
                                              : Sight::good;
      };
      return Overlay{onto_plane, form.wording.compared_with(print, Drift(strays, size), sight_at)};
    }
    for (Stray& stray : strays) stray.offset = stray.place + stray.offset - nudge->apply(stray.place);
    drift = Drift(strays, size);
  }
  return std::nullopt;
}

// The member of the family that is nearest to it over the form's print, and the root mean square of the
// distance in the plane.
std::optional<std::pair<Transform, double>> in_family(Family family, const Transform& onto_plane,
                                                      const Form& form, double aspect) {
  const Transform from_plane = form.plane.forward.inverse();
  if (family == Family::projective) return std::pair(compose(onto_plane, from_plane), 0.0);
  const Transform back = onto_plane.inverse();
  const auto [square_scan, square_form] = std::pair(scaling(1, aspect), scaling(1, form.aspect));
  std::vector<Point> from;
  std::vector<Point> to;
  for (const Patch& patch : form.patches) {
    from.push_back(square_scan.apply(back.apply(patch.centre())));
    to.push_back(square_form.apply(from_plane.apply(patch.centre())));
  }
  const auto fitted = solve_least_squares(family, {from, to});
  if (!fitted) return std::nullopt;
  const Transform onto_form = compose(compose(square_scan, *fitted), square_form.inverse());
  const Transform round_trip = compose(compose(back, onto_form), form.plane.forward);
  double squares = 0;
  for (const Patch& patch : form.patches) {
    const Point miss = round_trip.apply(patch.centre()) - patch.centre();
    squares += dot(miss, miss);
  }
  return std::pair(onto_form, std::sqrt(squares / static_cast<double>(form.patches.size())));
}

Alignment judged(const Overlay& overlay, const Form& form, Family family, double aspect) {
  const auto narrowed = in_family(family, overlay.onto_plane, form, aspect);
  if (!narrowed) return {{}, 0, concat("its print determines no ", name_of(family), " transform")};
  const Agreement& found = overlay.agreement;
  const auto percent = [](double share) {
    return concat(std::lround(100 * share), "% of the template's print");
  };
  const double other_allowed = most_other + std::max(found.unclear - unclear_by_chance, 0.0) +
                               stray_cells / static_cast<double>(form.wording.size());
  // Each is the share of its limit that has been used up.
  const std::array<std::pair<double, std::string>, 7> doubts = {{
      {least_same / (found.same + 1e-9), "only " + percent(found.same) + " is on it"},
      {found.other / other_allowed, "it has other print in place of " + percent(found.other + found.unclear)},
      {overlay.displaced / most_displaced, "part of the template's print is elsewhere on it"},
      {found.missing / (form.is_photograph ? most_missing_from_photograph : most_missing),
       percent(found.missing) + " is missing from it"},
      {found.unseen / most_unseen, percent(found.unseen) + " is out of view"},
      {found.drift / most_drift, "it is laid out differently, or doesn't lie flat"},
      {narrowed->second / most_drift,
       concat("no ", name_of(family), " transform fits it, though a projective one does")},
  }};
  // They are in the order in which they explain a refusal best.
  const auto* first = std::ranges::find_if(doubts, [](const auto& doubt) { return doubt.first > 1; });
  const auto* worst = std::ranges::max_element(doubts);
  return {narrowed->first, trusted_confidence / worst->first,
          (first != doubts.end() ? first : worst)->second};
}

}  // namespace

Alignment find_alignment(const Image& scan, const Form& form, Family family) {
  GrayViews views(scan);
  Alignment best{{}, 0, "they have nothing in common"};
  double most_same = 0;
  // Whether that settles it, either way.
  const auto try_view = [&](const std::optional<outline::Sheet>& outline) {
    const View view = View::of(scan, outline, spots_side);
    const Placements placements(find_spots(view.print_in(views), most_scan_spots), form.spots);
    for (size_t i = 0; i < std::min(placements.likely().size(), most_placements); ++i) {
      auto overlay =
          refined(views, form, compose(compose(view.forward, placements.likely()[i]), form.spots_to_plane));
      if (!overlay || overlay->agreement.same <= most_same) continue;
      overlay->displaced = placements.displaced_under(
          compose(compose(view.forward.inverse(), overlay->onto_plane), form.spots_to_plane.inverse()));
      most_same = overlay->agreement.same;
      best = judged(*overlay, form, family, pixel_aspect(scan));
      if (best.confidence >= trusted_confidence) return true;
    }
    return most_same >= surely_placed;
  };
  // A page that is small in a photograph, or seen from far to one side, is better found first. On a scan that
  // would be time lost.
  if (scan.depth < 32 && try_view(std::nullopt)) return best;
  const auto outline = outline::find_whole_sheet(scan);
  if (outline && try_view(outline)) return best;
  if (scan.depth == 32) try_view(std::nullopt);
  return best;
}

}  // namespace pixwarp::measure::align
