// An image that is encoded for a PDF, and belongs to no file yet.
#pragma once

#include "io/description.h"
#include "io/pdf/read/samples.h"
#include "io/source.h"

namespace pixwarp::io::pdf {

struct NewImage {
  std::string entries;  // of its dictionary, but for those below
  Buffer bytes;
  Colours family = Colours::other;  // which a stencil has; a palette's is that of its colours
  Buffer palette = {};
  Buffer profile = {};
  std::string calibration = {};
  int bits = 8;
  std::shared_ptr<const NewImage> mask = {};

  uint64_t bytes_held() const { return bytes.size() + profile.size() + (mask ? mask->bytes_held() : 0); }
};

struct ImageEncoding {
  enum class Codec { lossless, flate, jpeg, jpeg2000 };  // the first is G4 at 1 bit, and otherwise Flate

  Codec codec = Codec::lossless;
  Description description = {};  // its profile, and all that a JPEG holds
  std::string calibration = {};
  Colours described_family = Colours::other;  // which those two are for
  double bytes_per_sample = 0;                // of JPEG 2000; 0 loses nothing
  bool interpolates = false;

  static ImageEncoding like(const Picture& picture, const PictureReader& reader);
  static ImageEncoding like(Description page, bool is_jpeg);
};

// Alpha becomes its mask.
NewImage encoded_image(const Planes& planes, const ImageEncoding& encoding, Warnings& warnings);

// At 1 bpp a stencil that paints the black, and otherwise gray that is the opacity.
NewImage encoded_opacity(const Image& opacity, const ImageEncoding& encoding);

// The page's own bytes, as they are stored, if a PDF can hold those.
std::optional<NewImage> passed_through(const Source& source, int index, const Description& page);

}  // namespace pixwarp::io::pdf
