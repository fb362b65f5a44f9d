#include "io/deflate.h"

#include <libdeflate.h>

#include <algorithm>
#include <atomic>

#include "io/deflate_blocks.h"
#include "runtime/parallel.h"

namespace pixwarp::io {
namespace {

// Beyond this, libdeflate takes several times as long for another percent or two.
constexpr int thorough_level = 10;

// The sample is this many bands, evenly spread, that together are this share of the page.
constexpr int sample_bands = 8;
constexpr int rows_per_sampled_row = 48;

// An image of less is its own sample, and too small for the level to cost much.
constexpr size_t least_bytes_to_sample = 1 << 16;

// A slower predictor must save this share of the size.
constexpr double worth_a_predictor = 0.03;

// The quickest level is taken that stays within this of the usual level's size.
constexpr double tolerated_growth = 1.13;

// A piece can't refer to the one before, and with fewer bytes that would show in the size.
constexpr size_t bytes_per_piece = 1 << 18;
constexpr int pieces_per_task = 3;

constexpr int64_t cost_to_deflate_a_byte = 8;

std::atomic<Effort> chosen_effort{Effort::quick};

template <class T>
auto owned(T* object, void (*destroy)(T*)) {
  if (object == nullptr) throw std::bad_alloc();
  return std::unique_ptr<T, void (*)(T*)>(object, destroy);
}

auto decompressor() { return owned(libdeflate_alloc_decompressor(), libdeflate_free_decompressor); }

Buffer compressed_by(decltype(libdeflate_zlib_compress) compress, Bytes bytes, int level) {
  constexpr size_t room_to_join = 16;
  const auto compressor = owned(libdeflate_alloc_compressor(level), libdeflate_free_compressor);
  const size_t room = libdeflate_zlib_compress_bound(compressor.get(), bytes.size());
  const auto scratch = allocate<uint8_t>(room);
  const size_t size = compress(compressor.get(), bytes.data(), bytes.size(), scratch.get(), room);
  Buffer compressed;
  compressed.reserve(size + room_to_join);
  append_bytes(compressed, {scratch.get(), size});
  return compressed;
}

// Adler's checksum of some bytes.
struct Adler {
  static constexpr uint64_t modulus = 65521;

  uint64_t sum = 1;
  uint64_t size = 0;  // of a piece that is to be appended

  // Its low half is 1 plus the bytes' sum, and its high half adds up the low one after each byte.
  void append(Adler more) {
    const uint64_t bytes_so_far = ((sum & 0xffff) + modulus - 1) % modulus;
    const uint64_t high = (sum >> 16) + (more.sum >> 16) + more.size % modulus * bytes_so_far;
    sum = high % modulus << 16 | (bytes_so_far + (more.sum & 0xffff)) % modulus;
  }
};

void take_sample(int rows, int predictor, const PredictRows& predict, Buffer& sample) {
  const int band = std::max(rows / rows_per_sampled_row / sample_bands, 2);
  for (int i = 0; i < sample_bands; ++i) {
    const auto first = static_cast<int>(int64_t{rows} * (2 * i + 1) / (2 * sample_bands));
    predict(predictor, first, std::min(first + band, rows), sample);
  }
}

}  // namespace

void set_effort(Effort effort) { chosen_effort = effort; }
Effort effort() { return chosen_effort; }

Buffer deflated(Bytes bytes, int level) { return compressed_by(libdeflate_zlib_compress, bytes, level); }

std::optional<Buffer> inflated(Bytes stream) {
  constexpr size_t most_metadata = size_t{64} << 20;
  for (size_t room = 1 << 16; room <= most_metadata; room *= 4) {
    const auto bytes = allocate<uint8_t>(room);
    size_t size = 0;
    const auto result = libdeflate_zlib_decompress(decompressor().get(), stream.data(), stream.size(),
                                                   bytes.get(), room, &size);
    if (result == LIBDEFLATE_SUCCESS) return copy_of({bytes.get(), size});
    if (result != LIBDEFLATE_INSUFFICIENT_SPACE) break;
  }
  return std::nullopt;
}

bool inflate_exactly(Bytes stream, std::span<uint8_t> into) {
  size_t used = 0;
  return libdeflate_zlib_decompress_ex(decompressor().get(), stream.data(), stream.size(), into.data(),
                                       into.size(), &used, nullptr) == LIBDEFLATE_SUCCESS &&
         used == stream.size();
}

uint32_t crc_of(Bytes bytes, uint32_t so_far) {
  return bytes.empty() ? so_far : libdeflate_crc32(so_far, bytes.data(), bytes.size());
}

CompressionChoice choose_compression(int rows, size_t row_bytes, int predictors, const PredictRows& predict) {
  const bool is_quick = effort() == Effort::quick;
  const bool is_small = rows * row_bytes < least_bytes_to_sample;
  CompressionChoice best{0, !is_quick ? thorough_level : is_small ? usual_level : quickest_level};
  std::vector<Buffer> samples(predictors);
  std::vector<double> sizes(predictors);
  for_each_task(predictors, cost_to_deflate_a_byte * rows * row_bytes / rows_per_sampled_row, [&](int i) {
    is_small ? predict(i, 0, rows, samples[i]) : take_sample(rows, i, predict, samples[i]);
    sizes[i] = static_cast<double>(deflated(samples[i], best.level).size());
  });
  for (int i = 1; i < predictors; ++i) {
    if (sizes[i] <= sizes[best.predictor] * (is_quick ? 1 - worth_a_predictor : 1)) best.predictor = i;
  }
  const Buffer& best_sample = samples[best.predictor];
  double best_size = sizes[best.predictor];
  if (best.level != quickest_level) return best;
  const double tolerated = tolerated_growth * static_cast<double>(deflated(best_sample, usual_level).size());
  for (const int level : {2, 4, usual_level}) {
    if (best_size <= tolerated) break;
    best.level = level;
    best_size = static_cast<double>(deflated(best_sample, level).size());
  }
  return best;
}

std::vector<Buffer> deflated_rows(int rows, size_t row_bytes, CompressionChoice choice,
                                  const PredictRows& predict) {
  const auto step = static_cast<int>(bytes_per_piece / row_bytes + 1);
  const int count = (rows - 1) / step + 1;
  std::vector<Buffer> pieces(count);
  std::vector<Adler> sums(count);
  const auto compress = [&](int task) {
    const int first = task * pieces_per_task;
    const int end = std::min(first + pieces_per_task, count);
    Buffer bytes;
    for (int i = first; i < end; ++i, bytes.clear()) {
      predict(choice.predictor, i * step, i + 1 < count ? (i + 1) * step : rows, bytes);
      sums[i] = {libdeflate_adler32(1, bytes.data(), bytes.size()), bytes.size()};
      pieces[i] = compressed_by(libdeflate_deflate_compress, bytes, choice.level);
    }
    leave_open(std::span(pieces).subspan(first, std::min(end, count - 1) - first));
  };
  for_each_task((count - 1) / pieces_per_task + 1, cost_to_deflate_a_byte * pieces_per_task * bytes_per_piece,
                compress);
  Adler whole;
  for (const Adler& sum : sums) whole.append(sum);
  pieces[0].insert(pieces[0].begin(), {0x78, 0x01});  // Deflate, with a window of 32 KB
  append_number(pieces.back(), whole.sum, 4);
  return pieces;
}

}  // namespace pixwarp::io
