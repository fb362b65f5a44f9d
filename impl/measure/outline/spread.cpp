#include "measure/outline/spread.h"

#include <cstdio>
#include "measure/outline/book.h"
#include "measure/outline/looks.h"
#include "measure/outline/outline.h"
#include "measure/outline/reduction.h"
#include "measure/outline/valleys.h"

namespace pixwarp::measure::outline {
namespace {

// Merits run from 0 to 1.
constexpr double sure_merit = 0.5;
constexpr double doubtful_merit = 0.12;

// As logarithms of lightness: a valley that is there at all, and the most by which a page differs from its
// paper.
constexpr double faintest_valley = 0.025;
constexpr double darkest_half = 0.45;

// What the paper shows along a line.
struct Fold {
  double cover = 0;   // the share of its length that is a valley
  double depth = 0;   // the median
  double ends = 0;    // its depth in the top and bottom margins, whichever is less
  double shade = 0;   // how much the paper slowly darkens into it
  double flanks = 0;  // the share of its length that has even, light paper on both sides
};

Fold fold_along(const Book& book, const Book::Span& span) {
  const Straight& line = span.line;
  const double fine = 1.0 / book.scene.text.zoom;
  std::vector<double> depths;
  std::vector<double> shades;
  std::array<std::vector<double>, 2> flanks;
  for (int station = 0; station < valley_stations; ++station) {
    const double along = (station + 0.5) * span.length / valley_stations;
    const auto at = [&](double aside) { return book.lightness_at(line.at(along, aside), line.direction); };
    const auto paper = [&](double aside) {
      return lightness_of_level(book.scene.text.paper_at(line.at(along, aside)));
    };
    double depth = 0;
    for (double aside = -1.5; aside <= 1.5; aside += fine) {
      for (const double reach : {1 + fine, 5.0, 14.0})
        depth = std::max(depth, depth_within(1, [&](int step) { return at(aside + step * reach); }));
    }
    depths.push_back(depth);
    const auto slow_rise = [&](int way) {
      const double near = std::max(at(way * 1.5), at(way * 2.0));
      const double half = paper(way * 6);
      return std::min(std::max({paper(way * 12), paper(way * 20)}) - near, 4 * (half - near));
    };
    shades.push_back(std::max(slow_rise(-1), slow_rise(1)));
    for (const int side : {0, 1})
      flanks[side].push_back(std::max(paper((2 * side - 1) * 10), paper((2 * side - 1) * 22)));
  }
  Fold fold{.depth = quantile(depths, 0.5), .shade = quantile(shades, 0.3)};
  const double least = std::max(faintest_valley, 0.15 * fold.depth);
  fold.cover =
      1.0 * std::ranges::count_if(depths, [&](double depth) { return depth >= least; }) / valley_stations;
  const auto end = [&](auto first) { return quantile(std::vector(first, first + 3), 0.5); };
  fold.ends = std::min(end(depths.begin()), end(depths.rbegin()));
  const std::array usual{quantile(flanks[0], 0.6), quantile(flanks[1], 0.6)};
  for (int station = 0; station < valley_stations; ++station) {
    const auto is_even = [&](int side) {
      return std::abs(flanks[side][station] - usual[side]) < darkest_half / 2;
    };
    fold.flanks += is_even(0) && is_even(1) ? 1.0 / valley_stations : 0;
  }
  if (std::min(usual[0], usual[1]) < lightness_of_level(70)) fold.flanks = 0;
  return fold;
}

// One side of a line. Lengths are from the line.
struct Half {
  double width = 0;  // of the paper
  size_t marks = 0;
  double nearest_text = HUGE_VAL;
  double furthest_text = 0;
  double text_height = 0;
  double widest_gap = 0;  // between its own columns
  int gaps = 0;
  bool is_cut_off = false;  // its text runs out of the image

