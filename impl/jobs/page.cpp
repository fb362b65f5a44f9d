#include "jobs/page.h"

#include "measure/confidence.h"
#include "measure/paper.h"

namespace pixwarp::jobs {
namespace {

Point resolution_of(const Planes& planes) {
  return {1.0 * planes.first().x_resolution, 1.0 * planes.first().y_resolution};
}

}  // namespace

Page::Page(const Image& source, Origin origin)
    : Page(std::make_shared<const Planes>(share(source)), std::move(origin)) {}

Page::Page(std::shared_ptr<const Planes> source, Origin origin)
    : source_(std::move(source)),
      origin_(std::move(origin)),
      drawing_{{source_->size()}},
      has_true_size_(measure::is_credible_resolution(resolution_of(*source_))) {}

Page Page::with(Drawing drawing) const {
  Page page(source_, origin_);
  page.drawing_ = std::move(drawing);
  page.has_true_size_ = has_true_size_;
  page.is_known_upright_ = is_known_upright_;
  page.is_photograph_ = is_photograph_;
  page.is_dewarped_ = is_dewarped_;
  return page;
}

Page Page::after(const Correction& correction) const {
  const Drawing& next = correction.drawing;
  Page page = next.changes_page() ? with(compose(drawing_, next)) : *this;
  if (next.changes_page() && !next.resamples() && planes_ && drawing_.resamples())
    page.shortcut_ = {planes_, next};
  page.has_true_size_ = next.resolution || (has_true_size_ && !correction.is_photograph);
  page.is_known_upright_ = correction.turn_confidence >= measure::trusted_confidence ||
                           (is_known_upright_ && next.quarter_turns == 0);
  page.is_photograph_ = is_photograph_ || correction.is_photograph;
  page.is_dewarped_ = next.warp ? correction.is_dewarping : is_dewarped_;
  // A page that was rectified fills its image, and its content need not be found again.
  if (correction.is_photograph && !correction.is_dewarping && has_content_) {
    measure::outline::Outline whole{frame_of(page.size()), {true, true, true, true}, 0, outline_->paper};
    for (const Transform forward = next.transform(); const Point point : outline_->content)
      whole.content.push_back(forward.apply(point));
    page.outline_ = std::make_shared<const measure::outline::Outline>(std::move(whole));
    page.has_content_ = true;
  }
  return page;
}

Page Page::replaced_by(const Image& image) const {
  Page page(image, origin_);
  if (length(page.resolution() - resolution()) == 0) page.has_true_size_ = has_true_size_;
  return page;
}

Point Page::resolution() const {
  const Point exact = drawing_.resolution_after(resolution_of(*source_));
  return {1.0 * to_resolution(exact.x), 1.0 * to_resolution(exact.y)};
}

std::optional<Point> Page::true_resolution() const {
  const Point exact = drawing_.resolution_after(resolution_of(*source_));
  return has_true_size_ && is_finite(exact) && exact.x > 0 && exact.y > 0 ? std::optional(exact)
                                                                          : std::nullopt;
}

double Page::pixel_aspect() const { return measure::pixel_aspect(resolution()); }

Bounds Page::field_of_view() const {
  const Transform forward = drawing_.transform();
  const bool is_known = forward.family <= Family::affine;
  Bounds bounds;
  for (const Point corner : is_known ? mapped(forward, frame_of(drawing_.page)) : frame_of(size()))
    bounds.include(corner);
  return bounds;
}

const Planes& Page::planes() const {
  if (!origin_.is_scan) throw NoScan();
  if (planes_) return *planes_;
  planes_ = std::make_shared<const Planes>(shortcut_ ? shortcut_->move.view_of(*shortcut_->view)
                                                     : drawing_.view_of(*source_));
  shortcut_.reset();
  return *planes_;
}

const Image& Page::pixels() const {
  if (!source_->is_ycbcr()) return tones();
  if (!merged_) merged_ = drawing_.apply(*source_->merged());
  return *merged_;
}

std::optional<Shortcut> Page::shortcut() const { return planes_ ? Shortcut{planes_, {{size()}}} : shortcut_; }

const measure::Survey& Page::survey() const {
  if (!survey_) survey_ = std::make_shared<const measure::Survey>(measure::survey(tones()));
  return *survey_;
}

const measure::outline::Outline& Page::outline(bool needs_content) const {
  if (!outline_ || (needs_content && !has_content_)) {
    outline_ = std::make_shared<const measure::outline::Outline>(
        measure::outline::find_page(planes(), {needs_content, origin_.is_damaged, is_dewarped_}));
    has_content_ = needs_content;
  }
  return *outline_;
}

Word Page::paper_colour() const {
  constexpr double samples = 64;  // each way
  Drawing sampling = compose(drawing_, resizing(size(), depth(), {samples, samples}));
  sampling.options.filter = warp::Filter::nearest;
  // Without its turns, which would move every pixel of the source first.
  sampling.warp = sampling.transform();
  sampling.size = {static_cast<int>(samples), static_cast<int>(samples)};
  sampling.quarter_turns = 0;
  return measure::paper_colour(sampling.view_of(*source_));
}

void Page::set_fill(Drawing& drawing, const FillChoice& fill) const {
  drawing.options.border = fill.border;
  drawing.options.colour = fill.colour.value_or(all_ones);
  drawing.fills_with_paper = !fill.colour;
  if (!fill.colour && drawing_.warp) drawing.paper = paper_colour();
}

}  // namespace pixwarp::jobs
