#include "io/jpeg.h"

#include <cstdio>

#include <jerror.h>
#include <jpeglib.h>

#include <algorithm>

#include "image/bytes.h"
#include "image/convert.h"
#include "io/codec_guard.h"
#include "io/exif.h"
#include "runtime/messages.h"

namespace pixwarp {
namespace {

// Real files have a dozen; thousands would take minutes to decode.
constexpr int most_scans = 256;

// What libjpeg's callbacks share, for either direction.
class Session : NoCopy {
 public:
  Session(Stream& stream, bool writing) : guard(stream, writing), stream_(stream) {
    jpeg_std_error(&errors_);
    errors_.error_exit = give_up;
    errors_.emit_message = on_message;
  }

  template <class Codec>
  void attach(Codec& codec) {
    codec.err = &errors_;
    codec.client_data = this;
  }

  void read_from(jpeg_decompress_struct& codec) {
    source_ = {
        nullptr, 0, [](j_decompress_ptr) {}, refill, skip, jpeg_resync_to_restart, [](j_decompress_ptr) {}};
    progress_.progress_monitor = [](j_common_ptr common) {
      if (reinterpret_cast<j_decompress_ptr>(common)->input_scan_number > most_scans)
        self(common).guard.jump("it has too many scans");
    };
    codec.src = &source_;
    codec.progress = &progress_;
  }

  void write_to(jpeg_compress_struct& codec) {
    const auto flush_all = [](j_compress_ptr from) -> boolean { return self(from).flush(0); };
    const auto flush_rest = [](j_compress_ptr from) { self(from).flush(from->dest->free_in_buffer); };
    destination_ = {buffer_.data(), buffer_.size(), [](j_compress_ptr) {}, flush_all, flush_rest};
    codec.dest = &destination_;
  }

  CodecGuard guard;
  std::array<char, JMSG_LENGTH_MAX> oddity{};
  bool ended_early = false;

 private:
  template <class Codec>
  static Session& self(Codec* codec) {
    return *static_cast<Session*>(codec->client_data);
  }

  static void give_up(j_common_ptr codec) {
    codec->err->format_message(codec, self(codec).oddity.data());
    self(codec).guard.jump(self(codec).oddity.data());
  }

  // libjpeg only warns when it makes pixels up.
  static void on_message(j_common_ptr codec, int level) {
    const int code = codec->err->msg_code;
    if (level >= 0) return;
    if (code == JWRN_HIT_MARKER || code == JWRN_HUFF_BAD_CODE || code == JWRN_MUST_RESYNC) give_up(codec);
    codec->err->format_message(codec, self(codec).oddity.data());
  }

  static boolean refill(j_decompress_ptr codec) {
    Session& own = self(codec);
    size_t count = 0;
    own.guard.in_callback([&] { count = own.stream_.read(own.position_, own.buffer_); });
    own.position_ += count;
    if (count == 0) {
      // Perhaps only the end marker is missing. If pixels are too, libjpeg says so when it meets this one.
      own.ended_early = true;
      own.buffer_[count++] = 0xff;
      own.buffer_[count++] = JPEG_EOI;
    }
    own.source_.next_input_byte = own.buffer_.data();
    own.source_.bytes_in_buffer = count;
    return TRUE;
  }

  static void skip(j_decompress_ptr codec, long count) {
    const size_t wanted = std::max(count, 0L);
    const size_t buffered = std::min(wanted, codec->src->bytes_in_buffer);
    codec->src->next_input_byte += buffered;
    codec->src->bytes_in_buffer -= buffered;
    self(codec).position_ += wanted - buffered;
  }

  boolean flush(size_t unused) {
    guard.in_callback([&] { stream_.write(position_, {buffer_.data(), buffer_.size() - unused}); });
    position_ += buffer_.size() - unused;
    destination_.next_output_byte = buffer_.data();
    destination_.free_in_buffer = buffer_.size();
    return TRUE;
  }

