#include "measure/dewarp/dewarp.h"

#include "measure/dewarp/canvas.h"
#include "measure/dewarp/text_evidence.h"
#include "measure/dewarp/verdict.h"
#include "runtime/error.h"

namespace pixwarp::measure::dewarp {
namespace {

// Of a page's sides. Its view would be too narrow to hold any line.
constexpr double most_elongated = 50;
constexpr int shortest_side = 32;

// The quick look takes about this many points, and the case for bending must be this strong on them.
constexpr size_t points_at_a_glance = 700;
constexpr double strength_at_a_glance = 0.35;

// Of text, for the fit that only guides the second tracing.
constexpr size_t points_at_first = 1200;

// In radians. A flatbed sees no page leaning further.
constexpr double widest_pitch_on_glass = 0.05;

// A pose that costs this much is probably that of a photograph that was cropped.
constexpr double unlikely_pose = 20;

bool is_measurable(Size size) {
  const auto [shorter, longer] = std::minmax(size.width, size.height);
  return shorter >= shortest_side && longer <= most_elongated * shorter;
}

struct Model {
  Lens lens;
  FittedCylinder plain;
  FittedCylinder with_relief;

  Model(const Evidence& evidence, const Lens& its_lens)
      : lens(its_lens),
        plain(fit_cylinder(evidence, lens)),
        with_relief(fit_relief(evidence, lens, plain.cylinder)) {}

  void refit(const Evidence& evidence) {
    plain = fit_cylinder(evidence, lens, plain.cylinder);
    with_relief = fit_relief(evidence, lens, with_relief.cylinder);
  }

  bool is_fitted() const { return std::isfinite(plain.cost + with_relief.cost); }
};

// The likely lens is given up if the pose belies it.
Model first_model(Evidence evidence, const View& view) {
  evidence.thin_out(points_at_first);
  Model model(evidence, view.likely_lens());
  if (model.lens.is_scanners &&
      std::abs(model.plain.cylinder.pose.pitch_in_radians()) > widest_pitch_on_glass)
    model = Model(evidence, view.camera());
  if (model.lens.is_scanners || model.lens.is_off_centre || model.with_relief.pose_cost <= unlikely_pose)
    return model;
  Lens cropped = model.lens;
  cropped.is_off_centre = true;
  const Model other(evidence, cropped);
  return other.with_relief.cost + unlikely_pose < model.with_relief.cost ? other : model;
}

Dewarping measured(const Image& page, const View& view, const Framing& framing) {
  Tracer tracer(page, view, framing.outline);
  Model model = first_model(tracer.evidence(), view);
  if (!model.is_fitted()) return {};
  tracer.retrace(Flattening(model.with_relief.cylinder));
  model.refit(tracer.evidence());
  if (!model.is_fitted()) return {};
  const Flattening flattening(model.with_relief.cylinder, tracer.evidence());
  const Verdict verdict = judge(tracer.evidence(), model.lens, model.plain.cylinder, flattening);
  if (verdict.finding != Dewarping::Finding::bent) return {verdict.finding, verdict.confidence};
  Dewarping found = on_canvas(tracer, view, flattening, framing);
  found.confidence = found.finding == verdict.finding ? verdict.confidence : 0;
  found.is_photograph = found.is_photograph && !model.lens.is_scanners;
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
  evidence.thin_out(points_at_a_glance);
  const Lens lens = view.likely_lens();
  const FittedCylinder fit = fit_cylinder(evidence, lens);
  if (!std::isfinite(fit.cost)) return false;
  const Verdict verdict = judge(evidence, lens, fit.cylinder, Flattening(fit.cylinder));
  return verdict.strength >= strength_at_a_glance || verdict.finding == Dewarping::Finding::unmended;
}

Dewarping find_dewarping(const Image& page, const Survey& survey, const Capture& capture,
                         const Framing& framing) {
  Dewarping found;
  if (!is_measurable(capture.size)) return found;
  const auto is_unsound = [](const Error& error) { return error.kind() == ErrorKind::degenerate; };
  const bool is_sound =
      gets_past(is_unsound, [&] { found = measured(page, View(survey, capture), framing); });
  return is_sound ? found : Dewarping{};
}

}  // namespace pixwarp::measure::dewarp