  double text_width() const { return marks > 0 ? furthest_text - nearest_text : 0; }
};

double width_of_paper(const Book& book, const Book::Span& span, int way) {
  const Scene& scene = book.scene;
  const Quad& corners = book.corners;
  const Point middle = span.line.at(span.length / 2);
  const double to_outline = side_of(corners, way > 0 ? 3 : 1).aside(middle);
  if (to_outline > 0.15 * span.length) return to_outline;
  // The outline is of the other page alone.
  std::vector<double> widths;
  for (const double share : {0.2, 0.35, 0.5, 0.65, 0.8}) {
    const auto place = [&](double aside) { return span.line.at(share * span.length, way * aside); };
    const Tone paper = scene.paper_near(place(-20));
    double aside = 12;
    while (scene.paper.holds(place(aside)) && could_be(paper, scene.paper_near(place(aside))) > like_paper &&
           lightness_of(paper) - lightness_of(scene.paper_near(place(aside))) < darkest_half)
      aside += TextMap::cell;
    widths.push_back(aside);
  }
  return quantile(widths, 0.75);
}

// `way` is 1 for the left half.
Half half_of(const Book& book, const Book::Span& span, int way) {
  Half half{width_of_paper(book, span, way)};
  std::vector<double> asides;
  std::vector<double> alongs;
  size_t at_frame = 0;
  for (const Point mark : book.text) {
    const double aside = way * span.line.aside(mark);
    if (aside < 0 || aside > half.width) continue;
    asides.push_back(aside);
    alongs.push_back(span.line.along(mark));
    at_frame += book.scene.paper.holds(mark + span.line.normal() * (way * 2.0 * TextMap::cell)) ? 0 : 1;
  }
  if (asides.empty()) return half;
  std::ranges::sort(asides);
  const size_t strays = asides.size() / 100;
  half.marks = asides.size();
  half.nearest_text = asides[strays];
  half.furthest_text = asides[asides.size() - 1 - strays];
  half.text_height = quantile(alongs, 0.99) - quantile(alongs, 0.01);
  half.is_cut_off = 60 * at_frame > asides.size();
  for (size_t i = strays + 1; i + strays < asides.size(); ++i) {
    const double gap = asides[i] - asides[i - 1];
    half.widest_gap = std::max(half.widest_gap, gap);
    half.gaps += gap > 2 * TextMap::cell ? 1 : 0;
  }
  return half;
}

// How many times print crosses the line: what is dark on both sides of it at once, and not all along it.
int crossings_of(const Book& book, const Book::Span& span) {
  constexpr double darker = 0.3;
  constexpr int stretch = 6;
  const Straight& line = span.line;
  const double fine = 1.0 / book.scene.text.zoom;
  int count = 0;
  for (double along = 0.03 * span.length; along < 0.97 * span.length; along += fine) {
    const auto at = [&](double step, double aside) {
      return lightness_of_level(book.scene.level_at(line.at(along + step, aside)));
    };
    const auto has_ink = [&](double from, double to) {
      for (double aside = from; aside <= to; aside += fine) {
        const auto lightest = [&](int way) {
          return std::max({at(way * 1.5, aside), at(way * 3, aside), at(way * stretch, aside)});
        };
        if (std::min(lightest(-1), lightest(1)) - at(0, aside) > darker) return true;
      }
      return false;
    };
    if (!has_ink(-1.5, 1.5) || !has_ink(-4, -1.5) || !has_ink(1.5, 4) || !(has_ink(-8, -4) && has_ink(4, 8)))
      continue;
    ++count;
    along += 3;
  }
  return count;
}

double ratio_of(double a, double b) { return std::min(a, b) / std::max({a, b, 1.0}); }

struct Verdict {
  Straight line;
  double merit = 0;
  double suspicion = 0;  // that it is a spread, though it can't be cut so
};

Verdict verdict_on(const Book& book, const Straight& line, bool is_valley) {
  const Book::Span span = book.span_of(line);
  const Fold fold = fold_along(book, span);
  const Half left = half_of(book, span, 1);
  const Half right = half_of(book, span, -1);
  const Half& narrower = left.width < right.width ? left : right;
  const int crossings = crossings_of(book, span);

  const double like_text = ratio_of(left.text_width(), right.text_width());
  const double like_paper = ratio_of(left.width, right.width);
  const double balance =
      std::max(ramp(like_paper, 0.6, 0.8),
               narrower.is_cut_off ? 0 : ramp(like_paper, 0.35, 0.5) * ramp(like_text, 0.65, 0.85));
  const double aspect = (left.width + right.width) / span.length;
  const double shape = ramp(aspect, 0.82, 1.0) * ramp(aspect, 3.6, 3.0);

  const double text_span = left.furthest_text + right.furthest_text;
  const bool has_two_texts = std::min(left.marks, right.marks) >= 30;
  const double gap = has_two_texts ? left.nearest_text + right.nearest_text - TextMap::cell : 0;
  const double gap_share = has_two_texts ? gap / text_span : 0;
  const double margin = (left.width + right.width - text_span) / 2;
  const double wide =
      std::max(ramp(gap_share, 0.06, 0.12),
               std::min(ramp(gap_share, 0.05, 0.08), ramp(gap / std::max(margin, 1.0), 0.8, 1.5)));
  const double alone = ramp(std::max(left.widest_gap, right.widest_gap) / std::max(gap, 1.0), 0.8, 0.5) *
                       (left.gaps + right.gaps > 4 ? 0.3 : 1);
  const double tall = ramp(
      std::max(left.text_height, right.text_height) / std::max({left.text_width(), right.text_width(), 1.0}),
      0.6, 1.0);
  const double layout = wide * alone * tall * ramp(like_text, 0.5, 0.85);

  const double through = ramp(fold.ends, faintest_valley, std::max(2 * faintest_valley, 0.25 * fold.depth));
  const double shaded = ramp(fold.shade, 0.02, 0.06);
  const double folded =
      is_valley ? ramp(fold.cover, 0.5, 0.85) * std::max(through, shaded) * ramp(fold.flanks, 0.45, 0.75) : 0;
  const double ruled = is_valley ? ramp(fold.cover, 0.4, 0.7) * layout : 0;

  const bool is_along_text =
      has_two_texts && gap_share < 0.05 && book.scene.text.runs_along(line.direction, book.text);
  const double clear = is_along_text ? 0 : ramp(crossings, 1 + 3 * folded, folded);
  const double evidence = 1 - (1 - 0.95 * folded) * (1 - 0.7 * layout) * (1 - 0.5 * ruled);
  Verdict verdict{line, evidence * balance * shape * clear,
                  evidence * ramp(like_paper, 0.4, 0.7) * shape * ramp(crossings, 20, 6)};
  verdict.merit *= 0.9 + 0.05 * like_paper + 0.05 * fold.depth / (fold.depth + 0.3);
  if (getenv("PWDEBUG"))
    fprintf(stderr,
            "%c x%.0f s%.3f len%.0f | cov%.2f dep%.2f ends%.2f shade%.2f fl%.2f | w %.0f %.0f t %.0f %.0f "
            "gap%.3f mar%.0f wide%.2f alone%.2f tall%.2f cut%d | cross%d along%d | fold%.2f lay%.2f bal%.2f "
            "shape%.2f => %.2f %.2f\n",
            is_valley ? 'V' : 'G', span.line.at(span.length / 2).x, line.direction.x, span.length, fold.cover,
            fold.depth, fold.ends, fold.shade, fold.flanks, left.width, right.width, left.text_width(),
            right.text_width(), gap_share, margin, wide, alone, tall, narrower.is_cut_off, crossings,
            is_along_text, folded, layout, balance, shape, verdict.merit, verdict.suspicion);
  return verdict;
}

// So that each half has a column of every row.
bool stays_within(const Straight& line, Size size) {
  const Quad frame = frame_of(size.width, size.height);
  return std::ranges::all_of(std::array{0, 2}, [&](size_t side) {
    const double x = line.crossing(side_of(frame, side)).x;
    return x > 0 && x < size.width - 1;
  });
}

}  // namespace

Gutter find_gutter(const Image& image) {
  Gutter gutter{{{(image.width - 1) / 2.0, 0}, {0, 1}}};
  const Reduction reduction(image.size());
  const std::optional<Scene> scene = reduction.scene_of(image);
  if (!scene) return gutter;
  const Outline outline = find_page(image, *scene, {});
  gutter.paper = outline.paper;
  const Book book(*scene, mapped(reduction_by(reduction.factor()), outline.corners));
  std::vector<Verdict> verdicts{{emptiest_line_down(book), doubtful_merit / 2}};
  for (const Straight& line : dark_lines_down(book)) verdicts.push_back(verdict_on(book, line, true));
  if (const std::optional<Straight> gap = widest_gap_down(book))
    verdicts.push_back(verdict_on(book, *gap, false));
  std::erase_if(verdicts,
                [&](const Verdict& verdict) { return !stays_within(verdict.line, scene->paper.size()); });
  if (verdicts.empty()) return gutter;
  const Verdict best = std::ranges::max(verdicts, {}, &Verdict::merit);
  gutter.line = {reduction.enlargement().apply(best.line.origin), best.line.direction};
  gutter.confidence = best.merit > doubtful_merit / 2 ? trusted_confidence * best.merit / sure_merit : 0;
  gutter.is_in_doubt = best.merit < sure_merit &&
                       std::ranges::max(verdicts, {}, &Verdict::suspicion).suspicion >= doubtful_merit;
  return gutter;
}

}  // namespace pixwarp::measure::outline
