#include "io/output/numbered.h"

#include "io/file.h"
#include "io/input.h"
#include "io/output/replace.h"
#include "platform/folder.h"

namespace pixwarp::io {
namespace {

bool holds_just(const std::string& path, const platform::FileFacts& facts, const Stream& part) {
  return facts.kind == platform::FileKind::regular && facts.size == part.size() &&
         std::ranges::equal(open_input(path)->read_part(0, part.size()), part.read_part(0, part.size()));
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

void write_numbered(const std::string& path, std::span<const Stream* const> parts, bool overwrites) {
  std::vector<std::unique_ptr<Stream>> files;
  int number = 0;
  for (const Stream* part : parts) {
    const std::string name = numbered(path, ++number);
    if (platform::FileFacts facts; !overwrites && !platform::examine(name, facts)) {
      if (holds_just(name, facts, *part)) continue;
      fail(ErrorKind::io, "a part of the page would replace ", name_for_path(name),
           ", which is another file");
    }
    copy_part(*part, 0, part->size(), *files.emplace_back(open_replacing(name)), 0);
  }
  for (const auto& file : files) file->commit();
}

}  // namespace pixwarp::io
