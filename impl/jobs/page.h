// The page as the steps so far leave it. Its pixels are drawn, and its text and outline found, only when a
// step asks, and once. A copy may go to another thread.
#pragma once

#include <functional>
#include <memory>

#include "jobs/correction.h"
#include "jobs/fill_choice.h"
#include "measure/outline/outline.h"
#include "measure/survey.h"
#include "runtime/error.h"

namespace pixwarp::jobs {

// What a page's file says of it.
struct Origin {
  // In millimetres on 35 mm film, or 0. It is read only if a step asks.
  std::function<double()> focal_length = {};
  bool is_damaged = false;

  // It stays in a format that lays pages out, so that to scale it changes its size on paper.
  bool is_laid_out = false;

  // Or else the page's image is only a blank of its size.
  bool is_scan = true;
};

// What a page that is no scan says to a step that needs its pixels.
struct NoScan : Error {
  NoScan() : Error(ErrorKind::unsupported, "the page is not a scan, and Pixwarp draws no text or drawings") {}
};

// A view of the page, of which at most whole pixels remain to be moved.
struct Shortcut {
  std::shared_ptr<const Planes> view;
  Drawing move;
};

class Page {
 public:
  // One image, or a JPEG's luma and chroma.
  Page(std::shared_ptr<const Planes> source, Origin origin);

  // It shares the image.
  explicit Page(const Image& source, Origin origin = {});

  Page after(const Correction& correction) const;

  // With other pixels for its source.
  Page replaced_by(const Image& image) const;

  const Planes& source() const { return *source_; }
  const Origin& origin() const { return origin_; }
  const Drawing& drawing() const { return drawing_; }
  Size size() const { return drawing_.result_size(); }
  int depth() const { return source_->is_ycbcr() ? 32 : source_->first().depth; }

  // Per inch: what it says, and the same only if that is its size on paper.
  Point resolution() const;
  std::optional<Point> true_resolution() const;

  double pixel_aspect() const;
  double focal_length() const { return origin_.focal_length ? origin_.focal_length() : 0; }
  bool is_known_upright() const { return is_known_upright_; }
  bool is_photograph() const { return is_photograph_; }
  bool is_dewarped() const { return is_dewarped_; }

  // Where the whole photograph lies, with the lens in its middle.
  Bounds field_of_view() const;

  const Planes& planes() const;

  // For estimates that need no colour: the one image, or a JPEG's luma.
  const Image& tones() const { return planes().first(); }

  // As one image, which takes a JPEG several times the work.
  const Image& pixels() const;

  // To the planes without the source, if a step has already looked at the page as it is resampled.
  std::optional<Shortcut> shortcut() const;

  const measure::Survey& survey() const;
  const measure::outline::Outline& outline(bool needs_content) const;
  Word paper_colour() const;

  void set_fill(Drawing& drawing, const FillChoice& fill) const;

 private:
  Page with(Drawing drawing) const;

  std::shared_ptr<const Planes> source_;
  Origin origin_;
  Drawing drawing_;
  bool has_true_size_;
  bool is_known_upright_ = false;
  bool is_photograph_ = false;
  bool is_dewarped_ = false;

  mutable std::optional<Shortcut> shortcut_;
  mutable std::shared_ptr<const Planes> planes_;
  mutable std::shared_ptr<const Image> merged_;
  mutable std::shared_ptr<const measure::Survey> survey_;
  mutable std::shared_ptr<const measure::outline::Outline> outline_;
  mutable bool has_content_ = false;
};

}  // namespace pixwarp::jobs
