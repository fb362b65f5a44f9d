#include "io/png_codec.h"

#include <png.h>

#include <algorithm>

#include "image/bytes.h"
#include "io/codec_guard.h"

namespace pixwarp {
namespace {

constexpr double inches_per_metre = 1 / 0.0254;

class Png : NoCopy {
 public:
  Png(Stream& stream, bool writing) : guard(stream, writing), stream_(stream), writing_(writing) {
    const auto on_error = [](png_structp from, const char* message) {
      self(png_get_error_ptr(from)).guard.jump(message);
    };
    const auto on_warning = [](png_structp, const char*) {};  // all are about ancillary chunks
    guard.run([&] {
      png = (writing ? png_create_write_struct : png_create_read_struct)(PNG_LIBPNG_VER_STRING, this,
                                                                         on_error, on_warning);
    });
    if (png == nullptr) throw std::bad_alloc();
  }

  ~Png() { writing_ ? png_destroy_write_struct(&png, &info) : png_destroy_read_struct(&png, &info, nullptr); }

  void start() {
    info = png_create_info_struct(png);
    if (info == nullptr) throw std::bad_alloc();
    png_set_user_limits(png, INT32_MAX, INT32_MAX);  // ours apply instead
    writing_ ? png_set_write_fn(png, this, transfer, [](png_structp) {})
             : png_set_read_fn(png, this, transfer);
  }

  CodecGuard guard;
  png_structp png = nullptr;
  png_infop info = nullptr;

 private:
  static Png& self(void* pointer) { return *static_cast<Png*>(pointer); }

  static void transfer(png_structp from, png_bytep bytes, size_t size) {
    Png& own = self(png_get_io_ptr(from));
    own.guard.in_callback([&] {
      if (own.writing_) return own.stream_.write(own.position_, {bytes, size});
      if (own.stream_.read(own.position_, {bytes, size}) != size) own.stream_.fail_damaged("it ends early");
    });
    own.position_ += size;
  }

