#include "measure/text/line_slope.h"

#include <optional>
#include <tuple>

namespace pixwarp::measure {
namespace {

constexpr int bins = 64;
constexpr double bins_per_height = 22;  // which leaves room for ascenders and descenders
constexpr int most_drift = 6;           // in bins, at either end of the line
constexpr int most_stray = 5;           // of one piece from that drift
constexpr int padding = most_drift + most_stray + 3;
constexpr int most_pieces = 16;

// In heights.
constexpr double piece_heights = 1.5;
// In pixels, at its ends.
constexpr double line_step_error = 0.25;

// How the amount of ink changes, going down across the line.
struct Profile {
  std::array<float, bins + 2 * padding> values{};

  const float* shifted(int by) const { return &values[padding + by]; }

  void add(float position, float amount) {
    const float inside = std::clamp(position, 0.0F, bins - 1.0F);
    const int bin = static_cast<int>(inside);
    const float beyond = (inside - static_cast<float>(bin)) * amount;
    values[padding + bin] += amount - beyond;
    values[padding + bin + 1] += beyond;
  }

  // Wide enough that a pixel's steps pull no slope towards level.
  void blur() {
    const auto sharp = values;
    for (size_t i = 3; i + 3 < values.size(); ++i)
      values[i] = 6 * sharp[i] + 5 * (sharp[i - 1] + sharp[i + 1]) + 2.5F * (sharp[i - 2] + sharp[i + 2]) +
                  0.7F * (sharp[i - 3] + sharp[i + 3]);
  }
};

struct Piece {
  Profile profile;
  float area = 0;
  float place = 0;  // from -1 to 1 along the line

