#include "jobs/step_runner.h"

#include "image/compare.h"
#include "image/convert.h"
#include "runtime/error.h"

namespace pixwarp::jobs {
namespace {

constexpr size_t most_parts = 64;

bool is_same_page(const Image& first, const Image& second) {
  return first.size() == second.size() && first.depth == second.depth &&
         first.has_alpha() == second.has_alpha() && first.x_resolution == second.x_resolution &&
         first.y_resolution == second.y_resolution && same_pixels(first, second) &&
         (!first.has_alpha() || same_pixels(*extract_alpha(first), *extract_alpha(second)));
}

Correction with_step(const Correction& before, const Correction& finding) {
  Correction after = before.steps.empty() ? finding : compose(before, finding);
  after.steps = before.steps;
  after.steps.push_back(finding);
  return after;
}

std::vector<Correction> no_change_to(const Page& page) { return {{{{page.size()}}}}; }

}  // namespace

ImagePtr Part::draw() const {
  if (!page.origin().is_scan) throw NoScan();
  return page.drawing().apply(*page.source().merged());
}

StepRunner::StepRunner(Job job, const Page& page, int index)
    : job_(std::move(job)), index_(index), to_do_{{page, {}}} {
  if (!std::ranges::all_of(job_.steps, &Step::is_callers)) to_do_[0].correction = no_change_to(page)[0];
  advance();
}

int StepRunner::waiting_step() const {
  return static_cast<int>(std::count_if(job_.steps.begin(),
                                        job_.steps.begin() + static_cast<ptrdiff_t>(step_),
                                        std::mem_fn(&Step::is_callers)));
}

StepRunner StepRunner::resumed(const Image* result) const {
  StepRunner next = *this;
  next.take(job_.steps[step_], result);
  next.advance();
  return next;
}

int64_t StepRunner::bytes_held() const {
  const Planes& source = (is_waiting() ? to_do_ : done_).back().page.source();
  size_t words = is_waiting() ? waiting_pixels().word_count() : 0;
  for (size_t i = 0; i < source.count(); ++i) words += source[i].word_count();
  return static_cast<int64_t>(words * sizeof(Word));
}

void StepRunner::advance() {
  while (is_waiting()) {
    if (to_do_.empty()) {
      if (++step_ < job_.steps.size()) std::ranges::reverse(to_do_ = std::exchange(done_, {}));
      continue;
    }
    const Step& step = job_.steps[step_];
    try {
      if (!try_step(step)) return;
    } catch (const NoScan&) {
      std::vector<Correction> nothing = no_change_to(to_do_.back().page);
      nothing[0].remarks = {"it is not a scan, and is left as it is"};
      take(step, std::move(nothing));
    }
  }
}

// False if the page must wait.
bool StepRunner::try_step(const Step& step) {
  const Page& page = to_do_.back().page;
  if (!step.applies_to(index_)) {
    take(step, no_change_to(page));
  } else if (step.find) {
    std::vector<Correction> findings = step.find(page);
    if (!page.origin().is_scan && findings[0].drawing.transform().family > Family::affine) throw NoScan();
    take(step, std::move(findings));
  } else if (step.function) {
    take(step, step.function(page.pixels(), index_).get());
  } else {
    page.pixels();  // now, so that threads may share a page that waits
    return false;
  }
  return true;
}

void StepRunner::take(const Step& step, std::vector<Correction> findings) {
  const Part part = std::move(to_do_.back());
  to_do_.pop_back();
  if (to_do_.size() + done_.size() + findings.size() > most_parts)
    fail(ErrorKind::limit, "the page would become more than ", most_parts);
  for (Correction& finding : findings) {
    finding.name = step.name;
    finding.drawing.keeps_depth = step.keeps_depth;
    if (part.page.origin().is_laid_out && finding.drawing.density == Geometry::Density::follows_warp)
      finding.drawing.density = Geometry::Density::kept;
    done_.push_back({part.page.after(finding), {}, part.has_callers_pixels});
    if (part.correction) done_.back().correction = with_step(*part.correction, finding);
  }
}

void StepRunner::take(const Step& step, const Image* result) {
  Part& part = to_do_.back();
  if (result != nullptr && !is_same_page(*result, part.page.pixels())) {
    if (result->size() != part.page.size()) part.correction.reset();
    part.page = part.page.replaced_by(*result);
    part.has_callers_pixels = true;
  }
  take(step, no_change_to(part.page));
}

}  // namespace pixwarp::jobs
