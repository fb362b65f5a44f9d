// What a format must do for its files to be documents. Any threads may call a source at once.
#pragma once

#include "io/description.h"

namespace pixwarp::io {

// What only a PDF's page may be.
struct Traits {
  bool is_scan = true;
  bool has_text_layer = false;
  bool has_layers = false;
  bool is_signed = false;
  bool is_encrypted = false;
};

class Source : NoCopy {
 public:
  virtual ~Source() = default;

  virtual int page_count() const { return 1; }

  // About the file as a whole, or "".
  virtual std::string warning() const { return ""; }

  // An error of these doesn't give the page's number.
  virtual Traits traits(int /*index*/) const { return {}; }
  virtual Description describe(int index) const = 0;
  virtual Decoded decode(int index, Request request) const = 0;

  // The page's stored pixels as a JPEG file, or as G4 in the polarity of its description, if they can be had
  // so without encoding them again.
  virtual std::shared_ptr<Stream> as_jpeg(int /*index*/) const { return nullptr; }
  virtual std::optional<Buffer> as_g4(int /*index*/) const { return std::nullopt; }
};

}  // namespace pixwarp::io
