#include "io/pdf/codecs/fax.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

namespace pixwarp::io::pdf {
namespace {

// The codes of ITU-T T.4, for runs of 0 to 63 pixels and then for multiples of 64.
constexpr std::string_view white_codes =
    "00110101 000111 0111 1000 1011 1100 1110 1111 10011 10100 00111 01000 001000 000011 110100 110101 "
    "101010 101011 0100111 0001100 0001000 0010111 0000011 0000100 0101000 0101011 0010011 0100100 "
    "0011000 00000010 00000011 00011010 00011011 00010010 00010011 00010100 00010101 00010110 00010111 "
    "00101000 00101001 00101010 00101011 00101100 00101101 00000100 00000101 00001010 00001011 01010010 "
    "01010011 01010100 01010101 00100100 00100101 01011000 01011001 01011010 01011011 01001010 01001011 "
    "00110010 00110011 00110100 11011 10010 010111 0110111 00110110 00110111 01100100 01100101 01101000 "
    "01100111 011001100 011001101 011010010 011010011 011010100 011010101 011010110 011010111 011011000 "
    "011011001 011011010 011011011 010011000 010011001 010011010 011000 010011011 ";
constexpr std::string_view black_codes =
    "0000110111 010 11 10 011 0011 0010 00011 000101 000100 0000100 0000101 0000111 00000100 00000111 "
    "000011000 0000010111 0000011000 0000001000 00001100111 00001101000 00001101100 00000110111 "
    "00000101000 00000010111 00000011000 000011001010 000011001011 000011001100 000011001101 000001101000 "
    "000001101001 000001101010 000001101011 000011010010 000011010011 000011010100 000011010101 "
    "000011010110 000011010111 000001101100 000001101101 000011011010 000011011011 000001010100 "
    "000001010101 000001010110 000001010111 000001100100 000001100101 000001010010 000001010011 "
    "000000100100 000000110111 000000111000 000000100111 000000101000 000001011000 000001011001 "
    "000000101011 000000101100 000001011010 000001100110 000001100111 0000001111 000011001000 "
    "000011001001 000001011011 000000110011 000000110100 000000110101 0000001101100 0000001101101 "
    "0000001001010 0000001001011 0000001001100 0000001001101 0000001110010 0000001110011 0000001110100 "
    "0000001110101 0000001110110 0000001110111 0000001010010 0000001010011 0000001010100 0000001010101 "
    "0000001011010 0000001011011 0000001100100 0000001100101 ";
constexpr std::string_view shared_codes =
    "00000001000 00000001100 00000001101 000000010010 000000010011 000000010100 000000010101 000000010110 "
    "000000010111 000000011100 000000011101 000000011110 000000011111 ";

constexpr int longest_code = 13;
constexpr int shortest_multiple = 64;
constexpr int zeros_of_line_end = 11;

// By the next bits: a run's length times 16, plus that of its code; or 0.
using RunTable = std::array<uint16_t, 1 << longest_code>;

constexpr RunTable table_of(std::string_view own_codes) {
  RunTable table{};
  int run = 0;
  int code = 0;
  int length = 0;
  for (const std::string_view codes : {own_codes, shared_codes}) {
    for (const char letter : codes) {
      if (letter != ' ') {
        code = 2 * code + (letter - '0');
        ++length;
        continue;
      }
      const int spare = longest_code - length;
      for (int i = code << spare; i < (code + 1) << spare; ++i) table[i] = run << 4 | length;
      run += run < shortest_multiple ? 1 : shortest_multiple;
      code = length = 0;
    }
  }
  return table;
}

constexpr std::array run_tables = {table_of(white_codes), table_of(black_codes)};

// A row is the places where its colour changes, starting from white.
class FaxDecoder {
 public:
  FaxDecoder(Bytes bytes, const FaxEncoding& encoding)
      : bytes_(bytes), encoding_(encoding), width_(encoding.columns) {
    has_line_ends_ = encoding.k >= 0 && std::countl_zero(peek()) >= zeros_of_line_end;
  }

  void read_into(FaxRows& page) {
    for (int y = 0; y < page.image->height; ++y) {
      if (encoding_.aligns_rows && !has_line_ends_) bit_ += -bit_ & 7;
      const int line_ends = skip_line_ends();
      if (line_ends > 1 && y > 0) return;  // the page says that the rest is white
      const bool follows_row = encoding_.k < 0 || (encoding_.k > 0 && take(1) == 0);
      above_.swap(row_);
      above_.insert(above_.end(), 3, width_);
      row_.clear();
      const bool is_sound = (follows_row ? read_changes() : read_runs()) && bit_ <= bytes_.size() * 8;
      if (!is_sound && !(has_line_ends_ && find_line_end())) {
        page.missing = page.image->height - y;
        return;
      }
      if (!is_sound) ++page.doubtful;
      draw(page.image->row(y));
    }
  }

