#include "io/pdf/codecs/jbig2.h"

#include <algorithm>
#include <array>

#include "image/bytes.h"
#include "io/jbig2_setting.h"
#include "io/pdf/limits.h"
#include "platform/library.h"
#include "runtime/parallel.h"

namespace pixwarp::io::pdf {
namespace {

constexpr Limit jbig2_symbols{1'000'000, "JBIG2 symbols on a page, or in its dictionaries"};
constexpr Limit jbig2_overdraw{16, "JBIG2 pixels for each pixel of an image"};
constexpr Limit jbig2_memory{256 << 20, "bytes for JBIG2's symbols"};

// A smaller image is allowed as much work as one of this many pixels.
constexpr double least_image_pixels = 65536.0;

// These three have the layouts of jbig2dec's.
struct Jbig2Bitmap {
  uint32_t width;
  uint32_t height;
  uint32_t stride;
  uint8_t* data;
};

struct Jbig2Heap {
  void* (*allocate)(Jbig2Heap*, size_t);
  void (*release)(Jbig2Heap*, void*);
  void* (*reallocate)(Jbig2Heap*, void*, size_t);
};

using Jbig2Listener = void (*)(void* context, const char* message, int severity, uint32_t segment);

struct Jbig2dec {
  void* (*create)(Jbig2Heap*, int options, void* globals, Jbig2Listener, void*, int major,
                  int minor) = nullptr;
  int (*feed)(void*, const uint8_t*, size_t) = nullptr;
  int (*complete)(void*) = nullptr;
  Jbig2Bitmap* (*take_page)(void*) = nullptr;
  void (*release_page)(void*, Jbig2Bitmap*) = nullptr;
  void* (*as_globals)(void*) = nullptr;
  void* (*destroy)(void*) = nullptr;
};

// With no `create` if it is missing.
Jbig2dec load_jbig2dec() {
  void* library = platform::load_library("jbig2dec", 0);
  Jbig2dec all;
  const auto find = [&]<class Function>(Function& function, const char* name) {
    function = reinterpret_cast<Function>(platform::find_function(library, name));
    return function != nullptr;
  };
  const bool is_whole = library != nullptr && find(all.create, "jbig2_ctx_new_imp") &&
                        find(all.feed, "jbig2_data_in") && find(all.complete, "jbig2_complete_page") &&
                        find(all.take_page, "jbig2_page_out") &&
                        find(all.release_page, "jbig2_release_page") &&
                        find(all.as_globals, "jbig2_make_global_ctx") && find(all.destroy, "jbig2_ctx_free");
  return is_whole ? all : Jbig2dec{};
}

[[noreturn]] void fail_without_jbig2dec() {
  fail(ErrorKind::unsupported,
       "the page has JBIG2, which needs the jbig2dec library: install libjbig2dec0 on Debian or Ubuntu, "
       "jbig2dec-libs on Fedora, or jbig2dec on Alpine");
}

const Jbig2dec& jbig2dec() {
  if (!is_jbig2dec_allowed())
    fail(ErrorKind::unsupported, "the page has JBIG2, and a setting forbids its decoder, jbig2dec");
  static const Jbig2dec library = load_jbig2dec();
  if (library.create == nullptr) fail_without_jbig2dec();
  return library;
}

// jbig2dec can't be stopped, and a few bytes can ask it for hours of work. So the segments are read first.
class Jbig2Workload {
 public:
  explicit Jbig2Workload(Size image)
      : image_pixels_(std::max(1.0 * image.width * image.height, least_image_pixels)) {}

  void add(Bytes segments) {
    constexpr size_t least_header = 11;
    while (segments.size() >= least_header) {
      const uint64_t number = number_at(segments, 0, 4);
      const bool has_many_references = segments[5] >> 5 == 7;
      const uint64_t references =
          has_many_references ? number_at(segments, 5, 4) & 0x1fffffff : segments[5] >> 5;
      const uint64_t size_at = (has_many_references ? 9 + (references + 8) / 8 : 6) +
                               references * (number <= 256     ? 1
                                             : number <= 65536 ? 2
                                                               : 4) +
                               ((segments[4] & 0x40) != 0 ? 4 : 1);
      const uint64_t size = number_at(segments, size_at, 4);
      add_segment(segments[4] & 0x3f, part_of(segments, size_at + 4, size));
      segments = part_of(segments, size_at + 4 + size);
    }
  }

 private:
  static constexpr size_t region_header = 17;

  void add_segment(int type, Bytes data) {
    const auto number = [&](size_t at, size_t size) {
      return static_cast<double>(number_at(data, at, size));
    };
    const bool is_text = type >= 4 && type <= 7;
    const bool is_halftone = type >= 20 && type <= 23;
    const bool is_page = type == 48 && number(4, 4) != UINT32_MAX;
    if (type == 0) symbols_ += number(count_in_dictionary(number_at(data, 0, 2)), 4);
    if (is_text) symbols_ += number(count_in_text(number_at(data, region_header, 2)), 4);
    if (type == 16) pixels_ += number(1, 1) * number(2, 1) * (number(3, 4) + 1);
    if (is_halftone) pixels_ += number(region_header + 1, 4) * number(region_header + 5, 4);
    if (is_text || is_halftone || is_page || (type >= 36 && type <= 43))
      pixels_ += number(0, 4) * number(4, 4);
    jbig2_symbols.check(symbols_);
    jbig2_overdraw.check(pixels_ / image_pixels_);
  }

