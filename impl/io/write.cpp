#include "io/write.h"

#include "io/png/write.h"
#include "io/tiff/write.h"

namespace pixwarp {

void write_image(Stream& stream, const Image& image, const WriteOptions& options) {
  if (is_tiff(options.format)) {
    TiffWriter writer(stream);
    writer.add(image, options.format);
    return writer.finish();
  }
  if (options.format == Format::png) {
    encode_png(stream, image, options.gamma);
  } else if (options.format == Format::jpeg) {
    encode_jpeg(stream, image, options.jpeg);
  } else {
    fail(ErrorKind::unsupported, "the format is ", static_cast<int>(options.format),
         "; Pixwarp writes TIFF, PNG and JPEG");
  }
  stream.commit();
}

Format default_format(const Image& image) {
  const auto original = static_cast<Format>(image.input_format);
  const bool bilevel = default_tiff_format(image) == Format::tiff_g4;
  const bool suits_jpeg =
      (image.depth == 8 || image.depth == 32) && image.colormap == nullptr && !image.has_alpha();
  if (is_tiff(original)) {
    const bool suits = (bilevel || !is_fax(original)) && (suits_jpeg || original != Format::tiff_jpeg);
    return suits ? original : default_tiff_format(image);
  }
  if (original == Format::jpeg && suits_jpeg) return original;
  return bilevel && original != Format::png ? Format::tiff_g4 : Format::png;
}

Format format_for_name(const std::string& path, const Image& image) {
  const Container container = container_for_name(path);
  if (container == Container::tiff) return default_tiff_format(image);
  return container == Container::png ? Format::png : Format::jpeg;
}

}  // namespace pixwarp
