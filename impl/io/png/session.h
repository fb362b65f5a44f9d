// libpng reading one of our streams.
#pragma once

#include <png.h>

#include "io/codec_guard.h"

namespace pixwarp::io {

class PngSession : NoCopy {
 public:
  explicit PngSession(const Stream& stream);
  ~PngSession();

  // Apart from the constructor, so that a failure still runs the destructor.
  void start();

  // The first of libpng's warnings that bears on pixels, or "".
  const char* oddity() const { return oddity_.data(); }
  bool has_wrong_checksum() const { return has_wrong_checksum_; }

  CodecGuard guard;
  png_structp png = nullptr;
  png_infop info = nullptr;

 private:
  [[noreturn]] void give_up(const char* message);
  static void on_warning(png_structp from, const char* message);
  static void transfer(png_structp from, png_bytep bytes, size_t size);

  const Stream& stream_;
  const uint64_t file_size_;
  uint64_t position_ = 0;
  std::array<char, 256> oddity_{};
  bool has_wrong_checksum_ = false;
  bool is_out_of_memory_ = false;
};

}  // namespace pixwarp::io
