#include "measure/dewarp/model.h"

namespace pixwarp::measure::dewarp {
namespace {

// Of text.
constexpr size_t points_at_first = 1200;
constexpr size_t points_at_last = 1600;

// In radians. A flatbed sees no page leaning further.
constexpr double widest_pitch_on_glass = 0.05;

// A pose that costs this much suggests another lens.
constexpr double unlikely_pose = 20;

// What another lens must save. One that is off centre is free enough to excuse a poor fit.
constexpr double price_of_zoom = 4;
constexpr double price_of_cropping = 20;

// As a phone's second lens is.
constexpr double usual_zoom = 2;

// For each point of the margins.
constexpr double poor_margin_misfit = 1.3;
constexpr double good_margin_misfit = 0.75;

Model model_of(const Evidence& evidence, const Lens& lens, std::optional<Axis> rulings = {}) {
  const FittedCylinder plain = fit_cylinder(evidence, lens, rulings);
  return {lens, plain, fit_relief(evidence, lens, plain.cylinder)};
}

double margin_misfit_of(const Evidence& evidence, const Model& model) {
  Evidence margins;
  std::ranges::copy_if(evidence.curves, std::back_inserter(margins.curves),
                       [](const Curve& curve) { return curve.kind == Curve::Kind::margin; });
  const auto points = static_cast<double>(margins.points_of(Curve::Kind::margin));
  return misfit_of(margins, {model.with_relief.cylinder, Freedom::relief}) / std::max(points, 1.0);
}

}  // namespace

void Model::refit(const Evidence& all) {
  const Evidence evidence = all.thinned_to(points_at_last);
  plain = refit_cylinder(evidence, lens, plain.cylinder);
  with_relief = fit_relief(evidence, lens, with_relief.cylinder);
}

Model rough_model(const Evidence& all, const View& view) {
  const Evidence evidence = all.thinned_to(points_at_first);
  Model best = model_of(evidence, view.likely_lens());
  if (best.lens.is_scanners && std::abs(best.plain.cylinder.pose.pitch_in_radians()) > widest_pitch_on_glass)
    best = model_of(evidence, view.camera());
  if (best.lens.is_scanners) return best;
  const Lens usual = best.lens;
  double least = best.with_relief.cost;
  const auto consider = [&](const Lens& lens, double price) {
    if (best.with_relief.pose_cost <= unlikely_pose) return;
    const Model other = model_of(evidence, lens, best.plain.cylinder.rulings);
    if (other.with_relief.cost + price < least)
      std::tie(best, least) = std::pair(other, other.with_relief.cost + price);
  };
  Lens zoomed = usual;
  zoomed.focal_length *= usual_zoom;
  if (!usual.is_known) consider(zoomed, price_of_zoom);
  Lens cropped = usual;
  cropped.is_off_centre = true;
  if (!usual.is_off_centre) consider(cropped, price_of_cropping);
  return best;
}

std::optional<Model> model_of_foreground_if_misled(const Evidence& evidence, const Model& model,
                                                   const View& view) {
  if (evidence.points_of(Curve::Kind::edge) == 0 || margin_misfit_of(evidence, model) <= poor_margin_misfit)
    return std::nullopt;
  const Evidence foreground = evidence.without_edges();
  Model own = rough_model(foreground, view);
  own.refit(foreground);
  return own.is_fitted() && margin_misfit_of(foreground, own) < good_margin_misfit ? std::optional(own)
                                                                                   : std::nullopt;
}

}  // namespace pixwarp::measure::dewarp