  // Where each has its count of symbols, which is after fields that its flags ask for.
  static size_t count_in_dictionary(uint64_t flags) {
    const size_t adaptive = (flags & 1) != 0 ? 0 : (flags & 0xc00) == 0 ? 8 : 2;
    return 2 + adaptive + ((flags & 0x1002) == 2 ? 4 : 0) + 4;
  }
  static size_t count_in_text(uint64_t flags) {
    return region_header + 2 + ((flags & 1) != 0 ? 2 : 0) + ((flags & 0x8002) == 2 ? 4 : 0);
  }

  double image_pixels_;
  double pixels_ = 0;
  double symbols_ = 0;
};

}  // namespace

// Some segments, decoded. All that is ever allocated counts, which also bounds the work on symbols.
class Jbig2Context : Jbig2Heap, NoCopy {
 public:
  Jbig2Context(Size image, const Jbig2Context* dictionary)
      : Jbig2Heap{[](Jbig2Heap* heap, size_t size) { return grow(heap, nullptr, size); },
                  [](Jbig2Heap*, void* block) { std::free(block); }, grow},
        image_(image),
        allowance_(jbig2_memory.most + size_t{2} * image.width * image.height),
        own_(create(dictionary != nullptr ? library_.as_globals(dictionary->own_) : nullptr)) {}

  ~Jbig2Context() {
    if (bitmap_ != nullptr) library_.release_page(own_, bitmap_);
    library_.destroy(own_);
  }

  void feed(Bytes segments) {
    Jbig2Workload(image_).add(segments);
    check(segments.empty() || library_.feed(own_, segments.data(), segments.size()) >= 0);
  }

  const Jbig2Bitmap& page() {
    check(library_.complete(own_) >= 0);
    bitmap_ = library_.take_page(own_);
    check(bitmap_ != nullptr);
    return *bitmap_;
  }

 private:
  static void* grow(Jbig2Heap* heap, void* block, size_t size) {
    auto& self = static_cast<Jbig2Context&>(*heap);
    self.is_spent_ |= size > self.allowance_;
    if (self.is_spent_) return nullptr;
    self.allowance_ -= size;
    void* grown = std::realloc(block, std::max<size_t>(size, 1));
    self.lacks_memory_ |= grown == nullptr;
    return grown;
  }

  static void listen(void* context, const char* message, int severity, uint32_t /*segment*/) {
    constexpr int fatal = 3;
    auto& kept = static_cast<Jbig2Context*>(context)->message_;
    if (severity == fatal && kept[0] == '\0') std::string_view(message).copy(kept.data(), kept.size() - 1);
  }

  // It works only if it is told its own version, which it has no way of giving.
  void* create(void* globals) {
    constexpr int embedded = 1;
    constexpr int oldest_minor = 18;
    for (int minor = oldest_minor; minor < 100; ++minor) {
      void* context = library_.create(this, embedded, globals, listen, this, 0, minor);
      message_ = {};
      if (context != nullptr) return context;
      check(true);
    }
    fail_without_jbig2dec();
  }

  void check(bool succeeded) const {
    if (lacks_memory_) throw std::bad_alloc();
    if (is_spent_) jbig2_memory.refuse();
    if (!succeeded)
      fail_damaged("an image's JBIG2 can't be read", message_[0] != '\0' ? ": " : "", message_.data());
  }

  const Jbig2dec& library_ = jbig2dec();
  Size image_;
  size_t allowance_;
  bool is_spent_ = false;
  bool lacks_memory_ = false;
  std::array<char, 160> message_{};
  void* own_;
  Jbig2Bitmap* bitmap_ = nullptr;
};

namespace {

ImagePtr decoded_page(Bytes segments, const Jbig2Context* dictionary, Size expected) {
  Jbig2Context context(expected, dictionary);
  context.feed(segments);
  const Jbig2Bitmap& bitmap = context.page();
  if (bitmap.width == 0 || bitmap.height == 0) fail_damaged("an image's JBIG2 is empty");
  ImagePtr image = make_image(checked_size(bitmap.width, bitmap.height, 1), 1);
  for (int y = 0; y < image->height; ++y) row_from_bytes(*image, y, bitmap.data + size_t{bitmap.stride} * y);
  return image;
}

}  // namespace

std::shared_ptr<Jbig2Context> Jbig2Decoder::take(const Dictionary& dictionary, Size expected) {
  if (dictionary.number == 0) return nullptr;
  {
    const std::lock_guard lock(mutex_);
    const auto found =
        std::ranges::find_if(idle_, [&](const auto& entry) { return entry.first == dictionary.number; });
    if (found != idle_.end()) {
      auto symbols = std::move(found->second);
      idle_.erase(found);
      return symbols;
    }
  }
  auto symbols = std::make_shared<Jbig2Context>(expected, nullptr);
  symbols->feed(dictionary.bytes());
  return symbols;
}

ImagePtr Jbig2Decoder::decode(Bytes page, const Dictionary& dictionary, Size expected) {
  std::shared_ptr<Jbig2Context> symbols = take(dictionary, expected);
  ImagePtr image = decoded_page(page, symbols.get(), expected);
  const std::lock_guard lock(mutex_);
  if (symbols) idle_.emplace_back(dictionary.number, std::move(symbols));
  if (std::ssize(idle_) > thread_budget()) idle_.pop_front();
  return image;
}

}  // namespace pixwarp::io::pdf
