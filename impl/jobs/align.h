// Drawing a page on its form's canvas.
#pragma once

#include <memory>

#include "jobs/page.h"
#include "jobs/warp_choices.h"

namespace pixwarp::measure::align {
struct Template;
}

namespace pixwarp::jobs {

using SharedForm = std::shared_ptr<const measure::align::Template>;

// A page may differ from it in those boxes, and in that share of its other content.
SharedForm prepare_form(const Image& page, std::span<const Rect> ignored, double most_different);

size_t bytes_held_by(const SharedForm& form);

class Aligner {
 public:
  // Refuses a bilinear family, and options that choose a canvas.
  Aligner(SharedForm form, Family family, const WarpChoices& options);

  const SharedForm& form() const { return form_; }
  Size size() const;

  // Throws a mismatch for a page of another form.
  Correction operator()(const Page& page) const;

  // Even of a page that is refused, unless they have nothing in common.
  ImagePtr draw_differences(const Image& page) const;

 private:
  SharedForm form_;
  Family family_;
  WarpChoices options_;
};

}  // namespace pixwarp::jobs
