#include "io/pdf/codecs/jpeg2000.h"

#include <openjpeg.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "io/pdf/limits.h"
#include "io/stream.h"
#include "runtime/limits.h"
#include "runtime/text.h"

namespace pixwarp::io::pdf {
namespace {

constexpr Limit jpeg2000_tiles{16384, "tiles in a JPEG 2000 image"};
constexpr int most_jpeg2000_channels = 5;
constexpr std::string_view codestream_start = "\xff\x4f\xff\x51";

template <class T>
auto held(T* object, void (*destroy)(T*)) {
  if (object == nullptr) throw std::bad_alloc();
  return std::unique_ptr<T, void (*)(T*)>(object, destroy);
}

// A codec on bytes in memory, with its first error.
class Jpeg2000Session : NoCopy {
 public:
  Jpeg2000Session(opj_codec_t* new_codec, Stream& bytes, bool is_input)
      : codec(held(new_codec, opj_destroy_codec)),
        stream(held(opj_stream_create(1 << 16, is_input ? 1 : 0), opj_stream_destroy)),
        bytes_(bytes) {
    opj_set_error_handler(codec.get(), keep_message, this);
    opj_stream_set_user_data(stream.get(), this, nullptr);
    opj_stream_set_user_data_length(stream.get(), bytes.size());
    opj_stream_set_read_function(stream.get(), read);
    opj_stream_set_write_function(stream.get(), write);
    opj_stream_set_skip_function(
        stream.get(), [](OPJ_OFF_T count, void* context) { return self(context).position_ += count, count; });
    opj_stream_set_seek_function(stream.get(), [](OPJ_OFF_T position, void* context) {
      return self(context).position_ = position, OPJ_TRUE;
    });
  }

  void check(OPJ_BOOL succeeded) const {
    if (succeeded != 0) return;
    if (lacks_memory_ || mentions(message_.data(), "enough memory")) throw std::bad_alloc();
    const std::string_view message = message_.data();
    fail_damaged("an image's JPEG 2000 can't be decoded or encoded: ", message.substr(0, message.find('\n')));
  }

  const std::unique_ptr<opj_codec_t, void (*)(opj_codec_t*)> codec;
  const std::unique_ptr<opj_stream_t, void (*)(opj_stream_t*)> stream;

 private:
  static Jpeg2000Session& self(void* context) { return *static_cast<Jpeg2000Session*>(context); }

  static void keep_message(const char* message, void* context) {
    auto& kept = self(context).message_;
    if (kept[0] == '\0') std::string_view(message).copy(kept.data(), kept.size() - 1);
  }

  static size_t read(void* into, size_t size, void* context) {
    const size_t count =
        self(context).bytes_.read(self(context).position_, {static_cast<uint8_t*>(into), size});
    self(context).position_ += count;
    return count > 0 ? count : SIZE_MAX;
  }

  static size_t write(void* from, size_t size, void* context) {
    try {
      self(context).bytes_.write(self(context).position_, {static_cast<const uint8_t*>(from), size});
    } catch (const std::exception&) {
      self(context).lacks_memory_ = true;
      return SIZE_MAX;
    }
    self(context).position_ += size;
    return size;
  }

