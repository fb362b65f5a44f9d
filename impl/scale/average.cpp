#include "scale/average.h"

#include <algorithm>
#include <array>
#include <vector>

#include "runtime/parallel.h"

namespace pixwarp {
namespace {

constexpr Word even_bytes = 0x00ff00ff;

// The source range that a result pixel covers along one axis, in sixteenths of a pixel.
struct Span {
  int64_t begin;
  int64_t end;
};

template <class SpanAt>
std::vector<Span> spans(int count, const SpanAt& span_at) {
  std::vector<Span> all(count);
  for (int i = 0; i < count; ++i) all[i] = span_at(i);
  return all;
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

// pixel_at(columns, rows, mean) gives a pixel, where mean(level) makes one from each channel's level(sum).
template <int Channels, class PixelAt>
void average_spans(Image& result, const Image& source, const std::vector<Span>& columns,
                   const std::vector<Span>& rows, const PixelAt& pixel_at) {
  const int first_channel = Channels == 4 && !source.has_alpha() ? 1 : 0;
  for_each_band(result.height, int64_t{source.width} * 2 * Channels, [&](int first, int end) {
    AreaSums<Channels> sums(source);
    for (int y = first; y < end; ++y) {
      sums.set_rows(rows[y]);
      generate_row<8 * Channels>(result.row(y), result.width, [&](int x) {
        return pixel_at(columns[x], rows[y], [&](const auto& level) {
          Word pixel = 0;
          for (int c = first_channel; c < Channels; ++c)
            pixel |= static_cast<Word>(level(sums.sum(columns[x], c))) << (8 * c);
          return pixel;
        });
      });
    }
  });
}

template <class... Arguments>
void average_spans(Image& result, const Arguments&... arguments) {
  result.depth == 8 ? average_spans<1>(result, arguments...) : average_spans<4>(result, arguments...);
}

}  // namespace

void average_pairs(Image& result, const Image& source) {
  const Word kept = source.has_alpha() ? all_ones : colour_bits;
  const auto high = [](Word word) { return word >> 8 & even_bytes; };
  const auto low = [](Word word) { return word & even_bytes; };
  for_each_row(result.height, source.stride, [&](int y) {
    const Word* __restrict a = source.row(int64_t{2} * y);
    const Word* __restrict b = a + source.stride;
    Word* __restrict row = result.row(y);
    if (source.depth == 8) {
      generate_row<16>(row, (result.width + 1) / 2, [&](int i) {
        const Word means = (high(a[i]) + low(a[i]) + high(b[i]) + low(b[i])) >> 2 & even_bytes;
        return (means >> 8 | means) & 0xffff;
      });
      return result.clear_padding(y);
    }
    generate_row<32>(row, result.width, [&](ptrdiff_t x) {
      const auto mean = [&](const auto& part) {
        return (part(a[2 * x]) + part(a[2 * x + 1]) + part(b[2 * x]) + part(b[2 * x + 1])) >> 2 & even_bytes;
      };
      return (mean(high) << 8 | mean(low)) & kept;
    });
  });
}

void average_areas(Image& result, const Image& source) {
  const auto along = [](int from, int to) {
    const auto step = static_cast<float>(16.0 * static_cast<float>(from) / static_cast<float>(to));
    return spans(to, [&](int i) {
      const auto begin = std::min(static_cast<int64_t>(step * static_cast<float>(i)), int64_t{16} * from - 1);
      return Span{begin, std::max(begin + 1, static_cast<int64_t>(step * (i + 1.0)))};
    });
  };
  average_spans(result, source, along(source.width, result.width), along(source.height, result.height),
                [&](Span columns, Span rows, const auto& mean) {
                  // Leptonica samples the pixels that reach the last row or column.
                  if ((columns.end >> 4) > source.width - 2 || (rows.end >> 4) > source.height - 2)
                    return source.at(columns.begin >> 4, rows.begin >> 4);
                  const uint64_t area = (columns.end - columns.begin) * (rows.end - rows.begin);
                  return mean([&](uint64_t sum) { return std::min<uint64_t>((sum + 128) / area, 255); });
                });
}

void average_squares(Image& result, const Image& source, int side) {
  const auto along = [&](int from, int to) {
    const float step = static_cast<float>(from) / static_cast<float>(to);
    const int64_t size = std::min(side, from);
    return spans(to, [&](int i) {
      const int64_t first = std::min(static_cast<int64_t>(step * static_cast<float>(i)), from - size);
      return Span{16 * first, 16 * (first + size)};
    });
  };
  const auto share = static_cast<float>(
      1.0 / static_cast<float>(std::min(side, source.width) * std::min(side, source.height)));
  average_spans(result, source, along(source.width, result.width), along(source.height, result.height),
                [&](Span, Span, const auto& mean) {
                  return mean([&](uint64_t sum) {
                    return static_cast<int>(static_cast<float>(static_cast<int64_t>(sum >> 8)) * share);
                  });
                });
}

}  // namespace pixwarp
