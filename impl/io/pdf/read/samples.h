// A picture's pixels.
#pragma once

#include "io/format.h"
#include "io/pdf/codecs/jbig2.h"
#include "io/pdf/read/picture.h"
#include "io/pdf/syntax/structure.h"

namespace pixwarp::io::pdf {

// Takes the file's lock only to fetch bytes, so that threads decode side by side.
class PictureReader {
 public:
  struct Pixels {
    Planes colours;    // a stencil's are black where it paints
    ImagePtr opacity;  // null if it is opaque; at 1 bpp, 1 paints. A mask has its own size.
  };

  PictureReader(const Structure& file, Jbig2Decoder& jbig2, Request request)
      : file_(file), jbig2_(jbig2), salvages_(request.salvages), keeps_ycbcr_(request.keeps_ycbcr) {}

  Pixels read(const Picture& picture);

  // What its codec is given.
  Buffer encoded_bytes(const Picture& picture) const;
  Buffer bytes_of(const Data& data) const;

  // About damage that it got past, or "".
  const std::string& warning() const { return warning_; }

 private:
  Decompressed decompressed(const Data& data, size_t most) const;
  Planes stored_samples(const Picture& picture, ImagePtr& own_alpha);
  Planes plain_samples(const Picture& picture);
  Planes fax_samples(const Picture& picture);
  Planes jpeg_samples(const Picture& picture);
  void accept_missing_rows(int missing, int height);

  const Structure& file_;
  Jbig2Decoder& jbig2_;
  bool salvages_;
  bool keeps_ycbcr_;
  std::string warning_;
};

}  // namespace pixwarp::io::pdf
