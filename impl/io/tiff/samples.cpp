#include "io/tiff/samples.h"

#include <algorithm>
#include <bit>
#include <cstring>

#include "image/bytes.h"
#include "image/lab.h"

namespace pixwarp::io {

TiffSamples::TiffSamples(const TiffHandle& tiff, const ColourModel& colours, Wanted wanted)
    : bits_(tiff.field<uint16_t>(TIFFTAG_BITSPERSAMPLE)),
      samples_(tiff.field<uint16_t>(TIFFTAG_SAMPLESPERPIXEL)),
      planar_(samples_ > 1 && tiff.field<uint16_t>(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE) {
  const auto refuse = [&](const auto&... what) {
    fail(ErrorKind::unsupported, tiff.stream().name(), " has ", what...,
         "; Pixwarp reads integer samples of 1 to 32 bits");
  };
  const auto kind = tiff.field<uint16_t>(TIFFTAG_SAMPLEFORMAT);
  if (kind == SAMPLEFORMAT_IEEEFP) refuse("floating-point samples");
  if (kind > SAMPLEFORMAT_VOID) refuse("complex samples");
  if (bits_ < 1 || bits_ > 32) refuse(bits_, "-bit samples");
  is_signed_ = kind == SAMPLEFORMAT_INT;

  const uint16_t photometric = colours.photometric;
  const bool jpeg_gives_rgb = photometric == PHOTOMETRIC_YCBCR && !planar_ && samples_ == 3 &&
                              tiff.field<uint16_t>(TIFFTAG_COMPRESSION) == COMPRESSION_JPEG &&
                              TIFFSetField(tiff.get(), TIFFTAG_JPEGCOLORMODE, JPEGCOLORMODE_RGB) == 1;
  if (photometric == PHOTOMETRIC_MINISWHITE || photometric == PHOTOMETRIC_MINISBLACK ||
      photometric == PHOTOMETRIC_MASK) {
    colours_ = Colours::gray;
    white_is_zero_ = photometric != PHOTOMETRIC_MINISBLACK;
  } else if (photometric == PHOTOMETRIC_PALETTE) {
    read_palette(tiff);
  } else if (photometric == PHOTOMETRIC_RGB || jpeg_gives_rgb) {
    colours_ = Colours::rgb;
    channels_ = 3;
  } else if (photometric == PHOTOMETRIC_SEPARATED && tiff.field<uint16_t>(TIFFTAG_INKSET) == INKSET_CMYK) {
    colours_ = Colours::cmyk;
    channels_ = 4;
  } else if (photometric == PHOTOMETRIC_YCBCR) {
    colours_ = Colours::ycbcr;
  } else if (photometric >= PHOTOMETRIC_CIELAB && photometric <= PHOTOMETRIC_ITULAB) {
    colours_ = Colours::lab;
    has_signed_chroma_ = photometric == PHOTOMETRIC_CIELAB;
    if (photometric != PHOTOMETRIC_ITULAB && samples_ >= 3 && (bits_ == 8 || bits_ == 16)) channels_ = 3;
    is_signed_ = false;  // the colour model says which samples are
  }
  if (samples_ < channels_) tiff.stream().fail_damaged("it has too few samples for its colour model");
  if (needs_libtiff_colours()) return;
  find_alpha(tiff, colours);
  constexpr int most_planes = 16;
  splits_ = wanted == Wanted::samples && !fits_image() && colours_ != Colours::palette &&
            colours_ != Colours::lab && samples_ > 1 && samples_ <= most_planes;
}

void TiffSamples::read_palette(const TiffHandle& tiff) {
  uint16_t* red = nullptr;
  uint16_t* green = nullptr;
  uint16_t* blue = nullptr;
  if (bits_ > 16 || TIFFGetField(tiff.get(), TIFFTAG_COLORMAP, &red, &green, &blue) != 1) {
    tiff.stream().fail_damaged("its palette is missing");
  }
  colours_ = Colours::palette;
  palette_.resize(size_t{1} << bits_);
  // Old writers store 8-bit values where 16-bit ones belong.
  int all_bits = 0;
  for (size_t i = 0; i < palette_.size(); ++i) all_bits |= red[i] | green[i] | blue[i];
  const int shift = all_bits > 255 ? 8 : 0;
  for (size_t i = 0; i < palette_.size(); ++i)
    palette_[i] = rgba(red[i] >> shift, green[i] >> shift, blue[i] >> shift, 255);
}

// Extra samples that are declared to be something else are skipped.
void TiffSamples::find_alpha(const TiffHandle& tiff, const ColourModel& colours) {
  has_alpha_ = colours.has_undeclared_alpha;
  alpha_sample_ = channels_;
  uint16_t count = 0;
  uint16_t* meanings = nullptr;
  TIFFGetFieldDefaulted(tiff.get(), TIFFTAG_EXTRASAMPLES, &count, &meanings);
  // With no colour model, libtiff has lengthened the list as if for gray.
  const int first_extra = colours.is_guessed ? channels_ : samples_ - count;
  for (int i = 0; i < count && first_extra + i < samples_ && !has_alpha_; ++i) {
    alpha_sample_ = first_extra + i;
    has_alpha_ = meanings[i] != EXTRASAMPLE_UNSPECIFIED && alpha_sample_ >= channels_;
    premultiplied_ = has_alpha_ && meanings[i] == EXTRASAMPLE_ASSOCALPHA;
  }
  extras_.resize(samples_ - channels_, ExtraSample::unspecified);
  if (has_alpha_)
    extras_[alpha_sample_ - channels_] =
        premultiplied_ ? ExtraSample::premultiplied_alpha : ExtraSample::alpha;
}

bool TiffSamples::fits_image() const {
  if (colours_ == Colours::rgb)
    return bits_ == 8 && (extras_.empty() || extras_ == std::vector{ExtraSample::alpha});
  return colours_ < Colours::rgb && bits_ == depth() && bits_ < 32 && samples_ == 1;
}

int TiffSamples::depth() const {
  if (has_alpha_ || colours_ > Colours::palette || (colours_ == Colours::palette && bits_ > 8)) return 32;
  if (bits_ > 8) return 16;
  return is_depth(bits_) ? bits_ : 8;
}

Planes TiffSamples::make_planes(Size size) const {
  if (splits_) return {size, colours_, bits_ > 8 ? 16 : 8, extras_};
  auto image = make_image(size, depth());
  if (has_alpha_) image->samples = 4;
  if (colours_ == Colours::palette && depth() <= 8) {
    image->set_colormap(make_colormap(depth()));
    for (const Word colour : palette_) image->colormap->add(colour);
  }
  return Planes(std::move(image));
}

// The channel after the colours is alpha.
uint32_t TiffSamples::sample(const uint8_t* const* planes, int x, int channel) const {
  const uint8_t* row = planes[planar_ ? channel : 0];
  const int64_t index = planar_ ? x : int64_t{x} * samples_ + stored_plane(channel);
  uint64_t value = 0;
  if (bits_ == 8) {
    value = row[index];
  } else if (bits_ % 8 == 0) {
    static_assert(std::endian::native == std::endian::little);  // libtiff gives these in the host's order
    std::memcpy(&value, row + index * (bits_ / 8), bits_ / 8);
  } else {
    const int64_t end = (index + 1) * bits_;
    for (int64_t byte = index * bits_ / 8; byte * 8 < end; ++byte) value = value << 8 | row[byte];
    value = value >> (-end & 7) & max_value(bits_);
  }
  return static_cast<uint32_t>(is_signed_ ? value ^ (uint64_t{1} << (bits_ - 1)) : value);
}

Word TiffSamples::level(uint32_t value, Word largest) const {
  const uint64_t stored_largest = max_value(bits_);
  return stored_largest == largest
             ? value
             : static_cast<Word>((uint64_t{value} * largest + stored_largest / 2) / stored_largest);
}

// CIELab has signed a* and b*. ICCLab adds half their range, and at 16 bits has its white at 0xff00.
Word TiffSamples::lab_colour_at(const uint8_t* const* planes, int x) const {
  const Word middle = Word{1} << (bits_ - 1);
  const float step = bits_ == 8 ? 1 : 256;
  const auto chroma = [&](int index) {
    return static_cast<float>(sample(planes, x, index) ^ (has_signed_chroma_ ? middle : 0)) / step - 128;
  };
  const float white = has_signed_chroma_ ? static_cast<float>(max_value(bits_)) : 255 * step;
  return colour_from_lab(static_cast<float>(sample(planes, x, 0)) * 100 / white, chroma(1), chroma(2));
}

Word TiffSamples::colour_at(const uint8_t* const* planes, int x) const {
  const uint32_t alpha = has_alpha_ ? sample(planes, x, channels_) : 0;
  const auto channel = [&](int index) {
    const uint64_t value = sample(planes, x, index);
    if (!premultiplied_ || alpha == 0) return level(static_cast<uint32_t>(value), 255);
    return static_cast<Word>(std::min<uint64_t>((value * 255 + alpha / 2) / alpha, 255));
  };
  const Word opacity = level(alpha, 255);
  switch (colours_) {
    case Colours::palette: return (palette_[sample(planes, x, 0)] & colour_bits) | opacity;
    case Colours::rgb: return rgba(channel(0), channel(1), channel(2), opacity);
    case Colours::lab: return lab_colour_at(planes, x) | opacity;
    case Colours::cmyk: {
      const auto light = [&, black = channel(3)](int index) {
        return (255 - channel(index)) * (255 - black) / 255;
      };
      return rgba(light(0), light(1), light(2), opacity);
    }
    default: return (gray_colour(white_is_zero_ ? 255 - channel(0) : channel(0)) & colour_bits) | opacity;
  }
}

void TiffSamples::convert_row(const uint8_t* const* planes, Planes& line) const {
  if (!splits_) return convert_to_image(planes, line.first());
  for (int i = 0; i < samples_; ++i) {
    const Word largest = max_value(line[i].depth);
    const Word flipped = i == 0 && white_is_zero_ ? largest : 0;
    const auto value_at = [&](int x) { return level(sample(planes, x, i), largest) ^ flipped; };
    line[i].depth == 8 ? generate_row<8>(line[i].row(0), line[i].width, value_at)
                       : generate_row<16>(line[i].row(0), line[i].width, value_at);
  }
}

void TiffSamples::convert_to_image(const uint8_t* const* planes, Image& line) const {
  Word* row = line.row(0);
  const int stored_bits = line.depth == 32 ? 8 : line.depth;
  const bool as_ours = bits_ == stored_bits && bits_ <= 8 && samples_ == line.samples && !planar_ &&
                       !is_signed_ && !premultiplied_ && (line.depth < 32 || colours_ == Colours::rgb);
  if (as_ours) {
    row_from_bytes(line, 0, planes[0]);
  } else if (line.depth == 32) {
    generate_row<32>(row, line.width, [&](int x) { return colour_at(planes, x); });
  } else {
    const Word largest = max_value(colours_ == Colours::palette ? bits_ : line.depth);
    with_depth(line.depth, [&](auto known) {
      generate_row<known>(row, line.width, [&](int x) { return level(sample(planes, x, 0), largest); });
    });
  }
  if (colours_ == Colours::gray && line.depth < 32 && white_is_zero_ != (line.depth == 1)) {
    std::transform(row, row + line.stride, row, [](Word word) { return ~word; });
  }
}

}  // namespace pixwarp::io
