// From a TIFF page's decoded samples to our pixels.
#pragma once

#include <vector>

#include "image/planes.h"
#include "io/tiff/colour_model.h"

namespace pixwarp::io {

class TiffSamples {
 public:
  // Refuses samples that we can't represent.
  TiffSamples(const TiffHandle& tiff, const ColourModel& colours, Wanted wanted);

  // Whether libtiff has to do the colour conversion, as for YCbCr.
  bool needs_libtiff_colours() const { return colours_ > Colours::cmyk && channels_ == 1; }

  int depth() const;
  SampleLayout layout() const { return {colours_, bits_, samples_}; }
  bool fits_image() const;

  // How many separately stored planes a row is made from.
  int planes() const { return !planar_ ? 1 : splits_ ? samples_ : channels_ + (has_alpha_ ? 1 : 0); }
  int stored_plane(int plane) const { return splits_ || plane < channels_ ? plane : alpha_sample_; }

  Planes make_planes(Size size) const;

  // Fills the first row of `line`, which is like those planes, from one stored row of each plane.
  void convert_row(const uint8_t* const* planes, Planes& line) const;

 private:
  void convert_to_image(const uint8_t* const* planes, Image& line) const;
  void read_palette(const TiffHandle& tiff);
  void find_alpha(const TiffHandle& tiff, const ColourModel& colours);
  uint32_t sample(const uint8_t* const* planes, int x, int channel) const;
  Word level(uint32_t value, Word largest) const;
  Word lab_colour_at(const uint8_t* const* planes, int x) const;
  Word colour_at(const uint8_t* const* planes, int x) const;

  Colours colours_ = Colours::other;
  int bits_;
  int samples_;
  int channels_ = 1;
  int alpha_sample_ = 0;
  bool planar_;
  bool splits_ = false;
  bool is_signed_ = false;
  bool has_signed_chroma_ = false;
  bool white_is_zero_ = false;
  bool has_alpha_ = false;
  bool premultiplied_ = false;
  std::vector<ExtraSample> extras_;
  std::vector<Word> palette_;
};

}  // namespace pixwarp::io
