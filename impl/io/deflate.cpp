#include "io/deflate.h"

#include <libdeflate.h>

#include <algorithm>
#include <atomic>

#include "runtime/interruption.h"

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

std::atomic<Packing> chosen_packing{Packing::quick};

template <class T>
auto owned(T* object, void (*destroy)(T*)) {
  if (object == nullptr) throw std::bad_alloc();
  return std::unique_ptr<T, void (*)(T*)>(object, destroy);
}

auto unpacker() { return owned(libdeflate_alloc_decompressor(), libdeflate_free_decompressor); }

void take_sample(int rows, int predictor, const PredictRows& predict, Buffer& sample) {
  const int band = std::max(rows / rows_per_sampled_row / sample_bands, 2);
  for (int i = 0; i < sample_bands; ++i) {
    const auto first = static_cast<int>(int64_t{rows} * (2 * i + 1) / (2 * sample_bands));
    predict(predictor, first, std::min(first + band, rows), sample);
  }
}

}  // namespace

void set_packing(Packing packing) { chosen_packing = packing; }
Packing packing() { return chosen_packing; }

Buffer deflated(Bytes bytes, int level) {
  const auto packer = owned(libdeflate_alloc_compressor(level), libdeflate_free_compressor);
  const size_t room = libdeflate_zlib_compress_bound(packer.get(), bytes.size());
  const auto packed = allocate<uint8_t>(room);
  const size_t size = libdeflate_zlib_compress(packer.get(), bytes.data(), bytes.size(), packed.get(), room);
  return copy_of({packed.get(), size});
}

std::optional<Buffer> inflated(Bytes stream) {
  constexpr size_t most_metadata = size_t{64} << 20;
  for (size_t room = 1 << 16; room <= most_metadata; room *= 4) {
    const auto bytes = allocate<uint8_t>(room);
    size_t size = 0;
    const auto result =
        libdeflate_zlib_decompress(unpacker().get(), stream.data(), stream.size(), bytes.get(), room, &size);
    if (result == LIBDEFLATE_SUCCESS) return copy_of({bytes.get(), size});
    if (result != LIBDEFLATE_INSUFFICIENT_SPACE) break;
  }
  return std::nullopt;
}

bool inflate_exactly(Bytes stream, std::span<uint8_t> into) {
  size_t used = 0;
  return libdeflate_zlib_decompress_ex(unpacker().get(), stream.data(), stream.size(), into.data(),
                                       into.size(), &used, nullptr) == LIBDEFLATE_SUCCESS &&
         used == stream.size();
}

uint32_t crc_of(Bytes bytes, uint32_t so_far) {
  return bytes.empty() ? so_far : libdeflate_crc32(so_far, bytes.data(), bytes.size());
}

PackingChoice choose_packing(int rows, size_t row_bytes, int predictors, const PredictRows& predict) {
  const bool is_quick = packing() == Packing::quick;
  const bool is_small = rows * row_bytes < least_bytes_to_sample;
  PackingChoice best{0, !is_quick ? thorough_level : is_small ? usual_level : quickest_level};
  Buffer best_sample;
  double best_size = 0;
  for (int predictor = 0; predictor < predictors; ++predictor) {
    stop_if_interrupted();
    Buffer sample;
    is_small ? predict(predictor, 0, rows, sample) : take_sample(rows, predictor, predict, sample);
    const auto size = static_cast<double>(deflated(sample, best.level).size());
    if (predictor > 0 && size > best_size * (is_quick ? 1 - worth_a_predictor : 1)) continue;
    best.predictor = predictor;
    best_size = size;
    best_sample = std::move(sample);
  }
  if (best.level != quickest_level) return best;
  const double tolerated = tolerated_growth * static_cast<double>(deflated(best_sample, usual_level).size());
  for (const int level : {2, 4, usual_level}) {
    if (best_size <= tolerated) break;
    best.level = level;
    best_size = static_cast<double>(deflated(best_sample, level).size());
  }
  return best;
}

}  // namespace pixwarp::io
