// libjpeg's reading of one file, with its damage told from its oddities.
#pragma once

#include "io/format.h"
#include "io/jpeg/segments.h"
#include "io/jpeg/session.h"

// Only after jpeglib.h, whose version decides how the messages are numbered.
#include <jerror.h>

namespace pixwarp::io {

// Real files have a dozen; thousands would take minutes to decode.
inline constexpr int most_scans = 256;

// libjpeg checks codes closely only near the end of a block. With its own reader's blocks, we notice all the
// damage that djpeg does.
inline constexpr size_t jpeg_block_size = 4096;

// The kind of JPEG that libjpeg has just refused, if the refusal was not for damage.
inline std::string unsupported_kind(const jpeg_error_mgr& error) {
  constexpr int lossless_bits = 3;  // of a frame's marker
  constexpr int hierarchy_marker = 0xde;
  constexpr int jpeg_ls_marker = 0xf7;
  const int number = error.msg_parm.i[0];
  switch (error.msg_code) {
    case JERR_BAD_PRECISION: return number >= 2 && number <= 16 ? concat("a ", number, "-bit JPEG") : "";
    case JERR_SOF_UNSUPPORTED:
      return (number & lossless_bits) == lossless_bits ? "a lossless JPEG" : "a hierarchical JPEG";
    case JERR_UNKNOWN_MARKER:
      if (number == hierarchy_marker) return "a hierarchical JPEG";
      return number == jpeg_ls_marker ? "a JPEG-LS" : "";
    case JERR_FRACT_SAMPLE_NOTIMPL: return "a fractionally subsampled JPEG";
    default: return "";
  }
}

inline Colours jpeg_colours(int channels) {
  return channels == 1 ? Colours::gray : channels == 3 ? Colours::rgb : Colours::cmyk;
}

class JpegDecoder : public JpegSession<JpegDecoder, jpeg_decompress_struct> {
 public:
  JpegDecoder(Stream& stream, Bytes head, bool salvages)
      : JpegSession(stream, false), late_height_(find_late_height(stream, head)), salvages_(salvages) {
    errors_.emit_message = on_message;
    errors_.error_exit = [](j_common_ptr from) {
      self(from).guard.in_callback([&] { self(from).refuse_if_unsupported(); });
      give_up(from);
    };
  }

  void read_header() {
    jpeg_create_decompress(&codec);
    const auto nothing = [](j_decompress_ptr) {};
    source_ = {nullptr, 0, nothing, refill, skip, jpeg_resync_to_restart, nothing};
    progress_.progress_monitor = [](j_common_ptr from) { self(from).note_scan(); };
    codec.src = &source_;
    codec.progress = &progress_;
    jpeg_read_header(&codec, TRUE);
    has_header_ = true;
  }

  // libjpeg says nothing of whole scans that are missing, or of arithmetic codes that run out.
  void require_all_scans() const {
    if (channels_scanned_ != (1U << codec.num_components) - 1) stream_.fail_damaged("a channel is missing");
    if (ended_early_ && (codec.arith_code != 0 || !is_fully_refined())) stream_.fail_damaged("it ends early");
  }

  // Damage that threw the decoder out of step shows only here, as bytes left over. But some phones put
  // rubbish after good pixels, so nothing here is an error.
  void read_to_end_marker() {
    has_pixels_ = true;
    const std::string failure = guard.complaint_of([&] { jpeg_finish_decompress(&codec); });
    if (oddity_[0] == '\0') failure.copy(oddity_.data(), oddity_.size() - 1);
  }

  std::string warning() const {
    if (oddity_[0] != '\0') return damage_warning(stream_, oddity_.data());
    return ended_early_ ? concat(stream_.name(), " has all its pixels, but no end marker") : "";
  }

 private:
  void refuse_if_unsupported() const {
    // After the header, a strange marker is more likely damaged data.
    if (has_pixels_ || (has_header_ && errors_.msg_code != JERR_BAD_PRECISION &&
                        errors_.msg_code != JERR_FRACT_SAMPLE_NOTIMPL)) {
      return;
    }
    const std::string kind = unsupported_kind(errors_);
    if (!kind.empty())
      fail(ErrorKind::unsupported, stream_.name(), " is ", kind, " file, which Pixwarp can't read");
  }

  void note_scan() {
    if (codec.input_scan_number > most_scans) guard.jump("it has too many scans");
    for (int i = 0; i < codec.comps_in_scan; ++i)
      channels_scanned_ |= 1U << codec.cur_comp_info[i]->component_index;
  }

  bool is_fully_refined() const {
    for (int channel = 0; codec.progressive_mode != 0 && channel < codec.num_components; ++channel) {
      for (const int bits_to_come : codec.coef_bits[channel]) {
        if (bits_to_come != 0) return false;
      }
    }
    return true;
  }

  // libjpeg only warns when it makes pixels up.
  static void on_message(j_common_ptr from, int level) {
    const int code = from->err->msg_code;
    if (level >= 0) return;
    const bool is_damage = code == JWRN_HIT_MARKER || code == JWRN_HUFF_BAD_CODE || code == JWRN_MUST_RESYNC;
    // Scans that are read before any row leave a whole picture, only a coarser one.
    const bool has_no_more = self(from).ended_early_ && self(from).codec.output_scanline > 0;
    if (is_damage && (!self(from).salvages_ || has_no_more)) give_up(from);
    if (self(from).oddity_[0] == '\0') from->err->format_message(from, self(from).oddity_.data());
  }

  void put_late_height(std::span<uint8_t> block) const {
    for (size_t i = 0; late_height_ && i < 2; ++i) {
      const uint64_t at = late_height_->place + i - position_;
      if (at < block.size()) block[at] = late_height_->rows >> (8 - 8 * i);
    }
  }

  static boolean refill(j_decompress_ptr from) {
    JpegDecoder& own = self(from);
    size_t count = 0;
    const size_t wanted = jpeg_block_size - own.position_ % jpeg_block_size;
    own.guard.in_callback([&] { count = own.stream_.read(own.position_, {own.buffer_.data(), wanted}); });
    own.put_late_height({own.buffer_.data(), count});
    own.position_ += count;
    if (count == 0) {
      // Perhaps only the end marker is missing. If pixels are too, libjpeg says so when it meets this one.
      own.ended_early_ = true;
      own.buffer_[count++] = 0xff;
      own.buffer_[count++] = JPEG_EOI;
    }
    own.source_.next_input_byte = own.buffer_.data();
    own.source_.bytes_in_buffer = count;
    return TRUE;
  }

  static void skip(j_decompress_ptr from, long count) {
    const size_t wanted = std::max(count, 0L);
    const size_t buffered = std::min(wanted, from->src->bytes_in_buffer);
    from->src->next_input_byte += buffered;
    from->src->bytes_in_buffer -= buffered;
    self(from).position_ += wanted - buffered;
  }

  const std::optional<LateHeight> late_height_;
  jpeg_source_mgr source_{};
  jpeg_progress_mgr progress_{};
  std::array<char, JMSG_LENGTH_MAX> oddity_{};  // the first
  unsigned channels_scanned_ = 0;
  bool salvages_;
  bool has_header_ = false;
  bool has_pixels_ = false;
  bool ended_early_ = false;
};

}  // namespace pixwarp::io
