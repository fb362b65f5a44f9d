#include "warp/slide.h"

#include "warp/engine.h"
#include "warp/lines.h"
#include "warp/simd/slide_kernel.h"

namespace pixwarp::warp {
namespace {

constexpr int last_pixel = 31;  // of a word

// What the slide's own floats add to the doubt.
constexpr double own_doubt = 0x1p-15;

bool can_slide(const Lines& lines, Size result) {
  // With more, the kernel would draw most words again. A step that changes sign within a cell counts too.
  const double doubt = lines.doubt + own_doubt + length(lines.twist) * last_pixel * band_rows;
  const auto suits = [&](Point corner) {
    const auto [x, y] = std::pair(static_cast<int>(corner.x), static_cast<int>(corner.y));
    const Point word = (lines.step_in(y) - Point{1, 0}) * last_pixel;
    const Point band = (lines.row_step + lines.twist * x - Point{0, 1}) * band_rows;
    return length(lines.origin + lines.at(x, y)) < longest_kernel_side && std::abs(word.x) + 2 * doubt < 1 &&
           std::abs(band.x) < 24 && std::abs(word.y) + std::abs(band.y) + 2 * doubt < most_slide_steps;
  };
  return doubt < 1.0 / 32 &&
         std::ranges::all_of(corners_between({}, {1.0 * result.width, 1.0 * result.height}), suits);
}

// One coordinate over a cell.
struct Course {
  Drift drift;
  int first;  // the least pixel that a plain copy's first pixel is moved to, from the origin
  int steps;  // how many more it may be moved by
};

// `copy` is how far a plain copy moves the coordinate for each pixel and for each row.
Course course_of(const Lines& lines, double Point::*axis, Point copy, int x, int y, int rows) {
  const double slope = lines.step_in(y).*axis - copy.x;
  const double sign = slope < 0 ? -1 : 1;
  const double twist = sign * lines.twist.*axis;
  const double last_slope = sign * slope + twist * (rows - 1);
  const double doubt = lines.doubt + own_doubt - std::min(last_slope, 0.0) * last_pixel;
  const double start = sign * lines.at(x, y).*axis - doubt;
  const double per_row = sign * (lines.row_step.*axis - copy.y) + twist * x;
  const double end = start + per_row * (rows - 1);
  const double low = std::floor(std::min(start, end) - own_doubt);
  const double high =
      std::max(start + sign * slope * last_pixel, end + std::max(last_slope, 0.0) * last_pixel) + 2 * doubt;
  const auto steps = static_cast<int>(high - low);
  const auto narrow = [](double value) { return static_cast<float>(value); };
  return {{narrow(start - low), narrow(per_row), narrow(sign * slope), narrow(twist), narrow(2 * doubt),
           sign < 0},
          sign < 0 ? ~(static_cast<int>(low) + steps) : static_cast<int>(low),
          steps};
}

class Slide {
 public:
  static constexpr int most_words = 128;

  Slide(Image& result, const Mapping& mapping, const Sampler& sampler, const Lines& lines)
      : result_(result),
        mapping_(mapping),
        sampler_(sampler),
        lines_(lines),
        kernel_(kernel_for(mapping, sampler, result.size())) {}

  void draw(int first_word, int words, int y, int rows) const {
    std::array<uint64_t, most_words> doubted;
    uint64_t any_doubted = 0;
    for (int i = 0; i < words; ++i) any_doubted |= doubted[i] = draw_cell(first_word + i, y, rows);
    for (; any_doubted != 0; any_doubted &= any_doubted - 1) {
      const int row = std::countr_zero(any_doubted);
      settle(first_word, words, y + row, [&](int i) { return (doubted[i] >> row & 1) != 0; });
    }
  }

 private:
  uint64_t draw_cell(int word, int y, int rows) const {
    const Course across = course_of(lines_, &Point::x, {1, 0}, 32 * word, y, rows);
    const Course down = course_of(lines_, &Point::y, {0, 1}, 32 * word, y, rows);
    Cell cell{across.drift, down.drift, down.steps, rows};
    // So that the kernel's column is the patch's, whichever way it runs. It always reads the next one too.
    const int left = across.first - (cell.across.is_mirrored ? 1 : 0);
    if (cell.across.is_mirrored) cell.across.start -= static_cast<float>(across.steps + 1);

    Patch patch{};
    std::array<Word, band_rows> drawn;
    uint64_t doubted = 0;
    if (cut(patch, left, down.first, rows + down.steps)) {
      doubted = slide_kernel_(patch, cell, drawn.data());
    } else {
      drawn.fill(0);
    }
    Word* column = result_.row(y) + word;
    for (ptrdiff_t i = 0, stride = result_.stride; i < rows; ++i) column[i * stride] = drawn[i];
    return doubted;
  }

