#include "measure/align/align.h"

#include "geometry/solve.h"
#include "measure/align/overlay.h"
#include "measure/confidence.h"
#include "measure/paper.h"
#include "runtime/error.h"

namespace pixwarp::measure::align {
namespace {

constexpr size_t most_scan_keypoints = 1500;
constexpr size_t most_placements = 3;

// The limits of trust, most of them shares of the form's content. Where much is unclear, as much more may
// differ.
constexpr double least_same = 0.52;
constexpr double most_other = 0.01;
constexpr double unclear_by_chance = 0.05;
constexpr double most_unseen = 0.25;
constexpr double most_missing = 0.03;
constexpr double most_missing_from_photograph = 0.22;  // which is seldom of a blank form
constexpr double most_displaced = 0.08;
constexpr double most_inked_where_dropped = 0.4;
constexpr double most_drift = 3;  // in pixels, which are 0.2 mm on A4

// In pixels: content that is left further from its place, 0.4 mm on A4, is worth a doubt.
constexpr double most_misplaced = 1.8;

// Of another edition's content.
constexpr double least_same_in_edition = 0.25;

// So many cells differ by chance, which matters on a form that has few.
constexpr double chance_cells = 2;

// With less of the content the same, the fault may be the placement's.
constexpr double surely_placed = 0.7;

struct Narrowed {
  Transform onto_form;
  double mean_miss = 0;  // in the plane, as a root mean square
  double worst_miss = 0;
};

// The member of the family that is nearest to it over the form's content.
std::optional<Narrowed> in_family(Family family, const Transform& onto_plane, const Form& form,
                                  double aspect) {
  const Transform from_plane = form.plane.forward.inverse();
  if (family >= Family::projective) return Narrowed{compose(onto_plane, from_plane)};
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
  Narrowed narrowed{compose(compose(square_scan, *fitted), square_form.inverse())};
  const Transform round_trip = compose(compose(back, narrowed.onto_form), form.plane.forward);
  double squares = 0;
  for (const Patch& patch : form.patches) {
    const double miss = length(round_trip.apply(patch.centre()) - patch.centre());
    squares += miss * miss;
    narrowed.worst_miss = std::max(narrowed.worst_miss, miss);
  }
  narrowed.mean_miss = std::sqrt(squares / static_cast<double>(form.patches.size()));
  return narrowed;
}

// The share of a limit that has been used up, and what it would mean to exceed it.
using Objection = std::pair<double, std::string>;

std::string percent_of_content(double share) {
  return concat(std::lround(100 * share), "% of the template's content");
}

// In the order in which they explain a refusal best.
std::vector<Objection> objections_to_wording(const Overlay& overlay, const Form& form) {
  const Agreement& found = overlay.agreement;
  const double other_allowed = most_other + std::max(found.unclear - unclear_by_chance, 0.0) +
                               chance_cells / static_cast<double>(form.wording.size());
  return {
      {least_same / (found.same + 1e-9), "only " + percent_of_content(found.same) + " is on it"},
      {found.other / other_allowed,
       "it has other content in place of " + percent_of_content(found.other + found.unclear)},
      {overlay.displaced / most_displaced, "part of the template's content is elsewhere on it"},
      {found.missing / (form.is_photograph ? most_missing_from_photograph : most_missing),
       percent_of_content(found.missing) + " is missing from it"},
  };
}

std::vector<Objection> objections_to_edition(const Agreement& found, double most_different) {
  return {
      {least_same_in_edition / (found.same + 1e-9), "only " + percent_of_content(found.same) + " is on it"},
      {found.difference() / most_different, percent_of_content(found.difference()) + " differs"},
  };
}

// The scan's other content must not be taken for what is left of content that dropped out.
Objection objection_to_dropout(const Agreement& found) {
  return {found.inked_where_dropped / most_inked_where_dropped,
          "it has other content in place of the template's colour"};
}

Alignment judged(const Overlay& overlay, const Form& form, Family family, double aspect,
                 std::vector<Objection> objections) {
  const auto narrowed = in_family(family, overlay.onto_plane, form, aspect);
  if (!narrowed) return {{}, 0, concat("its content determines no ", name_of(family), " transform")};
  const Agreement& found = overlay.agreement;
  objections.insert(objections.end(),
                    {
                        objection_to_dropout(found),
                        {found.unseen / most_unseen, percent_of_content(found.unseen) + " is out of view"},
                        {found.drift / most_drift, "it is laid out differently, or doesn't lie flat"},
                        {narrowed->mean_miss / most_drift,
                         concat("no ", name_of(family), " transform fits it, though a projective one does")},
                    });
  const auto first = std::ranges::find_if(objections, [](const Objection& one) { return one.first > 1; });
  const auto worst = std::ranges::max_element(objections);
  return {narrowed->onto_form,
          trusted_confidence / worst->first,
          (first != objections.end() ? first : worst)->second,
          found.difference(),
          found.worst_drift + narrowed->worst_miss > most_misplaced,
          overlay};
}

// Tries the likely placements of a scan, and keeps the one with most in common.
class Search {
 public:
  Search(const Image& scan, Family family) : scan_(scan), views_(scan), family_(family) {}

