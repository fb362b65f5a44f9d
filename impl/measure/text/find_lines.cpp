#include "measure/text/find_lines.h"

#include "measure/consensus.h"
#include "measure/ink/ink.h"
#include "measure/text/chance_lines.h"

namespace pixwarp::measure {
namespace {

// Enough for the body, a table on its side, and a watermark or a false start.
constexpr size_t most_directions = 4;

// In heights. A shorter line may be the strokes of one letter, or a letter from each of a few lines.
constexpr double long_line = 8;

// In its breadths.
constexpr int longest_word = 14;
// In degrees: chains that slope by more are linked again along their own direction, and a direction within
// the second of level is level.
constexpr int relinking_degrees = 3;
constexpr int nearly_level = 4;
// The share of a line that a rule inks.
constexpr double ink_of_rule = 0.9;
// Ruled writing has a solidity between these, and is this much taller than its moments say.
constexpr double hollowest_ruled_line = 0.2;
constexpr double most_solid_ruled_line = 0.6;
constexpr double height_of_ruled_line = 1.2;
// The most support that one blob could give.
constexpr double letters_in_a_blob = 5.0;

// No word is, but a rule or a whole line may be.
bool is_slender(const Blob& blob) { return blob.length > longest_word * blob.breadth; }

// The median of the chains' own slopes, by leverage.
double common_slope(const std::vector<Chain>& chains) {
  std::vector<Sample> slopes;
  for (const Chain& chain : chains) {
    const Trend trend = chain.trend();
    slopes.push_back({{trend.slope}, trend.leverage / (chain.height * chain.height)});
  }
  return weighted_median(std::move(slopes));
}

std::vector<TextLine> lines_among(std::span<const Blob* const> blobs, const Image& ink, double degrees) {
  Frame frame(degrees);
  std::vector<Chain> chains = link_chains(ink, blobs, frame);
  double common = common_slope(chains);
  if (std::abs(degrees_of(common)) > relinking_degrees) {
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

bool has_rule(const TextLine& line, const Image& ink) {
  const Frame frame(line.heading.degrees);
  const TextBand band{frame, frame.from_page(line.band.at(0, 0)), line.band.length, line.band.height};
  constexpr int steps = 16;
  for (int i = -steps; i <= steps; ++i) {
    if (ink_along(ink, band.at(-1, 1.0 * i / steps), band.at(1, 1.0 * i / steps)) > ink_of_rule) return true;
  }
  return false;
}

// Writing that touches its rule or its underline is all one blob.
void add_ruled_lines(std::vector<TextLine>& lines, const Marks& marks) {
  for (const Blob& blob : marks.blobs.all()) {
    if (!is_slender(blob) || blob.breadth < 2 * least_text_height || blob.solidity() < hollowest_ruled_line ||
        blob.solidity() > most_solid_ruled_line)
      continue;
    const Frame frame(blob.degrees());
    Chain chain({glyph_of(blob, frame)});
    auto line = line_of(
        chain, {frame, frame.from_page(blob.centre), chain.length(), height_of_ruled_line * blob.breadth},
        *marks.ink);
    if (line && has_rule(*line, *marks.ink)) lines.push_back(std::move(*line));
  }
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

std::vector<const Blob*> glyph_sized(const Marks& marks) {
  const auto& [ink, texture, blobs] = marks;
  const double side = std::max({ink->width, ink->height, 1000});
  std::vector<const Blob*> chosen;
  chosen.reserve(blobs.all().size());
  for (const Blob& blob : blobs.all()) {
    const bool is_dot = blob.length < 2 * blob.breadth && !may_be_letter(blob);
    const bool is_grain =
        blob.length < 3 * least_text_height && texture.is_grainy(texture.tile_at(blob.centre));
    if (!is_slender(blob) && !is_dot && !is_grain && blob.breadth < side / 8 && blob.length < side / 3)
      chosen.push_back(&blob);
  }
  std::ranges::stable_sort(chosen, std::greater(), &Blob::area);
  return chosen;
}

std::vector<TextLine> find_text_lines(const Marks& marks) {
  std::vector<const Blob*> unexplained = glyph_sized(marks);
  Claims explained(marks.blobs);
  std::vector<TextLine> lines;
  std::vector<double> tried;
  double lead = 0;
  // A blob may be a whole word.
  const auto could_rival = [&] {
    return letters_in_a_blob * static_cast<double>(std::ranges::count_if(
                                   unexplained, [](const Blob* blob) { return may_be_letter(*blob); })) >
           lead;
  };
  while (tried.size() < most_directions && could_rival()) {
    // A picture may outvote its caption every time, so level always gets its turn.
    const bool is_levels_turn =
        tried.size() + 1 == most_directions &&
        std::ranges::none_of(tried, [](double degrees) { return std::abs(degrees) < nearly_level; });
    const std::optional<double> direction = is_levels_turn ? 0 : likeliest_direction(unexplained, tried);
    if (!direction) break;
    tried.push_back(*direction);
    for (TextLine& line : lines_among(unexplained, *marks.ink, *direction)) {
      if (line.band.heights() >= long_line) explained.add(line);
      lead += line.heading.support * plausibility(line.heading.degrees);
      lines.push_back(std::move(line));
    }
    std::erase_if(unexplained, [&](const Blob* blob) { return explained.has(blob); });
  }
  add_ruled_lines(lines, marks);
  return without_chance_lines(without_repeats(std::move(lines), marks.blobs), marks.texture);
}

std::vector<TextLine> find_possible_lines(const Marks& marks, double degrees) {
  return lines_among(glyph_sized(marks), *marks.ink, degrees);
}

}  // namespace pixwarp::measure
