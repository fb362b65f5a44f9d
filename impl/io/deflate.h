// zlib streams through libdeflate, and how hard to work at compressing a page.
#pragma once

#include <functional>
#include <optional>

#include "io/buffer.h"
#include "runtime/memory.h"

namespace pixwarp::io {

// The numbers are public.
enum class Effort { quick, smallest };

void set_effort(Effort effort);
Effort effort();

inline constexpr int quickest_level = 1;
inline constexpr int usual_level = 6;

Buffer deflated(Bytes bytes, int level);

// Nothing if the stream is damaged, or too large for metadata.
std::optional<Buffer> inflated(Bytes stream);

// False unless the whole stream is sound, and gives just that much.
bool inflate_exactly(Bytes stream, std::span<uint8_t> into);

uint32_t crc_of(Bytes bytes, uint32_t so_far = 0);

// How a page's rows are to be compressed.
struct CompressionChoice {
  int predictor = 0;
  int level = quickest_level;
};

// Appends the rows from `first` to before `end`, each less what that predictor foresees. Several threads may
// call it at once.
using PredictRows = std::function<void(int predictor, int first, int end, Buffer& into)>;

// No one predictor or level suits photographs, noisy scans and clean print alike, so each is tried on a few
// of the page's rows. A predictor with a higher number must be clearly better, since it is slower to undo.
CompressionChoice choose_compression(int rows, size_t row_bytes, int predictors, const PredictRows& predict);

// One stream, in pieces that are compressed apart: by several threads, and with a look for an interruption
// between them. They are the same for any number of threads.
std::vector<Buffer> deflated_rows(int rows, size_t row_bytes, CompressionChoice choice,
                                  const PredictRows& predict);

}  // namespace pixwarp::io