  Stream& stream_;
  uint64_t position_ = 0;
  std::array<uint8_t, 16384> buffer_{};
  jpeg_error_mgr errors_{};
  jpeg_source_mgr source_{};
  jpeg_destination_mgr destination_{};
  jpeg_progress_mgr progress_{};
};

template <class Codec>
struct Destroyed : Codec {
  ~Destroyed() { jpeg_destroy(reinterpret_cast<j_common_ptr>(static_cast<Codec*>(this))); }
};

// Adobe's files store each ink inverted.
void row_from_cmyk(Word* row, int width, const uint8_t* inks, bool inverted) {
  for (int x = 0; x < width; ++x, inks += 4) {
    const auto light = [&](int ink) -> Word { return inverted ? inks[ink] : 255 - inks[ink]; };
    const auto channel = [&](int ink) { return (light(ink) * light(3) + 127) / 255; };
    row[x] = rgba(channel(0), channel(1), channel(2), 0);
  }
}

void read_description(const jpeg_decompress_struct& codec, const Exif& exif, Image& image) {
  const bool has_density = codec.density_unit == 1 || codec.density_unit == 2;
  const double per_unit = codec.density_unit == 2 ? 2.54 : 1;
  image.x_resolution = has_density ? to_resolution(codec.X_density * per_unit) : exif.x_resolution;
  image.y_resolution = has_density ? to_resolution(codec.Y_density * per_unit) : exif.y_resolution;
  for (const auto* marker = codec.marker_list; marker != nullptr; marker = marker->next) {
    if (marker->marker == JPEG_COM)
      image.set_text(std::string(marker->data, marker->data + marker->data_length).c_str());
  }
}

}  // namespace

Decoded decode_jpeg(Stream& stream, Wanted wanted) {
  Session session(stream, false);
  Destroyed<jpeg_decompress_struct> codec{};
  session.attach(codec);
  session.guard.run([&] {
    jpeg_create_decompress(&codec);
    session.read_from(codec);
    for (const int marker : {JPEG_APP0 + 1, JPEG_COM}) jpeg_save_markers(&codec, marker, 0xffff);
    jpeg_read_header(&codec, TRUE);
  });
  Exif exif;
  for (const auto* marker = codec.marker_list; marker != nullptr; marker = marker->next)
    read_exif({marker->data, marker->data_length}, exif);
  const int channels = codec.num_components;
  if (channels != 1 && channels != 3 && channels != 4) {
    fail(ErrorKind::unsupported, stream.name(), " has ", channels,
         " channels; Pixwarp reads gray, colour and CMYK JPEG");
  }
  const int depth = channels == 1 ? 8 : 32;
  const Header header{
      Format::jpeg,    checked_size(codec.image_width, codec.image_height, depth), 8, channels, false,
      exif.orientation};
  if (wanted == Wanted::header) return {header, nullptr};

  auto image = make_image(header.size, depth);
  read_description(codec, exif, *image);
  const auto bytes = allocate<uint8_t>(size_t{codec.image_width} * channels);
  session.guard.run([&] {
    jpeg_start_decompress(&codec);
    for (int y = 0; y < image->height; ++y) {
      uint8_t* row = bytes.get();
      jpeg_read_scanlines(&codec, &row, 1);
      channels == 4 ? row_from_cmyk(image->row(y), image->width, row, codec.saw_Adobe_marker != 0)
                    : row_from_bytes(*image, y, row);
    }
    // These kinds give no other sign that data is missing.
    if (session.ended_early && (jpeg_has_multiple_scans(&codec) != 0 || codec.arith_code != 0))
      session.guard.jump("it ends early");
  });
  if (session.oddity[0] != '\0')
    warn(concat(stream.name(), " has damage that may affect some pixels: ", session.oddity.data()));
  return {header, std::move(image)};
}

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
  Session session(stream, true);
  Destroyed<jpeg_compress_struct> codec{};
  session.attach(codec);
  session.guard.run([&] {
    jpeg_create_compress(&codec);
    session.write_to(codec);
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
