#include "io/deflate_blocks.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <optional>

#include "runtime/error.h"

namespace pixwarp::io {
namespace {

constexpr int longest_code = 15;
constexpr int end_of_block = 256;
constexpr size_t most_symbols = 288;
constexpr size_t most_distances = 32;

enum BlockType { stored_block, fixed_block, dynamic_block };

[[noreturn]] void fail_unsound() {
  fail(ErrorKind::internal, "libdeflate gave a stream that is not Deflate");
}

// Lowest first.
struct BitReader {
  static constexpr size_t padding = sizeof(uint64_t);

  Bytes padded;
  size_t place = 0;

  // At least 57.
  uint64_t peek() const {
    if (place / 8 + padding > padded.size()) fail_unsound();
    uint64_t bits = 0;
    std::memcpy(&bits, &padded[place / 8], sizeof bits);
    return bits >> place % 8;
  }

  unsigned take(int count) {
    const auto value = static_cast<unsigned>(peek() & ((1U << count) - 1));
    place += count;
    return value;
  }
};

// The canonical code in which the symbols have these lengths.
class HuffmanCode {
 public:
  explicit HuffmanCode(Bytes lengths) {
    for (const uint8_t length : lengths) ++counts_[length];
    std::array<unsigned, longest_code + 2> starts{};
    for (int length = 1; length <= longest_code; ++length)
      starts[length + 1] = starts[length] + counts_[length];
    for (size_t symbol = 0; symbol < lengths.size(); ++symbol) {
      if (lengths[symbol] != 0) symbols_[starts[lengths[symbol]]++] = symbol;
    }
  }

  // A bit at a time.
  int read(BitReader& reader) const {
    for (unsigned length = 1, rank = 0, shorter = 0; length <= longest_code; ++length) {
      rank = 2 * rank + reader.take(1);
      if (rank < counts_[length]) return symbols_[shorter + rank];
      rank -= counts_[length];
      shorter += counts_[length];
    }
    fail_unsound();
  }

  // Sets each entry whose index starts with a whole code to entry_for(symbol, length), and the rest to 0.
  void tabulate(std::span<uint16_t> table, const auto& entry_for) const {
    table[0] = 0;
    const uint16_t* symbol = symbols_.data();
    for (unsigned length = 1, size = 2, reversed = 0; size <= table.size(); ++length, size *= 2) {
      std::copy_n(table.begin(), size / 2, table.begin() + size / 2);
      for (unsigned i = 0; i < counts_[length]; ++i) {
        table[reversed] = entry_for(*symbol++, length);
        // A code's first bit is its highest, so one is added from the other end.
        unsigned bit = size / 2;
        for (; (reversed & bit) != 0; bit /= 2) reversed ^= bit;
        reversed |= bit;
      }
    }
  }

 private:
  std::array<uint16_t, longest_code + 1> counts_{};
  std::array<uint16_t, most_symbols> symbols_{};
};

struct BlockCodes {
  HuffmanCode symbols;
  HuffmanCode distances;

  static BlockCodes fixed() {
    std::array<uint8_t, most_symbols + most_distances> lengths{};
    for (size_t i = 0; i < lengths.size(); ++i)
      lengths[i] = i >= most_symbols ? 5 : i < 144 || i >= 280 ? 8 : i < end_of_block ? 9 : 7;
    return {HuffmanCode(Bytes(lengths).first(most_symbols)),
            HuffmanCode(Bytes(lengths).last(most_distances))};
  }

  static BlockCodes read(BitReader& reader) {
    const size_t symbols = reader.take(5) + 257;
    const size_t distances = reader.take(5) + 1;
    constexpr std::array order{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15};
    std::array<uint8_t, order.size()> own_lengths{};
    for (size_t i = 0, count = reader.take(4) + 4; i < count; ++i) own_lengths[order[i]] = reader.take(3);
    const HuffmanCode of_lengths(own_lengths);
    Buffer lengths;
    while (lengths.size() < symbols + distances) {
      const int symbol = of_lengths.read(reader);
      const size_t count = symbol < 16 ? 1 : symbol < 18 ? 3 + reader.take(symbol - 14) : 11 + reader.take(7);
      const int length = symbol < 16 ? symbol : symbol == 16 && !lengths.empty() ? lengths.back() : 0;
      lengths.insert(lengths.end(), count, length);
    }
    return {HuffmanCode(Bytes(lengths).first(symbols)),
            HuffmanCode(Bytes(lengths).subspan(symbols, distances))};
  }
};

// Passes over a stream's blocks. Only the codes' lengths matter, so a literal, a match's length and its
// distance are all one kind of step, with no branch.
class Walk {
 public:
  explicit Walk(Buffer& stream) : stream_(stream), size_(stream.size()) {
    stream.resize(size_ + BitReader::padding);
    reader_.padded = stream;
    enter_block();
  }