  Stream& bytes_;
  uint64_t position_ = 0;
  std::array<char, 160> message_{};
  bool lacks_memory_ = false;
};

// The boxes at one level of a JP2 file. Gives the contents of the first of a type.
Bytes box_in(Bytes boxes, std::string_view type) {
  while (boxes.size() >= 8) {
    const bool is_long = number_at(boxes, 0, 4) == 1;
    const uint64_t size = is_long ? number_at(boxes, 8, 8) : number_at(boxes, 0, 4);
    const size_t header = is_long ? 16 : 8;
    if (as_text(boxes).substr(4, 4) == type)
      return part_of(boxes, header, size < header ? UINT64_MAX : size - header);
    if (size < header) break;
    boxes = part_of(boxes, size);
  }
  return {};
}

ImagePtr plane_of(const opj_image_comp_t& channel, Size size, bool has_indices) {
  if (channel.data == nullptr || channel.w == 0 || channel.h == 0 || channel.prec < 1 || channel.prec > 31)
    fail_damaged("an image's JPEG 2000 lacks a channel");
  const int64_t largest = max_value(static_cast<int>(channel.prec));
  const int64_t offset = channel.sgnd != 0 ? largest / 2 + 1 : 0;
  const bool stays = has_indices || channel.prec == 8;
  ImagePtr plane = make_image(size, 8);
  for (int y = 0; y < size.height; ++y) {
    const int32_t* row = channel.data + uint64_t{channel.h} * y / size.height * channel.w;
    generate_row<8>(plane->row(y), size.width, [&](int x) {
      const uint64_t column =
          std::cmp_equal(channel.w, size.width) ? x : uint64_t{channel.w} * x / size.width;
      const int64_t value = std::clamp<int64_t>(row[column] + offset, 0, largest);
      return stays ? std::min<int64_t>(value, 255) : (value * 255 + largest / 2) / largest;
    });
  }
  return plane;
}

void turn_ycc_to_rgb(std::vector<ImagePtr>& planes) {
  const auto bytes_of = [&](size_t index) { return reinterpret_cast<uint8_t*>(planes[index]->data); };
  const auto level = [](double value) { return static_cast<uint8_t>(std::clamp(value + 0.5, 0.0, 255.0)); };
  for (size_t i = 0; i < planes[0]->word_count() * sizeof(Word); ++i) {
    const int luma = bytes_of(0)[i];
    const int blue = bytes_of(1)[i] - 128;
    const int red = bytes_of(2)[i] - 128;
    bytes_of(0)[i] = level(luma + 1.402 * red);
    bytes_of(1)[i] = level(luma - 0.344136 * blue - 0.714136 * red);
    bytes_of(2)[i] = level(luma + 1.772 * blue);
  }
}

}  // namespace

// OpenJPEG would set memory aside for whatever it claims.
Jpeg2000Header read_jpeg2000_header(Bytes bytes) {
  const bool is_bare = as_text(bytes).starts_with(codestream_start);
  const Bytes start = is_bare ? bytes : box_in(bytes, "jp2c");
  if (!as_text(start).starts_with(codestream_start)) fail_damaged("an image's JPEG 2000 has no header");
  const auto number = [&](size_t at, size_t size = 4) {
    return static_cast<double>(number_at(start, at, size));
  };
  const Bytes palette = is_bare ? Bytes{} : box_in(box_in(bytes, "jp2h"), "pclr");
  const auto channels =
      static_cast<int>(std::max<uint64_t>(number_at(start, 40, 2), number_at(palette, 2, 1)));
  if (channels < 1 || number(8) <= number(16) || number(12) <= number(20) || number(24) == 0 ||
      number(28) == 0)
    fail_damaged("an image's JPEG 2000 has no size");
  if (channels > most_jpeg2000_channels) fail_unsupported("a JPEG 2000 image of ", channels, " channels");
  jpeg2000_tiles.check(std::ceil(number(8) / number(24)) * std::ceil(number(12) / number(28)));
  check_size(number(8) - number(16), number(12) - number(20), 32 * channels);
  return {checked_size(number(8) - number(16), number(12) - number(20), 8), channels,
          static_cast<int>(number_at(start, 42, 1) & 0x7f) + 1};
}

std::vector<ImagePtr> decode_jpeg2000(Bytes bytes, bool has_indices) {
  const Size size = read_jpeg2000_header(bytes).size;
  BorrowedBytes input(bytes);
  const bool is_bare = as_text(bytes).starts_with(codestream_start);
  const Jpeg2000Session session(opj_create_decompress(is_bare ? OPJ_CODEC_J2K : OPJ_CODEC_JP2), input, true);
  opj_dparameters_t parameters;
  opj_set_default_decoder_parameters(&parameters);
  if (has_indices) parameters.flags |= OPJ_DPARAMETERS_IGNORE_PCLR_CMAP_CDEF_FLAG;
  session.check(opj_setup_decoder(session.codec.get(), &parameters));
  opj_image_t* found = nullptr;
  const OPJ_BOOL has_header = opj_read_header(session.stream.get(), session.codec.get(), &found);
  const std::unique_ptr<opj_image_t, void (*)(opj_image_t*)> image(found, opj_image_destroy);
  session.check(has_header);
  session.check(opj_decode(session.codec.get(), session.stream.get(), found));
  std::vector<ImagePtr> planes;
  for (const opj_image_comp_t& channel : std::span(image->comps, image->numcomps))
    planes.push_back(plane_of(channel, size, has_indices));
  if (planes.size() >= 3 && image->color_space == OPJ_CLRSPC_SYCC) turn_ycc_to_rgb(planes);
  return planes;
}

Buffer encode_jpeg2000(const Planes& planes, double bytes_per_sample) {
  const auto [width, height] = planes.size();
  const size_t channels = planes.layout().samples;
  opj_image_cmptparm_t channel{};
  channel.dx = channel.dy = 1;
  channel.w = width;
  channel.h = height;
  channel.prec = 8;
  std::vector layout(channels, channel);
  const OPJ_COLOR_SPACE space = channels == 1   ? OPJ_CLRSPC_GRAY
                                : channels == 3 ? OPJ_CLRSPC_SRGB
                                                : OPJ_CLRSPC_CMYK;
  const auto image = held(opj_image_create(channels, layout.data(), space), opj_image_destroy);
  image->x1 = width;
  image->y1 = height;
  Buffer row(planes.bytes_per_row());
  for (int y = 0; y < height; ++y) {
    planes.row_to_bytes(y, row.data());
    for (size_t i = 0; i < row.size(); ++i)
      image->comps[i % channels].data[size_t{1} * y * width + i / channels] = row[i];
  }
  opj_cparameters_t parameters;
  opj_set_default_encoder_parameters(&parameters);
  parameters.tcp_numlayers = parameters.cp_disto_alloc = 1;
  parameters.tcp_rates[0] = bytes_per_sample > 0 ? static_cast<float>(1 / bytes_per_sample) : 0;
  parameters.irreversible = bytes_per_sample > 0 ? 1 : 0;
  parameters.tcp_mct = channels == 3 ? 1 : 0;
  parameters.numresolution = std::min<int>(
      parameters.numresolution, static_cast<int>(std::bit_width<unsigned>(std::min(width, height))));
  MemoryStream output;
  const Jpeg2000Session session(opj_create_compress(OPJ_CODEC_JP2), output, false);
  session.check(opj_setup_encoder(session.codec.get(), &parameters, image.get()));
  session.check(opj_start_compress(session.codec.get(), image.get(), session.stream.get()));
  session.check(opj_encode(session.codec.get(), session.stream.get()));
  session.check(opj_end_compress(session.codec.get(), session.stream.get()));
  return output.take();
}

}  // namespace pixwarp::io::pdf
