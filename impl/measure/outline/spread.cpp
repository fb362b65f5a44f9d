#include "measure/outline/spread.h"

#include "measure/outline/fold.h"
#include "measure/outline/halves.h"
#include "measure/outline/reduction.h"

namespace pixwarp::measure::outline {
namespace {

// Merits run from 0 to 1. Of the evidence, a fold alone gives the first share, and the layout alone the
// second.
constexpr double sure_merit = 0.5;
constexpr double doubtful_merit = 0.15;
constexpr double worth_of_fold = 0.95;
constexpr double worth_of_layout = 0.8;

// Thread, stains and wormholes cross a deep gutter up to this often. Text all down a page crosses so often
// that there is nothing to doubt.
constexpr double crossings_in_a_gutter = 6;
constexpr double crossings_in_one_page = 20;

// As logarithms of lightness: a letter's crease is seldom deeper than the first, and never than the second.
constexpr double usual_crease = 0.15;
constexpr double deepest_crease = 0.4;

// As a share of the text's span. Words that cross between wider margins are a heading.
constexpr double tightest_margins = 0.05;

// With fewer marks of text, only a book's outline or white paper tells a gutter from a joint in a floor.
constexpr size_t fewest_marks_in_a_book = 30;
constexpr int darkest_white = 200;

// In the scene's pixels: lines that are closer may be the same gutter.
constexpr double widest_gutter = 16;

// As a sine: with no text and no outline, a gutter must be this near to upright.
constexpr double upright_gutter = 0.05;
// How deep, from 0 to 1, a valley may be and still be a crease: between tight margins, and between others.
constexpr double deepest_tight_crease = 0.5;
constexpr double deepest_wide_crease = 0.01;

// Of the gap, as a share of the text's span.
constexpr Ramp is_too_wide_for_columns{0.03, 0.048};

struct Candidate {
  Book::Span span;
  Fold fold;
  double gap;
  Crossings crossings;
  bool may_be_crease = false;
  double merit = 0;
  double suspicion = 0;  // that it is a spread, even if it can't be cut so
};

Candidate judged(const Book& book, const Straight& line, bool is_valley, bool has_outline) {
  const Book::Span span = book.span_of(line);
  const Halves halves(book, span);
  Candidate found{span, Fold(book, span), halves.gap(), crossings_of(book, span)};
  const bool is_paper =
      book.text.size() >= fewest_marks_in_a_book || has_outline ||
      (found.fold.paper > lightness_of_level(darkest_white) && std::abs(line.direction.x) < upright_gutter);
  const double fold = is_valley && is_paper ? found.fold.likeness() : 0;
  // The edge of a column is a valley too.
  const double layout = is_valley && fold < sure_merit / 2 ? 0 : halves.likeness_of_layout();
  const double evidence = 1 - (1 - worth_of_fold * fold) * (1 - worth_of_layout * layout);
  found.suspicion = std::max(evidence, is_valley ? 0 : halves.may_be_such_layout()) * halves.may_be_pages() *
                    ramp(found.crossings.all, crossings_in_one_page, crossings_in_one_page / 3);
  const double is_deep =
      ramp(std::min(std::max(found.fold.depth, found.fold.shade), found.fold.ends[1] + found.fold.shade),
           usual_crease, deepest_crease);
  const bool is_tight = halves.gap_share() < tightest_margins;
  found.may_be_crease = layout < sure_merit / 2 &&
                        is_deep < (is_tight ? deepest_tight_crease : deepest_wide_crease) &&
                        found.fold.shade < usual_crease / 2;
  const double tolerated = crossings_in_a_gutter * fold * is_deep * is_deep;
  const double is_clear = found.crossings.words > 0 && !is_tight
                              ? 0
                              : ramp(found.crossings.all, 1 + 1.5 * tolerated, tolerated / 2);
  found.merit = evidence * halves.likeness_to_pages() * is_clear;
  // Margins are only so tight where the binding is, and that casts a shadow.
  if (found.may_be_crease && halves.has_two_texts())
    found.merit *= is_too_wide_for_columns(halves.gap_share());
  return found;
}

// Whether it is a spread is one question, and where exactly to cut another.
Straight place_of(const Book& book, const Candidate& best, std::span<const Candidate> all) {
  const Candidate* valley = nullptr;
  for (const Candidate& other : all) {
    const double apart = std::abs(best.span.line.aside(other.span.line.at(other.span.length / 2)));
    if (apart > std::max(widest_gutter, best.gap / 4) || other.fold.likeness() < sure_merit / 2 ||
        other.crossings.all > best.crossings.all + 2)
      continue;
    if (valley == nullptr || other.fold.distinctness() > valley->fold.distinctness()) valley = &other;
  }
  if (valley == nullptr) return best.span.line;
  const Straight floor = along_floor(book, valley->span, valley->fold);
  return crossings_of(book, book.span_of(floor)).all <= valley->crossings.all + 1 ? floor : valley->span.line;
}

// So that each half has a pixel of every row.
bool stays_within(const Straight& line, Size size) {
  const Quad frame = frame_of(size.width, size.height);
  return std::ranges::all_of(std::array<size_t, 2>{0, 2}, [&](size_t side) {
    const double x = line.crossing(side_of(frame, side)).x;
    return x > 0 && x < size.width - 1;
  });
}

}  // namespace

Gutter find_gutter(const Planes& image) {
  Gutter gutter{{{(image.size().width - 1) / 2.0, 0}, {0, 1}}};
  const Reduction reduction(image.size());
  const std::optional<Scene> scene = reduction.scene_of(image);
  if (!scene) return gutter;
  const Outline outline = find_page(image, *scene, {});
  gutter.paper = outline.paper;
  const Book book(*scene, outline, image.first());
  const bool has_outline = outline.cut_count() <= 1;
  std::vector<Candidate> all;
  for (const Straight& line : dark_lines_down(book)) all.push_back(judged(book, line, true, has_outline));
  if (const auto gap = widest_gap_down(book)) all.push_back(judged(book, *gap, false, has_outline));
  const auto best = std::ranges::max_element(all, {}, &Candidate::merit);
  const double merit = best != all.end() ? best->merit : 0;
  const Straight line = merit >= doubtful_merit ? place_of(book, *best, all) : emptiest_line_down(book);
  if (stays_within(line, scene->paper.size())) {
    gutter.line = {reduction.enlargement().apply(line.origin), line.direction};
    gutter.may_be_crease = merit > 0 && best->may_be_crease;
    gutter.confidence = trusted_confidence * merit / sure_merit;
  }
  gutter.is_in_doubt =
      gutter.confidence < trusted_confidence &&
      std::ranges::any_of(all, [](const Candidate& one) { return one.suspicion >= doubtful_merit; });
  return gutter;
}

}  // namespace pixwarp::measure::outline
