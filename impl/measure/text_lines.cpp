#include "measure/text_lines.h"

#include "measure/consensus.h"
#include "measure/ink.h"

namespace pixwarp {
namespace {

// Enough for the body, a table on its side, a watermark and one false start.
constexpr size_t most_directions = 4;

// A line that stands alone may be a stamp or a watermark, and one among others is the body of the page.
constexpr double lone_line_share = 0.35;

// In heights. A shorter line may be the strokes of one letter, or a letter from each of a few lines.
constexpr double long_line = 8;

// The largest come first, to start chains: a chain that starts from part of a glyph has the wrong height.
std::vector<const Blob*> glyph_sized(const Marks& marks) {
  const auto& [ink, texture, blobs] = marks;
  const double side = std::max({ink->width, ink->height, 1000});
  std::vector<const Blob*> chosen;
  chosen.reserve(blobs.all().size());
  for (const Blob& blob : blobs.all()) {
    const bool is_rule = blob.length > 14 * blob.breadth;
    const bool is_dot = blob.length < 2 * blob.breadth && !may_be_letter(blob);
    if (!is_rule && !is_dot && blob.breadth < side / 8 && blob.length < side / 3) chosen.push_back(&blob);
  }
  std::ranges::stable_sort(chosen, std::greater(), &Blob::area);
  return chosen;
}

// The median of the chains' own slopes, by leverage.
double common_slope(const std::vector<Chain>& chains) {
  std::vector<Sample> slopes;
  for (const Chain& chain : chains) {
    const Trend trend = chain.trend();
    slopes.push_back({{trend.slope}, trend.leverage / (chain.height * chain.height)});
  }
  return weighted_median(std::move(slopes));
}

// A short chain's own slope says more about its letters than its line, so it leans on the common one.
Band band_of(const Chain& chain, const Frame& frame, double common) {
  const Trend trend = chain.trend();
  const double own_weight = trend.leverage / (chain.height * chain.height);
  constexpr double common_weight = 25;
  const double slope = (trend.slope * own_weight + common * common_weight) / (own_weight + common_weight);
  const double middle = (chain.left + chain.right) / 2;
  const Frame own(frame.degrees + degrees_of(slope));
  const Point centre = frame.to_page({middle, trend.mean.y + slope * (middle - trend.mean.x)});
  return {own, own.from_page(centre), chain.length(), chain.height};
}

double share_in_letters(const Chain& chain) {
  double letters = 0;
  double all = 0;
  for (const Glyph& glyph : chain.glyphs) {
    letters += may_be_letter(*glyph.blob) ? glyph.blob->area : 0;
    all += glyph.blob->area;
  }
  return letters / all;
}

std::optional<TextLine> line_of(Chain& chain, const Band& band, const Image& ink) {
  if (share_in_letters(chain) < 0.25) return std::nullopt;
  const auto ink_at = [&](double across) { return ink_along(ink, band.at(-1, across), band.at(1, across)); };
  const double own = (ink_at(-0.15) + ink_at(0.15)) / 2;
  const auto is_clear_on = [&](double side) {
    return std::ranges::any_of(std::array{0.85, 0.65, 1.05},
                               [&](double across) { return ink_at(side * across) < 0.3 * own; });
  };
  if (own < 0.12 || !is_clear_on(-1) || !is_clear_on(1)) return std::nullopt;
  std::optional<Heading> heading = measure_slope(chain.glyphs, band);
  if (!heading) return std::nullopt;
  const bool has_neighbour = std::ranges::any_of(std::array{2.1, -2.1, 1.5, -1.5, 2.8, -2.8},
                                                 [&](double across) { return ink_at(across) > 0.5 * own; });
  // Any two blobs make a straight line, so the first two count for nothing; and the smallest may be grain.
  heading->support = std::max(band.heights() - 2, 0.0) *
                     std::clamp(band.height / least_text_height - 1, 0.0, 1.0) *
                     (has_neighbour ? 1 : lone_line_share);
  return TextLine{std::move(chain.glyphs), band, *heading};
}

std::vector<TextLine> lines_among(std::span<const Blob* const> blobs, const Image& ink, double degrees) {
  Frame frame(degrees);
  std::vector<Chain> chains = link_chains(ink, blobs, frame);
  double common = common_slope(chains);
  if (std::abs(degrees_of(common)) > 3) {
    frame = Frame(degrees + degrees_of(common));
    chains = link_chains(ink, blobs, frame);
    common = common_slope(chains);
  }
  std::vector<TextLine> lines;
  while (!chains.empty()) {
    Chain chain = std::move(chains.back());
    chains.pop_back();
    if (auto line = line_of(chain, band_of(chain, frame, common), ink)) {
      lines.push_back(std::move(*line));
    } else if (chain.length() > 2 * long_line * chain.height && chain.glyphs.size() > 1) {
      // It may curl, or run into a picture.
      const auto middle = chain.glyphs.begin() + std::ssize(chain.glyphs) / 2;
      chains.emplace_back(std::vector(chain.glyphs.begin(), middle));
      chains.emplace_back(std::vector(middle, chain.glyphs.end()));
    }
  }
  return lines;
}

// In a photograph or a halftone, a few blobs in a hundred fall into line by chance. In print nearly all do.
std::vector<TextLine> without_chance_lines(std::vector<TextLine> lines, const Texture& texture) {
  constexpr double by_chance = 0.3;
  constexpr double in_print = 0.7;
  std::vector<double> runs_in_lines(texture.tile_count());
  for (const TextLine& line : lines) {
    for (const Glyph& glyph : line.glyphs)
      runs_in_lines[texture.tile_at(glyph.blob->centre)] += static_cast<double>(glyph.blob->runs.size());
  }
  for (TextLine& line : lines) {
    double in_lines = 0;
    double all = 1;
    for (const Glyph& glyph : line.glyphs) {
      const size_t tile = texture.tile_at(glyph.blob->centre);
      in_lines += runs_in_lines[tile];
      all += texture.runs_in(tile);
    }
    line.heading.support *= std::clamp((in_lines / all - by_chance) / (in_print - by_chance), 0.0, 1.0);
  }
  std::erase_if(lines, [](const TextLine& line) { return line.heading.support <= 0; });
  return lines;
}

// Which blobs are spoken for.
class Claims {
 public:
  explicit Claims(const Blobs& blobs) : first_(blobs.all().data()), claimed_(blobs.all().size()) {}

