#include "support/tiffs.h"

#include <tiff.h>

#include <cstring>
#include <stdexcept>

namespace testing {

Bytes tiff_of(const Tags& tags, const Bytes& data, bool links_to_itself) {
  Bytes file = {'I', 'I', 42, 0};
  const auto directory = static_cast<uint32_t>(8 + data.size() + data.size() % 2);
  append(file, directory, 4);
  std::copy(data.begin(), data.end(), std::back_inserter(file));
  file.resize(directory);
  append(file, tags.size(), 2);
  for (const auto& [tag, value] : tags) {
    append(file, tag | 4 << 16, 4);
    append(file, 1, 4);
    append(file, value, 4);
  }
  append(file, links_to_itself ? directory : 0, 4);
  return file;
}

Tags gray_tags(uint32_t width, uint32_t height, Tags more) {
  more.insert({{TIFFTAG_IMAGEWIDTH, width},
               {TIFFTAG_IMAGELENGTH, height},
               {TIFFTAG_BITSPERSAMPLE, 8},
               {TIFFTAG_PHOTOMETRIC, 1},
               {TIFFTAG_STRIPOFFSETS, 8},
               {TIFFTAG_STRIPBYTECOUNTS, width * height}});
  return more;
}

Bytes page_of(uint32_t width, uint32_t height, Tags more, const Bytes& strip) {
  more.emplace(TIFFTAG_STRIPBYTECOUNTS, strip.size());
  return tiff_of(gray_tags(width, height, std::move(more)), strip);
}

uint32_t long_at(const Bytes& file, size_t offset) {
  uint32_t value = 0;
  std::memcpy(&value, &file.at(offset), sizeof value);
  return value;
}

void set_long_at(Bytes& file, size_t offset, uint32_t value) {
  std::memcpy(&file.at(offset), &value, sizeof value);
}

size_t directory_of(const Bytes& file, int page) {
  return long_at(file, page == 0 ? 4 : link_after(file, page - 1));
}

size_t link_after(const Bytes& file, int page) {
  const size_t directory = directory_of(file, page);
  return directory + 2 + 12 * (long_at(file, directory) & 0xffff);
}

size_t value_of(const Bytes& file, int page, uint16_t tag) {
  for (size_t entry = directory_of(file, page) + 2; entry < link_after(file, page); entry += 12) {
    if ((long_at(file, entry) & 0xffff) == tag) return entry + 8;
  }
  throw std::runtime_error("no such tag");
}

Bytes with_second_as_child(Bytes file) {
  const size_t entry = link_after(file, 0) - 12;
  set_long_at(file, entry + 8, directory_of(file, 1));
  set_long_at(file, entry + 4, 1);
  set_long_at(file, entry, TIFFTAG_SUBIFD | TIFF_LONG << 16);
  set_long_at(file, link_after(file, 0), 0);
  return file;
}

Bytes child_of(Bytes file, int page) {
  set_long_at(file, 4, long_at(file, value_of(file, page, TIFFTAG_SUBIFD)));
  return file;
}

Bytes book_of(const std::vector<Picture>& pages) {
  const PageWriter writer = pixwarpPageWriterCreateMem();
  for (const Picture& page : pages) pixwarpPageWriterAdd(writer, page, IFF_DEFAULT);
  return bytes_from([&](auto... out) { return pixwarpPageWriterFinishMem(writer, out...); });
}

}  // namespace testing
