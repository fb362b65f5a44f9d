#include "io/pdf/read/tones.h"

#include "image/convert.h"

namespace pixwarp::io::pdf {
namespace {

int bits_in(const Planes& samples) { return samples.layout().bits; }

Word sample_at(const Planes& samples, int x, int y, int channel) {
  if (samples.first().depth == 32) return samples.first().at(x, y) >> (24 - 8 * channel) & 255;
  return samples[channel].at(x, y);
}

template <int Depth, class ValueAt>
ImagePtr generated(Size size, const ValueAt& value_at) {
  ImagePtr image = make_image(size, Depth);
  for (int y = 0; y < size.height; ++y)
    generate_row<Depth>(image->row(y), size.width, [&](int x) { return value_at(x, y); });
  return image;
}

Planes with_tones(Planes samples, const Picture& picture) {
  ImagePtr image = samples.first().depth == 16 ? to_byte_channels(samples.first()) : share(samples.first());
  const std::vector<Word> tones = picture.tones();
  const SampleLayout layout = picture.layout();
  if (layout.colours == Colours::palette) {
    image->set_colormap(make_colormap(image->depth));
    for (const Word tone : tones) image->colormap->add(tone);
  } else if (layout.bits == 1) {
    if (tones[0] == gray_colour(0)) invert_samples(*image);
  } else if (picture.bits < 8 || picture.space.family != Colours::gray ||
             picture.range != std::vector{0.0, 1.0}) {
    image = generated<8>(image->size(), [&](int x, int y) { return red_of(tones[image->at(x, y)]); });
  }
  return Planes(std::move(image));
}

}  // namespace

void invert_samples(Image& image) {
  std::transform(image.data, image.data + image.word_count(), image.data, [](Word word) { return ~word; });
  for (int y = 0; y < image.height; ++y) image.clear_padding(y);
}

Planes as_shown(Planes samples, const Picture& picture) {
  const ColourSpace& space = picture.space;
  const int channels = space.channels();
  const bool is_usual = picture.range == space.usual_range(picture.bits);
  if (samples.layout().samples != channels || picture.layout().bits == 16) return samples;
  if (channels == 1) return with_tones(std::move(samples), picture);
  if (is_usual && space.family != Colours::lab) return samples;
  const int dropped = bits_in(samples) - 8;
  const auto value_of = [&](size_t channel, Word level) {
    return picture.range[2 * channel] +
           (picture.range[2 * channel + 1] - picture.range[2 * channel]) * level / 255;
  };
  if (space.family == Colours::cmyk) {
    return samples.mapped([&](const Image& plane, size_t channel) {
      std::array<Word, 256> inks{};
      for (Word level = 0; level < 256; ++level)
        inks[level] = std::lround(255 * std::clamp(value_of(channel, level), 0.0, 1.0));
      return generated<8>(plane.size(), [&](int x, int y) { return inks[plane.at(x, y) >> dropped]; });
    });
  }
  return Planes(generated<32>(samples.size(), [&](int x, int y) {
    const auto value = [&](int channel) {
      return value_of(channel, sample_at(samples, x, y, channel) >> dropped);
    };
    return space.colour_of(std::array{value(0), value(1), value(2)}) & colour_bits;
  }));
}

ImagePtr opacity_by_key(const Planes& samples, const Picture& picture) {
  const size_t channels = std::min(samples.layout().samples, picture.space.channels());
  const double widening = 1.0 * max_value(bits_in(samples)) / max_value(picture.bits);
  return generated<1>(samples.size(), [&](int x, int y) {
    for (size_t i = 0; i < channels; ++i) {
      const double value = sample_at(samples, x, y, static_cast<int>(i)) / widening;
      if (value < picture.colour_key[2 * i] || value > picture.colour_key[2 * i + 1]) return true;
    }
    return false;
  });
}

}  // namespace pixwarp::io::pdf
