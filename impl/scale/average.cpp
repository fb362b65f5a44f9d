#include "scale/average.h"

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include "runtime/parallel.h"

namespace pixwarp::scale {
namespace {

// The source range that a result pixel covers along one axis, in sixteenths of a pixel.
struct Span {
  int64_t begin;
  int64_t end;
};

std::vector<Span> spans_between(int from, int to) {
  const auto step = static_cast<float>(16.0 * static_cast<float>(from) / static_cast<float>(to));
  std::vector<Span> spans(to);
  for (int i = 0; i < to; ++i) {
    const auto begin = std::min(static_cast<int64_t>(step * static_cast<float>(i)), int64_t{16} * from - 1);
    spans[i] = {begin, std::max(begin + 1, static_cast<int64_t>(step * (i + 1.0)))};
  }
  return spans;
}

// For one span of rows, the weighted sum of each channel over any span of columns.
template <int Channels>
class AreaSums {
 public:
  explicit AreaSums(const Image& source)
      : source_(source),
        columns_(size_t{4} * (source.stride + 1)),
        before_((source.width + size_t{1}) * Channels) {}

  void set_rows(Span rows) {
    std::fill(columns_.begin(), columns_.end(), 0);
    const size_t bytes = size_t{4} * source_.stride;
    for (int64_t y = rows.begin >> 4; y * 16 < rows.end && y < source_.height; ++y) {
      const auto weight =
          static_cast<uint8_t>(std::min(rows.end, y * 16 + 16) - std::max(rows.begin, y * 16));
      const auto* __restrict row = reinterpret_cast<const uint8_t*>(source_.row(y));
      uint32_t* __restrict sums = columns_.data();
      for (size_t i = 0; i < bytes; ++i) sums[i] += static_cast<uint16_t>(weight * row[i]);
    }
    std::array<uint64_t, Channels> running{};
    for (int64_t x = 0; x < source_.width; ++x) {
      for (int c = 0; c < Channels; ++c) before_[(x + 1) * Channels + c] = running[c] += column(x, c);
    }
  }

  uint64_t sum(Span span, int channel) const { return up_to(span.end, channel) - up_to(span.begin, channel); }

 private:
  // Bytes lie in a word from its low end, and gray pixels from its high end.
  uint64_t column(int64_t x, int channel) const { return columns_[Channels == 1 ? x ^ 3 : x * 4 + channel]; }

  uint64_t up_to(int64_t position, int channel) const {
    return 16 * before_[(position >> 4) * Channels + channel] +
           (position & 15) * column(position >> 4, channel);
  }

  const Image& source_;
  std::vector<uint32_t> columns_;
  std::vector<uint64_t> before_;
};

template <int Channels>
void average_areas_of(Image& result, const Image& source) {
  const std::vector<Span> all_columns = spans_between(source.width, result.width);
  const std::vector<Span> all_rows = spans_between(source.height, result.height);
  const int first_channel = Channels == 4 && !source.has_alpha() ? 1 : 0;
  for_each_band(result.height, int64_t{source.width} * 2 * Channels, [&](int first, int end) {
    AreaSums<Channels> sums(source);
    for (int y = first; y < end; ++y) {
      const Span rows = all_rows[y];
      sums.set_rows(rows);
      generate_row<8 * Channels>(result.row(y), result.width, [&](int x) {
        const Span columns = all_columns[x];
        // Leptonica samples the pixels that reach the last row or column.
        if ((columns.end >> 4) > source.width - 2 || (rows.end >> 4) > source.height - 2)
          return source.at(columns.begin >> 4, rows.begin >> 4);
        const uint64_t area = (columns.end - columns.begin) * (rows.end - rows.begin);
        Word pixel = 0;
        for (int c = first_channel; c < Channels; ++c)
          pixel |= static_cast<Word>(std::min<uint64_t>((sums.sum(columns, c) + 128) / area, 255)) << (8 * c);
        return pixel;
      });
    }
  });
}

int64_t square_start(float step, int index, int side, int size) {
  return std::min<int64_t>(static_cast<int64_t>(step * static_cast<float>(index)), size - side);
}

// Several at once, since memory gives them faster so.
template <int Rows, class Sum>
void add_rows(const Image& source, int64_t top, Sum* __restrict sums) {
  const auto* __restrict levels = reinterpret_cast<const uint8_t*>(source.row(top));
  for (size_t k = 0, bytes = size_t{4} * source.stride; k < bytes; ++k) {
    for (int row = 0; row < Rows; ++row) sums[k] += levels[row * bytes + k];
  }
}

// A Sum holds one column of a square, and a Total all of it. Both lie in the order of the rows' bytes.
template <int Channels, class Sum, class Total>
void average_squares_of(Image& result, const Image& source, Squares squares) {
  const Size size{std::min(squares.side, source.width), std::min(squares.side, source.height)};
  const auto share = static_cast<float>(1.0 / static_cast<float>(int64_t{size.width} * size.height));
  const float bias = squares.rounded ? 0.5F : 0;
  std::vector<int64_t> starts(result.width);
  for (int x = 0; x < result.width; ++x)
    starts[x] = square_start(squares.step.x, x, size.width, source.width);
  const Word kept = Channels == 1 || source.has_alpha() ? all_ones : colour_bits;
  for_each_band(result.height, int64_t{source.stride} * size.height, [&](int first, int end) {
    std::vector<Sum> column_sums;
    std::vector<Total> square_totals(size_t{4} * result.stride);
    for (int y = first; y < end; ++y) {
      column_sums.assign(size_t{4} * source.stride, 0);
      Sum* __restrict sums = column_sums.data();
      const int64_t top = square_start(squares.step.y, y, size.height, source.height);
      int added = 0;
      for (; added + 4 <= size.height; added += 4) add_rows<4>(source, top + added, sums);
      for (; added < size.height; ++added) add_rows<1>(source, top + added, sums);
      Total* __restrict totals = square_totals.data();
      for (ptrdiff_t x = 0, width = result.width; x < width; ++x) {
        std::array<Total, Channels> total{};
        for (int64_t i = starts[x], stop = i + size.width; i < stop; ++i) {
          for (int c = 0; c < Channels; ++c) total[c] += sums[Channels == 1 ? i ^ 3 : i * 4 + c];
        }
        std::copy(total.begin(), total.end(), totals + (Channels == 1 ? x ^ 3 : x * 4));
      }
      Word* row = result.row(y);
      std::transform(totals, totals + square_totals.size(), reinterpret_cast<uint8_t*>(row),
                     [=](Total total) { return static_cast<int>(static_cast<float>(total) * share + bias); });
      for (Word& word : std::span(row, result.stride)) word &= kept;
    }
  });
}

}  // namespace

void average_areas(Image& result, const Image& source) {
  (source.depth == 8 ? average_areas_of<1> : average_areas_of<4>)(result, source);
}

void average_squares(Image& result, const Image& source, Squares squares) {
  const bool is_small = squares.side <= 256;
  const auto gray =
      is_small ? average_squares_of<1, uint16_t, int32_t> : average_squares_of<1, uint32_t, int64_t>;
  const auto colour =
      is_small ? average_squares_of<4, uint16_t, int32_t> : average_squares_of<4, uint32_t, int64_t>;
  (source.depth == 8 ? gray : colour)(result, source, squares);
}

}  // namespace pixwarp::scale
