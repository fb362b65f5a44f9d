#include "measure/align/dropout.h"

#include "measure/align/form.h"
#include "measure/view/foreground.h"

namespace pixwarp::measure::align {
namespace {

// In levels of ink. A pixel is ink from the first, and has vanished below that share of its
// darkest.
constexpr int faintest_colour = 40;
constexpr double vanished_share = 0.4;

// Of the content. Less than this may be missing from any scan.
constexpr double least_vanishing = 0.02;

// In pixels, for choosing the channel.
constexpr double side_for_choosing = 1000;

}  // namespace

ImagePtr with_colour_dropped(const Image& page) {
  if (page.depth != 32 && (page.colormap == nullptr || page.colormap->is_gray())) return nullptr;
  const double shrinkage = std::sqrt(1.0 * page.width * page.height) / side_for_choosing;
  const ImagePtr small =
      reduced(page, static_cast<int>(std::clamp<double>(shrinkage, 1, std::min(page.width, page.height))));
  std::array<Levels, 3> prints;
  for (int channel = 0; channel < 3; ++channel) {
    const Levels levels = channel_of(*small, channel);
    prints[channel] = foreground_on(levels, without_foreground(levels, widest_foreground));
  }
  std::array<double, 3> vanished{};
  double all = 0;
  for (size_t i = 0; i < prints[0].values.size(); ++i) {
    const int darkest = std::max({prints[0].values[i], prints[1].values[i], prints[2].values[i]});
    if (darkest < faintest_colour) continue;
    all += 1;
    for (size_t channel = 0; channel < 3; ++channel)
      vanished[channel] += prints[channel].values[i] < vanished_share * darkest ? 1 : 0;
  }
  const auto channel = static_cast<int>(std::ranges::max_element(vanished) - vanished.begin());
  if (vanished[channel] <= least_vanishing * all) return nullptr;
  constexpr double most_shrinkage = 20;
  const auto radius = static_cast<int>(widest_foreground * std::clamp(shrinkage, 1.0, most_shrinkage));
  const ImagePtr colour = reduced(page, 1);
  Levels kept = channel_of(*colour, channel);
  // No ink is pure, so what is left of it is cleared too, as a threshold would.
  const Levels paper = without_foreground(kept, radius);
  const Levels other = channel_of(*colour, channel == 1 ? 0 : 1);
  const Levels other_paper = without_foreground(other, radius);
  const Levels own_foreground = foreground_on(kept, paper);
  const Levels other_foreground = foreground_on(other, other_paper);
  for (size_t i = 0; i < kept.values.size(); ++i) {
    if (own_foreground.values[i] < vanished_share * other_foreground.values[i])
      kept.values[i] = paper.values[i];
  }
  ImagePtr result = image_of(kept);
  result->x_resolution = page.x_resolution;
  result->y_resolution = page.y_resolution;
  return result;
}

}  // namespace pixwarp::measure::align
