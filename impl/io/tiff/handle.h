// libtiff on one of our streams, with its messages caught for this file alone.
#pragma once

#include <tiffio.h>

#include <array>
#include <exception>
#include <optional>
#include <utility>

#include "io/format.h"

namespace pixwarp::io {

class TiffHandle : NoCopy {
 public:
  struct Messages {
    int errors = 0;
    int warnings = 0;
    bool ran_out = false;  // a codec's data ended early, or made no sense, and it made the pixels up
    bool out_of_memory = false;
    std::optional<Size>
        undersized_jpeg;            // the size of a strip's or tile's image, if that is less than its own
    std::array<char, 256> first{};  // the first error, or else the first warning

    int count() const { return errors + warnings; }
  };

  TiffHandle(Stream& stream, const char* mode);
  ~TiffHandle();

  TIFF* get() const { return tiff_; }
  const Stream& stream() const { return stream_; }
  const Messages& messages() const { return messages_; }

  // Gives those so far, and starts afresh.
  Messages take_messages() { return std::exchange(messages_, {}); }

  // Throws, with libtiff's reason or the stream's own error, unless a call went well.
  void check(bool succeeded) const;

  template <class T>
  T field(uint32_t tag, T fallback = {}) const {
    TIFFGetFieldDefaulted(tiff_, tag, &fallback);
    return fallback;
  }

  template <class... Values>
  void set_field(uint32_t tag, Values... values) {
    check(TIFFSetField(tiff_, tag, values...) == 1);
  }

 private:
  friend struct TiffCallbacks;

  Stream& stream_;
  const bool writing_;
  uint64_t position_ = 0;
  std::exception_ptr stream_error_;
  Messages messages_;
  TIFF* tiff_ = nullptr;
};

Format format_for_compression(uint16_t compression);
uint16_t compression_for_format(Format format);

}  // namespace pixwarp::io
