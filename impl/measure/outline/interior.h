// What an outline encloses: its paper, its text, and how it compares with what is around it.
#pragma once

#include "measure/outline/leaf.h"

namespace pixwarp::measure::outline {

// The fields after the first are shares.
struct Interior {
  Tone paper{};
  double printed = 0;
  double flat = 0;
  double bare = 0;  // as light as paper in a shadow, or lighter

  static constexpr Ramp is_mostly_flat{0.15, 0.55};
  static constexpr Ramp is_mostly_bare{0.3, 0.7};

  double plainness() const { return is_mostly_flat(flat) * is_mostly_bare(bare); }
};

Interior interior_of(const Scene& scene, const Quad& quad);

// The share of it that its text is spread over; 0 with less than a phrase.
double spread_of_text(const Scene& scene, const Quad& quad);

// From 0 to 1: whether its text is on lighter paper than any of its margins, and so on a page that lies on
// it.
double likeness_to_mat(const Scene& scene, const Quad& quad);

// Whether a leaf that the image cuts has text, or else is much lighter than what is beyond its edges. Two
// joints in a table's top enclose something too.
bool stands_out(const Scene& scene, const Leaf& leaf);

// Than most of what is just outside it.
bool is_lighter_than_background(const Scene& scene, const Quad& quad);

// Whether two of its sides or more run along a picture: what is just inside them is darker than what is
// outside, which is the paper that most of the text is on.
bool follows_picture(const Scene& scene, const Leaf& leaf);

// Whether it has no ink or picture, and is dark and no lighter than what it lies on, like a mat or a brick.
bool is_bare_and_dark(const Scene& scene, const Quad& quad);

// From 0 to 1: whether it is mostly flat and light, as a photograph or a painting is not.
double plainness_of(const Scene& scene, const Quad& quad);

// Whether paper runs out to its sides, as it does if a page fills the image.
bool is_all_paper(const Scene& scene, const Quad& quad);

// The usual colour of its lighter half.
Tone paper_within(const Scene& scene, const Quad& quad);

}  // namespace pixwarp::measure::outline
