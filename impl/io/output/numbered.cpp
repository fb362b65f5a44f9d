#include "io/output/numbered.h"

#include "io/file.h"
#include "io/input.h"
#include "io/output/replace.h"
#include "platform/folder.h"

namespace pixwarp::io {
namespace {

// So many are written before any is put in place, each with files that stay open until then.
constexpr size_t most_unfinished = 32;

bool holds_just(const std::string& path, const platform::FileFacts& facts, const Buffer& bytes) {
  return facts.kind == platform::FileKind::regular && facts.size == bytes.size() &&
         open_input(path)->read_part(0, bytes.size()) == bytes;
}

}  // namespace

bool can_be_numbered(const std::string& path) {
  platform::FileFacts facts;
  return !path.empty() && !platform::locate(path).is_descriptor &&
         (platform::examine(path, facts) || facts.kind == platform::FileKind::regular);
}

std::string numbered(const std::string& path, int number) {
  const size_t name = path.find_last_of(platform::separators) + 1;
  const size_t dot = path.rfind('.');
  const size_t ending = dot != std::string::npos && dot > name ? dot : path.size();
  return concat(path.substr(0, ending), "-", number, path.substr(ending));
}

void write_numbered(const std::string& path, int count, const std::function<Buffer(int index)>& bytes_of,
                    bool overwrites) {
  std::vector<int> to_write;
  for (int index = 0; index < count; ++index) {
    const std::string name = numbered(path, index + 1);
    if (platform::FileFacts facts; overwrites || platform::examine(name, facts)) {
      to_write.push_back(index);
    } else if (!holds_just(name, facts, bytes_of(index))) {
      fail(ErrorKind::io, "a part of the page would replace ", name_for_path(name),
           ", which is another file");
    }
  }
  while (!to_write.empty()) {
    std::vector<std::unique_ptr<Stream>> files;
    for (; !to_write.empty() && files.size() < most_unfinished; to_write.pop_back())
      files.emplace_back(open_replacing(numbered(path, to_write.back() + 1)))
          ->write(0, bytes_of(to_write.back()));
    for (const auto& file : files) file->commit();
  }
}

}  // namespace pixwarp::io