  // From (left, top), counted from the origin; false if it has no ink. To truncate is to round down in a
  // source that has the origin's row and column twice.
  bool cut(Patch& patch, int left, int top, int rows) const {
    const ImageView source = sampler_.source;
    const auto placed = [&](int offset, double origin) {
      return static_cast<int>(origin) + offset + (lines_.truncates && offset < 0 ? 1 : 0);
    };
    uint64_t ink = 0;
    const auto keep = [&](int i, uint64_t bits) {
      ink |= bits;
      patch.left[i] = static_cast<Word>(bits >> 32);
      patch.right[i] = static_cast<Word>(bits);
    };
    const int x = placed(left, lines_.origin.x);
    const int y = placed(top, lines_.origin.y);
    const bool is_inside =
        x >= 0 && (x | last_pixel) + 64 < source.width && y >= 0 && y + rows <= source.height;
    const int plain_rows = !is_inside ? 0 : lines_.truncates && top < 0 ? std::min(rows, -top) : rows;
    for (int i = 0; i < plain_rows; ++i) keep(i, bits_from(source.row(y + i) + (x >> 5), x & 31));
    for (int i = plain_rows; i < rows; ++i) keep(i, bits_near_edge(x, placed(top + i, lines_.origin.y)));
    if (lines_.truncates && left < 0 && left > -64) {
      const uint64_t later = ~uint64_t{0} >> -left;
      for (int i = 0; i < rows; ++i) {
        const uint64_t bits = uint64_t{patch.left[i]} << 32 | patch.right[i];
        keep(i, (bits & ~later) | (bits >> 1 & later));
      }
    }
    return ink != 0;
  }

  static uint64_t bits_from(const Word* three, int shift) {
    return (uint64_t{three[0]} << 32 | three[1]) << shift | uint64_t{three[2]} << shift >> 32;
  }

  uint64_t bits_near_edge(int x, int y) const {
    const ImageView& source = sampler_.source;
    std::array<Word, 3> three;
    three.fill(replicate(sampler_.fill, 1));
    for (int k = 0, i = x >> 5; k < 3 && y >= 0 && y < source.height; ++k, ++i) {
      if (i < 0 || i >= source.stride) continue;
      three[k] = select_bits(i == source.stride - 1 ? last_word_mask(source.width) : all_ones,
                             source.row(y)[i], three[k]);
    }
    return bits_from(three.data(), x & 31);
  }

  // Has the kernel draw a row's doubted words again, with neighbouring ones in one call.
  template <class IsDoubted>
  void settle(int first_word, int words, int y, const IsDoubted& is_doubted) const {
    constexpr int granule = run_granule(1) / 32;
    for (int i = 0; i < words; ++i) {
      if (!is_doubted(i)) continue;
      const int first = i & -granule;
      for (int next = i + 1; next < std::min({words, i + 4 * granule, first + longest_run / 32}); ++next) {
        if (is_doubted(next)) i = next;
      }
      i |= granule - 1;
      const int x = 32 * (first_word + first);
      draw_run(result_, kernel_, mapping_, sampler_,
               {x, y, std::min(32 * (i + 1 - first), result_.width - x)});
    }
  }

  Image& result_;
  const Mapping& mapping_;
  const Sampler& sampler_;
  const Lines& lines_;
  const Kernel kernel_;
  const SlideKernel slide_kernel_ = slide_kernel();
};

}  // namespace

bool slide_bits(Image& result, const Mapping& mapping, const Sampler& sampler) {
  if (sampler.source.depth != 1 || sampler.blend != Blend::nearest || sampler.edge == Edge::repeat ||
      slide_kernel() == nullptr) {
    return false;
  }
  const auto lines = lines_of(mapping, result.size());
  if (!lines || !can_slide(*lines, result.size())) return false;

  const Slide slide(result, mapping, sampler, *lines);
  for_each_band(result.height, result.width / 8, [&](int first, int end) {
    for (int word = 0; word < result.stride; word += Slide::most_words)
      slide.draw(word, std::min(Slide::most_words, result.stride - word), first, end - first);
    for (int y = first; y < end; ++y) result.clear_padding(y);
  });
  return true;
}

}  // namespace pixwarp::warp