  int shift_for(double drift) const { return static_cast<int>(drift * place + padding + 0.5) - padding; }
};

using Sum = std::array<float, bins>;

float dot(const float* a, const float* b) {
  std::array<float, 8> lanes{};
  for (size_t i = 0; i < bins; i += lanes.size()) {
    for (size_t k = 0; k < lanes.size(); ++k) lanes[k] += a[i + k] * b[i + k];
  }
  return ((lanes[0] + lanes[4]) + (lanes[1] + lanes[5])) + ((lanes[2] + lanes[6]) + (lanes[3] + lanes[7]));
}

std::vector<Piece> cut_into_pieces(std::span<const Glyph> glyphs, const TextBand& band,
                                   double bins_per_pixel) {
  const int count =
      static_cast<int>(std::clamp<double>(band.length / (piece_heights * band.height), 3, most_pieces));
  std::vector<Piece> pieces(count);
  const auto piece_at = [&](float place) -> Piece& {
    return pieces[std::clamp(static_cast<int>((place + 1) * 0.5F * static_cast<float>(count)), 0, count - 1)];
  };
  // Where a step along a row or down a column leads: in half-lengths along the line, and in bins across it.
  const auto scaled = [&](Point p) {
    return std::pair{static_cast<float>(p.x * 2 / band.length), static_cast<float>(p.y * bins_per_pixel)};
  };
  const auto [along_by_x, across_by_x] = scaled(band.frame.from_page({0.5, 0}));
  const auto [along_by_y, across_by_y] = scaled(band.frame.from_page({0, 1}));
  for (const Glyph& glyph : glyphs) {
    const InkRun origin = glyph.blob->runs[0];
    const auto [along, across] =
        scaled(band.frame.from_page({origin.first - 0.5, 1.0 * origin.y}) - band.centre);
    // A letter stays whole, and a joined word is shared out.
    const bool is_long = glyph.width() * static_cast<float>(count) > 1.5 * band.length;
    Piece& own = piece_at(scaled(band.frame.from_page(glyph.blob->centre) - band.centre).first);
    for (const InkRun& run : glyph.blob->runs) {
      const auto area = static_cast<float>(run.length());
      const auto half_pixels = static_cast<float>(2 * (run.first - origin.first)) + area;
      const auto y = static_cast<float>(run.y - origin.y);
      const float place = along + half_pixels * along_by_x + y * along_by_y;
      const float middle = across + half_pixels * across_by_x + y * across_by_y + bins / 2.0F;
      const float reach = std::max(std::abs(area * across_by_x), static_cast<float>(bins_per_pixel / 2));
      Piece& piece = is_long ? piece_at(place) : own;
      piece.profile.add(middle - reach, area / reach);
      piece.profile.add(middle + reach, -area / reach);
      piece.area += area;
      piece.place += area * place;
    }
  }
  std::erase_if(pieces, [](const Piece& piece) { return piece.area == 0; });
  for (Piece& piece : pieces) {
    piece.place = std::clamp(piece.place / piece.area, -1.0F, 1.0F);
    piece.profile.blur();
  }
  return pieces;
}

Sum sum_along(const std::vector<Piece>& pieces, double drift) {
  std::array<const float*, most_pieces> shifted;
  std::ranges::transform(pieces, shifted.begin(),
                         [&](const Piece& piece) { return piece.profile.shifted(piece.shift_for(drift)); });
  Sum sum;
  for (size_t first = 0; first < bins; first += 16) {
    std::array<float, 16> part{};  // few enough to stay in registers
    for (const float* values : std::span(shifted).first(pieces.size())) {
      for (size_t i = 0; i < part.size(); ++i) part[i] += values[first + i];
    }
    std::ranges::copy(part, &sum[first]);
  }
  return sum;
}

int sharpest_drift(const std::vector<Piece>& pieces) {
  int best = 0;
  float most = 0;
  for (int drift = -most_drift; drift <= most_drift; ++drift) {
    const Sum sum = sum_along(pieces, drift);
    const float energy = dot(sum.data(), sum.data());
    if (energy > most) std::tie(best, most) = std::pair(drift, energy);
  }
  return best;
}

// Where the piece best matches the rest, weighted by how sharply.
std::optional<Sample> match(const Piece& piece, Sum rest, int shift, double others_share) {
  for (int i = 0; i < bins; ++i) rest[i] -= piece.profile.shifted(shift)[i];
  std::array<float, 2 * most_stray + 1> fits;
  for (int i = 0; i <= 2 * most_stray; ++i)
    fits[i] = dot(rest.data(), piece.profile.shifted(shift + i - most_stray));
  const auto best = std::ranges::max_element(fits) - fits.begin();
  if (best == 0 || best + 1 == std::ssize(fits) || fits[best] <= 0) return std::nullopt;
  const double bend = 2.0 * fits[best] - fits[best - 1] - fits[best + 1];
  if (bend <= 0) return std::nullopt;
  const double stray =
      static_cast<double>(best - most_stray) + (fits[best + 1] - fits[best - 1]) / (2 * bend);
  return Sample{{piece.place, shift + stray * others_share}, bend};
}

}  // namespace

std::optional<Heading> measure_slope(std::span<const Glyph> glyphs, const TextBand& band) {
  const double bins_per_pixel = std::min(bins_per_height / band.height, 2.0);
  const std::vector<Piece> pieces = cut_into_pieces(glyphs, band, bins_per_pixel);
  const int drift = sharpest_drift(pieces);
  const Sum sum = sum_along(pieces, drift);
  std::vector<Sample> samples;
  samples.reserve(pieces.size());
  for (const Piece& piece : pieces) {
    const double others_share = 1 - 1.0 / static_cast<double>(pieces.size());
    if (const auto sample = match(piece, sum, piece.shift_for(drift), others_share))
      samples.push_back(*sample);
  }
  if (samples.size() < 3 || 2 * samples.size() < pieces.size()) return std::nullopt;

  const Trend rough(samples);
  for (Sample& sample : samples) sample.weight /= 1 + rough.miss(sample.at) * rough.miss(sample.at);
  const Trend trend(samples);
  if (trend.leverage <= 0) return std::nullopt;
  // A few pieces may line up by luck, so their scatter is pooled with what pieces usually show.
  constexpr double usual_variance = 0.4;
  const auto count = static_cast<double>(samples.size());
  const double variance =
      (trend.squared_misses(samples) * count / trend.weight + 3 * usual_variance) / (count + 1);
  const double slope_per_bin = 2 / (bins_per_pixel * band.length);
  const double error = std::sqrt(variance * trend.weight / (trend.leverage * count)) * slope_per_bin;
  const double pixel_steps = line_step_error / band.length;
  return Heading{band.frame.degrees + degrees_of(trend.slope * slope_per_bin),
                 degrees_of(length({error, pixel_steps}))};
}

}  // namespace pixwarp::measure
