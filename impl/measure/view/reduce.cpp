#include "measure/view/reduce.h"

#include "image/convert.h"
#include "scale/average.h"
#include "warp/general.h"

namespace pixwarp::measure {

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
  if (factor == 1) return source;
  auto result = make_image({page.width / factor, page.height / factor}, source->depth);
  const auto step = static_cast<float>(factor);
  if (factor == 2 && source->depth == 8) {
    scale::average_pairs(*result, *source);  // which is several times as fast in gray
  } else {
    scale::average_squares(*result, *source, {factor, {step, step}, true});
  }
  return result;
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