  bool is_through() const { return !codes_; }

  void advance() {
    uint64_t bits = reader_.peek();
    size_t place = reader_.place;
    unsigned last = last_step_;
    unsigned step = 0;
    // Two steps take at most 40 bits, which leaves enough to look up a third.
    for (int i = 0; i < 3 && (step = steps_[(last & table_size) | bits % table_size]) != 0; ++i) {
      bits >>= step & bits_of_step;
      place += step & bits_of_step;
      last = step;
    }
    reader_.place = place;
    last_step_ = last;
    if (step == 0) take_rare_step();
  }

  void take_back_ending() {
    while (!is_through()) advance();
    const size_t end = reader_.place;
    if ((end + 7) / 8 != size_) fail_unsound();
    stream_[*last_flag_ / 8] &= ~(1U << *last_flag_ % 8);
    // A stored block of no bytes: three zero bits, any more up to a byte's end, and its size with the
    // complement.
    stream_[end / 8] &= (1U << end % 8) - 1;
    stream_.resize((end + 3 + 7) / 8);
    append_number(stream_, 0x0000ffff, 4);
  }

 private:
  // A step has the bits to pass over, and where the table for the next one starts.
  static constexpr unsigned bits_of_step = 63;
  static constexpr unsigned table_size = 1 << 11;

  static unsigned after_symbol(int symbol, unsigned length) {
    if (symbol <= end_of_block) return symbol < end_of_block ? length : 0;
    return table_size + length + (symbol >= 265 && symbol < 285 ? (symbol - 261) / 4 : 0);
  }

  static unsigned after_distance(int symbol, unsigned length) { return length + std::max(symbol / 2 - 1, 0); }

  // The next that has codes, if there is one.
  void enter_block() {
    for (codes_.reset(); !last_flag_ && !codes_;) {
      if (reader_.take(1) != 0) last_flag_ = reader_.place - 1;
      const unsigned type = reader_.take(2);
      if (type == stored_block) {
        reader_.place = (reader_.place + 7) / 8 * 8;
        const size_t size = reader_.take(16);
        reader_.place += 16 + 8 * size;
        continue;
      }
      codes_ = type == fixed_block ? BlockCodes::fixed() : BlockCodes::read(reader_);
      codes_->symbols.tabulate(std::span(steps_).first(table_size), after_symbol);
      codes_->distances.tabulate(std::span(steps_).last(table_size), after_distance);
    }
  }

  // A long code, or the block's end.
  [[gnu::noinline]] void take_rare_step() {
    const bool is_distance = (last_step_ & table_size) != 0;
    const int symbol = (is_distance ? codes_->distances : codes_->symbols).read(reader_);
    last_step_ = is_distance ? after_distance(symbol, 0) : after_symbol(symbol, 0);
    reader_.place += last_step_ & bits_of_step;
    if (!is_distance && symbol == end_of_block) enter_block();
  }

  Buffer& stream_;
  const size_t size_;
  BitReader reader_;
  std::optional<size_t> last_flag_;  // the bit that marks the last block, once that is reached
  std::optional<BlockCodes> codes_;
  unsigned last_step_ = 0;
  std::array<uint16_t, size_t{2} * table_size> steps_;
};

}  // namespace

void leave_open(std::span<Buffer> streams) {
  // Each step waits for the last, so several walks side by side take little longer than one.
  std::vector<Walk> walks(streams.begin(), streams.end());
  for (bool are_all_going = !walks.empty(); are_all_going;) {
    for (Walk& walk : walks) {
      if (!walk.is_through()) walk.advance();
      are_all_going &= !walk.is_through();
    }
  }
  for (Walk& walk : walks) walk.take_back_ending();
}

}  // namespace pixwarp::io
