#include "io/pdf/syntax/input.h"

#include "io/pdf/syntax/data.h"
#include "io/pdf/syntax/tokens.h"

namespace pixwarp::io::pdf {
namespace {

constexpr size_t input_block_size = 4096;

uintptr_t stack_position() { return reinterpret_cast<uintptr_t>(__builtin_frame_address(0)); }

// What the dictionary of a stream of objects or references says, as far as it can be told without qpdf.
struct TableHead {
  bool is_whole = false;  // or else more of the file is needed to tell
  bool is_table = false;
  size_t start = 0;       // of its bytes
  double entry_size = 0;  // of a reference
  std::vector<std::string> filters;
};

TableHead table_head_in(std::string_view text) {
  Tokens tokens(text);
  TableHead head;
  bool has_key_of_table = false;
  std::string key;
  int64_t depth = 0;
  for (Token token;
       (token = tokens.next()).kind != Token::Kind::end && tokens.position() + 2 < text.size();) {
    depth += token.kind == Token::Kind::opening ? 1 : token.kind == Token::Kind::closing ? -1 : 0;
    if (token.text == "endobj" || (depth <= 0 && token.text != ">>")) {
      head.is_whole = true;
      head.is_table = has_key_of_table && token.text == "stream";
      head.start = tokens.position() + (text.substr(tokens.position()).starts_with("\r\n") ? 2 : 1);
      break;
    }
    const std::string name = token.name();
    if (key == "/W") head.entry_size += token.number();
    if (key == "/Filter" && (!name.empty() || token.kind == Token::Kind::number))
      head.filters.push_back(name);
    if (depth == 1) key = key == "/Filter" ? "" : name;
    has_key_of_table |= key == "/W" || key == "/First";
  }
  return head;
}

}  // namespace

Input::Input(std::shared_ptr<const Stream> stream) : stream_(std::move(stream)), size_(stream_->size()) {}

void Input::begin_use() {
  check();
  stack_start_ = stack_position();
}

void Input::check() const {
  if (failure_) std::rethrow_exception(failure_);
}

template <class Action>
auto Input::watched(const Action& action) {
  check();
  try {
    limits::stack_bytes.check(static_cast<double>(stack_start_) - static_cast<double>(stack_position()));
    return action();
  } catch (...) {
    failure_ = std::current_exception();
    throw;
  }
}

Bytes Input::bytes_at(uint64_t position) {
  if (position < block_start_ || position >= block_start_ + block_.size()) {
    const uint64_t start = position - position % input_block_size;
    block_ = stream_->read_part(start, input_block_size);
    block_start_ = start;
  }
  return part_of(block_, position - block_start_);
}

size_t Input::read(char* into, size_t count) {
  return watched([&] {
    const std::span target(reinterpret_cast<uint8_t*>(into), count);
    last_offset = static_cast<qpdf_offset_t>(std::min(position_, size_));
    size_t done = 0;
    if (count >= input_block_size && position_ < size_) done = stream_->read(position_, target);
    while (done < count && position_ + done < size_) {
      const Bytes next = part_of(bytes_at(position_ + done), 0, count - done);
      if (next.empty()) break;
      std::ranges::copy(next, &target[done]);
      done += next.size();
    }
    position_ += done;
    return done;
  });
}

// qpdf comes here after each token, and so just before it reads an object.
void Input::seek(qpdf_offset_t offset, int whence) {
  const uint64_t origin = whence == SEEK_CUR ? position_ : whence == SEEK_END ? size_ : 0;
  const uint64_t target = origin + static_cast<uint64_t>(offset);
  if (target > INT64_MAX / 2) throw std::runtime_error("an offset lies outside the file");
  position_ = target;
  if (is_vetting_) watched([&] { vet_object(); });
}

qpdf_offset_t Input::findAndSkipNextEOL() {
  return watched([&] {
    const auto skip_while = [&](bool is_line_end) {
      for (Bytes next; position_ < size_ && !(next = bytes_at(position_)).empty(); ++position_) {
        if ((next[0] == '\r' || next[0] == '\n') != is_line_end) break;
      }
      return tell();
    };
    const qpdf_offset_t found = skip_while(false);
    skip_while(true);
    return found;
  });
}

void Input::add_table(uint64_t bytes) {
  table_bytes_ += bytes;
  const double beyond_one = static_cast<double>(table_bytes_) - limits::table_bytes.most;
  limits::table_growth.check(beyond_one / static_cast<double>(size_));
}

void Input::vet_object() {
  const auto is_before = [&](uint64_t distance, char letter) {
    return position_ >= distance && as_text(bytes_at(position_ - distance)).starts_with(letter);
  };
  if (!is_before(1, 'j') || !is_before(2, 'b') || !is_before(3, 'o') || is_before(4, 'd')) return;
  if (!vetted_.insert(position_).second) return;
  TableHead head;
  for (uint64_t size = 256; !head.is_whole && position_ + size / 4 < size_; size *= 4) {
    head = table_head_in(as_text(stream_->read_part(position_, size)));
    add_table(size);
  }
  if (!head.is_table) return;
  Data data;
  for (const std::string& name : head.filters) {
    // We don't follow predictors here, so one could hide what it gives to a second.
    if (!data.filters.empty() && data.filters.back().kind <= Filter::Kind::lzw)
      fail(ErrorKind::limit,
           "the PDF is past the limit of one compression on a stream of objects or references");
    data.filters.push_back({kind_of_filter(name)});
    limits::filters.check(static_cast<double>(data.filters.size()));
  }
  // Its length may be another object, so the stream's own end must tell.
  Decompressed table;
  for (uint64_t size = input_block_size, known = 0; !head.filters.empty(); size *= 4) {
    table = data.decompressed(stream_->read_part(position_ + head.start, size), limits::table_bytes.most);
    if (table.has_more) limits::table_bytes.refuse();
    add_table(size);
    if (std::exchange(known, table.bytes.size()) == table.bytes.size()) break;
  }
  add_table(table.bytes.size());
  if (head.entry_size > 0) references_ += static_cast<double>(table.bytes.size()) / (head.entry_size + 1);
  limits::objects.check(references_);
}

}  // namespace pixwarp::io::pdf