 private:
  // The next 32 bits, with zeros past the end.
  uint32_t peek() const {
    uint64_t bits = 0;
    const size_t at = bit_ / 8;
    if (at + 8 <= bytes_.size()) {
      std::memcpy(&bits, &bytes_[at], 8);
    } else if (at < bytes_.size()) {
      std::memcpy(&bits, &bytes_[at], bytes_.size() - at);
    }
    return static_cast<uint32_t>(__builtin_bswap64(bits) << bit_ % 8 >> 32);
  }

  uint32_t take(int count) {
    const uint32_t bits = peek() >> (32 - count);
    bit_ += count;
    return bits;
  }

  bool is_at_line_end() const {
    return bit_ < bytes_.size() * 8 && std::countl_zero(peek()) >= zeros_of_line_end;
  }

  bool find_line_end() {
    while (bit_ < bytes_.size() * 8 && !is_at_line_end()) ++bit_;
    return is_at_line_end();
  }

  int skip_line_ends() {
    int count = 0;
    while (is_at_line_end()) {
      while (bit_ < bytes_.size() * 8 && peek() == 0) bit_ += 32;
      bit_ += std::countl_zero(peek()) + 1;
      if (bit_ <= bytes_.size() * 8) ++count;
      const bool is_tagged_end =
          encoding_.k > 0 && peek() >> (31 - zeros_of_line_end) == 1U << zeros_of_line_end;
      if (is_tagged_end) ++bit_;
    }
    return count;
  }

  // Ends the run that starts at `x`. False if the code is bad, or the run passes the row's end.
  bool read_run(int& x) {
    const RunTable& table = run_tables[row_.size() % 2];
    for (int run = shortest_multiple; run >= shortest_multiple;) {
      const int entry = table[peek() >> (32 - longest_code)];
      run = entry >> 4;
      if (entry == 0 || run > width_ - x) return false;
      bit_ += entry & 15;
      x += run;
    }
    row_.push_back(x);
    return true;
  }

  bool has_room() const { return row_.size() <= 2 * static_cast<size_t>(width_) + 2; }

  bool read_runs() {
    for (int x = 0; x < width_;) {
      if (!read_run(x) || !has_room()) return false;
    }
    return true;
  }

  // Each is told by the next change of its colour in the row above.
  bool read_changes() {
    size_t next = 0;
    for (int x = -1; x < width_;) {
      while (next > 0 && above_[next - 1] > x) --next;
      while (above_[next] <= x) ++next;
      const size_t change = next + ((next ^ row_.size()) & 1);
      const int zeros = std::countl_zero(peek());
      if (zeros == 2) {  // two runs
        bit_ += 3;
        x = std::max(x, 0);
        if (!read_run(x) || !read_run(x)) return false;
      } else if (zeros == 3) {  // passing a run above
        bit_ += 4;
        x = above_[change + 1];
      } else {
        if (zeros > 5) return false;
        const int offset = zeros < 2 ? zeros : zeros - 2;
        const bool is_right = (take(zeros == 0 ? 1 : zeros + 2) & 1) != 0;
        const int place = above_[change] + (is_right ? offset : -offset);
        if (place < std::max(x, 0) || place > width_) return false;
        row_.push_back(x = place);
      }
      if (!has_room()) return false;
    }
    return true;
  }

  void draw(Word* words) const {
    for (size_t i = 0; i < row_.size(); i += 2) {
      const int from = row_[i];
      const int end = i + 1 < row_.size() ? row_[i + 1] : width_;
      for (int word = from / 32; word * int64_t{32} < end; ++word) {
        words[word] |= (word == from / 32 ? all_ones >> from % 32 : all_ones) &
                       (word == (end - 1) / 32 ? last_word_mask(end) : all_ones);
      }
    }
  }

  const Bytes bytes_;
  const FaxEncoding encoding_;
  const int width_;
  bool has_line_ends_ = false;
  size_t bit_ = 0;
  std::vector<int> row_;
  std::vector<int> above_;
};

}  // namespace

FaxRows decode_fax(Bytes bytes, const FaxEncoding& encoding, int rows) {
  FaxRows page{make_image({encoding.columns, rows}, 1, Contents::zeroed)};
  FaxDecoder(bytes, encoding).read_into(page);
  return page;
}

}  // namespace pixwarp::io::pdf
