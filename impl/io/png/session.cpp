#include "io/png/session.h"

namespace pixwarp::io {
namespace {

PngSession& session_at(void* pointer) { return *static_cast<PngSession*>(pointer); }

}  // namespace

PngSession::PngSession(const Stream& stream)
    : guard(stream, false), stream_(stream), file_size_(stream.size()) {
  const auto on_error = [](png_structp from, const char* message) {
    session_at(png_get_error_ptr(from)).give_up(message);
  };
  const auto allocate_for = [](png_structp from, png_alloc_size_t size) {
    void* block = std::malloc(size);
    if (block == nullptr) session_at(png_get_mem_ptr(from)).is_out_of_memory_ = true;
    return block;
  };
  guard.run([&] {
    png = png_create_read_struct_2(PNG_LIBPNG_VER_STRING, this, on_error, on_warning, this, allocate_for,
                                   [](png_structp, png_voidp block) { std::free(block); });
  });
  if (png == nullptr) throw std::bad_alloc();
}

PngSession::~PngSession() { png_destroy_read_struct(&png, &info, nullptr); }

void PngSession::start() {
  info = png_create_info_struct(png);
  if (info == nullptr) throw std::bad_alloc();
  png_set_user_limits(png, INT32_MAX, INT32_MAX);  // ours apply instead
  png_set_read_fn(png, this, transfer);
}

// After a failed allocation libpng may carry on, out of step, and then blame the file.
void PngSession::give_up(const char* message) { guard.jump(is_out_of_memory_ ? "out of memory" : message); }

// A warning starts with its chunk's name. Most are about profiles and text.
void PngSession::on_warning(png_structp from, const char* message) {
  PngSession& self = session_at(png_get_error_ptr(from));
  const std::string_view text = message;
  const bool about_pixels =
      text.starts_with("IDAT") || text == "tRNS: CRC error" || text == "eXIf: CRC error";
  if (!about_pixels) return;
  if (self.oddity_[0] == '\0') text.copy(self.oddity_.data(), self.oddity_.size() - 1);
  if (mentions(text, "incorrect data check") || mentions(text, "ADLER32")) self.has_wrong_checksum_ = true;
}

void PngSession::transfer(png_structp from, png_bytep bytes, size_t size) {
  PngSession& self = session_at(png_get_io_ptr(from));
  size_t count = size;
  self.guard.in_callback([&] { count = self.stream_.read(self.position_, {bytes, size}); });
  if (count != size) self.give_up("it ends early");
  self.position_ += size;
  // libpng would allocate and clear as much as any chunk claims, up to 2 GiB, before it found the end.
  const Bytes head(bytes, size);
  if ((png_get_io_state(from) & PNG_IO_CHUNK_HDR) != 0 && as_text(part_of(head, 4)) != "IDAT" &&
      self.position_ + number_at(head, 0, 4) > self.file_size_) {
    self.give_up("it ends early");
  }
}

}  // namespace pixwarp::io
