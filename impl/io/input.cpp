#include "io/input.h"

#include <cerrno>

#include "io/containers.h"
#include "io/file.h"
#include "platform/folder.h"
#include "runtime/limits.h"

namespace pixwarp::io {
namespace {

constexpr auto only_once = "a pipe, socket or device can be read only once";

// read_some(into) gives how many bytes it read, which is 0 only at the end.
template <class ReadSome>
std::unique_ptr<Stream> read_to_end(const std::string& name, const ReadSome& read_some) {
  constexpr size_t chunk_size = 1 << 16;
  auto all = std::make_unique<MemoryStream>(name);
  Buffer chunk(chunk_size);
  while (const size_t count = read_some(chunk)) {
    all->write(all->size(), {chunk.data(), count});
    if (all->size() > chunk_size) detect_container(*all);  // refuses an endless stream of something else
    if (all->size() > raster_byte_limit) fail(ErrorKind::limit, name, " is a stream of more than 2 GiB");
  }
  if (all->size() == 0) fail(ErrorKind::format, name, " is empty, or was read before: ", only_once);
  return all;
}

}  // namespace

std::unique_ptr<Stream> open_input(const std::string& path) {
  auto file = std::make_unique<File>(name_for_path(path));
  // A socket, or another user's pipe, can't be opened again by its name.
  const auto descriptor = platform::locate(path).own_descriptor;
  if (!descriptor || file->handle().share(*descriptor, platform::Access::read))
    check_io(file->handle().open(path, platform::Access::read), "open", file->name());
  if (file->facts().kind == platform::FileKind::regular) return file;
  return read_to_end(file->name(), [&](Buffer& into) {
    size_t count = 0;
    check_io(file->handle().read_some(into, count), "read", file->name());
    return count;
  });
}

std::unique_ptr<Stream> read_input(std::FILE* file) {
  return read_to_end("the stream", [&](Buffer& into) {
    const size_t count = std::fread(into.data(), 1, into.size(), file);
    if (std::ferror(file) != 0) check_io({errno, std::generic_category()}, "read", "the stream");
    return count;
  });
}

std::unique_ptr<Stream> reopen_input(const std::string& path) {
  platform::FileFacts facts;
  if (!platform::examine(path, facts) && facts.kind == platform::FileKind::pipe_or_device) {
    fail(ErrorKind::io, "cannot go back to ", name_for_path(path), " for its next page: ", only_once,
         "; read its bytes, and walk the pages in memory");
  }
  return open_input(path);
}

}  // namespace pixwarp::io
