#include "io/jpeg/coefficients.h"

#include "io/jpeg/decoder.h"
#include "io/jpeg/describe.h"
#include "runtime/interruption.h"

namespace pixwarp::io {
namespace {

bool flips_whole_blocks(const jpeg_decompress_struct& codec, raster::Orientation orientation) {
  const bool is_gray = codec.num_components == 1;  // whose sampling means nothing
  bool is_whole_across = codec.image_width % (DCTSIZE * (is_gray ? 1 : codec.max_h_samp_factor)) == 0;
  bool is_whole_down = codec.image_height % (DCTSIZE * (is_gray ? 1 : codec.max_v_samp_factor)) == 0;
  if (orientation.transpose) std::swap(is_whole_across, is_whole_down);
  return (is_whole_across || !orientation.flip_left_right) && (is_whole_down || !orientation.flip_top_bottom);
}

// A mirror changes the sign of the cosines of odd frequency. False if a value is too large to be encoded.
bool reorient_block(const JCOEF* from, raster::Orientation orientation, JpegCoefficients::Block& to) {
  constexpr int largest = 1023;
  bool fits = from[0] >= -largest - 1 && from[0] <= largest;
  to[0] = from[0];
  for (int i = 1; i < DCTSIZE2; ++i) {
    const int row = i / DCTSIZE;
    const int column = i % DCTSIZE;
    const int value = from[orientation.transpose ? column * DCTSIZE + row : i];
    const bool is_negated =
        (orientation.flip_left_right && column % 2 == 1) != (orientation.flip_top_bottom && row % 2 == 1);
    to[i] = static_cast<int16_t>(is_negated ? -value : value);
    fits &= std::abs(value) <= largest;
  }
  return fits;
}

std::optional<JpegCoefficients::Plane> reoriented_plane(JpegDecoder& decoder, jvirt_barray_ptr stored,
                                                        const jpeg_component_info& component,
                                                        raster::Orientation orientation) {
  const Size before{static_cast<int>(component.width_in_blocks),
                    static_cast<int>(component.height_in_blocks)};
  const Size size = orientation.transpose ? Size{before.height, before.width} : before;
  JpegCoefficients::Plane plane{size,
                                std::vector<JpegCoefficients::Block>(size_t{1} * size.width * size.height)};
  for (int row = 0; row < before.height; ++row) {
    stop_if_interrupted();
    JBLOCKROW blocks = nullptr;
    decoder.guard.run([&] { blocks = decoder.row_of_blocks(stored, row); });
    for (int column = 0; column < before.width; ++column) {
      int x = orientation.transpose ? row : column;
      int y = orientation.transpose ? column : row;
      if (orientation.flip_left_right) x = size.width - 1 - x;
      if (orientation.flip_top_bottom) y = size.height - 1 - y;
      if (!reorient_block(blocks[column], orientation, plane.blocks[size_t{1} * y * size.width + x]))
        return std::nullopt;
    }
  }
  return plane;
}

}  // namespace

std::optional<JpegCoefficients> reoriented_coefficients(Stream& stream, raster::Orientation orientation) {
  const Buffer head = read_jpeg_head(stream);
  JpegDecoder decoder(stream, head, false);
  jpeg_decompress_struct& codec = decoder.codec;
  decoder.guard.run([&] { decoder.read_header(); });
  const int channels = codec.num_components;
  const Size size{static_cast<int>(codec.image_width), static_cast<int>(codec.image_height)};
  JpegCoefficients result{orientation.transpose ? Size{size.height, size.width} : size,
                          {jpeg_colours(channels), 8, channels},
                          jpeg_encoding_of(head)};
  const bool has_plain_inks = channels == 4 && codec.saw_Adobe_marker == 0;  // we write them inverted
  if (result.encoding.is_lossless || has_plain_inks || !flips_whole_blocks(codec, orientation))
    return std::nullopt;

  jvirt_barray_ptr* stored = nullptr;
  decoder.guard.run([&] { stored = jpeg_read_coefficients(&codec); });
  result.encoding.is_transformed = codec.jpeg_color_space == JCS_YCbCr || codec.jpeg_color_space == JCS_YCCK;
  result.encoding.components.clear();
  for (int i = 0; i < channels; ++i) {
    const jpeg_component_info& component = codec.comp_info[i];
    auto plane = reoriented_plane(decoder, stored[i], component, orientation);
    if (!plane || component.quant_table == nullptr) return std::nullopt;
    result.planes.push_back(std::move(*plane));
    // A table may have come between two scans.
    result.encoding.components.push_back({component.h_samp_factor, component.v_samp_factor});
    auto& table = result.encoding.components.back().table;
    std::ranges::copy(component.quant_table->quantval, table.begin());
    if (std::ranges::min(table) == 0 || std::ranges::max(table) > INT16_MAX) return std::nullopt;
  }
  if (orientation.transpose) result.encoding.transpose();
  return result;
}

}  // namespace pixwarp::io
