#include "jobs/align.h"

#include "measure/align/align.h"
#include "measure/confidence.h"
#include "runtime/error.h"

namespace pixwarp::jobs {

SharedForm prepare_form(const Image& page) { return std::make_shared<const measure::align::Form>(page); }

size_t bytes_held_by(const SharedForm& form) { return form->bytes_held(); }

Size Aligner::size() const { return form_->size; }

Aligner::Aligner(SharedForm form, Family family, const warp::WarpOptions& options)
    : form_(std::move(form)), family_(family), options_(options) {
  require(family != Family::bilinear,
          "the family is bilinear; an alignment is conformal, affine or projective");
  require(!options.canvas && !options.fit_canvas,
          "the options choose a canvas, but it is always the template's");
  require(options.border != warp::Border::keep,
          "an alignment has no image whose pixels it could keep outside the page");
}

Correction Aligner::operator()(const Image& page) const {
  const measure::align::Alignment found = measure::align::find_alignment(page, *form_, family_);
  if (found.confidence < measure::trusted_confidence)
    fail(ErrorKind::mismatch, "the page doesn't match the template: ", found.doubt);
  Drawing drawing{{page.size(), 0, found.onto_form, form_->size}, options_};
  drawing.options.filter = filter_for_resizing(options_.filter, page.depth);
  if (form_->resolution.x > 0 && form_->resolution.y > 0) drawing.resolution = form_->resolution;
  if (form_->aspect == 1) drawing.density = Geometry::Density::squared;
  const Quad corners = mapped(found.onto_form.inverse(), frame_of(form_->size.width, form_->size.height));
  return {drawing, 0, found.confidence, 0, corners};
}

}  // namespace pixwarp::jobs
