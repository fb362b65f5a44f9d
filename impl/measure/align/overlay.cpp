#include "measure/align/overlay.h"

#include "measure/align/bend.h"
#include "measure/view/foreground.h"
#include "runtime/error.h"

namespace pixwarp::measure::align {
namespace {

constexpr int most_passes = 6;
constexpr int most_bending_passes = 10;

// In pixels of the form's plane. A pass that moves no patch further is the last; and after one that moves
// them less than the second, each is first looked for just where it is expected.
constexpr double settled_move = 0.2;
constexpr double slight_move = 2;
constexpr int wide_reach = 4;

// A mesh has settled once no patch moves further.
constexpr double settled_bend = 0.5;

constexpr double least_share_of_rival = 0.15;  // of the patches

constexpr int dim_paper = 75;

// Whether it can be undone, with the horizon outside a canvas of that size.
bool is_sound(const Transform& forward, Size size) {
  if (!std::isfinite(forward.determinant()) || forward.is_singular()) return false;
  return is_convex(mapped(forward.inverse(), frame_of(size.width, size.height)));
}

// The scan in the form's plane.
struct Laid {
  Levels paper;
  Foreground foreground;

  Laid(GrayViews& views, const Transform& onto_plane, Size size) {
    const Levels levels = views.through(onto_plane, size);
    paper = without_foreground(levels, widest_foreground);
    foreground = softened(foreground_on(levels, paper));
  }

  std::vector<Residual> residuals(const Form& form, const Drift& drift, bool is_near, int reach) const {
    std::vector<Residual> found;
    for (const Patch& patch : form.patches) {
      const Point near = drift.at(patch.centre());
      auto residual = is_near ? patch.sought_in(foreground, near, 1) : std::nullopt;
      if (!residual) residual = patch.sought_in(foreground, near, reach);
      if (residual) found.push_back(*residual);
    }
    return found;
  }

  Overlay compared(const GrayViews& views, const Form& form, const Transform& onto_plane,
                   std::vector<Residual> rest) const {
    const Transform back = onto_plane.inverse();
    const auto sight_at = [&](Point p) {
      return !views.holds(back.apply(p))    ? Sight::none
             : paper.nearest(p) < dim_paper ? Sight::dim
                                            : Sight::good;
    };
    Agreement agreement = form.wording.compared_with(foreground, Drift(rest, foreground.size()), sight_at);
    return {onto_plane, std::move(agreement), std::move(rest)};
  }
};

}  // namespace

std::optional<Overlay> flat_overlay(GrayViews& views, const Form& form, Transform onto_plane) {
  const Size size = form.plane.size;
  Drift drift({}, size);
  double move = HUGE_VAL;
  for (int pass = 1; is_sound(onto_plane, size); ++pass) {
    const Laid laid(views, onto_plane, size);
    std::vector<Residual> residuals =
        laid.residuals(form, drift, move < slight_move, pass == 1 ? wide_reach : wide_reach - 1);
    const auto refinement = fit_refinement(residuals, {size.width / 2.0, size.height / 2.0});
    if (!refinement || !is_sound(*refinement, size)) break;
    onto_plane = compose(onto_plane, refinement->inverse());
    move = 0;
    for (const Patch& patch : form.patches)
      move = std::max(move, length(refinement->apply(patch.centre()) - patch.centre()));
    if ((move < settled_move && pass > 1) || pass == most_passes)
      return laid.compared(views, form, onto_plane, std::move(residuals));
    for (Residual& residual : residuals)
      residual.offset = residual.place + residual.offset - refinement->apply(residual.place);
    drift = Drift(residuals, size);
  }
  return std::nullopt;
}

std::optional<Overlay> rival_overlay(GrayViews& views, const Form& form, const Overlay& flat) {
  const Size size = form.plane.size;
  const Laid laid(views, flat.onto_plane, size);
  std::vector<Residual> far;
  for (const Patch& patch : form.patches) {
    if (patch.sought_in(laid.foreground, {}, 1)) continue;
    if (const auto residual = patch.sought_in(laid.foreground, {}, patch_margin - 2))
      far.push_back(*residual);
  }
  if (static_cast<double>(far.size()) < least_share_of_rival * static_cast<double>(form.patches.size()))
    return std::nullopt;
  const auto refinement = fit_refinement(far, {size.width / 2.0, size.height / 2.0});
  if (!refinement || !is_sound(*refinement, size)) return std::nullopt;
  return flat_overlay(views, form, compose(flat.onto_plane, refinement->inverse()));
}

std::optional<Overlay> bent_overlay(GrayViews& views, const Form& form, const Overlay& flat) {
  const Size size = form.plane.size;
  const Drift none({}, size);
  Bend bend(size);
  bend.fit(flat.residuals);
  std::optional<Overlay> overlay;
  const auto folds = [](const Error& error) { return error.kind() == ErrorKind::degenerate; };
  gets_past(folds, [&] {
    double move = HUGE_VAL;
    for (int pass = 1; !overlay; ++pass) {
      const Transform onto_plane = compose(flat.onto_plane, bend.mesh());
      const Laid laid(views, onto_plane, size);
      std::vector<Residual> residuals = laid.residuals(form, none, move < slight_move, wide_reach);
      if (move < settled_bend || pass == most_bending_passes) {
        overlay = laid.compared(views, form, onto_plane, std::move(residuals));
      } else {
        for (Residual& residual : residuals)
          residual.offset = residual.offset + bend.at(residual.place + residual.offset);
        move = bend.fit(residuals);
      }
    }
  });
  return overlay;
}

}  // namespace pixwarp::measure::align
