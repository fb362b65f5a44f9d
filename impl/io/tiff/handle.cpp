#include "io/tiff/handle.h"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <memory>

#include "runtime/text.h"

namespace pixwarp::io {
namespace {

constexpr std::array<std::pair<uint16_t, Format>, 10> compressions = {{
    {COMPRESSION_NONE, Format::tiff},
    {COMPRESSION_PACKBITS, Format::tiff_packbits},
    {COMPRESSION_CCITTRLE, Format::tiff_rle},
    {COMPRESSION_CCITTFAX3, Format::tiff_g3},
    {COMPRESSION_CCITTFAX4, Format::tiff_g4},
    {COMPRESSION_LZW, Format::tiff_lzw},
    {COMPRESSION_ADOBE_DEFLATE, Format::tiff_zip},
    {COMPRESSION_JPEG, Format::tiff_jpeg},
    {COMPRESSION_DEFLATE, Format::tiff_zip},
    {COMPRESSION_CCITTRLEW, Format::tiff_rle},
}};

// libtiff has no codes for its messages, only their words.
void note(TiffHandle::Messages& messages, const decltype(messages.first)& text, bool is_error) {
  const auto mentions_any = [&](std::initializer_list<std::string_view> phrases) {
    return std::any_of(phrases.begin(), phrases.end(),
                       [&](auto phrase) { return mentions(text.data(), phrase); });
  };
  // These only remark on how the file was written.
  if (!is_error && mentions_any({"old-style", "subsampling"})) return;
  if (mentions_any({"byte count"}) && mentions_any({"Limiting to"})) return;  // a repair; a read may yet fail
  if (messages.errors == 0 && (is_error || messages.warnings == 0)) messages.first = text;
  ++(is_error ? messages.errors : messages.warnings);
  if (mentions_any({"premature end", "premature EOF", "bad Huffman code", "instead of RST"}))
    messages.ran_out = true;
  // It also fails to allocate room for nothing, when a count is 0.
  if (is_error && mentions_any({"allocate", "no space for"}) && !mentions_any({"(0 elements"}))
    messages.out_of_memory = true;
  Size size;
  if (std::sscanf(text.data(), "Improper JPEG strip/tile size, expected %*ux%*u, got %5dx%5d", &size.width,
                  &size.height) == 2)
    messages.undersized_jpeg = size;
}

// The kind of JPEG that a codec's error refuses, or nullptr if it speaks of damage.
const char* unsupported_jpeg(std::string_view error) {
  if (mentions(error, "Unsupported JPEG data precision")) return "JPEG of more than 8 bits";
  return mentions(error, "Unsupported JPEG process") ? "lossless or hierarchical JPEG" : nullptr;
}

}  // namespace

// No exception may unwind through libtiff: each callback keeps it for `check`.
struct TiffCallbacks {
  template <class Action>
  static int64_t on_stream(thandle_t handle, const Action& action) noexcept {
    auto& self = *static_cast<TiffHandle*>(handle);
    if (self.stream_error_) return -1;
    try {
      return static_cast<int64_t>(action(self));
    } catch (...) {
      self.stream_error_ = std::current_exception();
      return -1;
    }
  }

  static tmsize_t read(thandle_t handle, void* into, tmsize_t size) {
    return on_stream(handle, [&](TiffHandle& self) {
      const size_t count =
          self.stream_.read(self.position_, {static_cast<uint8_t*>(into), static_cast<size_t>(size)});
      self.position_ += count;
      return count;
    });
  }

  static tmsize_t write(thandle_t handle, void* from, tmsize_t size) {
    return on_stream(handle, [&](TiffHandle& self) {
      self.stream_.write(self.position_, {static_cast<const uint8_t*>(from), static_cast<size_t>(size)});
      self.position_ += size;
      return size;
    });
  }

  static toff_t seek(thandle_t handle, toff_t offset, int whence) {
    return on_stream(handle, [&](TiffHandle& self) {
      if (whence == SEEK_END) return self.position_ = self.stream_.size() + offset;
      return self.position_ = (whence == SEEK_CUR ? self.position_ : 0) + offset;
    });
  }

  static toff_t size(thandle_t handle) {
    return std::max<int64_t>(on_stream(handle, [](TiffHandle& self) { return self.stream_.size(); }), 0);
  }

  static int close(thandle_t /*handle*/) { return 0; }

  template <bool IsError>
  static int message(TIFF* /*tiff*/, void* handle, const char* /*module*/, const char* format,
                     va_list arguments) {
    decltype(TiffHandle::Messages::first) text{};
    std::vsnprintf(text.data(), text.size(), format, arguments);
    note(static_cast<TiffHandle*>(handle)->messages_, text, IsError);
    return 1;  // handled: libtiff's global handlers stay silent
  }
};

TiffHandle::TiffHandle(Stream& stream, const char* mode) : stream_(stream), writing_(mode[0] != 'r') {
  const std::unique_ptr<TIFFOpenOptions, decltype(&TIFFOpenOptionsFree)> options(TIFFOpenOptionsAlloc(),
                                                                                 TIFFOpenOptionsFree);
  if (!options) throw std::bad_alloc();
  errno = 0;
  TIFFOpenOptionsSetErrorHandlerExtR(options.get(), TiffCallbacks::message<true>, this);
  TIFFOpenOptionsSetWarningHandlerExtR(options.get(), TiffCallbacks::message<false>, this);
  TIFFOpenOptionsSetMaxSingleMemAlloc(options.get(), INT32_MAX);
  tiff_ =
      TIFFClientOpenExt("TIFF", mode, this, TiffCallbacks::read, TiffCallbacks::write, TiffCallbacks::seek,
                        TiffCallbacks::close, TiffCallbacks::size, nullptr, nullptr, options.get());
  if (tiff_ == nullptr) check(false);
}

// Pages are flushed as they are written. After a failure, flushing what is left can crash libtiff.
TiffHandle::~TiffHandle() {
  constexpr int read_only = 0;  // O_RDONLY, on every system
  TIFFSetMode(tiff_, read_only);
  TIFFClose(tiff_);
}

void TiffHandle::check(bool succeeded) const {
  if (stream_error_) std::rethrow_exception(stream_error_);
  if (succeeded) return;
  const char* reason = messages_.first[0] != '\0' ? messages_.first.data() : "libtiff gave no reason";
  const bool failed_to_allocate = messages_.first[0] == '\0' && errno == ENOMEM;  // some it doesn't report
  if (messages_.out_of_memory || failed_to_allocate)
    fail(ErrorKind::memory, "out of memory for ", stream_.name(), ": ", reason);
  if (writing_) fail(ErrorKind::io, "cannot write ", stream_.name(), ": ", reason);
  if (const char* kind = unsupported_jpeg(reason))
    fail(ErrorKind::unsupported, stream_.name(), " holds ", kind, ", which Pixwarp can't read: ", reason);
  stream_.fail_damaged(reason);
}

Format format_for_compression(uint16_t compression) {
  for (const auto& [code, format] : compressions) {
    if (code == compression) return format;
  }
  return Format::tiff;
}

uint16_t compression_for_format(Format wanted) {
  for (const auto& [code, format] : compressions) {
    if (format == wanted) return code;
  }
  return COMPRESSION_NONE;
}

}  // namespace pixwarp::io
