#include "measure/view/reduce.h"

#include "image/convert.h"
#include "scale/average.h"
#include "scale/squares.h"
#include "warp/general.h"

namespace pixwarp::measure {
namespace {

ImagePtr means_of(const Image& source, int side, Size size) {
  auto result = make_image(size, source.depth);
  const auto step = static_cast<float>(side);
  if (side <= std::min({scale::longest_whole_side, source.width, source.height})) {
    scale::average_whole_squares(*result, source.view(), side, scale::Rounding::nearest);
  } else {
    scale::average_squares(*result, source, {side, {step, step}, true});
  }
  return result;
}

}  // namespace

Levels halved_by_tent(const Levels& levels) {
  Levels half({levels.width / 2, levels.height / 2});
  const int width = levels.width;
  std::vector<uint16_t> padded(width + size_t{2});
  for (int y = 0; y < half.height; ++y) {
    const uint8_t* before = levels.row(std::max(2 * y - 1, 0));
    const uint8_t* upper = levels.row(2 * y);
    const uint8_t* lower = levels.row(2 * y + 1);
    const uint8_t* after = levels.row(std::min(2 * y + 2, levels.height - 1));
    uint16_t* __restrict sums = padded.data();
    for (int x = 0; x < width; ++x) sums[x + 1] = before[x] + 3 * (upper[x] + lower[x]) + after[x];
    sums[0] = sums[1];
    sums[width + 1] = sums[width];
    uint8_t* __restrict out = half.row(y);
    for (ptrdiff_t x = 0; x < width / 2; ++x)
      out[x] = static_cast<uint16_t>(sums[2 * x] + 3 * (sums[2 * x + 1] + sums[2 * x + 2]) + sums[2 * x + 3] +
                                     32) >>
               6;
  }
  return half;
}

ImagePtr reduced(const Image& page, int factor) {
  ImagePtr source = on_white(*to_byte_channels(page));
  return factor == 1 ? std::move(source)
                     : means_of(*source, factor, {page.width / factor, page.height / factor});
}

ImagePtr reduced(const Planes& page, int factor) {
  if (!page.is_ycbcr()) return reduced(*page.merged(), factor);
  const Size size{page.size().width / factor, page.size().height / factor};
  const auto reduce = [&](const Image& plane, size_t index) {
    return means_of(plane, factor, index == 0 ? size : chroma_size(size, page.chroma_step()));
  };
  return factor == 1 ? page.merged() : page.mapped(reduce).merged();
}

Transform reduction_by(double across, double down) {
  return compose(compose(translation({0.5, 0.5}), scaling(1 / across, 1 / down)), translation({-0.5, -0.5}));
}

Levels channel_of(const Image& image, int channel) {
  Levels levels(image.size());
  for (int y = 0; y < image.height; ++y) {
    const Word* __restrict row = image.row(y);
    uint8_t* __restrict out = levels.row(y);
    const int width = image.width;
    if (image.depth == 8) {
      for (int x = 0; x < width; ++x) out[x] = reinterpret_cast<const uint8_t*>(row)[x ^ 3];
    } else {
      for (int x = 0; x < width; ++x) out[x] = row[x] >> (24 - 8 * channel);
    }
  }
  return levels;
}

ImagePtr image_of(const Levels& levels) {
  auto image = make_image(levels.size(), 8);
  for (int y = 0; y < levels.height; ++y)
    generate_row<8>(image->row(y), levels.width, [row = levels.row(y)](int x) { return row[x]; });
  return image;
}

GrayViews::GrayViews(const Image& page) : page_(on_white(*to_byte_channels(page))) {}

Levels GrayViews::through(const Transform& forward, Size size) {
  const Transform back = forward.inverse();
  const Point middle{size.width / 2.0, size.height / 2.0};
  const auto stride = [&](Point step) { return length(back.apply(middle + step) - back.apply(middle)); };
  const double shrinkage = std::min(stride({1, 0}), stride({0, 1}));
  const int factor =
      static_cast<int>(std::clamp<double>(shrinkage, 1, std::min(page_->width, page_->height)));
  ImagePtr& source = reductions_[factor];
  if (!source) {
    source = reduced(*page_, factor);
    if (source->depth == 32) source = to_gray(*source);
  }
  warp::WarpOptions options;
  options.border = warp::Border::repeat;
  const Transform from_source = compose(reduction_by(factor).inverse(), forward);
  return channel_of(*warp::GeneralWarp(*source, from_source, options, size).draw(), 0);
}

Levels GrayViews::finely_through(const Transform& forward, Size size) {
  return halved_by_tent(through(compose(forward, reduction_by(0.5)), {2 * size.width, 2 * size.height}));
}

}  // namespace pixwarp::measure
