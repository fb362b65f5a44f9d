#include "measure/text/line.h"

#include "measure/ink/ink.h"

namespace pixwarp::measure {
namespace {

// A line that stands alone may be a stamp or a watermark, and one among others is the body of the page.
constexpr double lone_line_share = 0.35;

// Along the middle of a line; and along the clearest strip on either side of it, as a share of that.
constexpr double least_ink = 0.12;
constexpr double most_ink_between_lines = 0.3;

// Of a chain's ink. The rest may be dots, dashes and stems.
constexpr double least_share_of_letters = 0.25;
// In heights: where the next line may be, the likeliest place first, and the share of this one's ink that it
// has.
constexpr std::array neighbouring_lines{2.1, -2.1, 1.5, -1.5, 2.8, -2.8};
constexpr double ink_of_neighbour = 0.5;

}  // namespace

bool is_of_letters(const Chain& chain) {
  double letters = 0;
  double all = 0;
  for (const Glyph& glyph : chain.glyphs) {
    letters += may_be_letter(*glyph.blob) ? glyph.blob->area : 0;
    all += glyph.blob->area;
  }
  return letters >= least_share_of_letters * all;
}

// A short chain's own slope says more about its letters than its line, so it leans on the common one.
TextBand band_of(const Chain& chain, const Frame& frame, double common) {
  const Trend trend = chain.trend();
  const double own_weight = trend.leverage / (chain.height * chain.height);
  constexpr double common_weight = 25;
  const double slope = (trend.slope * own_weight + common * common_weight) / (own_weight + common_weight);
  const double middle = (chain.left + chain.right) / 2;
  const Frame own(frame.degrees + degrees_of(slope));
  const Point centre = frame.to_page({middle, trend.mean.y + slope * (middle - trend.mean.x)});
  return {own, own.from_page(centre), chain.length(), chain.height};
}

std::optional<TextLine> line_of(Chain& chain, const TextBand& band, const Image& ink) {
  if (!is_of_letters(chain)) return std::nullopt;
  const auto ink_at = [&](double across) { return ink_along(ink, band.at(-1, across), band.at(1, across)); };
  const double own = (ink_at(-within_line) + ink_at(within_line)) / 2;
  if (own < least_ink) return std::nullopt;
  double clearness = 1;
  for (const double side : {-1, 1}) {
    double least = own;
    for (const double across : between_lines) least = least > 0 ? std::min(least, ink_at(side * across)) : 0;
    clearness *= std::max(1 - least / (own * most_ink_between_lines), 0.0);
  }
  if (clearness == 0) return std::nullopt;
  std::optional<Heading> heading = measure_slope(chain.glyphs, band);
  if (!heading) return std::nullopt;
  const bool has_neighbour = std::ranges::any_of(
      neighbouring_lines, [&](double across) { return ink_at(across) > ink_of_neighbour * own; });
  // Any two blobs make a straight line, so the first two count for nothing; and the smallest may be grain.
  heading->support = std::max(band.heights() - 2, 0.0) *
                     ramp(band.height, least_text_height, 2 * least_text_height) *
                     (has_neighbour ? 1 : lone_line_share);
  return TextLine{std::move(chain.glyphs), band, *heading, clearness};
}

std::vector<Heading> headings_of(std::span<const TextLine> lines) {
  std::vector<Heading> headings(lines.size());
  std::ranges::transform(lines, headings.begin(), &TextLine::heading);
  return headings;
}

}  // namespace pixwarp::measure
