#include "measure/heading.h"

namespace pixwarp::measure {

double weighted_median(std::vector<Sample> samples) {
  std::ranges::stable_sort(samples, {}, [](const Sample& sample) { return sample.at.x; });
  double left = 0;
  for (const Sample& sample : samples) left += sample.weight / 2;
  for (const Sample& sample : samples) {
    left -= sample.weight;
    if (left <= 0) return sample.at.x;
  }
  return 0;
}

Trend::Trend(std::span<const Sample> samples) {
  for (const Sample& sample : samples) {
    mean = mean + sample.at * sample.weight;
    weight += sample.weight;
  }
  if (weight <= 0) return;
  mean = mean * (1 / weight);
  for (const Sample& sample : samples) {
    const Point offset = sample.at - mean;
    leverage += sample.weight * offset.x * offset.x;
    slope += sample.weight * offset.x * offset.y;
  }
  slope = leverage > 0 ? slope / leverage : 0;
}

double Trend::squared_misses(std::span<const Sample> samples) const {
  double sum = 0;
  for (const Sample& sample : samples) sum += sample.weight * miss(sample.at) * miss(sample.at);
  return sum;
}

}  // namespace pixwarp::measure
