#include "io/png/filters.h"

#include <cstdlib>

#include "io/deflate.h"
#include "runtime/parallel.h"

namespace pixwarp {
namespace {

// The numbers are PNG's.
enum RowFilter { none, left, above, average, paeth, filter_count };

// Whichever neighbour is nearest to what the three together suggest. In 16 bits, so that it vectorises.
uint8_t nearest_of(int16_t west, int16_t north, int16_t corner) {
  const auto distance = [](int value) {
    const auto narrow = static_cast<int16_t>(value);
    return std::max(narrow, static_cast<int16_t>(-narrow));
  };
  const int16_t from_west = distance(north - corner);
  const int16_t from_north = distance(west - corner);
  const int16_t from_corner = distance(west + north - 2 * corner);
  const int16_t other = from_north <= from_corner ? north : corner;
  return from_west <= std::min(from_north, from_corner) ? west : other;
}

// Both rows have `step` zeros before them.
void filter_row(int filter, const uint8_t* __restrict row, const uint8_t* __restrict previous, ptrdiff_t step,
                ptrdiff_t size, uint8_t* __restrict out) {
  const auto subtract = [=](const auto& prediction) {
    for (ptrdiff_t i = 0; i < size; ++i) out[i] = row[i] - prediction(i);
  };
  switch (filter) {
    case none: return subtract([](ptrdiff_t) { return 0; });
    case left: return subtract([=](ptrdiff_t i) { return row[i - step]; });
    case above: return subtract([=](ptrdiff_t i) { return previous[i]; });
    case average: return subtract([=](ptrdiff_t i) { return (row[i - step] + previous[i]) >> 1; });
    default:
      return subtract(
          [=](ptrdiff_t i) { return nearest_of(row[i - step], previous[i], previous[i - step]); });
  }
}

void filter_rows(const Planes& planes, int filter, int first, int end, uint8_t* out) {
  const SampleLayout layout = planes.layout();
  const size_t step = std::max(layout.bits * layout.samples / 8, 1);
  const size_t size = planes.bytes_per_row();
  Buffer row(step + size);
  Buffer previous(step + size);
  for (int y = std::max(first - 1, 0); y < end; ++y, row.swap(previous)) {
    planes.row_to_bytes(y, &row[step]);
    if (layout.bits == 1 && layout.colours == Colours::gray) invert({&row[step], size});
    if (y < first) continue;
    *out++ = filter;
    filter_row(filter, &row[step], &previous[step], step, size, out);
    out += size;
  }
}

}  // namespace

Buffer packed_png_rows(const Planes& planes) {
  const int rows = planes.size().height;
  const size_t row_size = 1 + planes.bytes_per_row();
  const PackingChoice choice =
      choose_packing(rows, row_size, filter_count, [&](int filter, int first, int end, Buffer& into) {
        into.resize(into.size() + (end - first) * row_size);
        filter_rows(planes, filter, first, end, into.data() + into.size() - (end - first) * row_size);
      });
  const auto filtered = allocate<uint8_t>(rows * row_size);
  for_each_band(rows, row_size / 2, [&](int first, int end) {
    filter_rows(planes, choice.predictor, first, end, &filtered[first * row_size]);
  });
  return deflated({filtered.get(), rows * row_size}, choice.level);
}

}  // namespace pixwarp
