#include "measure/align/descriptor.h"

#include <numbers>
#include <numeric>

namespace pixwarp::measure::align {
namespace {

constexpr int direction_bins = 32;

// Of the strongest direction, for another to count too.
constexpr float rival_direction = 0.8F;

constexpr int cells = 4;
constexpr int samples_per_cell = 4;
constexpr int descriptor_samples = cells * samples_per_cell;

// Between samples, as a share of the keypoint's size.
constexpr double sample_spacing = 0.9;

// Samples around a point, each a `step` from the last, with a border for taking differences.
template <int Side>
auto samples_around(const Field<float>& blur, Point at, Point step) {
  std::array<std::array<float, Side + 2>, Side + 2> samples;
  const Point down{-step.y, step.x};
  const Point first = at - (step + down) * ((Side + 1) / 2.0);
  const Point last{blur.width - 1.001, blur.height - 1.001};
  for (int row = 0; row < Side + 2; ++row) {
    for (int column = 0; column < Side + 2; ++column) {
      const Point p = first + step * column + down * row;
      const double x = std::min(std::max(p.x, 0.0), last.x);
      const double y = std::min(std::max(p.y, 0.0), last.y);
      const float* above = &blur.at(static_cast<int>(x), static_cast<int>(y));
      const float* below = above + blur.width;
      const auto right = static_cast<float>(x - static_cast<int>(x));
      const float top = above[0] + (above[1] - above[0]) * right;
      const float bottom = below[0] + (below[1] - below[0]) * right;
      samples[row][column] = top + (bottom - top) * static_cast<float>(y - static_cast<int>(y));
    }
  }
  return samples;
}

// In turns, from 0 to 1, and right to a quarter of a degree.
float turns_of(float x, float y) {
  const float ratio = std::min(std::abs(x), std::abs(y)) / (std::max(std::abs(x), std::abs(y)) + 1e-9F);
  float turns = ratio * (0.125F + 0.0435F * (1 - ratio));
  turns = std::abs(y) > std::abs(x) ? 0.25F - turns : turns;
  turns = x < 0 ? 0.5F - turns : turns;
  return y < 0 ? 1 - turns : turns;
}

// Falls from 1 in the middle of that many samples to 0 just beyond their ends.
float window(int index, int count) {
  const float off = static_cast<float>(2 * index + 1 - count) / static_cast<float>(count + 1);
  return 1 - off * off;
}

// A gradient as the sum of two of the eight directions of the compass.
std::array<float, 8> on_compass(float x, float y) {
  const auto axial = [](float along, float across) { return std::max(along - std::abs(across), 0.0F); };
  const auto diagonal = [](float a, float b) {
    return std::max(std::min(a, b), 0.0F) * std::numbers::sqrt2_v<float>;
  };
  return {axial(x, y),  diagonal(x, y),   axial(y, x),  diagonal(-x, y),
          axial(-x, y), diagonal(-x, -y), axial(-y, x), diagonal(x, -y)};
}

// How much a sample counts in a cell.
float share_in(int cell, int sample) {
  const float off = (static_cast<float>(sample) + 0.5F) / samples_per_cell - 0.5F - static_cast<float>(cell);
  return std::max(1 - std::abs(off), 0.0F);
}

}  // namespace

std::vector<Point> main_directions(const Field<float>& blur, Point at, double size) {
  constexpr int side = 9;
  const auto samples = samples_around<side>(blur, at, {size * sample_spacing, 0});
  std::array<float, direction_bins> votes{};
  for (int row = 0; row < side; ++row) {
    for (int column = 0; column < side; ++column) {
      const float x = samples[row + 1][column + 2] - samples[row + 1][column];
      const float y = samples[row + 2][column + 1] - samples[row][column + 1];
      const float weight = std::sqrt(x * x + y * y) * window(row, side) * window(column, side);
      const float place = turns_of(x, y) * direction_bins;
      const int bin = static_cast<int>(place);
      votes[bin % direction_bins] += weight * (static_cast<float>(bin + 1) - place);
      votes[(bin + 1) % direction_bins] += weight * (place - static_cast<float>(bin));
    }
  }
  const auto around = [&](int bin) { return votes[(bin + direction_bins) % direction_bins]; };
  for (int pass = 0; pass < 2; ++pass) {
    std::array<float, direction_bins> smooth{};
    for (int bin = 0; bin < direction_bins; ++bin)
      smooth[bin] = around(bin - 1) + 2 * around(bin) + around(bin + 1);
    votes = smooth;
  }
  std::vector<Point> directions;
  const float least = rival_direction * std::ranges::max(votes);
  for (int bin = 0; bin < direction_bins && directions.size() < 2; ++bin) {
    if (votes[bin] < least || votes[bin] <= std::max(around(bin - 1), around(bin + 1))) continue;
    const double radians = (bin + peak_offset(around(bin - 1), votes[bin], around(bin + 1))) * 2 *
                           std::numbers::pi / direction_bins;
    directions.push_back({std::cos(radians), std::sin(radians)});
  }
  return directions;
}

Descriptor descriptor_of(const Field<float>& blur, Point at, Point axis) {
  const auto samples = samples_around<descriptor_samples>(blur, at, axis * sample_spacing);
  std::array<std::array<float, size_t{cells} * 8>, cells> sums{};
  for (int row = 0; row < descriptor_samples; ++row) {
    std::array<float, size_t{cells} * 8> in_row{};
    for (int column = 0; column < descriptor_samples; ++column) {
      const auto parts = on_compass(samples[row + 1][column + 2] - samples[row + 1][column],
                                    samples[row + 2][column + 1] - samples[row][column + 1]);
      for (int cell = 0; cell < cells; ++cell) {
        for (int i = 0; i < 8; ++i) in_row[cell * 8 + i] += parts[i] * share_in(cell, column);
      }
    }
    for (int cell = 0; cell < cells; ++cell) {
      for (size_t i = 0; i < in_row.size(); ++i) sums[cell][i] += in_row[i] * share_in(cell, row);
    }
  }
  // Square roots, so that one stroke of a pen doesn't drown the content around it.
  float total = 1e-9F;
  for (const auto& row : sums) total = std::accumulate(row.begin(), row.end(), total);
  Descriptor descriptor{};
  for (size_t i = 0; i < descriptor.size(); ++i) {
    const float share = sums[i / sums[0].size()][i % sums[0].size()] / total;
    descriptor[i] = static_cast<uint8_t>(std::min(512 * std::sqrt(share), 255.0F));
  }
  return descriptor;
}

}  // namespace pixwarp::measure::align
