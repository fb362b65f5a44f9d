#include "io/png/filters.h"

#include <algorithm>
#include <array>

#include "io/deflate.h"
#include "io/png/paeth.h"

namespace pixwarp::io {
namespace {

// The numbers are PNG's.
enum RowFilter { none, left, above, average, paeth, filter_count };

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
          [=](ptrdiff_t i) { return paeth_prediction(row[i - step], previous[i], previous[i - step]); });
  }
}

// Undoes the filters of a band of rows in place. A byte waits for those to its left and above, so each row
// runs a pixel behind the one before, and a byte of every row is then worked out at once.
class Wavefront {
 public:
  // The first is for the row before the band.
  static constexpr int lanes = 32;

  Wavefront(ptrdiff_t step, ptrdiff_t size) : step_(step), size_(size) {}

  // Each row has its filter in the byte before it.
  void unfilter(std::span<uint8_t* const> rows) {
    Lanes filters{};
    for (size_t lane = 1; lane < rows.size(); ++lane) filters[lane] = rows[lane][-1];
    const bool waits_for_left =
        std::ranges::any_of(filters, [](int filter) { return filter != none && filter != above; });
    for (size_t lane = 1; !waits_for_left && lane < rows.size(); ++lane) {
      if (filters[lane] == above)
        std::transform(rows[lane], rows[lane] + size_, rows[lane - 1], rows[lane], std::plus<>());
    }
    if (!waits_for_left) return;
    bytes_.fill(0);
    for (ptrdiff_t first = 0, end = size_ + (std::ssize(rows) - 1) * step_; first < end; first += fronts) {
      for_each_byte(rows, first, [](uint8_t stored, uint8_t& own) { own = stored; });
      for (ptrdiff_t i = 0; i < std::min(fronts, end - first); ++i) add_predictions(front(i), filters);
      for_each_byte(rows, first, [](uint8_t& stored, uint8_t own) { stored = own; });
      std::copy_n(front(fronts - kept), kept * lanes, front(-kept));
    }
  }

 private:
  using Lanes = std::array<uint8_t, lanes>;

  static constexpr ptrdiff_t fronts = 256;  // at a time, and more than any row is behind
  static constexpr ptrdiff_t kept = 17;     // from before those: two of the widest pixels, and a lane

  uint8_t* front(ptrdiff_t index) { return &bytes_[(kept + index) * lanes]; }

  void for_each_byte(std::span<uint8_t* const> rows, ptrdiff_t first, const auto& visit) {
    for (ptrdiff_t lane = 0, count = std::ssize(rows); lane < count; ++lane) {
      const ptrdiff_t start = first - lane * step_;
      uint8_t* const row = rows[lane];
      uint8_t* const own = front(0) + lane;
#pragma GCC unroll 8
      for (ptrdiff_t i = std::max<ptrdiff_t>(-start, 0), end = std::min(fronts, size_ - start); i < end; ++i)
        visit(row[start + i], own[i * lanes]);
    }
  }

  void add_predictions(uint8_t* bytes, const Lanes& filters) const {
    const auto from = [&](ptrdiff_t back) {
      Lanes values;
      std::copy_n(bytes - back, lanes, values.begin());
      return values;
    };
    Lanes sums = from(0);
    const Lanes wests = from(step_ * lanes);
    const Lanes norths = from(step_ * lanes + 1);
    const Lanes corners = from(2 * step_ * lanes + 1);
    for (int i = 0; i < lanes; ++i) {
      const auto by = [&](RowFilter filter, uint8_t prediction) -> uint8_t {
        return prediction & (filters[i] == filter ? 255 : 0);
      };
      sums[i] += by(left, wests[i]) | by(above, norths[i]) | by(average, (wests[i] + norths[i]) >> 1) |
                 by(paeth, paeth_prediction(wests[i], norths[i], corners[i]));
    }
    std::ranges::copy(sums, bytes);
  }

  ptrdiff_t step_;
  ptrdiff_t size_;
  alignas(lanes) std::array<uint8_t, (kept + fronts) * lanes> bytes_;
};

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

std::vector<Buffer> compressed_png_rows(const Planes& planes) {
  const int rows = planes.size().height;
  const size_t row_size = 1 + planes.bytes_per_row();
  const auto predict = [&](int filter, int first, int end, Buffer& into) {
    into.resize(into.size() + (end - first) * row_size);
    filter_rows(planes, filter, first, end, into.data() + into.size() - (end - first) * row_size);
  };
  return deflated_rows(rows, row_size, choose_compression(rows, row_size, filter_count, predict), predict);
}

bool decompress_png_rows(Bytes compressed, Planes& planes) {
  const SampleLayout layout = planes.layout();
  const size_t step = step_of(layout);
  const size_t size = planes.bytes_per_row();
  const size_t total = planes.size().height * (1 + size);
  const auto filtered = allocate<uint8_t>(total);
  if (!inflate_exactly(compressed, {filtered.get(), total})) return false;
  Wavefront wavefront(static_cast<ptrdiff_t>(step), static_cast<ptrdiff_t>(size));
  Buffer zeros(size);
  std::vector<uint8_t*> rows = {zeros.data()};
  for (int top = 0; top < planes.size().height; top += Wavefront::lanes - 1) {
    rows = {rows.back()};
    for (int y = top; y < planes.size().height && rows.size() < Wavefront::lanes; ++y) {
      if (filtered[y * (1 + size)] >= filter_count) return false;
      rows.push_back(&filtered[y * (1 + size) + 1]);
    }
    wavefront.unfilter(rows);
    for (int i = 1; i < std::ssize(rows); ++i) {
      if (is_inverted(layout)) invert({rows[i], size});
      planes.row_from_bytes(top + i - 1, rows[i]);
      if (is_inverted(layout)) invert({rows[i], size});
    }
  }
  return true;
}

}  // namespace pixwarp::io
