#include "jobs/paper.h"

#include "jobs/length.h"
#include "measure/paper.h"
#include "runtime/error.h"
#include "runtime/text.h"

namespace pixwarp::jobs {
namespace {

constexpr double finest_dpi = 1e5;

// In pixels: scanners round a sheet's size their own ways. No page is resampled to gain or lose so little.
constexpr double size_slack = 2;

// As a share: a resolution that was stored in centimetres is this far from a round one.
constexpr double resolution_slack = 0.002;

constexpr Point from_millimetres(double width, double height) {
  return {width / millimetres_per_inch, height / millimetres_per_inch};
}

constexpr std::array<std::pair<std::string_view, Point>, 15> named_sizes{{
    {"A0", from_millimetres(841, 1189)},
    {"A1", from_millimetres(594, 841)},
    {"A2", from_millimetres(420, 594)},
    {"A3", from_millimetres(297, 420)},
    {"A4", from_millimetres(210, 297)},
    {"A5", from_millimetres(148, 210)},
    {"A6", from_millimetres(105, 148)},
    {"B4", from_millimetres(250, 353)},
    {"B5", from_millimetres(176, 250)},
    {"B6", from_millimetres(125, 176)},
    {"letter", {8.5, 11}},
    {"legal", {8.5, 14}},
    {"tabloid", {11, 17}},
    {"ledger", {11, 17}},
    {"executive", {7.25, 10.5}},
}};

// Takes it from the text. 0 if there is none.
double take_number(std::string_view& text) {
  text = trimmed(text);
  const std::string_view number = text.substr(0, text.find_first_not_of("0123456789."));
  text = trimmed(text.substr(number.size()));
  return std::ranges::count(number, '.') > 1 ? 0 : parse_number(number);
}

PaperSize paper_size_in(const std::string_view text) {
  for (const auto& [name, inches] : named_sizes) {
    if (same_text(name, text)) return {inches};
  }
  std::string_view rest = text;
  Point sides{take_number(rest), 0};
  if (same_text(rest.substr(0, 1), "x")) sides.y = take_number(rest = rest.substr(1));
  const bool is_in_pixels = rest.empty() || same_text(rest, "px");
  require(sides.x > 0 && sides.y > 0 && is_finite(sides) &&
              (is_in_pixels || same_text(rest, "mm") || same_text(rest, "in")),
          "the paper is '", text,
          "'; expected A0 to A6, B4 to B6, letter, legal, tabloid, executive, uniform, ",
          "or sides such as 210x297mm, 6x9in or 2000x3000px");
  return {same_text(rest, "mm") ? from_millimetres(sides.x, sides.y) : sides, is_in_pixels};
}

Point times(Point a, Point b) { return {a.x * b.x, a.y * b.y}; }
Point over(Point a, Point b) { return {a.x / b.x, a.y / b.y}; }
Point larger(Point a, Point b) { return {std::max(a.x, b.x), std::max(a.y, b.y)}; }
Point sides_of(Size size) { return {1.0 * size.width, 1.0 * size.height}; }

// Of a page with no size on paper: the resolution at which it has the area of A4.
Point assumed_resolution(Point pixels, double aspect) {
  return times(measure::likely_resolution({}, pixels.x * pixels.y),
               {std::sqrt(aspect), 1 / std::sqrt(aspect)});
}

// What the steps have chosen, with a uniform size settled.
struct Sizing {
  std::optional<PaperSize> paper;
  std::optional<Point> resolution;
};

// In the result's pixels.
struct Layout {
  Point page;
  Point canvas;
  std::optional<Point> resolution;  // nothing if it says what it did
};

Layout layout_of(const Sizing& asked, Point pixels, const std::optional<Point>& known, double aspect) {
  const Point own = known ? *known : assumed_resolution(pixels, aspect);
  Point per_inch = asked.resolution.value_or(own);
  const auto is_near = [](double a, double b) { return std::abs(a - b) <= resolution_slack * b; };
  const bool stays = known && is_near(own.x, per_inch.x) && is_near(own.y, per_inch.y);
  const Point sides = stays ? pixels : times(pixels, over(per_inch, own));
  if (!asked.paper) return {sides, sides, per_inch};
  Point paper = asked.paper->sides;
  const Point inches = over(pixels, own);
  if (asked.paper->may_turn && (paper.x - paper.y) * (inches.x - inches.y) < 0) std::swap(paper.x, paper.y);
  const Point canvas = asked.paper->is_in_pixels ? paper : times(paper, per_inch);
  const double fit = std::min(canvas.x / sides.x, canvas.y / sides.y);
  if (known) return {sides * std::min(fit, 1.0), canvas, per_inch};
  if (asked.paper->is_in_pixels) return {sides * fit, canvas, asked.resolution};
  if (asked.resolution || aspect != 1) return {sides * fit, canvas, per_inch};
  // The paper is made to fit its pixels instead, at a resolution that every format can store.
  const Point needed = over(pixels - Point{1, 1}, paper);
  per_inch = Point{1, 1} * std::ceil(std::max({needed.x, needed.y, 1.0}));
  return {pixels, times(paper, per_inch), per_inch};
}

// A page that claims a low resolution is believed if that is the one asked for, and makes it no larger than
// legal paper: it may well have been given it.
std::optional<Point> believed_resolution(const Page& page, const Sizing& asked) {
  constexpr double legal_square_inches = 8.5 * 14;
  const Point claimed = page.resolution();
  const bool is_as_asked = asked.resolution && length(*asked.resolution - claimed) == 0 &&
                           pixels_in(page.size()) <= 1.01 * legal_square_inches * claimed.x * claimed.y;
  return page.true_resolution() || !is_as_asked ? page.true_resolution() : claimed;
}

Correction on_paper(const Page& page, const Sizing& asked, const Paper& paper) {
  const Point pixels = sides_of(page.size());
  const std::optional<Point> known = believed_resolution(page, asked);
  const Layout layout = layout_of(asked, pixels, known, page.pixel_aspect());
  const bool stays = asked.paper && std::abs(layout.page.x - pixels.x) <= size_slack &&
                     std::abs(layout.page.y - pixels.y) <= size_slack;
  Drawing scaled = resizing(page.size(), page.depth(), stays ? pixels : layout.page);
  scaled.density = Geometry::Density::kept;
  scaled.options.filter = filter_for_resizing(paper.filter, page.depth());
  const Size canvas = resizing(page.size(), page.depth(), layout.canvas).size;
  const Point margins = (sides_of(canvas) - sides_of(scaled.size)) * 0.5;
  Drawing placed = reframing(scaled.size, {-std::floor(margins.x), -std::floor(margins.y)}, canvas);
  if (canvas != scaled.size) page.set_fill(placed, paper.fill);
  scaled.drop_idle_warp();
  placed.drop_idle_warp();
  Correction correction{compose(scaled, placed)};
  const bool says_so = layout.resolution && length(*layout.resolution - page.resolution()) < 1;
  if (!says_so || (correction.drawing.changes_page() && (asked.resolution || page.origin().is_laid_out)))
    correction.drawing.resolution = layout.resolution;
  correction.drawing.was_resolution_asked = paper.dpi > 0;
  if (!known && !asked.paper)
    correction.remarks = {"its size on paper is not known, so it is taken to have the area of A4"};
  return correction;
}

Sizing sizing_for(const Paper& paper) {
  Sizing sizing{paper.size, paper.dpi > 0 ? std::optional(Point{paper.dpi, paper.dpi}) : std::nullopt};
  if (!paper.uniform) return sizing;
  sizing.paper = paper.uniform->size(paper.dpi);
  if (!sizing.resolution && paper.uniform->resolution().x > 0)
    sizing.resolution = paper.uniform->resolution();
  return sizing;
}

}  // namespace

void UniformSize::hold(const Page& page) {
  const Point pixels = sides_of(page.size());
  if (const std::optional<Point> known = page.true_resolution()) {
    inches_ = larger(inches_, over(pixels, *known));
    const bool is_like_others = resolution_.x == 0 || length(resolution_ - *known) == 0;
    resolution_ =
        is_like_others ? *known : Point{1, 1} * std::max({resolution_.x, resolution_.y, known->x, known->y});
  } else {
    pixels_ = larger(pixels_, pixels);
  }
}

std::optional<PaperSize> UniformSize::size(double dpi) const {
  if (inches_.x > 0) return PaperSize{inches_, false, false};
  if (pixels_.x == 0) return std::nullopt;
  return dpi > 0 ? PaperSize{over(pixels_, assumed_resolution(pixels_, 1)), false, false}
                 : PaperSize{pixels_, true, false};
}

Paper Paper::of(std::string_view size, double dpi) {
  require(dpi == 0 || (dpi >= 1 && dpi <= finest_dpi), "the resolution is ", dpi, "; expected 1 to ",
          finest_dpi, " pixels an inch, or 0 for each page's own");
  size = trimmed(size);
  require(dpi > 0 || !size.empty(), "neither a paper nor a resolution is given");
  if (same_text(size, "uniform")) return {.uniform = UniformSize{}, .dpi = dpi};
  return {.size = size.empty() ? std::nullopt : std::optional(paper_size_in(size)), .dpi = dpi};
}

Job paper_job(const Paper& paper) {
  const Sizing asked = sizing_for(paper);
  require(!paper.uniform || asked.paper, "uniform paper must first hold a page: see pixwarpPaperHold, ",
          "Java's Job.onUniformPaper or Ruby's Job#on_uniform_paper");
  const auto find = [=](const Page& page) { return on_paper(page, asked, paper); };
  Job job = job_of("paper", find, [=](Size page, Point per_inch) {
    std::optional<Point> known;
    if (measure::is_credible_resolution(per_inch)) known = per_inch;
    const Point canvas = layout_of(asked, sides_of(page), known, 1).canvas;
    return canvas.x * canvas.y;
  });
  job.goes_by_resolution = true;
  return job;
}

}  // namespace pixwarp::jobs
