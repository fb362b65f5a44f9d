#include "io/tiff/write.h"

#include "io/jpeg/write.h"
#include "io/metadata/exif.h"
#include "io/tiff/compress.h"
#include "io/tiff/describe.h"
#include "io/tiff/handle.h"

namespace pixwarp::io {
namespace {

// An offset of 0 would mean that a block is missing.
constexpr uint64_t first_offset = 2;

// With the original's low bits, if it is still that palette.
std::vector<uint64_t> palette_of(const Image& image, const std::vector<uint64_t>& original) {
  std::vector<uint64_t> palette;
  for (const int shift : {24, 16, 8}) {
    for (Word i = 0; i <= max_value(image.depth); ++i)
      palette.push_back(257 * (image.colormap->colour(i) >> shift & 255));
  }
  const auto same_level = [](uint64_t ours, uint64_t theirs) { return ours >> 8 == theirs >> 8; };
  return std::equal(palette.begin(), palette.end(), original.begin(), original.end(), same_level) ? original
                                                                                                  : palette;
}

uint16_t photometric_for(const SampleLayout& layout, bool has_unusual_polarity) {
  if (layout.colours == Colours::palette) return PHOTOMETRIC_PALETTE;
  if (layout.colours == Colours::cmyk) return PHOTOMETRIC_SEPARATED;
  if (layout.colours != Colours::gray) return PHOTOMETRIC_RGB;
  return (layout.bits == 1) != has_unusual_polarity ? PHOTOMETRIC_MINISWHITE : PHOTOMETRIC_MINISBLACK;
}

void describe_samples(TiffDirectory& tags, const Planes& planes, const Description& page) {
  const SampleLayout layout = planes.layout();
  const TiffEncoding& encoding = page.tiff;
  tags.set(TIFFTAG_IMAGEWIDTH, TIFF_LONG, {static_cast<uint64_t>(planes.size().width)});
  tags.set(TIFFTAG_IMAGELENGTH, TIFF_LONG, {static_cast<uint64_t>(planes.size().height)});
  tags.set_short(TIFFTAG_ORIENTATION, ORIENTATION_TOPLEFT);
  tags.set(TIFFTAG_BITSPERSAMPLE, TIFF_SHORT, std::vector<uint64_t>(layout.samples, layout.bits));
  tags.set_short(TIFFTAG_SAMPLESPERPIXEL, layout.samples);
  tags.set_short(TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG);
  tags.set_short(TIFFTAG_PHOTOMETRIC, photometric_for(layout, encoding.has_unusual_polarity));
  tags.set_short(TIFFTAG_COMPRESSION, encoding.compression);
  if (layout.colours == Colours::palette)
    tags.set(TIFFTAG_COLORMAP, TIFF_SHORT, palette_of(planes.first(), encoding.palette));
  std::vector<uint64_t> extras;
  for (const ExtraSample extra : planes.extras()) extras.push_back(static_cast<uint64_t>(extra));
  if (!extras.empty()) tags.set(TIFFTAG_EXTRASAMPLES, TIFF_SHORT, extras);
  if (encoding.fill_order != FILLORDER_MSB2LSB) tags.set_short(TIFFTAG_FILLORDER, encoding.fill_order);
  if (encoding.compression == COMPRESSION_CCITTFAX3)
    tags.set(TIFFTAG_GROUP3OPTIONS, TIFF_LONG, {encoding.g3_options});
  if (encoding.compression == COMPRESSION_JPEG)
    tags.set_bytes(TIFFTAG_JPEGTABLES, TIFF_UNDEFINED, encode_jpeg_tables(layout, page.jpeg));
  if (encoding.compression == COMPRESSION_JPEG && page.jpeg.is_transformed == true) {
    const JpegEncoding::Component& luma = page.jpeg.components[0];
    tags.set_short(TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_YCBCR);
    tags.set(TIFFTAG_YCBCRSUBSAMPLING, TIFF_SHORT,
             {static_cast<uint64_t>(luma.across), static_cast<uint64_t>(luma.down)});
    tags.set(TIFFTAG_REFERENCEBLACKWHITE, TIFF_RATIONAL, {0, 1, 255, 1, 128, 1, 255, 1, 128, 1, 255, 1});
  }
}

// EXIF allows types that libtiff would pass over. TIFF's text is commonly UTF-8, though its type says ASCII.
void retype_for_tiff(TiffDirectory& tags) {
  for (auto& [tag, field] : tags.fields) {
    if (field.type == exif_utf8_type) field.type = TIFF_ASCII;
    if (tag == EXIFTAG_PIXELXDIMENSION || tag == EXIFTAG_PIXELYDIMENSION)
      tags.set(tag, TIFF_LONG, {tags.number(tag)});
    for (TiffDirectory& child : field.children) retype_for_tiff(child);
  }
}

void add_metadata(TiffDirectory& tags, const Description& page, Warnings& warnings) {
  retype_for_tiff(tags);
  page.resolution.store_in(tags);
  tags.set_bytes(TIFFTAG_ICCPROFILE, TIFF_UNDEFINED, page.profile);
  tags.set_bytes(TIFFTAG_XMLPACKET, TIFF_BYTE, page.xmp);
  tags.set_bytes(TIFFTAG_RICHTIFFIPTC, page.iptc.size() % 4 == 0 ? TIFF_LONG : TIFF_UNDEFINED, page.iptc);
  tags.set_bytes(TIFFTAG_PHOTOSHOP, TIFF_BYTE, page.photoshop);
  if (has_maker_note(tags)) warnings.emplace_back(maker_note_moved);
  if (page.comment.empty()) return;
  if (tags.has(TIFFTAG_IMAGEDESCRIPTION)) return warnings.push_back(not_kept("its comment"));
  tags.set_bytes(TIFFTAG_IMAGEDESCRIPTION, TIFF_ASCII,
                 as_bytes({page.comment.c_str(), page.comment.size() + 1}));
}

std::shared_ptr<const Stream> place_blocks(TiffDirectory& tags, CompressedBlocks compressed) {
  auto all = std::make_shared<JoinedStream>();
  all->add(Buffer(first_offset));
  std::vector<uint64_t> offsets;
  std::vector<uint64_t> sizes;
  for (Buffer& block : compressed.blocks) {
    offsets.push_back(all->size());
    sizes.push_back(block.size());
    all->add(std::move(block));
  }
  if (compressed.has_predictor) tags.set_short(TIFFTAG_PREDICTOR, PREDICTOR_HORIZONTAL);
  if (compressed.is_tiled)
    tags.set(TIFFTAG_TILEWIDTH, TIFF_LONG, {static_cast<uint64_t>(compressed.size.width)});
  tags.set(compressed.is_tiled ? TIFFTAG_TILELENGTH : TIFFTAG_ROWSPERSTRIP, TIFF_LONG,
           {static_cast<uint64_t>(compressed.size.height)});
  tags.set(compressed.is_tiled ? TIFFTAG_TILEOFFSETS : TIFFTAG_STRIPOFFSETS, TIFF_LONG8, offsets);
  tags.set(compressed.is_tiled ? TIFFTAG_TILEBYTECOUNTS : TIFFTAG_STRIPBYTECOUNTS, TIFF_LONG8, sizes);
  return all;
}

}  // namespace

TiffPart encode_tiff(const Planes& planes, Description description, ByteOrder order, Warnings& warnings) {
  const SampleLayout layout = planes.layout();
  TiffEncoding& encoding = description.tiff;
  if (encoding.compression == COMPRESSION_JPEG)
    description.jpeg = encoding_for_tiff(description.jpeg, layout);
  if (!is_fax(format_for_compression(encoding.compression))) encoding.fill_order = FILLORDER_MSB2LSB;
  if (layout.colours != Colours::gray || layout.samples > 1) encoding.has_unusual_polarity = false;
  TiffDirectory tags = std::move(description.exif.tags);
  remove_storage_tags(tags);
  describe_samples(tags, planes, description);
  add_metadata(tags, description, warnings);
  auto blocks = place_blocks(tags, compress_blocks(planes, description, order));
  return {std::move(tags), std::move(blocks)};
}

}  // namespace pixwarp::io
