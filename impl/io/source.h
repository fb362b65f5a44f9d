// What a format must do for its files to be documents. Any threads may call a source at once.
#pragma once

#include "io/description.h"

namespace pixwarp::io {

class Source : NoCopy {
 public:
  virtual ~Source() = default;

  virtual int page_count() const { return 1; }

  // About the file as a whole, or "".
  virtual std::string warning() const { return ""; }

  // An error of these doesn't give the page's number.
  virtual Description describe(int index) const = 0;
  virtual Decoded decode(int index, Request request) const = 0;

  // The page's stored pixels as a JPEG file, if they can be had so without coding them again.
  virtual std::shared_ptr<Stream> as_jpeg(int /*index*/) const { return nullptr; }
};

}  // namespace pixwarp::io
