#include "jobs/align.h"

#include "measure/align/differences.h"
#include "runtime/error.h"

namespace pixwarp::jobs {
namespace {

[[noreturn]] void refuse(const measure::align::Alignment& found) {
  fail(ErrorKind::mismatch, "the page doesn't match the template: ", found.doubt);
}

}  // namespace

SharedForm prepare_form(const Image& page, std::span<const Rect> ignored, double most_different) {
  require(most_different >= 0 && most_different <= 1, "the share that may differ is ", most_different,
          "; expected 0 to 1");
  return std::make_shared<const measure::align::Template>(page, ignored, most_different);
}

size_t bytes_held_by(const SharedForm& form) { return form->bytes_held(); }

Size Aligner::size() const { return form_->whole.size; }

Aligner::Aligner(SharedForm form, Family family, const WarpChoices& options)
    : form_(std::move(form)), family_(family), options_(options) {
  require(family != Family::bilinear,
          "the family is bilinear; an alignment is conformal, affine, projective or a mesh");
  require(!options.canvas && !options.fit_canvas,
          "the options choose a canvas, but it is always the template's");
  require(options.fill.border != warp::Border::keep,
          "an alignment has no image whose pixels it could keep outside the page");
}

Correction Aligner::operator()(const Page& page) const {
  const measure::align::Alignment found = measure::align::find_alignment(page.pixels(), *form_, family_);
  if (!found.is_trusted()) refuse(found);
  const measure::align::Form& form = form_->whole;
  Drawing drawing{{page.size(), 0, found.onto_form, form.size}};
  page.set_fill(drawing, options_.fill);
  drawing.options.filter = filter_for_resizing(options_.filter, page.depth());
  if (form.resolution.x > 0 && form.resolution.y > 0) drawing.resolution = form.resolution;
  if (form.aspect == 1) drawing.density = Geometry::Density::squared;
  return {.drawing = drawing,
          .confidence = found.confidence,
          .corners = mapped(found.onto_form.inverse(), frame_of(form.size)),
          .doubts = found.is_misplaced ? doubt_of_alignment : 0,
          .difference = found.difference};
}

ImagePtr Aligner::draw_differences(const Image& page) const {
  const measure::align::Alignment found = measure::align::find_alignment(page, *form_, family_);
  if (!found.overlay) refuse(found);
  return measure::align::draw_differences(page, form_->whole, *found.overlay);
}

}  // namespace pixwarp::jobs
