// An image of a PDF, as its dictionary describes it.
#pragma once

#include "io/pdf/read/colour_space.h"

namespace pixwarp::io::pdf {

struct Picture {
  Data data;
  std::optional<Data> globals;  // of JBIG2
  Size size;
  int bits = 1;
  ColourSpace space;
  std::vector<double> range;  // what the least and the greatest sample of each channel stand for
  bool is_stencil = false;    // it paints where a gray image would be black
  bool interpolates = false;

  // At most one of these makes parts of it transparent.
  std::shared_ptr<const Picture> mask;  // a stencil, or gray that is the opacity
  std::vector<double> colour_key;       // the least and the greatest transparent sample of each channel
  bool has_own_alpha = false;           // as JPEG 2000's last channel

  // Of an image's stream, or of an inline image's dictionary.
  static Picture of(const Object& image, const Object& resources);

  bool is_opaque() const { return !is_stencil && !mask && colour_key.empty() && !has_own_alpha; }
  bool is_encoded_by(Filter::Kind kind) const {
    return data.codec() != nullptr && data.codec()->kind == kind;
  }

  // Before any codec, and without its mask.
  size_t row_bytes() const { return (size_t{1} * size.width * space.channels() * bits + 7) / 8; }
  double pixels() const { return 1.0 * size.width * size.height; }

  // The colour of each value of a single channel, of which 16 bits count as 8.
  std::vector<Word> tones() const;

  // As it is decoded.
  SampleLayout layout() const;

  const char* compression() const;
};

}  // namespace pixwarp::io::pdf
