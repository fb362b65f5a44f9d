#include "measure/outline/halves.h"

namespace pixwarp::measure::outline {
namespace {

// As a logarithm of lightness: what is darker than the other page by more is the bed, or a backing.
constexpr double darkest_half = 0.25;

// In the scene's pixels: beyond the gutter's shadow.
constexpr double clear_of_gutter = 20;

// A page with fewer marks has no block of text.
constexpr size_t fewest_marks = 30;

// Two columns a page leave two gaps, and notes in the margins two more. A table leaves many.
constexpr int most_gaps_in_text = 4;

// A half is cut off if more than one in this many of its marks is at the image's side.
constexpr int marks_per_mark_at_frame = 60;
// What a layout with a table's gaps is worth.
constexpr double worth_of_table = 0.3;

// Of the width over the height.
constexpr Ramp is_wider_than_page{0.8, 0.95};
constexpr Ramp is_no_panorama{3.6, 3};
// Of the narrower half over the wider: their paper, more or less strictly, and their texts.
constexpr Ramp has_like_widths{0.58, 0.76};
constexpr Ramp may_have_like_widths{0.4, 0.7};
constexpr Ramp has_two_widths{0.35, 0.5};
constexpr Ramp has_like_texts{0.65, 0.85};
constexpr Ramp has_like_blocks{0.5, 0.85};
// Of the gap, as a share of the texts' span: alone, beside narrower margins, and for a doubt.
constexpr Ramp is_wide_gap{0.06, 0.11};
constexpr Ramp is_fair_gap{0.05, 0.08};
constexpr Ramp may_be_wide_gap{0.04, 0.07};
// Of the gap over the margin, the next widest gap over it, and a block's height over its width.
constexpr Ramp is_wider_than_margin{0.8, 1.5};
constexpr Ramp has_no_rival_gap{0.8, 0.5};
constexpr Ramp is_upright_block{0.5, 0.9};

double ratio_of(double a, double b) { return std::min(a, b) / std::max({a, b, 1.0}); }

// For a half that the outline leaves out.
double width_of_paper(const Scene& scene, const Book::Span& span, int way) {
  std::vector<double> widths;
  for (const double share : {0.2, 0.35, 0.5, 0.65, 0.8}) {
    const auto place = [&](double aside) { return span.line.at(share * span.length, way * aside); };
    const Tone paper = scene.paper_near(place(-2 * clear_of_gutter));
    const auto is_paper = [&](Point p) {
      return scene.paper.holds(p) && could_be(paper, scene.paper_near(p)) > like_paper &&
             lightness_of(paper) - lightness_of(scene.paper_near(p)) < darkest_half;
    };
    double aside = 2 * clear_of_gutter;
    while (is_paper(place(aside))) aside += TextMap::cell;
    widths.push_back(aside);
  }
  return quantile(widths, 0.75);
}

// Whether something bare, of the paper's colour, runs out of the image and goes on where the page ends.
bool is_bed(const Book& book, const Book::Span& span, double width) {
  constexpr double across_edge = 6;
  const Scene& scene = book.scene;
  const auto has_edge = [&](size_t end) {
    const Straight side = side_of(book.corners, end);
    const double along = side.along(span.line.at(span.length / 2, width / 2));
    const Tone inside = scene.paper_near(side.at(along, 2 * across_edge));
    for (double aside = -across_edge; aside <= across_edge; ++aside) {
      if (contrast_between(inside, scene.tones.nearest(side.at(along, aside))) > clear_edge_contrast / 2)
        return true;
    }
    return false;
  };
  return book.has_an_end && !scene.paper.holds(span.line.at(span.length / 2, width)) && !has_edge(0) &&
         !has_edge(2);
}

}  // namespace

Halves::Half::Half(const Book& book, const Book::Span& span, int way) {
  const size_t edge = way > 0 ? 3 : 1;
  width = side_of(book.corners, edge).aside(span.line.at(span.length / 2));
  true_width = width * span.length / length_of(book.corners, edge);
  const bool is_left_out = std::abs(width) < clear_of_gutter / 2;
  if (is_left_out) true_width = width = width_of_paper(book.scene, span, way);
  if (width < 0) true_width = width = 0;
  std::vector<double> asides;
  std::vector<double> alongs;
  size_t at_frame = 0;
  for (const Point mark : book.text) {
    const double aside = way * span.line.aside(mark);
    if (aside < 0 || aside > width) continue;
    asides.push_back(aside);
    alongs.push_back(span.line.along(mark));
    at_frame += book.scene.paper.holds(mark + span.line.normal() * (way * 2.0 * TextMap::cell)) ? 0 : 1;
  }
  marks = asides.size();
  if (is_left_out && marks < fewest_marks && is_bed(book, span, way * width)) true_width = width = 0;
  if (marks == 0) return;
  std::ranges::sort(asides);
  const size_t strays = marks / 100;
  nearest_text = asides[strays];
  furthest_text = asides[marks - 1 - strays];
  text_height = (quantile(alongs, 0.99) - quantile(alongs, 0.01)) * book.pixel_aspect;
  is_cut_off = marks_per_mark_at_frame * at_frame > marks;
  for (size_t i = strays + 1; i + strays < marks; ++i) {
    widest_gap = std::max(widest_gap, asides[i] - asides[i - 1]);
    gaps += asides[i] - asides[i - 1] > 2 * TextMap::cell ? 1 : 0;
  }
}

Halves::Halves(const Book& book, const Book::Span& span)
    : left_(book, span, 1), right_(book, span, -1), height_(span.length * book.pixel_aspect) {}

// From a narrow book seen from its side, to an oblong album. A single page is up to 0.8.
double Halves::shape() const {
  const double aspect = (left_.width + right_.width) / height_;
  if (std::min(left_.width, right_.width) < 3 * clear_of_gutter) return 0;
  return is_wider_than_page(aspect) * is_no_panorama(aspect);
}

double Halves::like_texts() const { return ratio_of(left_.text_width(), right_.text_width()); }

double Halves::like_widths() const {
  return std::max(ratio_of(left_.true_width, right_.true_width), ratio_of(left_.width, right_.width));
}

// A white bed beside the book passes for a wider page, so like texts will do as well.
double Halves::likeness_to_pages() const {
  const bool is_strip = (left_.width < right_.width ? left_ : right_).is_cut_off;
  const double by_text = is_strip ? 0 : has_two_widths(like_widths()) * has_like_texts(like_texts());
  return shape() * std::max(has_like_widths(like_widths()), by_text);
}

double Halves::may_be_pages() const { return shape() * may_have_like_widths(like_widths()); }

bool Halves::has_two_texts() const { return std::min(left_.marks, right_.marks) >= fewest_marks; }

double Halves::gap() const {
  return has_two_texts() ? std::max(left_.nearest_text + right_.nearest_text - TextMap::cell, 0.0) : 0;
}

double Halves::gap_share() const { return gap() / std::max(left_.furthest_text + right_.furthest_text, 1.0); }

// A page's columns are at most a sixteenth of its text apart, and closer than they are to its edges.
double Halves::likeness_of_layout() const {
  const double margin = (left_.width + right_.width - left_.furthest_text - right_.furthest_text) / 2;
  const double beats_margin =
      std::min(is_fair_gap(gap_share()), is_wider_than_margin(gap() / std::max(margin, 1.0)));
  return likeness_to_two_blocks() * std::max(is_wide_gap(gap_share()), beats_margin);
}

double Halves::may_be_such_layout() const { return likeness_to_two_blocks() * may_be_wide_gap(gap_share()); }

// They are alike, upright, and have no gap of their own to rival the one between them.
double Halves::likeness_to_two_blocks() const {
  if (gap() == 0) return 0;
  const double is_alone = has_no_rival_gap(std::max(left_.widest_gap, right_.widest_gap) / gap()) *
                          (left_.gaps + right_.gaps > most_gaps_in_text ? worth_of_table : 1);
  const double tallness = std::max(left_.text_height, right_.text_height) /
                          std::max({left_.text_width(), right_.text_width(), 1.0});
  return is_alone * is_upright_block(tallness) * has_like_blocks(like_texts());
}

}  // namespace pixwarp::measure::outline
