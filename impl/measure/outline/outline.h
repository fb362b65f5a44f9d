// Where the page is in a scan or a photograph. Edges are found in a small copy, and every four of them that
// enclose a shape are judged: by their contrast, by ending at its corners, and by whether it has margins of
// one colour. The image's own sides may stand in for two. A shape is refused if the page's text goes on
// beyond it. The best is joined to a folded page's other panels, cut at a book's gutter, trimmed of the other
// pages' edges, and traced at full size.
//
// It takes a light, plain rectangle for a page if there is no better one, misses white paper on white, and
// may take a picture that runs out to the paper's edges for the background.
#pragma once

#include <vector>

#include "geometry/straight.h"
#include "image/planes.h"

namespace pixwarp::measure::outline {

struct Outline {
  Quad corners;                  // from the top left; the image's own where no side was found
  std::array<bool, 4> is_cut{};  // whether the side that starts at each corner is the image's
  double confidence = 0;         // `trusted_confidence` or more, unless all are
  Word paper = all_ones;         // its colour

  // No page was found and none fills the image, or there is text outside that may be wanted.
  bool is_in_doubt = false;
  bool has_second_sheet = false;

  // If it is asked for: points around the text and pictures, without specks and the remains of borders.
  std::vector<Point> content = {};

  // In pixels: how far the least straight side strays from a line. Infinite unless all four were traced.
  double waver = HUGE_VAL;

  ptrdiff_t cut_count() const { return std::ranges::count(is_cut, true); }
};

struct Search {
  bool finds_content = false;

  // Damage to a file draws edges of its own and shifts blocks of the page, so no text at all is left out.
  bool is_damaged = false;

  // The page was drawn square to the image, so a slanting side is a shadow's, or where a fill begins.
  bool is_squared = false;
};

Outline find_page(const Planes& image, Search search = {});

struct Scene;
Outline find_page(const Planes& image, const Scene& scene, Search search);

}  // namespace pixwarp::measure::outline
