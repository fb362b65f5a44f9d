#include "measure/ink/blobs.h"

#include <bit>
#include <numeric>
#include <utility>

namespace pixwarp::measure {
namespace {

constexpr int least_area = 5;

// Writes each x at which the row changes, which makes an even number, and returns their end.
int* find_changes(const Image& ink, int y, int* changes) {
  const Word* row = ink.row(y);
  const int last = ink.stride - 1;
  const auto word_at = [&](int i) -> uint64_t {
    return i < last ? row[i] : i == last ? row[i] & last_word_mask(ink.width) : 0;
  };
  uint64_t before = 0;
  for (int i = 0; i <= ink.stride; i += 2) {
    const uint64_t bits = word_at(i) << 32 | word_at(i + 1);
    uint64_t differing = bits ^ (bits >> 1 | before << 63);
    before = bits;
    // Clearing the lowest bit is the quickest step, so they come right to left.
    int* const first = changes;
    for (; differing != 0; differing &= differing - 1) *changes++ = i * 32 + 63 - std::countr_zero(differing);
    std::reverse(first, changes);
  }
  return changes;
}

// Every run, with a forest in which the runs of a blob lead to its first.
struct Forest {
  std::vector<InkRun> runs;
  std::vector<uint32_t> parents;

  explicit Forest(const Image& ink) {
    runs.reserve(ink.word_count() * 2);
    parents.reserve(runs.capacity());
    std::vector<int> changes(ink.width + size_t{2});
    uint32_t row_start = 0;
    for (int y = 0; y < ink.height; ++y) {
      uint32_t above = std::exchange(row_start, runs.size());
      const int* end = find_changes(ink, y, changes.data());
      for (const int* change = changes.data(); change < end; change += 2) {
        while (above < row_start && runs[above].end < change[0]) ++above;
        add({y, change[0], change[1]}, above, row_start);
      }
    }
  }

  uint32_t root(uint32_t run) {
    while (parents[run] != run) run = parents[run] = parents[parents[run]];
    return run;
  }

  void add(const InkRun& run, uint32_t above, uint32_t row_start) {
    const auto touches = [&](uint32_t other) { return other < row_start && runs[other].first <= run.end; };
    uint32_t parent = touches(above) ? parents[above] : runs.size();
    while (touches(++above)) {
      const auto [first, later] = std::minmax({root(parent), root(above)});
      parent = parents[later] = first;
    }
    runs.push_back(run);
    parents.push_back(parent);
  }
};

Blob blob_of(std::span<const InkRun> runs) {
  // About the first run, and with x doubled, so that the sums are whole and small.
  const InkRun& origin = runs[0];
  double area = 0, sum_x = 0, sum_y = 0, sum_xx = 0, sum_xy = 0, sum_yy = 0;
  for (const InkRun& run : runs) {
    const double count = run.length();
    const double x = (run.first - origin.first) * 2.0 + count - 1;
    const double y = run.y - origin.y;
    area += count;
    sum_x += count * x;
    sum_y += count * y;
    sum_xx += count * (3 * x * x + count * count);
    sum_xy += count * x * y;
    sum_yy += count * y * y;
  }
  const Point mean{sum_x / (2 * area), sum_y / area};
  // A side's square is twelve times the variance along it.
  const double xx = sum_xx / area - 12 * mean.x * mean.x;
  const double yy = 12 * (sum_yy / area - mean.y * mean.y) + 1;
  const Point axis{(xx - yy) / 2, 6 * sum_xy / area - 12 * mean.x * mean.y};
  const double middle = (xx + yy) / 2;
  return {runs,
          area,
          mean + Point{1.0 * origin.first, 1.0 * origin.y},
          std::sqrt(middle + length(axis)),
          std::sqrt(std::max(middle - length(axis), 1.0)),
          axis};
}

}  // namespace

Blobs::Blobs(const Image& ink) {
  Forest forest(ink);
  // A parent comes before its children, so one pass turns each into its blob's number.
  std::vector<uint32_t>& numbers = forest.parents;
  std::vector<uint32_t> ends;
  for (uint32_t i = 0; i < numbers.size(); ++i) {
    if (numbers[i] == i) {
      numbers[i] = ends.size();
      ends.push_back(0);
    } else {
      numbers[i] = numbers[numbers[i]];
    }
    ++ends[numbers[i]];
  }
  std::exclusive_scan(ends.begin(), ends.end(), ends.begin(), uint32_t{0});
  runs_ = allocate<InkRun>(numbers.size() + 1);
  for (size_t i = 0; i < numbers.size(); ++i) runs_[ends[numbers[i]]++] = forest.runs[i];

  blobs_.reserve(ends.size());
  for (uint32_t first = 0; const uint32_t end : ends) {
    const Blob blob = blob_of({&runs_[first], end - first});
    if (blob.area >= least_area) blobs_.push_back(blob);
    first = end;
  }
}

}  // namespace pixwarp::measure
