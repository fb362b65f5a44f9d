#include "io/pdf/write/new_image.h"

#include "image/convert.h"
#include "io/deflate.h"
#include "io/jpeg/describe.h"
#include "io/jpeg/segments.h"
#include "io/jpeg/write.h"
#include "io/pdf/codecs/jpeg2000.h"
#include "io/tiff/compress.h"
#include "io/write.h"

namespace pixwarp::io::pdf {
namespace {

using Codec = ImageEncoding::Codec;

// A turned image has detail that its original lacked. One with this many bytes was surely lossless.
constexpr double jpeg2000_allowance = 1.2;
constexpr double lossless_bytes_per_sample = 0.25;

constexpr auto inverted_inks = "/Decode[1 0 1 0 1 0 1 0]";

NewImage image_of(Size size, SampleLayout layout, Buffer bytes, const std::string& entries) {
  return {.entries = concat("/Width ", size.width, "/Height ", size.height, entries),
          .bytes = std::move(bytes),
          .family = layout.colours == Colours::palette ? Colours::rgb : layout.colours,
          .bits = layout.bits};
}

NewImage g4_image(Size size, Buffer bytes, bool is_inverted) {
  return image_of(size, {Colours::gray, 1, 1}, std::move(bytes),
                  concat("/Filter/CCITTFaxDecode/DecodeParms<</K -1/Columns ", size.width, "/Rows ",
                         size.height, is_inverted ? "/BlackIs1 true>>" : ">>"));
}

NewImage flate_image(const Planes& planes) {
  const SampleLayout layout = planes.layout();
  const size_t row_bytes = planes.bytes_per_row();
  const bool is_bilevel = layout == SampleLayout{Colours::gray, 1, 1};
  const auto gather = [&](int predictor, int first, int end, Buffer& into) {
    for (int y = first; y < end; ++y) {
      into.resize(into.size() + row_bytes);
      const std::span row = std::span(into).last(row_bytes);
      planes.row_to_bytes(y, row.data());
      if (is_bilevel) invert(row);
      for (size_t i = row_bytes; predictor != 0 && i-- > static_cast<size_t>(layout.samples);)
        row[i] -= row[i - layout.samples];
    }
  };
  const auto [width, height] = planes.size();
  const bool may_predict = layout.bits == 8 && layout.colours != Colours::palette;
  const CompressionChoice choice = choose_compression(height, row_bytes, may_predict ? 2 : 1, gather);
  Buffer rows;
  rows.reserve(row_bytes * height);
  gather(choice.predictor, 0, height, rows);
  const std::string predictor =
      concat("/DecodeParms<</Predictor 2/Colors ", layout.samples, "/Columns ", width, ">>");
  NewImage image = image_of(planes.size(), layout, deflated(rows, choice.level),
                            "/Filter/FlateDecode" + (choice.predictor != 0 ? predictor : ""));
  for (int i = 0; planes.first().colormap != nullptr && i < planes.first().colormap->count; ++i)
    append_number(image.palette, planes.first().colormap->colour(i) >> 8, 3);
  return image;
}

NewImage jpeg_image(const Planes& planes, Description page, Warnings& warnings) {
  page.profile.clear();  // the dictionary has it
  page.jpeg.is_arithmetic = false;
  MemoryStream jpeg;
  encode_jpeg(jpeg, planes, page, warnings);
  return image_of(planes.size(), planes.layout(), jpeg.take(),
                  concat("/Filter/DCTDecode", planes.layout().colours == Colours::cmyk ? inverted_inks : ""));
}

NewImage opaque_image(const Planes& given, const ImageEncoding& encoding, Warnings& warnings) {
  const Image& first = given.first();
  if (first.depth == 1 && default_tiff_format(first) == Format::tiff_g4) {
    const Planes plain(remove_colormap(first));
    if (encoding.codec == Codec::flate) return flate_image(plain);
    Description fax;
    fax.tiff.compression = COMPRESSION_CCITTFAX4;
    return g4_image(plain.size(), std::move(compress_blocks(plain, fax, ByteOrder::big).blocks[0]), false);
  }
  if (encoding.codec != Codec::jpeg && encoding.codec != Codec::jpeg2000) return flate_image(given);
  const Planes bytes = storable(given, Format::jpeg);
  if (encoding.codec == Codec::jpeg) return jpeg_image(bytes, encoding.description, warnings);
  return image_of(bytes.size(), bytes.layout(), encode_jpeg2000(bytes, encoding.bytes_per_sample),
                  "/Filter/JPXDecode");
}

void describe_colours(NewImage& image, const ImageEncoding& encoding) {
  if (encoding.interpolates) image.entries += "/Interpolate true";
  if (image.family != encoding.described_family) return;
  image.profile = encoding.description.profile;
  image.calibration = encoding.calibration;
}

std::optional<NewImage> passed_jpeg(const Stream& jpeg, const Header& header) {
  const Buffer head = read_jpeg_head(jpeg);
  const JpegEncoding encoding = jpeg_encoding_of(head);
  bool states_height = false;
  for_each_segment(head, [&](const JpegSegment& segment) {
    states_height |= segment.is_frame() && std::cmp_equal(number_at(segment.data, 1, 2), header.size.height);
  });
  if (encoding.is_arithmetic || encoding.is_lossless || header.layout.bits != 8 || !states_height)
    return std::nullopt;
  const bool is_untransformed = header.layout.samples == 3 && encoding.is_transformed == false;
  return image_of(
      header.size, header.layout, jpeg.read_part(0, jpeg.size()),
      concat("/Filter/DCTDecode",
             has_adobe_segment(head) && header.layout.colours == Colours::cmyk ? inverted_inks : "",
             is_untransformed ? "/DecodeParms<</ColorTransform 0>>" : ""));
}

}  // namespace

ImageEncoding ImageEncoding::like(const Picture& picture, const PictureReader& reader) {
  ImageEncoding encoding{.calibration = picture.space.calibration,
                         .described_family = picture.space.described_family,
                         .interpolates = picture.interpolates};
  if (picture.space.profile)
    unless_faulty([&] { encoding.description.profile = reader.bytes_of(*picture.space.profile); });
  if (picture.data.codec() == nullptr || picture.space.is_indexed) {
    encoding.codec = picture.data.codec() == nullptr ? Codec::flate : Codec::lossless;
  } else if (picture.is_encoded_by(Filter::Kind::jpeg)) {
    encoding.codec = Codec::jpeg;
    encoding.description.jpeg =
        jpeg_encoding_of(read_jpeg_head(BorrowedBytes(reader.encoded_bytes(picture))));
  } else if (picture.is_encoded_by(Filter::Kind::jpeg2000)) {
    encoding.codec = Codec::jpeg2000;
    const double own = static_cast<double>(reader.encoded_bytes(picture).size()) / picture.pixels() /
                       picture.space.channels();
    encoding.bytes_per_sample = own < lossless_bytes_per_sample ? own * jpeg2000_allowance : 0;
  }
  return encoding;
}

ImageEncoding ImageEncoding::like(Description page, bool is_jpeg) {
  const Colours family = family_of_profile(page.profile);
  return {is_jpeg ? Codec::jpeg : Codec::lossless, std::move(page), "", family};
}

NewImage encoded_image(const Planes& planes, const ImageEncoding& encoding, Warnings& warnings) {
  NewImage image;
  if (planes.has_alpha() || !planes.extras().empty()) {
    const ImagePtr colours = copy_image(*remove_colormap(*planes.merged()));
    const ImagePtr alpha = colours->has_alpha() ? extract_alpha(*colours) : nullptr;
    if (alpha) colours->samples = 3;
    const bool is_gray = planes.layout().colours == Colours::gray;
    image = opaque_image(Planes(is_gray ? to_gray(*colours) : share(*colours)), encoding, warnings);
    if (alpha) image.mask = std::make_shared<const NewImage>(encoded_opacity(*alpha, {}));
  } else {
    image = opaque_image(planes, encoding, warnings);
  }
  describe_colours(image, encoding);
  return image;
}

NewImage encoded_opacity(const Image& opacity, const ImageEncoding& encoding) {
  Warnings none;  // it has no metadata
  NewImage image = opaque_image(Planes(share(opacity)), encoding, none);
  if (encoding.interpolates) image.entries += "/Interpolate true";
  if (opacity.depth == 1) image.family = Colours::other;
  return image;
}

std::optional<NewImage> passed_through(const Source& source, int index, const Description& page) {
  std::optional<NewImage> image;
  if (const std::shared_ptr<Stream> jpeg = source.as_jpeg(index)) {
    image = passed_jpeg(*jpeg, page.header);
  } else if (std::optional<Buffer> g4 = source.as_g4(index)) {
    image = g4_image(page.header.size, std::move(*g4), page.tiff.has_unusual_polarity);
  }
  if (image) describe_colours(*image, ImageEncoding::like(page, false));
  return image;
}

}  // namespace pixwarp::io::pdf
