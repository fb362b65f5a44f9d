#include "measure/dewarp/dewarp.h"

#include "measure/dewarp/canvas.h"
#include "measure/dewarp/model.h"
#include "measure/dewarp/text_evidence.h"
#include "measure/dewarp/verdict.h"
#include "measure/paper.h"
#include "runtime/error.h"

namespace pixwarp::measure::dewarp {
namespace {

// Of a page's sides. Its view would be too narrow to hold any line.
constexpr double most_elongated = 50;
constexpr int shortest_side = 32;

// The quick look takes about this many points, and the case for bending must be this strong on them.
constexpr size_t points_at_a_glance = 700;
constexpr double strength_at_a_glance = 0.35;

bool is_measurable(Size size) {
  const auto [shorter, longer] = std::minmax(size.width, size.height);
  return shorter >= shortest_side && longer <= most_elongated * shorter;
}

Dewarping measured(const Planes& page, const View& view, const Framing& framing) {
  Tracer tracer(page.first(), view, framing.outline);
  Model model = rough_model(tracer.evidence(), view);
  if (!model.is_fitted()) return {};
  tracer.retrace(Flattening(model.with_relief.cylinder));
  model.refit(tracer.evidence());
  if (!model.is_fitted()) return {};
  if (const auto own = model_of_foreground_if_misled(tracer.evidence(), model, view)) {
    model = *own;
    tracer.leave_out_edges();
  }
  const Flattening flattening(model.with_relief.cylinder, tracer.evidence());
  const Verdict verdict = judge(tracer.evidence(), model.lens, model.plain.cylinder, flattening);
  if (verdict.finding != Dewarping::Finding::bent) return {verdict.finding, verdict.confidence};
  Dewarping found = on_canvas(tracer, view, flattening, framing);
  found.confidence = found.finding == verdict.finding ? verdict.confidence : 0;
  found.is_photograph = found.is_photograph && !model.lens.is_scanners;
  // Wedges of bright paper around a dim photograph would stand out, and upset a global threshold.
  found.fill = framing.is_cropped ? framing.outline.paper : rim_colour(page);
  return found;
}

}  // namespace

bool may_be_bent(const Survey& survey, const Capture& capture) {
  if (!is_measurable(capture.size)) return false;
  const View view(survey, capture);
  const Frame frame(view.degrees());
  Evidence evidence = trace_text(survey, frame);
  const Transform from_frame = rotation({}, frame.degrees * radians_per_degree);
  evidence.move(compose(compose(from_frame, survey.from_page(capture.size).inverse()), view.from_page()));
  evidence = evidence.thinned_to(points_at_a_glance);
  const Lens lens = view.likely_lens();
  const FittedCylinder fit = fit_cylinder(evidence, lens);
  if (!std::isfinite(fit.cost)) return false;
  const Verdict verdict = judge(evidence, lens, fit.cylinder, Flattening(fit.cylinder));
  return verdict.strength >= strength_at_a_glance || verdict.finding == Dewarping::Finding::unmended;
}

Dewarping find_dewarping(const Planes& page, const Survey& survey, const Capture& capture,
                         const Framing& framing) {
  Dewarping found;
  if (!is_measurable(capture.size)) return found;
  const auto is_unsound = [](const Error& error) { return error.kind() == ErrorKind::degenerate; };
  const bool is_sound =
      gets_past(is_unsound, [&] { found = measured(page, View(survey, capture), framing); });
  return is_sound ? found : Dewarping{};
}

}  // namespace pixwarp::measure::dewarp
