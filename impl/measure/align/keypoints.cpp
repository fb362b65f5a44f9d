#include "measure/align/keypoints.h"

#include <map>

#include "measure/align/descriptor.h"

namespace pixwarp::measure::align {
namespace {

// An octave's blurs go from the finest to twice that in this many steps, and then on for two more.
constexpr int blur_steps = 3;
constexpr double finest_blur = 1.6;
constexpr int smallest_octave = 24;

// In levels of ink.
constexpr float faintest_keypoint = 0.6F;

// A peak that is this many times as sharp one way as the other is a line, along which it could slide.
constexpr double most_elongation = 14;

// Keypoints are shared out among squares of this side, so that a grid of bubbles leaves room for the heading.
constexpr int neighbourhood = 48;

// A blur is cut off at this many deviations.
constexpr double blur_reach = 2.5;
// In pixels. A peak that is fitted further from its pixel belongs to another.
constexpr double furthest_peak = 1.5;

using Octave = std::array<Field<float>, blur_steps + 3>;

double blur_at(double step) { return finest_blur * std::exp2(step / blur_steps); }

Field<float> blurred(const Field<float>& source, double sigma) {
  const int radius = static_cast<int>(blur_reach * sigma + 0.5);
  std::vector<float> weights(radius + 1);
  float total = -1;
  for (int i = 0; i <= radius; ++i)
    total += 2 * (weights[i] = static_cast<float>(std::exp(-i * i / (2 * sigma * sigma))));
  const int width = source.width;
  const auto gather = [&](float* __restrict out, const auto& line_at) {
    const float* __restrict middle = line_at(0);
    for (int x = 0; x < width; ++x) out[x] = middle[x] * (1 / total);
    for (int i = 1; i <= radius; ++i) {
      const float* __restrict before = line_at(-i);
      const float* __restrict after = line_at(i);
      const float weight = weights[i] / total;
      for (int x = 0; x < width; ++x) out[x] += (before[x] + after[x]) * weight;
    }
  };
  Field<float> result(source.size());
  std::vector<float> padded(width + size_t{2} * radius);
  float* row = padded.data() + radius;
  for (int y = 0; y < source.height; ++y) {
    gather(row, [&](int i) { return source.row(std::clamp(y + i, 0, source.height - 1)); });
    std::fill_n(padded.begin(), radius, row[0]);
    std::fill_n(row + width, radius, row[width - 1]);
    gather(result.row(y), [&](int i) { return row + i; });
  }
  return result;
}

std::vector<Octave> octaves_of(const Levels& foreground) {
  Field<float> first(foreground.size());
  std::ranges::copy(foreground.values, first.values.begin());
  first = blurred(first, finest_blur);
  std::vector<Octave> octaves;
  while (std::min(first.width, first.height) >= smallest_octave) {
    Octave& octave = octaves.emplace_back();
    octave[0] = std::move(first);
    for (int step = 1; step < std::ssize(octave); ++step)
      octave[step] =
          blurred(octave[step - 1], std::sqrt(std::pow(blur_at(step), 2) - std::pow(blur_at(step - 1), 2)));
    first = Field<float>({octave[0].width / 2, octave[0].height / 2});
    for (int y = 0; y < first.height; ++y) {
      for (int x = 0; x < first.width; ++x) first.at(x, y) = octave[blur_steps].at(2 * x, 2 * y);
    }
  }
  return octaves;
}

struct Peak {
  int octave;
  int step;
  Point at;  // in the octave's pixels, as is the next
  double size;
  double strength;
  int rank = 0;  // in its neighbourhood
};

std::optional<Peak> peak_at(const Octave& octave, int step, int x, int y) {
  const float sign = octave[step].at(x, y) > octave[step + 1].at(x, y) ? 1 : -1;
  const auto height = [&](int across, int down, int up = 0) {
    return sign *
           (octave[step + up].at(x + across, y + down) - octave[step + up + 1].at(x + across, y + down));
  };
  const float top = height(0, 0);
  for (const int up : {0, -1, 1}) {
    for (int i = 0; i < 9; ++i) {
      if (height(i % 3 - 1, i / 3 - 1, up) > top) return std::nullopt;
    }
  }
  const Point slope{(height(1, 0) - height(-1, 0)) / 2, (height(0, 1) - height(0, -1)) / 2};
  const Point bend{2 * top - height(1, 0) - height(-1, 0), 2 * top - height(0, 1) - height(0, -1)};
  const double twist = (height(1, -1) + height(-1, 1) - height(1, 1) - height(-1, -1)) / 4;
  const double determinant = bend.x * bend.y - twist * twist;
  if (determinant * (most_elongation + 2) <= (bend.x + bend.y) * (bend.x + bend.y)) return std::nullopt;
  const Point offset =
      Point{bend.y * slope.x - twist * slope.y, bend.x * slope.y - twist * slope.x} * (1 / determinant);
  if (length(offset) > furthest_peak) return std::nullopt;
  return Peak{0, step, Point{1.0 * x, 1.0 * y} + offset,
              blur_at(step + peak_offset(height(0, 0, -1), top, height(0, 0, 1))), top};
}

void add_peaks(const Octave& octave, int index, int step, std::vector<Peak>& peaks) {
  const int width = octave[0].width;
  std::array<std::vector<float>, 3> rows;
  rows.fill(std::vector<float>(width));
  std::vector<uint8_t> is_likely(width);
  for (int y = 0; y < octave[0].height; ++y) {
    std::rotate(rows.begin(), rows.begin() + 1, rows.end());
    std::transform(octave[step].row(y), octave[step].row(y) + width, octave[step + 1].row(y), rows[2].begin(),
                   [](float fine, float wide) { return std::abs(fine - wide); });
    if (y < 2) continue;
    const float* __restrict above = rows[0].data();
    const float* __restrict row = rows[1].data();
    const float* __restrict below = rows[2].data();
    uint8_t* __restrict likely = is_likely.data();
    for (int x = 1; x < width - 1; ++x) {
      const auto larger = [](float a, float b) { return a > b ? a : b; };
      likely[x] = row[x] > larger(larger(larger(row[x - 1], row[x + 1]), larger(above[x], below[x])),
                                  faintest_keypoint);
    }
    for (int x = 1; x < width - 1; ++x) {
      if (likely[x] == 0) continue;
      if (const auto peak = peak_at(octave, step, x, y - 1)) peaks.emplace_back(*peak).octave = index;
    }
  }
}

std::vector<Peak> spread_out(std::vector<Peak> peaks) {
  std::ranges::stable_sort(peaks, std::greater(), &Peak::strength);
  std::map<std::array<int, 3>, int> taken;
  for (Peak& peak : peaks)
    peak.rank = taken[{peak.octave, static_cast<int>(peak.at.x) / neighbourhood,
                       static_cast<int>(peak.at.y) / neighbourhood}]++;
  std::ranges::stable_sort(peaks, std::greater(),
                           [](const Peak& peak) { return peak.strength / (peak.rank + 2); });
  return peaks;
}

}  // namespace

std::vector<Keypoint> find_keypoints(const Levels& foreground, size_t most) {
  const std::vector<Octave> octaves = octaves_of(foreground);
  std::vector<Peak> peaks;
  for (int index = 0; index < std::ssize(octaves); ++index) {
    for (int step = 1; step <= blur_steps; ++step) add_peaks(octaves[index], index, step, peaks);
  }
  std::vector<Keypoint> keypoints;
  for (const Peak& peak : spread_out(std::move(peaks))) {
    if (keypoints.size() >= most) break;
    const Field<float>& blur = octaves[peak.octave][peak.step];
    const double scale = 1 << peak.octave;
    for (const Point direction : main_directions(blur, peak.at, peak.size)) {
      const Point axis = direction * peak.size;
      keypoints.push_back({peak.at * scale, axis * scale, descriptor_of(blur, peak.at, axis)});
    }
  }
  return keypoints;
}

}  // namespace pixwarp::measure::align
