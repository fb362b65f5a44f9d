#include "measure/outline/scene.h"

#include "measure/view/foreground.h"
#include "measure/view/reduce.h"

namespace pixwarp::measure::outline {
namespace {

constexpr int foreground_radius = 2;

// Added to each level, since the ratios of dark ones are mostly noise.
constexpr double darkest_level = 20;

// Grain takes at least this many of the 255 parts of the light, in patches that are wider than a line of
// text. It is made to take this many times more, if it covers this share of the image's rim and leaves this
// much bare.
constexpr int least_grain = 2;
constexpr double least_grainy_rim = 0.7;
constexpr double least_smooth_share = 0.06;
constexpr int widest_text_line = 10;
constexpr int grain_gain = 16;

// In pixels. In a smaller image, blurred noise would have edges as long as a page's.
constexpr int smallest_with_edges = 200;

// A shadow may change the colour by this share of its depth.
constexpr double tint_of_shadow = 0.12;

// About three levels of white.
constexpr int faintest_edge = static_cast<int>(0.012 * 4 * Tone::unit);

// As a logarithm: paper never differs from itself in colour by more.
constexpr double other_colour = 0.1;
// The quantile of the paper under the text that stands for all of it.
constexpr double usual_paper = 0.6;

const std::array<int16_t, 256>& logarithms() {
  static const auto table = [] {
    std::array<int16_t, 256> all{};
    for (int level = 0; level < 256; ++level)
      all[level] = static_cast<int16_t>(std::lround(Tone::unit * std::log(1 + level / darkest_level)));
    return all;
  }();
  return table;
}

using Channels = std::array<Field<int16_t>, 3>;

Field<int16_t> logarithms_of(const Levels& levels) {
  Field<int16_t> result(levels.size());
  std::ranges::transform(levels.values, result.values.begin(),
                         [&table = logarithms()](uint8_t level) { return table[level]; });
  return result;
}

// An image that is not reduced may have them, and an edge's pixels then face too many ways to be followed.
Levels without_jags(Levels levels) {
  if (std::min(levels.width, levels.height) < smallest_with_edges) return levels;
  const Field<int16_t> soft = softened(levels);
  for (int y = 0; y < levels.height; ++y) std::copy_n(soft.row(y) + 1, levels.width - 2, levels.row(y) + 1);
  return levels;
}

Field<Tone> tones_of(const Channels& channels) {
  Field<Tone> tones(channels[0].size());
  for (size_t i = 0; i < tones.values.size(); ++i)
    tones.values[i] = {{channels[0].values[i], channels[1].values[i], channels[2].values[i]}};
  return tones;
}

Field<Tone> lightest_in_cells(const Field<Tone>& tones) {
  constexpr int side = TextMap::cell;
  Field<Tone> cells({tones.width / side, tones.height / side});
  for (int y = 0; y < cells.height * side; ++y) {
    for (int x = 0; x < cells.width * side; ++x) {
      Tone& lightest = cells.at(x / side, y / side);
      if (tones.at(x, y).parts[1] > lightest.parts[1]) lightest = tones.at(x, y);
    }
  }
  return cells;
}

// Sobel's, of whichever colour changes most.
struct Gradients {
  Field<int16_t> across;
  Field<int16_t> down;
  Field<int16_t> strength;
};

// In 16 bits throughout, so that a vector holds many.
void keep_stronger(const int16_t* __restrict row, int width, int16_t* __restrict across,
                   int16_t* __restrict down, int16_t* __restrict strength) {
  const auto narrow = [](int value) { return static_cast<int16_t>(value); };
  const auto size_of = [&](int16_t value) { return std::max(value, narrow(-value)); };
  for (ptrdiff_t x = 1; x < width - 1; ++x) {
    const int falling = row[x + width + 1] - row[x - width - 1];
    const int rising = row[x - width + 1] - row[x + width - 1];
    const int16_t right = narrow(falling + rising + 2 * (row[x + 1] - row[x - 1]));
    const int16_t below = narrow(falling - rising + 2 * (row[x + width] - row[x - width]));
    const int16_t own = narrow(size_of(right) + size_of(below));
    const int16_t is_stronger = own > strength[x] ? -1 : 0;
    across[x] = narrow((right & is_stronger) | (across[x] & ~is_stronger));
    down[x] = narrow((below & is_stronger) | (down[x] & ~is_stronger));
    strength[x] = narrow((own & is_stronger) | (strength[x] & ~is_stronger));
  }
}

Field<EdgePixel> edges_of(const Channels& channels) {
  const auto [width, height] = channels[0].size();
  const Field<int16_t> zeros({width, height});
  Gradients all{zeros, zeros, zeros};
  for (int y = 1; y < height - 1; ++y) {
    for (const Field<int16_t>& channel : channels)
      keep_stronger(channel.row(y), width, all.across.row(y), all.down.row(y), all.strength.row(y));
  }
  Field<EdgePixel> edges({width, height});
  for (int i = width; i < width * (height - 1); ++i) {
    const EdgePixel edge{all.across.values[i], all.down.values[i]};
    const int16_t* strength = &all.strength.values[i];
    const int in_row = std::max<int>(strength[-1], strength[1] + 1);
    const int in_column = std::max<int>(strength[-width], strength[width] + 1);
    const int least = std::max(faintest_edge, std::abs(edge.x) > std::abs(edge.y) ? in_row : in_column);
    const int kept = *strength >= least ? 1 : 0;
    edges.values[i] = {static_cast<int16_t>(edge.x * kept), static_cast<int16_t>(edge.y * kept)};
  }
  return edges;
}

}  // namespace

double lightness_of_level(int level) { return logarithms()[level] * (1 / Tone::unit); }

Word colour_of(Tone tone) {
  const auto level = [&](size_t c) {
    return static_cast<Word>(std::min<ptrdiff_t>(
        std::ranges::lower_bound(logarithms(), tone.parts[c]) - logarithms().begin(), 255));
  };
  return rgba(level(0), level(1), level(2), 255);
}

double tint_between(Tone a, Tone b) {
  const auto [least, most] =
      std::minmax({a.parts[0] - b.parts[0], a.parts[1] - b.parts[1], a.parts[2] - b.parts[2]});
  return (most - least) / Tone::unit;
}

double could_be(Tone paper, Tone tone) {
  const double shade = lightness_of(paper) - lightness_of(tone);
  return ramp(tint_between(tone, paper) - tint_of_shadow * std::abs(shade), other_colour, flat_contrast) *
         ramp(shade, 2 * deepest_shadow, deepest_shadow);
}

Scene::Scene(const Image& fine, int zoom) : Scene(fine, channel_of(fine, 1), zoom) {}

Scene::Scene(const Image& fine, Levels green, int zoom) : text(green, zoom), fine_green_(std::move(green)) {
  const ImagePtr small = reduced(fine, zoom);
  for (int c = 0; c < 3; ++c)
    channels_[c] = zoom > 1 ? channel_of(*small, c) : without_jags(channel_of(*small, c));
  look_at(channels_);
}

const TextMap& Scene::light_text() const {
  if (light_text_) return *light_text_;
  Levels negative = fine_green_;
  for (uint8_t& level : negative.values) level = 255 - level;
  return light_text_.emplace(negative, text.zoom);
}

std::optional<Scene> Scene::with_grain_darkened() const {
  Levels smoothness(foreground.size());
  const Field<int16_t> grain = softened(softened(foreground));
  std::ranges::transform(grain.values, smoothness.values.begin(), [](int lost) { return 255 - lost; });
  for (int y = 0; y < smoothness.height; ++y) {
    for (int x = 0; x < smoothness.width; ++x)
      if (text.is_clear({1.0 * x, 1.0 * y})) smoothness.at(x, y) = 255;
  }
  smoothness = without_foreground(smoothness, widest_text_line / 2);
  double grainy = 0;
  double smooth = 0;
  for (int y = 0; y < smoothness.height; ++y) {
    for (int x = 0; x < smoothness.width; ++x) {
      const bool is_by_rim =
          std::min({x, y, smoothness.width - 1 - x, smoothness.height - 1 - y}) == widest_text_line;
      const bool is_grainy = 255 - smoothness.at(x, y) >= least_grain;
      grainy += is_by_rim && is_grainy ? 0.5 / (smoothness.width + smoothness.height) : 0;
      smooth += !is_grainy && text.at({1.0 * x, 1.0 * y}) == TextMap::blank ? 1 : 0;
    }
  }
  if (grainy < least_grainy_rim ||
      smooth < least_smooth_share * static_cast<double>(smoothness.values.size()))
    return std::nullopt;
  std::array<Levels, 3> darkened = channels_;
  for (Levels& levels : darkened) {
    std::ranges::transform(levels.values, smoothness.values, levels.values.begin(), [](int level, int even) {
      return level * (255 - grain_gain * std::clamp(254 - even, 0, least_grain + 1)) / 255;
    });
  }
  Scene scene = *this;
  scene.look_at(darkened);
  return scene;
}

void Scene::look_at(const std::array<Levels, 3>& channels) {
  Channels whole;
  Channels cleared;
  for (int c = 0; c < 3; ++c) {
    const Levels& levels = channels[c];
    const Levels bare = without_foreground(levels, foreground_radius);
    whole[c] = logarithms_of(levels);
    cleared[c] = logarithms_of(bare);
    if (c == 1) foreground = foreground_on(levels, bare);
  }
  tones = tones_of(whole);
  paper = tones_of(cleared);
  paper_of_cells_ = lightest_in_cells(paper);
  std::vector<double> under_text{lightness_of(paper.at(paper.width / 2, paper.height / 2))};
  for (const Point mark : text.marks) under_text.push_back(lightness_of(paper_near(mark)));
  lightness_of_paper = quantile(std::move(under_text), usual_paper);
  if (!text.marks.empty()) {
    tone_of_paper = paper_near(std::ranges::min(text.marks, {}, [&](Point mark) {
      return std::abs(lightness_of(paper_near(mark)) - lightness_of_paper);
    }));
  }
  edges = edges_of(whole);
  paper_edges = edges_of(cleared);
}

}  // namespace pixwarp::measure::outline
