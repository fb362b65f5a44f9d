#include "io/jpeg/read.h"

#include <algorithm>

#include "image/bytes.h"
#include "image/fill.h"
#include "io/jpeg/decoder.h"
#include "io/jpeg/describe.h"
#include "io/jpeg/raw_band.h"

namespace pixwarp::io {
namespace {

// Adobe's files store each ink inverted.
void row_from_cmyk(Word* row, int width, const uint8_t* inks, bool inverted) {
  for (int x = 0; x < width; ++x, inks += 4) {
    const auto light = [&](int ink) -> Word { return inverted ? inks[ink] : 255 - inks[ink]; };
    const auto channel = [&](int ink) { return (light(ink) * light(3) + 127) / 255; };
    row[x] = rgba(channel(0), channel(1), channel(2), 0);
  }
}

void label(Image& image, const Description& page) {
  page.resolution.store_in(image);
  const auto is_comment = [](const Chunk& chunk) { return as_bytes(chunk.name)[0] == JpegSegment::comment; };
  const auto last = std::find_if(page.chunks.rbegin(), page.chunks.rend(), is_comment);
  if (last != page.chunks.rend()) image.set_text(last->comment.c_str());
}

void read_rows(jpeg_decompress_struct& codec, Planes& planes, Buffer& bytes) {
  jpeg_start_decompress(&codec);
  const bool is_inverted = codec.saw_Adobe_marker != 0;
  for (int y = 0; y < planes.size().height; ++y) {
    uint8_t* row = bytes.data();
    jpeg_read_scanlines(&codec, &row, 1);
    if (planes.is_split() && is_inverted) invert(bytes);
    codec.num_components == 4 && !planes.is_split()
        ? row_from_cmyk(planes.first().row(y), planes.size().width, row, is_inverted)
        : planes.row_from_bytes(y, row);
  }
}

// Nothing unless the file has luma and chroma in a way that planes can hold.
std::optional<Size> chroma_step_of(const jpeg_decompress_struct& codec, const Description& page) {
  constexpr unsigned least_side = 16;  // libjpeg doesn't interpolate the chroma of a narrower image
  if (codec.jpeg_color_space != JCS_YCbCr || page.jpeg.is_lossless ||
      std::min(codec.image_width, codec.image_height) < least_side)
    return std::nullopt;
  const auto step = [&](int i) {
    return Size{codec.comp_info[i].h_samp_factor, codec.comp_info[i].v_samp_factor};
  };
  const bool is_usual =
      std::max(step(0).width, step(0).height) <= 2 && step(1) == Size{1, 1} && step(2) == step(1);
  return is_usual ? std::optional(step(0)) : std::nullopt;
}

void read_bands(jpeg_decompress_struct& codec, Planes& planes, std::optional<RawBand>& band) {
  codec.raw_data_out = TRUE;
  jpeg_start_decompress(&codec);
  for (band.emplace(std::span(codec.comp_info, planes.count()));
       codec.output_scanline < codec.output_height;) {
    const JDIMENSION top = codec.output_scanline;
    jpeg_read_raw_data(&codec, band->data(), band->height());
    band->empty(top, [&](size_t i, int y, const uint8_t* row) { row_from_bytes(planes[i], y, row); });
  }
}

}  // namespace

Decoded decode_jpeg(Stream& stream, Request request) {
  const Buffer head = read_jpeg_head(stream);
  JpegDecoder decoder(stream, head, request.salvages);
  jpeg_decompress_struct& codec = decoder.codec;
  decoder.guard.run([&] { decoder.read_header(); });
  const Description page = describe_segments(head);
  const int channels = codec.num_components;
  if (channels != 1 && channels != 3 && channels != 4) {
    fail(ErrorKind::unsupported, stream.name(), " has ", channels,
         " channels; Pixwarp reads gray, colour and CMYK JPEG");
  }
  const int depth = channels == 1 ? 8 : 32;
  const Colours colours = jpeg_colours(channels);
  const Header header{Format::jpeg,
                      checked_size(codec.image_width, codec.image_height, depth),
                      {colours, codec.data_precision, channels},
                      colours != Colours::cmyk,
                      page.header.orientation};
  if (request.wanted == Wanted::header) return {header};

  const bool splits = request.wanted == Wanted::samples && !header.fits_image;
  const auto chroma_step =
      request.keeps_ycbcr && !request.salvages ? chroma_step_of(codec, page) : std::nullopt;
  Planes planes = chroma_step ? Planes::ycbcr(header.size, *chroma_step)
                  : splits    ? Planes(header.size, colours, 8, {})
                              : Planes(make_image(header.size, depth));
  label(planes.first(), page);
  Buffer row(size_t{codec.image_width} * channels);
  std::optional<RawBand> band;
  const auto read_all = [&] {
    chroma_step ? read_bands(codec, planes, band) : read_rows(codec, planes, row);
  };
  if (request.salvages) {
    if (!splits) set_all(planes.first(), max_value(depth));
    decoder.guard.complaint_of(read_all);
    return {header, std::move(planes), salvage_warning(stream, codec.output_scanline, header.size.height)};
  }
  decoder.guard.run(read_all);
  decoder.require_all_scans();
  decoder.read_to_end_marker();
  return {header, std::move(planes), decoder.warning()};
}

}  // namespace pixwarp::io
