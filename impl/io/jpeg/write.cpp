#include "io/jpeg/write.h"

#include <algorithm>

#include "image/bytes.h"
#include "image/convert.h"
#include "io/jpeg/session.h"
#include "runtime/messages.h"

namespace pixwarp {
namespace {

class Encoder : public JpegSession<Encoder, jpeg_compress_struct> {
 public:
  explicit Encoder(Stream& stream) : JpegSession(stream, true) {}

  void start() {
    jpeg_create_compress(&codec);
    const auto flush_all = [](j_compress_ptr from) -> boolean { return self(from).flush(0); };
    const auto flush_rest = [](j_compress_ptr from) { self(from).flush(from->dest->free_in_buffer); };
    destination_ = {buffer_.data(), buffer_.size(), [](j_compress_ptr) {}, flush_all, flush_rest};
    codec.dest = &destination_;
  }

 private:
  boolean flush(size_t unused) {
    guard.in_callback([&] { stream_.write(position_, {buffer_.data(), buffer_.size() - unused}); });
    position_ += buffer_.size() - unused;
    destination_.next_output_byte = buffer_.data();
    destination_.free_in_buffer = buffer_.size();
    return TRUE;
  }

  jpeg_destination_mgr destination_{};
};

}  // namespace

ImagePtr storable_as_jpeg(const Image& image) {
  if (image.depth == 16) warn("JPEG holds 8 bits a sample; the low 8 of the image's 16 are dropped");
  auto stored = to_byte_channels(image);
  if (stored->has_alpha()) {
    warn("JPEG holds no alpha; the image's alpha is dropped");
    stored = copy_image(*stored);
    stored->samples = 3;
  }
  return stored;
}

void encode_jpeg(Stream& stream, const Image& image, JpegOptions options) {
  require(options.quality >= 0 && options.quality <= 100, "the quality is ", options.quality,
          "; expected 1 to 100, or 0 for 75");
  const auto stored = storable_as_jpeg(image);
  const auto bytes = allocate<uint8_t>(bytes_per_row(*stored));
  Encoder encoder(stream);
  jpeg_compress_struct& codec = encoder.codec;
  encoder.guard.run([&] {
    encoder.start();
    codec.image_width = image.width;
    codec.image_height = image.height;
    codec.input_components = stored->depth == 8 ? 1 : 3;
    codec.in_color_space = stored->depth == 8 ? JCS_GRAYSCALE : JCS_RGB;
    jpeg_set_defaults(&codec);
    jpeg_set_quality(&codec, options.quality != 0 ? options.quality : 75, TRUE);
    if (options.progressive) jpeg_simple_progression(&codec);
    if (std::min(image.x_resolution, image.y_resolution) > 0 &&
        std::max(image.x_resolution, image.y_resolution) <= UINT16_MAX) {
      codec.density_unit = 1;
      codec.X_density = static_cast<UINT16>(image.x_resolution);
      codec.Y_density = static_cast<UINT16>(image.y_resolution);
    }
    jpeg_start_compress(&codec, TRUE);
    if (image.text != nullptr)
      jpeg_write_marker(&codec, JPEG_COM, reinterpret_cast<const JOCTET*>(image.text),
                        std::min<size_t>(std::string_view(image.text).size(), 65533));
    for (int y = 0; y < image.height; ++y) {
      uint8_t* row = bytes.get();
      row_to_bytes(*stored, y, row);
      jpeg_write_scanlines(&codec, &row, 1);
    }
    jpeg_finish_compress(&codec);
  });
}

}  // namespace pixwarp
