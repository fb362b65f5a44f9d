#include "measure/outline/scene.h"

#include "measure/view/print.h"
#include "measure/view/reduce.h"

namespace pixwarp::measure::outline {
namespace {

constexpr int print_radius = 2;

// Added to each level, since the ratios of dark ones are mostly noise.
constexpr double darkest_level = 20;

// About three levels of white.
constexpr int faintest_edge = static_cast<int>(0.012 * 4 * Tone::unit);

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

Field<Tone> tones_of(const Channels& channels) {
  Field<Tone> tones(channels[0].size());
  for (size_t i = 0; i < tones.values.size(); ++i)
    tones.values[i] = {{channels[0].values[i], channels[1].values[i], channels[2].values[i]}};
  return tones;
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

Field<Brink> edges_of(const Channels& channels) {
  const auto [width, height] = channels[0].size();
  const Field<int16_t> zeros({width, height});
  Gradients all{zeros, zeros, zeros};
  for (int y = 1; y < height - 1; ++y) {
    for (const Field<int16_t>& channel : channels)
      keep_stronger(channel.row(y), width, all.across.row(y), all.down.row(y), all.strength.row(y));
  }
  Field<Brink> edges({width, height});
  for (int i = width; i < width * (height - 1); ++i) {
    const Brink edge{all.across.values[i], all.down.values[i]};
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

double contrast_between(Tone a, Tone b) {
  const auto apart = [&](int c) { return std::abs(a.parts[c] - b.parts[c]); };
  return std::max({apart(0), apart(1), apart(2)}) / Tone::unit;
}

double tint_between(Tone a, Tone b) {
  const auto [least, most] =
      std::minmax({a.parts[0] - b.parts[0], a.parts[1] - b.parts[1], a.parts[2] - b.parts[2]});
  return (most - least) / Tone::unit;
}

Scene::Scene(const Image& small) {
  Channels whole;
  Channels cleared;
  for (int c = 0; c < 3; ++c) {
    const Levels levels = channel_of(small, c);
    const Levels bare = without_print(levels, print_radius);
    whole[c] = logarithms_of(levels);
    cleared[c] = logarithms_of(bare);
    if (c == 1) print = print_on(levels, bare);
  }
  paper = tones_of(cleared);
  edges = edges_of(whole);
  paper_edges = edges_of(cleared);
}

}  // namespace pixwarp::measure::outline
