// libjpeg on one of our streams.
#pragma once

#include <cstdio>

#include <jpeglib.h>

#include "io/codec_guard.h"

namespace pixwarp::io {

// What libjpeg's callbacks share in either direction. `Self` is the class that derives from it.
template <class Self, class Codec>
class JpegSession : NoCopy {
 public:
  JpegSession(Stream& stream, bool writing) : guard(stream, writing), stream_(stream) {
    codec.err = jpeg_std_error(&errors_);
    codec.client_data = this;
    errors_.error_exit = give_up;
    errors_.output_message = [](j_common_ptr) {};
  }
  ~JpegSession() { jpeg_destroy(reinterpret_cast<j_common_ptr>(&codec)); }

  // Of an array of coefficients. One that is being written must be gone through from the top.
  JBLOCKROW row_of_blocks(jvirt_barray_ptr array, int row) {
    const boolean writes = codec.is_decompressor == 0;
    return *codec.mem->access_virt_barray(reinterpret_cast<j_common_ptr>(&codec), array, row, 1, writes);
  }

  CodecGuard guard;
  Codec codec{};

 protected:
  template <class AnyCodec>
  static Self& self(AnyCodec* from) {
    return static_cast<Self&>(*static_cast<JpegSession*>(from->client_data));
  }

  static void give_up(j_common_ptr from) {
    std::array<char, JMSG_LENGTH_MAX> message{};
    from->err->format_message(from, message.data());
    self(from).guard.jump(message.data());
  }

  Stream& stream_;
  uint64_t position_ = 0;
  std::array<uint8_t, 16384> buffer_{};
  jpeg_error_mgr errors_{};
};

}  // namespace pixwarp::io