  Stream& stream_;
  bool writing_;
  uint64_t position_ = 0;
};

Owned<Colormap> read_palette(const Png& file, int depth) {
  png_colorp colours = nullptr;
  png_bytep alphas = nullptr;
  int count = 0;
  int alpha_count = 0;
  png_get_PLTE(file.png, file.info, &colours, &count);
  png_get_tRNS(file.png, file.info, &alphas, &alpha_count, nullptr);
  auto colormap = make_colormap(depth);
  for (int i = 0; i < std::min(count, colormap->capacity); ++i) {
    colormap->add(rgba(colours[i].red, colours[i].green, colours[i].blue, i < alpha_count ? alphas[i] : 255));
  }
  return colormap;
}

void read_description(const Png& file, Image& image) {
  image.x_resolution = to_resolution(png_get_x_pixels_per_meter(file.png, file.info) / inches_per_metre);
  image.y_resolution = to_resolution(png_get_y_pixels_per_meter(file.png, file.info) / inches_per_metre);
  png_textp texts = nullptr;
  if (png_get_text(file.png, file.info, &texts, nullptr) > 0) image.set_text(texts[0].text);
}

// Every index in use needs an entry.
int palette_size(const Image& image) {
  Word size = std::max(image.colormap->count, 1);
  for (int y = 0; y < image.height && size <= max_value(image.depth); ++y) {
    for (int x = 0; x < image.width; ++x) size = std::max(size, image.at(x, y) + 1);
  }
  return static_cast<int>(size);
}

void describe_palette(const Png& file, const Image& image) {
  std::array<png_color, 256> colours{};
  std::array<png_byte, 256> alphas{};
  const int size = palette_size(image);
  for (int i = 0; i < size; ++i) {
    const Word colour = image.colormap->colour(i);
    colours[i] = {static_cast<png_byte>(red_of(colour)), static_cast<png_byte>(green_of(colour)),
                  static_cast<png_byte>(blue_of(colour))};
    alphas[i] = static_cast<png_byte>(alpha_of(colour));
  }
  png_set_PLTE(file.png, file.info, colours.data(), size);
  if (!image.colormap->is_opaque()) png_set_tRNS(file.png, file.info, alphas.data(), size, nullptr);
}

void describe(const Png& file, const Image& image, float gamma) {
  const int colour_type = image.has_alpha() ? PNG_COLOR_TYPE_RGBA : PNG_COLOR_TYPE_RGB;
  const int narrow_type = image.colormap != nullptr ? PNG_COLOR_TYPE_PALETTE : PNG_COLOR_TYPE_GRAY;
  png_set_IHDR(file.png, file.info, image.width, image.height, image.depth == 32 ? 8 : image.depth,
               image.depth == 32 ? colour_type : narrow_type, PNG_INTERLACE_NONE,
               PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
  if (image.colormap != nullptr) describe_palette(file, image);
  const auto per_metre = [](int per_inch) {
    return static_cast<png_uint_32>(std::min(per_inch * inches_per_metre + 0.5, 2e9));
  };
  if (image.x_resolution > 0 && image.y_resolution > 0) {
    png_set_pHYs(file.png, file.info, per_metre(image.x_resolution), per_metre(image.y_resolution),
                 PNG_RESOLUTION_METER);
  }
  if (gamma > 0) png_set_gAMA(file.png, file.info, gamma);
  if (image.text != nullptr) {
    const png_text comment{
        PNG_TEXT_COMPRESSION_NONE, const_cast<char*>("Comment"), image.text, 0, 0, nullptr, nullptr};
    png_set_text(file.png, file.info, &comment, 1);
  }
}

}  // namespace

Decoded decode_png(Stream& stream, Wanted wanted) {
  Png file(stream, false);
  file.start();
  file.guard.run([&] { png_read_info(file.png, file.info); });
  const int type = png_get_color_type(file.png, file.info);
  const int bits = png_get_bit_depth(file.png, file.info);
  const bool indexed = type == PNG_COLOR_TYPE_PALETTE;
  const bool has_alpha = !indexed && ((type & PNG_COLOR_MASK_ALPHA) != 0 ||
                                      png_get_valid(file.png, file.info, PNG_INFO_tRNS) != 0);
  const int depth = has_alpha || type == PNG_COLOR_TYPE_RGB ? 32 : bits;
  const Size size = checked_size(png_get_image_width(file.png, file.info),
                                 png_get_image_height(file.png, file.info), depth);
  const Header header{Format::png, size, bits, png_get_channels(file.png, file.info), indexed};
  if (wanted == Wanted::header) return {header, nullptr};

  auto image = make_image(size, depth, Contents::zeroed);
  if (has_alpha) image->samples = 4;
  if (indexed) image->set_colormap(read_palette(file, depth));
  const auto bytes = allocate<uint8_t>(bytes_per_row(*image));
  file.guard.run([&] {
    if (depth == 32) {
      png_set_expand(file.png);
      png_set_scale_16(file.png);
      png_set_gray_to_rgb(file.png);
    }
    if (depth == 1 && !indexed) png_set_invert_mono(file.png);
    const int passes = png_set_interlace_handling(file.png);
    png_read_update_info(file.png, file.info);
    if (png_get_rowbytes(file.png, file.info) != bytes_per_row(*image))
      file.guard.jump("its rows have an unexpected size");
    for (int pass = 0; pass < passes; ++pass) {
      for (int y = 0; y < size.height; ++y) {
        row_to_bytes(*image, y, bytes.get());  // an interlace pass adds to what the row has
        png_read_row(file.png, bytes.get(), nullptr);
        row_from_bytes(*image, y, bytes.get());
      }
    }
    png_read_end(file.png, file.info);
  });
  read_description(file, *image);
  return {header, std::move(image)};
}

void encode_png(Stream& stream, const Image& image, float gamma) {
  require(gamma >= 0 && gamma < 1000, "the gamma is ", gamma, "; expected a positive number, or 0 for none");
  Png file(stream, true);
  file.start();
  const auto bytes = allocate<uint8_t>(bytes_per_row(image));
  file.guard.run([&] {
    describe(file, image, gamma);
    png_write_info(file.png, file.info);
    if (image.depth == 1 && image.colormap == nullptr) png_set_invert_mono(file.png);
    for (int y = 0; y < image.height; ++y) {
      row_to_bytes(image, y, bytes.get());
      png_write_row(file.png, bytes.get());
    }
    png_write_end(file.png, nullptr);
  });
}

}  // namespace pixwarp
