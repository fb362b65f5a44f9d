// From a TIFF page's decoded samples to our pixels.
#pragma once

#include <vector>

#include "image/image.h"
#include "io/tiff/colour_model.h"

namespace pixwarp {

class TiffSamples {
 public:
  // Refuses samples that we can't represent.
  TiffSamples(const TiffHandle& tiff, const ColourModel& colours);

  // Whether libtiff has to do the colour conversion, as for YCbCr and CIELab.
  bool needs_libtiff_colours() const { return model_ == Model::other; }

  int depth() const;

  // How many separately stored planes a row is made from.
  int planes() const { return planar_ ? channels_ + (has_alpha_ ? 1 : 0) : 1; }
  int stored_plane(int plane) const { return plane < channels_ ? plane : alpha_sample_; }

  ImagePtr make_image(Size size) const;

  // Fills the first row of `line`, which is like the image, from one stored row of each plane.
  void convert_row(const uint8_t* const* planes, Image& line) const;

 private:
  enum class Model { gray, palette, rgb, cmyk, other };

  void read_palette(const TiffHandle& tiff);
  void find_alpha(const TiffHandle& tiff, const ColourModel& colours);
  uint32_t sample(const uint8_t* const* planes, int x, int channel) const;
  Word level(uint32_t value, Word largest) const;
  Word colour_at(const uint8_t* const* planes, int x) const;

  Model model_ = Model::other;
  int bits_;
  int samples_;
  int channels_ = 1;
  int alpha_sample_ = 0;
  bool planar_;
  bool is_signed_ = false;
  bool white_is_zero_ = false;
  bool has_alpha_ = false;
  bool premultiplied_ = false;
  std::vector<Word> palette_;
};

}  // namespace pixwarp
