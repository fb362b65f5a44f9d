#include "io/png/filters.h"

#include <algorithm>
#include <array>

#include "io/deflate.h"
#include "runtime/interruption.h"
#include "runtime/parallel.h"

namespace pixwarp::io {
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

// The same for when each byte waits for the last, in few steps and with no branch. The smaller neighbour is
// nearest once the corner is within a third of the way from the larger, and the other way about.
int nearest_in_turn(int west, int north, int corner) {
  const int limit = 3 * corner - north - west;
  const int smaller = std::min(west, north);
  const int larger = std::max(west, north);
  const int unless_larger = corner ^ ((corner ^ smaller) & -static_cast<int>(larger <= limit));
  return unless_larger ^ ((unless_larger ^ larger) & -static_cast<int>(limit <= smaller));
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

// With the step known, each byte's neighbours stay in registers rather than go through memory.
template <ptrdiff_t Step>
void unfilter_row(int filter, const uint8_t* __restrict in, const uint8_t* __restrict previous,
                  ptrdiff_t size, uint8_t* __restrict row) {
  const auto add = [=](const auto& prediction) {
    std::array<int, Step> west{};
    for (ptrdiff_t i = 0; i < size; i += Step) {
      for (ptrdiff_t k = 0; k < Step; ++k)
        row[i + k] = west[k] = (in[i + k] + prediction(west[k], i + k)) & 255;
    }
  };
  switch (filter) {
    case none: return void(std::copy_n(in, size, row));
    case left: return add([](int west, ptrdiff_t) { return west; });
    case above: return void(std::transform(in, in + size, previous, row, std::plus<>()));
    case average: return add([=](int west, ptrdiff_t i) { return (west + previous[i]) >> 1; });
    default:
      return add(
          [=](int west, ptrdiff_t i) { return nearest_in_turn(west, previous[i], previous[i - Step]); });
  }
}

size_t step_of(const SampleLayout& layout) { return std::max(layout.bits * layout.samples / 8, 1); }

// PNG has 0 for black.
bool is_inverted(const SampleLayout& layout) { return layout.bits == 1 && layout.colours == Colours::gray; }

void filter_rows(const Planes& planes, int filter, int first, int end, uint8_t* out) {
  const SampleLayout layout = planes.layout();
  const size_t step = step_of(layout);
  const size_t size = planes.bytes_per_row();
  Buffer row(step + size);
  Buffer previous(step + size);
  for (int y = std::max(first - 1, 0); y < end; ++y, row.swap(previous)) {
    planes.row_to_bytes(y, &row[step]);
    if (is_inverted(layout)) invert({&row[step], size});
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
  const size_t size = rows * row_size;
  const std::shared_ptr<uint8_t[]> filtered = allocate<uint8_t>(size);
  for_each_band(rows, row_size / 2, [&](int first, int end) {
    filter_rows(planes, choice.predictor, first, end, filtered.get() + first * row_size);
  });
  // libdeflate packs all the rows in one call, which can take many seconds.
  constexpr size_t soon_packed = 1 << 20;
  if (size <= soon_packed) return deflated({filtered.get(), size}, choice.level);
  const auto packed = std::make_shared<Buffer>();
  run_abandonably([=] { *packed = deflated({filtered.get(), size}, choice.level); });
  return std::move(*packed);
}

bool unpack_png_rows(Bytes packed, Planes& planes) {
  const SampleLayout layout = planes.layout();
  const size_t step = step_of(layout);
  const size_t size = planes.bytes_per_row();
  const size_t total = planes.size().height * (1 + size);
  const auto filtered = allocate<uint8_t>(total);
  if (!inflate_exactly(packed, {filtered.get(), total})) return false;
  const auto unfilter =
      std::array{unfilter_row<1>, unfilter_row<2>, unfilter_row<3>,
                 unfilter_row<4>, unfilter_row<6>, unfilter_row<8>}[step <= 4 ? step - 1 : step / 2 + 1];
  Buffer row(step + size);
  Buffer previous(step + size);
  for (int y = 0; y < planes.size().height; ++y, row.swap(previous)) {
    const uint8_t* in = &filtered[y * (1 + size)];
    if (in[0] >= filter_count) return false;
    unfilter(in[0], in + 1, &previous[step], size, &row[step]);
    if (is_inverted(layout)) invert(row);
    planes.row_from_bytes(y, &row[step]);
    if (is_inverted(layout)) invert(row);
  }
  return true;
}

}  // namespace pixwarp::io