  bool has(const Blob* blob) const { return claimed_[blob - first_]; }

  void add(const TextLine& line) {
    for (const Glyph& glyph : line.glyphs) claimed_[glyph.blob - first_] = true;
  }

 private:
  const Blob* first_;
  std::vector<bool> claimed_;
};

// Where lines from several directions have the same glyphs, the longest stands.
std::vector<TextLine> without_repeats(std::vector<TextLine> lines, const Blobs& blobs) {
  std::ranges::stable_sort(lines, std::greater(), [](const TextLine& line) { return line.band.heights(); });
  Claims claims(blobs);
  std::vector<TextLine> kept;
  for (TextLine& line : lines) {
    if (3 * std::ranges::count_if(line.glyphs, [&](const Glyph& glyph) { return claims.has(glyph.blob); }) >
        std::ssize(line.glyphs))
      continue;
    claims.add(kept.emplace_back(std::move(line)));
  }
  return kept;
}

}  // namespace

std::vector<Heading> headings_of(std::span<const TextLine> lines) {
  std::vector<Heading> headings(lines.size());
  std::ranges::transform(lines, headings.begin(), &TextLine::heading);
  return headings;
}

std::vector<TextLine> find_text_lines(const Marks& marks) {
  std::vector<const Blob*> unexplained = glyph_sized(marks);
  Claims explained(marks.blobs);
  std::vector<TextLine> lines;
  std::vector<double> tried;
  double lead = 0;
  // A blob may be a whole word.
  const auto could_rival = [&] {
    return 5.0 * static_cast<double>(std::ranges::count_if(
                     unexplained, [](const Blob* blob) { return may_be_letter(*blob); })) >
           lead;
  };
  while (tried.size() < most_directions && could_rival()) {
    const std::optional<double> direction = likeliest_direction(unexplained, tried);
    if (!direction) break;
    tried.push_back(*direction);
    for (TextLine& line : lines_among(unexplained, *marks.ink, *direction)) {
      if (line.band.heights() >= long_line) explained.add(line);
      lead += line.heading.support * plausibility(line.heading.degrees);
      lines.push_back(std::move(line));
    }
    std::erase_if(unexplained, [&](const Blob* blob) { return explained.has(blob); });
  }
  return without_chance_lines(without_repeats(std::move(lines), marks.blobs), marks.texture);
}

std::vector<TextLine> find_text_lines(const Marks& marks, double degrees) {
  return without_chance_lines(lines_among(glyph_sized(marks), *marks.ink, degrees), marks.texture);
}

}  // namespace pixwarp
