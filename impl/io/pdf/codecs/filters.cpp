#include "io/pdf/codecs/filters.h"

#include <zlib.h>

#include <algorithm>
#include <bit>
#include <memory>

#include "io/pdf/limits.h"
#include "io/pdf/syntax/tokens.h"
#include "io/png/paeth.h"

namespace pixwarp::io::pdf {
namespace {

// Each decoder stops soon after it has more than `most` bytes, and says whether what it read was sound.

// Through zlib, since libdeflate gives nothing of a stream that lacks its end. Many lack a right checksum.
bool inflate_into(Buffer& out, Bytes in, size_t most) {
  constexpr int without_header = -15;
  constexpr size_t largest_step = 1 << 30;
  z_stream stream{};
  if (inflateInit2(&stream, without_header) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> ending(&stream, inflateEnd);
  in = part_of(in, 2, UINT32_MAX);
  stream.next_in = const_cast<uint8_t*>(in.data());
  stream.avail_in = static_cast<uInt>(in.size());
  int status = Z_OK;
  while (status == Z_OK && out.size() <= most) {
    const size_t room =
        std::min({std::max(out.size(), 4 * in.size() + 256), most + 1 - out.size(), largest_step});
    out.resize(out.size() + room);
    stream.next_out = &out[out.size() - room];
    stream.avail_out = static_cast<uInt>(room);
    status = inflate(&stream, Z_NO_FLUSH);
    out.resize(out.size() - stream.avail_out);
  }
  if (status == Z_MEM_ERROR) throw std::bad_alloc();
  return status != Z_DATA_ERROR;
}

// Each code stands for bytes that are already in the output.
bool undo_lzw(Buffer& out, Bytes in, size_t most, bool widens_early) {
  constexpr size_t clear = 256;
  constexpr size_t end = 257;
  constexpr size_t most_codes = 4096;
  std::vector<size_t> starts;  // of what each code since the last clearing gave
  for (size_t bit = 0; out.size() <= most;) {
    const size_t known = end + starts.size() + (widens_early ? 1 : 0);
    const size_t width = known < 512 ? 9 : known < 1024 ? 10 : known < 2048 ? 11 : 12;
    if (bit + width > in.size() * 8) break;
    const size_t count = (bit % 8 + width + 7) / 8;
    const size_t code = number_at(in, bit / 8, count) >> (8 * count - bit % 8 - width) & ((1U << width) - 1);
    bit += width;
    if (code == end) break;
    if (code == clear) {
      starts.clear();
      continue;
    }
    if (code > end + starts.size()) return false;
    if (starts.size() < most_codes) starts.push_back(out.size());
    if (code < clear) {
      out.push_back(static_cast<uint8_t>(code));
    } else {
      for (size_t i = starts[code - end - 1]; i <= starts[code - end]; ++i) out.push_back(uint8_t{out[i]});
    }
  }
  return true;
}

bool undo_run_lengths(Buffer& out, Bytes in, size_t most) {
  constexpr size_t end = 128;
  while (in.size() > 1 && in[0] != end && out.size() <= most) {
    const size_t count = in[0];
    count < end ? append_bytes(out, part_of(in, 1, count + 1)) : out.resize(out.size() + 257 - count, in[1]);
    in = part_of(in, count < end ? count + 2 : 2);
  }
  return true;
}

bool undo_ascii85(Buffer& out, Bytes in, size_t most) {
  uint64_t group = 0;
  size_t count = 0;
  for (const char letter : as_text(in).substr(0, as_text(in).find('~'))) {
    if (is_space(letter) || out.size() > most) continue;
    const bool is_zeros = letter == 'z' && count == 0;
    if (!is_zeros && (letter < '!' || letter > 'u')) return false;
    if (!is_zeros) group = group * 85 + (letter - '!');
    if (!is_zeros && ++count < 5) continue;
    append_number(out, group, 4);
    group = count = 0;
  }
  for (size_t i = count; i < 5; ++i) group = group * 85 + 84;
  if (count > 1) append_number(out, group >> 8 * (5 - count), count - 1);
  return true;
}

// In place. Each row moves down over the byte that names its predictor.
bool undo_png_predictors(Buffer& bytes, size_t row_bytes, size_t step) {
  const size_t rows = bytes.size() / (row_bytes + 1);
  const Buffer zeros(rows > 0 ? row_bytes : 0);
  for (size_t y = 0; y < rows; ++y) {
    const uint8_t* in = &bytes[y * (row_bytes + 1) + 1];
    uint8_t* row = &bytes[y * row_bytes];
    const uint8_t* above = y > 0 ? row - row_bytes : zeros.data();
    const auto add = [&](const auto& guess) {
      for (size_t i = 0; i < std::min(step, row_bytes); ++i) row[i] = in[i] + guess(0, above[i], 0);
      for (size_t i = step; i < row_bytes; ++i)
        row[i] = in[i] + guess(row[i - step], above[i], above[i - step]);
    };
    switch (in[-1]) {
      case 0: add([](int, int, int) { return 0; }); break;
      case 1: add([](int left, int, int) { return left; }); break;
      case 2: add([](int, int up, int) { return up; }); break;
      case 3: add([](int left, int up, int) { return (left + up) / 2; }); break;
      case 4: add(paeth_prediction); break;
      default: return bytes.resize(y * row_bytes), false;
    }
  }
  bytes.resize(rows * row_bytes);
  return true;
}

void undo_tiff_predictor(Buffer& bytes, size_t row_bytes, const Filter& filter) {
  const size_t bits = filter.bits;
  const size_t step = filter.channels * bits;
  const size_t size = (bits + 7) / 8;
  for (size_t row = 0; row + row_bytes <= bytes.size(); row += row_bytes) {
    for (size_t bit = row * 8 + step; bit < row * 8 + step * filter.columns; bit += bits) {
      if (bits == 8) {
        bytes[bit / 8] += bytes[(bit - step) / 8];
        continue;
      }
      const auto shift_at = [&](size_t at) { return 8 * size - bits - at % 8; };
      const uint64_t left = number_at(bytes, (bit - step) / 8, size) >> shift_at(bit - step);
      const uint64_t around = number_at(bytes, bit / 8, size);
      const uint64_t mask = ((uint64_t{1} << bits) - 1) << shift_at(bit);
      set_number_at(bytes, bit / 8, (around & ~mask) | ((around + (left << shift_at(bit))) & mask), size);
    }
  }
}

bool undo_filter(Buffer& out, Bytes in, const Filter& filter, size_t most) {
  switch (filter.kind) {
    case Filter::Kind::flate: return inflate_into(out, in, most);
    case Filter::Kind::lzw: return undo_lzw(out, in, most, filter.widens_early);
    case Filter::Kind::run_length: return undo_run_lengths(out, in, most);
    case Filter::Kind::ascii85: return undo_ascii85(out, in, most);
    case Filter::Kind::ascii_hex: return out = copy_of(as_bytes(bytes_in_hex(as_text(in)))), true;
    default: fail_damaged("a stream that is no image has an image's filter");
  }
}

}  // namespace

Decompressed decompress(Bytes bytes, const Filter& filter, size_t most) {
  constexpr int tiff_predictor = 2;
  constexpr int first_png_predictor = 10;
  constexpr int most_channels = 32;
  const bool predicts = filter.kind <= Filter::Kind::lzw && filter.predictor > 1;
  if (predicts && (filter.channels < 1 || filter.channels > most_channels || filter.columns < 1 ||
                   filter.bits > 16 || !std::has_single_bit(static_cast<unsigned>(filter.bits))))
    fail_damaged("a stream's predictor has impossible parameters");
  const size_t pixel_bits = predicts ? size_t{1} * filter.channels * filter.bits : 8;
  const size_t row_bytes = predicts ? (pixel_bits * filter.columns + 7) / 8 : 1;
  const bool names_predictors = predicts && filter.predictor >= first_png_predictor;
  // Whole rows, each with its extra byte, unless a row is itself longer than we may take.
  const size_t room = most + (names_predictors ? most / row_bytes + std::min(row_bytes, most) + 1 : 0);
  Decompressed result;
  result.is_sound = undo_filter(result.bytes, bytes, filter, room);
  result.has_more = result.bytes.size() > room;
  if (names_predictors) result.is_sound &= undo_png_predictors(result.bytes, row_bytes, (pixel_bits + 7) / 8);
  if (predicts && filter.predictor == tiff_predictor) undo_tiff_predictor(result.bytes, row_bytes, filter);
  result.has_more |= result.bytes.size() > most;
  result.bytes.resize(std::min(result.bytes.size(), most));
  return result;
}

}  // namespace pixwarp::io::pdf
