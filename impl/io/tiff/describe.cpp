#include "io/tiff/describe.h"

#include "io/jpeg/describe.h"
#include "io/metadata/exif.h"
#include "io/tiff/handle.h"
#include "io/tiff/read.h"

namespace pixwarp::io {
namespace {

constexpr uint16_t last_jpeg_tag = TIFFTAG_JPEGACTABLES;

constexpr std::array<uint16_t, 37> storage_tags = {
    TIFFTAG_IMAGEWIDTH,       TIFFTAG_IMAGELENGTH,      TIFFTAG_BITSPERSAMPLE,
    TIFFTAG_COMPRESSION,      TIFFTAG_PHOTOMETRIC,      TIFFTAG_FILLORDER,
    TIFFTAG_STRIPOFFSETS,     TIFFTAG_SAMPLESPERPIXEL,  TIFFTAG_ROWSPERSTRIP,
    TIFFTAG_STRIPBYTECOUNTS,  TIFFTAG_MINSAMPLEVALUE,   TIFFTAG_MAXSAMPLEVALUE,
    TIFFTAG_PLANARCONFIG,     TIFFTAG_FREEOFFSETS,      TIFFTAG_FREEBYTECOUNTS,
    TIFFTAG_GROUP3OPTIONS,    TIFFTAG_GROUP4OPTIONS,    TIFFTAG_PREDICTOR,
    TIFFTAG_COLORMAP,         TIFFTAG_TILEWIDTH,        TIFFTAG_TILELENGTH,
    TIFFTAG_TILEOFFSETS,      TIFFTAG_TILEBYTECOUNTS,   TIFFTAG_SUBIFD,
    TIFFTAG_EXTRASAMPLES,     TIFFTAG_SAMPLEFORMAT,     TIFFTAG_SMINSAMPLEVALUE,
    TIFFTAG_SMAXSAMPLEVALUE,  TIFFTAG_JPEGTABLES,       TIFFTAG_YCBCRCOEFFICIENTS,
    TIFFTAG_YCBCRSUBSAMPLING, TIFFTAG_YCBCRPOSITIONING, TIFFTAG_REFERENCEBLACKWHITE,
    TIFFTAG_MATTEING,         TIFFTAG_DATATYPE,         TIFFTAG_IMAGEDEPTH,
    TIFFTAG_TILEDEPTH};

constexpr std::array<uint16_t, 9> colour_tags = {
    TIFFTAG_GRAYRESPONSEUNIT, TIFFTAG_GRAYRESPONSECURVE, TIFFTAG_TRANSFERFUNCTION, TIFFTAG_HALFTONEHINTS,
    TIFFTAG_INKSET,           TIFFTAG_INKNAMES,          TIFFTAG_NUMBEROFINKS,     TIFFTAG_DOTRANGE,
    TIFFTAG_INDEXED};

// Those that describe a page, unless it has them already.
void take_tags(Description& page, TiffDirectory tags) {
  for (const auto& [tag, bytes] : {std::pair{TIFFTAG_ICCPROFILE, &page.profile},
                                   {TIFFTAG_XMLPACKET, &page.xmp},
                                   {TIFFTAG_RICHTIFFIPTC, &page.iptc},
                                   {TIFFTAG_PHOTOSHOP, &page.photoshop}}) {
    if (auto field = tags.fields.extract(tag); field && bytes->empty())
      *bytes = std::move(field.mapped().values);
  }
  remove_storage_tags(tags);
  tags.fields.erase(TIFFTAG_ORIENTATION);
  Resolution{}.store_in(tags);
  page.exif.tags.fields.merge(tags.fields);
}

TiffEncoding encoding_in(const TiffDirectory& tags, const SampleLayout& layout) {
  const auto side = [&](uint16_t tag) {
    return static_cast<int>(std::min<uint64_t>(tags.number(tag), INT32_MAX));
  };
  const uint64_t unusual = layout.bits == 1 ? PHOTOMETRIC_MINISBLACK : PHOTOMETRIC_MINISWHITE;
  TiffEncoding encoding;
  encoding.compression = tags.number(TIFFTAG_COMPRESSION, COMPRESSION_NONE);
  encoding.tile = {side(TIFFTAG_TILEWIDTH), side(TIFFTAG_TILELENGTH)};
  encoding.has_predictor = tags.number(TIFFTAG_PREDICTOR) == PREDICTOR_HORIZONTAL;
  encoding.has_unusual_polarity = tags.number(TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_RGB) == unusual;
  if (tags.number(TIFFTAG_FILLORDER) == FILLORDER_LSB2MSB) encoding.fill_order = FILLORDER_LSB2MSB;
  encoding.g3_options = tags.number(TIFFTAG_GROUP3OPTIONS) & (GROUP3OPT_2DENCODING | GROUP3OPT_FILLBITS);
  encoding.palette = tags.numbers(TIFFTAG_COLORMAP);
  return encoding;
}

JpegEncoding jpeg_encoding_in(const TiffDirectory& tags, const Stream& stream) {
  constexpr uint64_t most_before_frame = 1 << 17;
  const uint64_t first_block = tags.number(TIFFTAG_TILEOFFSETS, tags.number(TIFFTAG_STRIPOFFSETS));
  const Buffer start = stream.read_part(tags.number(TIFFTAG_JPEGIFOFFSET, first_block), most_before_frame);
  JpegEncoding encoding = jpeg_encoding_of(start, tags.bytes(TIFFTAG_JPEGTABLES));
  if (encoding.components.empty()) {  // old-style JPEG may have its tables bare
    for (const uint64_t offset : tags.numbers(TIFFTAG_JPEGQTABLES)) {
      if (encoding.components.size() < 4)
        encoding.components.push_back({1, 1, quantization_table(stream.read_part(offset, 64), 1)});
    }
    const bool is_subsampled = tags.number(TIFFTAG_YCBCRSUBSAMPLING, 2) > 1;
    if (encoding.components.size() == 3 && is_subsampled)
      encoding.components[0].across = encoding.components[0].down = 2;
  }
  encoding.is_transformed = tags.number(TIFFTAG_PHOTOMETRIC) == PHOTOMETRIC_YCBCR;
  return encoding;
}

// libtiff repairs sizes that are missing or too small, and a copy must have all that it would read.
void repair_sizes(TiffDirectory& tags, Stream& stream, uint64_t directory) {
  const bool is_tiled = tags.has(TIFFTAG_TILEOFFSETS);
  const uint16_t tag = is_tiled ? TIFFTAG_TILEBYTECOUNTS : TIFFTAG_STRIPBYTECOUNTS;
  const size_t count = tags.numbers(is_tiled ? TIFFTAG_TILEOFFSETS : TIFFTAG_STRIPOFFSETS).size();
  std::vector<uint64_t> sizes = tags.numbers(tag);
  const bool is_plain = tags.number(TIFFTAG_COMPRESSION, COMPRESSION_NONE) == COMPRESSION_NONE;
  if (!is_plain && sizes.size() == count) return;
  TiffHandle tiff(stream, "rhmc");  // the header only, not mapped, and with its strips as they are
  if (TIFFSetSubDirectory(tiff.get(), directory) != 1) return;
  sizes.resize(count);
  for (size_t i = 0; i < count; ++i) sizes[i] = std::max(sizes[i], TIFFGetStrileByteCount(tiff.get(), i));
  if (sizes != tags.numbers(tag)) tags.set(tag, TIFF_LONG8, sizes);
}

}  // namespace

Description describe_tiff(Stream& stream, uint64_t directory) {
  Description page;
  page.header = decode_tiff(stream, directory, {Wanted::header}).header;
  const TiffLayout layout(stream);
  std::vector<uint16_t> lost;
  TiffDirectory tags = read_directory(layout, directory, lost);
  name_lost_tags(lost, page.left_behind);
  page.resolution = Resolution::in(tags);
  page.tiff = encoding_in(tags, page.header.layout);
  if (page.tiff.compression == COMPRESSION_JPEG || page.tiff.compression == COMPRESSION_OJPEG)
    page.jpeg = jpeg_encoding_in(tags, stream);
  if (tags.number(TIFFTAG_SAMPLEFORMAT) == SAMPLEFORMAT_INT)
    page.left_behind.emplace_back("the sign of its samples");
  if (page.header.layout.colours == Colours::lab) tags.fields.erase(TIFFTAG_WHITEPOINT);  // it becomes sRGB
  take_tags(page, std::move(tags));
  page.exif.order = layout.form().order;
  return page;
}

void inherit_tags(Description& page, Stream& stream, uint64_t holder) {
  std::vector<uint16_t> lost;
  TiffDirectory tags = read_directory(TiffLayout(stream), holder, lost);
  name_lost_tags(lost, page.left_behind);
  remove_colour_tags(tags);
  for (const uint16_t tag : {TIFFTAG_SUBFILETYPE, TIFFTAG_OSUBFILETYPE}) tags.fields.erase(tag);
  take_tags(page, std::move(tags));
}

TiffPart part_at(const std::shared_ptr<Stream>& stream, uint64_t directory,
                 std::vector<std::string>& left_behind) {
  std::vector<uint16_t> lost;
  TiffPart part{read_directory(TiffLayout(*stream), directory, lost), stream};
  name_lost_tags(lost, left_behind);
  part.directory.fields.erase(TIFFTAG_FREEOFFSETS);
  part.directory.fields.erase(TIFFTAG_FREEBYTECOUNTS);
  repair_sizes(part.directory, *stream, directory);
  return part;
}

void remove_storage_tags(TiffDirectory& tags) {
  for (const uint16_t tag : storage_tags) tags.fields.erase(tag);
  tags.fields.erase(tags.fields.lower_bound(TIFFTAG_JPEGPROC), tags.fields.upper_bound(last_jpeg_tag));
}

bool remove_colour_tags(TiffDirectory& tags) {
  size_t removed = 0;
  for (const uint16_t tag : colour_tags) removed += tags.fields.erase(tag);
  return removed > 0;
}

}  // namespace pixwarp::io
