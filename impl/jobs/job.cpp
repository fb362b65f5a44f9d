#include "jobs/job.h"

#include "runtime/error.h"

namespace pixwarp::jobs {

bool Step::applies_to(int index) const {
  return std::ranges::all_of(choices, [&](const PageChoice& choice) { return choice.holds(index); });
}

bool Job::applies_to(int index) const {
  return std::ranges::any_of(steps, [&](const Step& step) { return step.applies_to(index); });
}

double Job::pixels_drawn(Size page, Point per_inch) const {
  double pixels = pixels_in(page);
  double largest_view = 0;
  for (const Step& step : steps) {
    if (&step != &steps.front()) largest_view = std::max(largest_view, pixels);
    if (!step.result_pixels) continue;
    const double zoom = std::sqrt(pixels / pixels_in(page));
    const auto side = [&](int whole) {
      return static_cast<int>(std::clamp(std::round(whole * zoom), 1.0, 1e9));
    };
    pixels = step.result_pixels({side(page.width), side(page.height)}, per_inch * zoom);
    if (!std::isfinite(pixels) || pixels < 0) return 0;  // it will fail
  }
  return pixels + largest_view;
}

Job job_of(const char* name, std::function<Correction(const Page&)> find,
           std::function<double(Size, Point)> result_pixels) {
  const auto find_one = [find = std::move(find)](const Page& page) { return std::vector{find(page)}; };
  return {{{name, find_one, std::move(result_pixels)}}};
}

Job function_job(Function function) { return {{{.name = "function", .function = std::move(function)}}}; }

Job chained(Job first, const Job& second) {
  constexpr size_t most_steps = 64;
  require(first.steps.size() + second.steps.size() <= most_steps, "a job has at most ", most_steps, " steps");
  first.steps.insert(first.steps.end(), second.steps.begin(), second.steps.end());
  first.bytes_held += second.bytes_held;
  first.goes_by_resolution |= second.goes_by_resolution;
  return first;
}

Job limited_to(Job job, const PageChoice& pages) {
  for (Step& step : job.steps) step.choices.push_back(pages);
  return job;
}

}  // namespace pixwarp::jobs
