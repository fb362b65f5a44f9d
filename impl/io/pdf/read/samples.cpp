#include "io/pdf/read/samples.h"

#include "image/convert.h"
#include "image/fill.h"
#include "io/jpeg/read.h"
#include "io/jpeg/segments.h"
#include "io/pdf/codecs/fax.h"
#include "io/pdf/codecs/jpeg2000.h"
#include "io/pdf/read/tones.h"
#include "raster/rasterop.h"

namespace pixwarp::io::pdf {
namespace {

// Three channels of 8 bits are one image, and other sets are split.
Planes planes_for(Size size, int channels, int bits) {
  if (channels == 1 || (channels == 3 && bits <= 8))
    return Planes(make_image(size, channels == 1 ? bits : 32));
  return {size, ColourSpace::for_channels(channels).family, std::max(bits, 8), {}};
}

void widen(const uint8_t* packed, int bits, Buffer& bytes) {
  const Word largest = max_value(bits);
  for (size_t i = 0; i < bytes.size(); ++i)
    bytes[i] = (packed[i * bits / 8] >> (8 - bits - i * bits % 8) & largest) * 255 / largest;
}

// A codec's own header may claim far more pixels than the image's dictionary.
void check_encoded_size(Size size, const Picture& picture) {
  constexpr double always_allowed = 4096;
  limits::picture_excess.check(1.0 * size.width * size.height / std::max(picture.pixels(), always_allowed));
}

// The black of a codec is a sample of 0, unless it says otherwise.
Planes bilevel_samples(ImagePtr black, Size size, bool black_is_1) {
  if (black->size() != size) black = raster::reframe(*black, {0, 0, size.width, size.height}, 0);
  if (!black_is_1) invert_samples(*black);
  return Planes(std::move(black));
}

Planes jpeg2000_samples(const Picture& picture, Bytes bytes, ImagePtr& own_alpha) {
  std::vector<ImagePtr> all = decode_jpeg2000(bytes, picture.space.is_indexed);
  const size_t channels = all.size() < 3 ? 1 : std::min<size_t>(picture.space.channels(), all.size());
  if (picture.has_own_alpha && all.size() > channels) own_alpha = std::move(all[channels]);
  if (channels == 1) return Planes(std::move(all[0]));
  const Planes split =
      planes_for({1, 1}, static_cast<int>(channels), 16).mapped([&](const Image&, size_t index) {
        return std::move(all[index]);
      });
  return channels == 3 ? Planes(split.merged()) : split.shared();
}

}  // namespace

Decompressed PictureReader::decompressed(const Data& data, size_t most) const {
  Buffer stored = data.inline_bytes;
  if (data.id.isIndirect()) file_.use([&] { stored = stored_bytes_of(file_.object(data.id)); });
  return data.decompressed(std::move(stored), most);
}

Buffer PictureReader::bytes_of(const Data& data) const {
  Decompressed all = decompressed(data, limits::side_bytes.most);
  if (all.has_more) limits::side_bytes.refuse();
  return std::move(all.bytes);
}

Buffer PictureReader::encoded_bytes(const Picture& picture) const {
  Buffer bytes = bytes_of(picture.data);
  if (!picture.is_encoded_by(Filter::Kind::jpeg)) return bytes;
  constexpr std::string_view start = "\xff\xd8";
  bytes.erase(bytes.begin(),
              std::search(bytes.begin(), bytes.end(), as_bytes(start).begin(), as_bytes(start).end()));
  if (bytes.empty()) fail_damaged("an image's JPEG has no start");
  const bool names_colours = has_adobe_segment(read_jpeg_head(BorrowedBytes(bytes)));
  if (!names_colours && !picture.data.codec()->is_transformed && picture.space.channels() == 3) {
    const Buffer untransformed = adobe_segment(false);
    bytes.insert(bytes.begin() + std::ssize(start), untransformed.begin(), untransformed.end());
  }
  return bytes;
}

void PictureReader::accept_missing_rows(int missing, int height) {
  if (missing == 0) return;
  const std::string detail = concat(missing, " of an image's ", height, " rows are missing");
  if (missing == height || (!salvages_ && missing > most_missing_rows(height))) fail_damaged(detail);
  warning_ = detail;
}

Planes PictureReader::plain_samples(const Picture& picture) {
  const size_t row_bytes = picture.row_bytes();
  Buffer bytes = decompressed(picture.data, row_bytes * picture.size.height).bytes;
  const auto rows = static_cast<int>(std::min<size_t>(bytes.size() / row_bytes, picture.size.height));
  accept_missing_rows(picture.size.height - rows, picture.size.height);
  bytes.resize(row_bytes * picture.size.height, picture.space.family == Colours::cmyk ? 0 : 255);
  Planes planes = planes_for(picture.size, picture.space.channels(), picture.bits);
  Buffer wide(picture.space.channels() > 1 && picture.bits < 8 ? planes.bytes_per_row() : 0);
  for (int y = 0; y < picture.size.height; ++y) {
    widen(&bytes[y * row_bytes], picture.bits, wide);
    planes.row_from_bytes(y, wide.empty() ? &bytes[y * row_bytes] : wide.data());
  }
  return planes;
}

Planes PictureReader::fax_samples(const Picture& picture) {
  const FaxEncoding& encoding = picture.data.codec()->fax;
  // The usual 1728 columns may be said of any narrower image.
  if (encoding.columns < 1 ||
      encoding.columns > std::max(int64_t{2} * picture.size.width, int64_t{FaxEncoding{}.columns}))
    fail_damaged("an image's rows are not as long as it is wide");
  FaxRows rows = decode_fax(encoded_bytes(picture), encoding, picture.size.height);
  if (!salvages_ && rows.doubtful > most_doubtful_rows(picture.size.height))
    fail_damaged(rows.doubtful, " of an image's rows are in doubt");
  if (rows.doubtful > 0) warning_ = concat(rows.doubtful, " of an image's rows are in doubt");
  accept_missing_rows(rows.missing, picture.size.height);
  return bilevel_samples(std::move(rows.image), picture.size, encoding.black_is_1);
}

Planes PictureReader::jpeg_samples(const Picture& picture) {
  Buffer bytes = encoded_bytes(picture);
  size_t height_at = 0;
  const Buffer head = read_jpeg_head(BorrowedBytes(bytes));
  for_each_segment(head, [&](const JpegSegment& segment) {
    if (segment.is_frame() && segment.data.size() > 5) height_at = &segment.data[1] - head.data();
  });
  // A sheet feeder may claim any height, and leave the true one to the dictionary.
  const uint64_t claimed = number_at(bytes, height_at, 2);
  if (height_at != 0 && std::cmp_equal(number_at(bytes, height_at + 2, 2), picture.size.width) &&
      (claimed == 0 || std::cmp_greater(claimed, picture.size.height)))
    set_number_at(bytes, height_at, picture.size.height, 2);
  MemoryStream jpeg("an image", std::move(bytes));
  const Size size = decode_jpeg(jpeg, {Wanted::header}).header.size;
  check_encoded_size(size, picture);
  Decoded decoded;
  const auto decode = [&](bool salvages) {
    decoded = decode_jpeg(jpeg, {Wanted::samples, salvages, keeps_ycbcr_ && size == picture.size});
  };
  if (!salvages_ || !unless_damaged([&] { decode(false); })) decode(salvages_);
  if (!decoded.warning.empty()) warning_ = decoded.warning;
  Planes planes = std::move(decoded.planes.value());
  planes.first().set_text(nullptr);
  // In a file of its own, Adobe's marker says that the inks are inverted. Here the dictionary must.
  const bool has_inks = planes.layout().colours == Colours::cmyk;
  for (size_t i = 0; has_inks && has_adobe_segment(head) && i < planes.count(); ++i)
    invert_samples(planes[i]);
  return planes;
}

Planes PictureReader::stored_samples(const Picture& picture, ImagePtr& own_alpha) {
  if (picture.data.codec() == nullptr) return plain_samples(picture);
  if (picture.is_encoded_by(Filter::Kind::fax)) return fax_samples(picture);
  if (picture.is_encoded_by(Filter::Kind::jpeg)) return jpeg_samples(picture);
  const Buffer bytes = encoded_bytes(picture);
  if (picture.is_encoded_by(Filter::Kind::jbig2)) {
    Jbig2Decoder::Dictionary symbols;
    if (const auto& globals = picture.globals)
      symbols = {globals->id.getObj(), [&] { return bytes_of(*globals); }};
    return bilevel_samples(jbig2_.decode(bytes, symbols, picture.size), picture.size, false);
  }
  const Size size = read_jpeg2000_header(bytes).size;
  check_encoded_size(size, picture);
  return jpeg2000_samples(picture, bytes, own_alpha);
}

PictureReader::Pixels PictureReader::read(const Picture& picture) {
  ImagePtr opacity;
  Planes samples = stored_samples(picture, opacity);
  if (!picture.colour_key.empty()) opacity = opacity_by_key(samples, picture);
  Planes colours = as_shown(std::move(samples), picture);
  if (picture.is_stencil) {
    opacity = colours.first().depth == 1 ? share(colours.first()) : to_binary(*colours.merged(), 128);
  } else if (picture.mask) {
    Pixels mask = read(*picture.mask);
    opacity = mask.opacity ? std::move(mask.opacity) : mask.colours.merged();
    const bool is_bilevel = opacity->depth == 1 && opacity->colormap == nullptr;
    if (!picture.mask->is_stencil) is_bilevel ? invert_samples(*opacity) : void(opacity = to_gray(*opacity));
  }
  return {std::move(colours), std::move(opacity)};
}

}  // namespace pixwarp::io::pdf
