// libjpeg's writing of one file, from rows or from coefficients.
#pragma once

#include <algorithm>
#include <cstring>

#include "io/description.h"
#include "io/jpeg/coefficients.h"
#include "io/jpeg/raw_band.h"
#include "io/jpeg/session.h"
#include "runtime/interruption.h"

namespace pixwarp::io {

class JpegEncoder : public JpegSession<JpegEncoder, jpeg_compress_struct> {
 public:
  explicit JpegEncoder(Stream& stream) : JpegSession(stream, true) {}

  // The encoding has a component for each sample.
  void start(Size size, SampleLayout layout, const JpegEncoding& encoding, bool says_colours) {
    jpeg_create_compress(&codec);
    const auto flush_all = [](j_compress_ptr from) -> boolean { return self(from).flush(0); };
    const auto flush_rest = [](j_compress_ptr from) { self(from).flush(from->dest->free_in_buffer); };
    destination_ = {buffer_.data(), buffer_.size(), [](j_compress_ptr) {}, flush_all, flush_rest};
    codec.dest = &destination_;
    codec.image_width = size.width;
    codec.image_height = size.height;
    codec.input_components = layout.samples;
    const bool is_transformed = encoding.is_transformed.value_or(false);
    const J_COLOR_SPACE space = layout.samples == 1   ? JCS_GRAYSCALE
                                : layout.samples == 3 ? JCS_RGB
                                                      : JCS_CMYK;
    codec.in_color_space = says_colours || is_transformed ? space : JCS_UNKNOWN;
    jpeg_set_defaults(&codec);
    jpeg_set_colorspace(&codec, !is_transformed    ? codec.in_color_space
                                : space == JCS_RGB ? JCS_YCbCr
                                                   : JCS_YCCK);
    if (!says_colours) codec.write_JFIF_header = FALSE;
    if (encoding.is_lossless) return enable_lossless();
    set_components(encoding);
    codec.optimize_coding = encoding.has_fitted_codes && !encoding.is_arithmetic;
    codec.arith_code = encoding.is_arithmetic;
    if (encoding.is_progressive) jpeg_simple_progression(&codec);
    codec.raw_data_in = layout.samples == 1;
  }

  // `fill` puts row y of a plane at an address. Unless the samples are raw, they are all in plane 0.
  void write_rows(const auto& fill) {
    if (codec.raw_data_in != 0) return write_bands(fill);
    rows_.resize(size_t{codec.image_width} * codec.input_components);
    for (uint8_t* row = rows_.data(); codec.next_scanline < codec.image_height;) {
      fill(0, static_cast<int>(codec.next_scanline), row);
      jpeg_write_scanlines(&codec, &row, 1);
    }
  }

  // Instead of jpeg_start_compress. libjpeg encodes the blocks when it finishes.
  void start_with(const JpegCoefficients& coefficients) {
#if JPEG_LIB_VERSION >= 80
    jpeg_calc_jpeg_dimensions(&codec);
#endif
    const auto padded = [](int count, int multiple) { return (count + multiple - 1) / multiple * multiple; };
    for (int i = 0; i < codec.num_components; ++i) {
      const jpeg_component_info& component = codec.comp_info[i];
      const Size size = coefficients.planes[i].size;
      arrays_[i] = codec.mem->request_virt_barray(reinterpret_cast<j_common_ptr>(&codec), JPOOL_IMAGE, TRUE,
                                                  padded(size.width, component.h_samp_factor),
                                                  padded(size.height, component.v_samp_factor),
                                                  component.v_samp_factor);
    }
    jpeg_write_coefficients(&codec, arrays_.data());
    for (int i = 0; i < codec.num_components; ++i) {
      const auto& [size, blocks] = coefficients.planes[i];
      for (int row = 0; row < size.height; ++row)
        std::memcpy(row_of_blocks(arrays_[i], row), &blocks[size_t{1} * row * size.width],
                    size.width * sizeof(JBLOCK));
    }
  }

 private:
  // A libjpeg that lacks it can't have read such a page.
  void enable_lossless() {
#if LIBJPEG_TURBO_VERSION_NUMBER >= 3000000
    constexpr int gradient_predictor = 4;
    jpeg_enable_lossless(&codec, gradient_predictor, 0);
#else
    guard.jump("this libjpeg has no lossless JPEG");
#endif
  }

  void write_bands(const auto& fill) {
    band_.emplace(std::span(codec.comp_info, codec.num_components));
    while (codec.next_scanline < codec.image_height) {
      band_->fill(codec.next_scanline, fill);
      jpeg_write_raw_data(&codec, band_->data(), band_->height());
    }
  }

  void set_components(const JpegEncoding& encoding) {
    if (encoding.quality != 0) jpeg_set_quality(&codec, encoding.quality, TRUE);
    for (int i = 0, slots = 0; i < codec.num_components; ++i) {
      const JpegEncoding::Component& wanted = encoding.components[i];
      codec.comp_info[i].h_samp_factor = wanted.across;
      codec.comp_info[i].v_samp_factor = wanted.down;
      if (encoding.quality != 0) continue;
      int first = 0;  // of the components with this table
      while (encoding.components[first].table != wanted.table) ++first;
      const int slot = first < i ? codec.comp_info[first].quant_tbl_no : slots++;
      std::array<unsigned, 64> table{};
      std::copy(wanted.table.begin(), wanted.table.end(), table.begin());
      jpeg_add_quant_table(&codec, slot, table.data(), 100, FALSE);
      codec.comp_info[i].quant_tbl_no = slot;
    }
  }

  boolean flush(size_t unused) {
    guard.in_callback([&] {
      stop_if_interrupted();  // a progressive file is encoded after its last row is given
      stream_.write(position_, {buffer_.data(), buffer_.size() - unused});
    });
    position_ += buffer_.size() - unused;
    destination_.next_output_byte = buffer_.data();
    destination_.free_in_buffer = buffer_.size();
    return TRUE;
  }

  jpeg_destination_mgr destination_{};
  Buffer rows_;
  std::optional<RawBand> band_;
  std::array<jvirt_barray_ptr, 4> arrays_{};
};

}  // namespace pixwarp::io
