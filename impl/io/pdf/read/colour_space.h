// A PDF's colour spaces, by their families. A profile is carried along, and never applied.
#pragma once

#include "image/planes.h"
#include "io/pdf/syntax/data.h"

namespace pixwarp::io::pdf {

struct ColourSpace {
  Colours family = Colours::gray;  // `other` is a pattern, and `palette` also a single ink
  std::vector<Word> table = {};    // of a palette, by index; or of an ink, by 255ths
  bool is_indexed = false;
  std::array<double, 4> chroma_range = {-100, 100, -100, 100};

  // What says which gray, RGB or CMYK it is, if anything does. A palette's is that of its colours.
  std::optional<Data> profile = {};
  std::string calibration = {};  // the whole of a CalGray or a CalRGB
  Colours described_family = Colours::other;

  // `resources` are where its name may be defined.
  static ColourSpace of(const Object& space, const Object& resources);
  static ColourSpace for_channels(int channels);

  int channels() const { return channels_in(family); }

  // What the least and the greatest sample of each channel stand for, unless an image says otherwise.
  std::vector<double> usual_range(int bits) const;

  // 0xRRGGBBAA, and opaque.
  Word colour_of(std::span<const double> values) const;
};

// Which of gray, RGB and CMYK an ICC profile says that it is for; or `other`.
Colours family_of_profile(Bytes profile);

}  // namespace pixwarp::io::pdf