  Alignment run(const Form& form) {
    best_ = {{}, 0, "they have nothing in common"};
    // A page that is small in a photograph, or seen from far to one side, is better found first. On a scan
    // that would be time lost.
    if (scan_.depth < 32 && try_view(form, std::nullopt)) return best_;
    const auto outline = outline::find_whole_sheet(scan_);
    if (outline && try_view(form, outline)) return best_;
    if (scan_.depth == 32) try_view(form, std::nullopt);
    return best_;
  }

  // Whether a mesh would have been trusted.
  bool is_only_bent(const Form& form, const Overlay& flat) {
    const auto bent = bent_overlay(views_, form, flat);
    return bent && judged(*bent, form, Family::mesh, 1, objections_to_wording(*bent, form)).is_trusted();
  }

 private:
  double most_same() const { return best_.overlay ? best_.overlay->agreement.same : 0; }

  std::optional<Overlay> overlay_from(const Form& form, const Transform& placement) {
    auto flat = flat_overlay(views_, form, placement);
    if (flat && flat->agreement.same >= least_same_in_edition && flat->agreement.same < surely_placed) {
      auto rival = rival_overlay(views_, form, *flat);
      if (rival && rival->agreement.same > flat->agreement.same) flat = std::move(rival);
    }
    return flat && family_ == Family::mesh ? bent_overlay(views_, form, *flat) : flat;
  }

  // Whether that settles it, either way.
  bool try_view(const Form& form, const std::optional<outline::Sheet>& outline) {
    const View view = View::of(scan_, outline, keypoints_side);
    const Placements placements(find_keypoints(view.foreground_in(views_), most_scan_keypoints),
                                form.keypoints);
    for (size_t i = 0; i < std::min(placements.likely().size(), most_placements); ++i) {
      auto overlay =
          overlay_from(form, compose(compose(view.forward, placements.likely()[i]), form.keypoints_to_plane));
      if (!overlay || overlay->agreement.same <= most_same()) continue;
      overlay->displaced = placements.displaced_under(
          compose(compose(view.forward.inverse(), overlay->onto_plane), form.keypoints_to_plane.inverse()),
          form.keypoints);
      best_ = judged(*overlay, form, family_, pixel_aspect(scan_), objections_to_wording(*overlay, form));
      if (best_.is_trusted()) return true;
    }
    return most_same() >= surely_placed;
  }

  const Image& scan_;
  GrayViews views_;
  Family family_;
  Alignment best_;
};

}  // namespace

Alignment find_alignment(const Image& scan, const Template& form, Family family) {
  Search search(scan, family);
  const Form* nearest = &form.whole;
  Alignment best = search.run(form.whole);
  if (!best.is_trusted() && form.without_colour) {
    Alignment other = search.run(*form.without_colour);
    if (other.overlay && objection_to_dropout(other.overlay->agreement).first <= 1 &&
        (!best.overlay || other.overlay->agreement.same > best.overlay->agreement.same))
      std::tie(best, nearest) = std::pair(std::move(other), &*form.without_colour);
  }
  if (best.is_trusted() || !best.overlay) return best;
  const Overlay& overlay = *best.overlay;
  if (form.most_different > 0)
    return judged(overlay, *nearest, family, pixel_aspect(scan),
                  objections_to_edition(overlay.agreement, form.most_different));
  if (family != Family::mesh && overlay.agreement.worst_drift > most_misplaced &&
      overlay.agreement.same >= least_same_in_edition && search.is_only_bent(*nearest, overlay))
    best.doubt = concat("no ", name_of(family), " transform fits it, though a mesh does");
  return best;
}

}  // namespace pixwarp::measure::align
