#include "support/files.h"

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <iterator>
#include <stdexcept>

namespace testing {
namespace {

void append(Bytes& bytes, uint32_t value, int size, bool big_endian = false) {
  for (int i = 0; i < size; ++i)
    bytes.push_back(static_cast<uint8_t>(value >> 8 * (big_endian ? size - 1 - i : i)));
}

}  // namespace

InScratchFolder::InScratchFolder() : folder_(std::filesystem::temp_directory_path() / "pixwarp-test-XXXXXX") {
  if (mkdtemp(folder_.data()) == nullptr) throw std::runtime_error("no scratch folder");
  std::filesystem::current_path(folder_);
}

InScratchFolder::~InScratchFolder() {
  std::error_code ignored;
  std::filesystem::current_path(previous_, ignored);
  std::filesystem::remove_all(folder_, ignored);
}

void run(const std::string& command) {
  if (std::system(("(" + command + ") 2>/dev/null").c_str()) != 0)
    throw std::runtime_error("failed: " + command);
}

Bytes load(const std::string& path) {
  Bytes bytes(std::filesystem::file_size(path));
  std::ifstream(path, std::ios::binary).read(reinterpret_cast<char*>(bytes.data()), std::ssize(bytes));
  return bytes;
}

void save(const std::string& path, const Bytes& bytes) {
  std::ofstream(path, std::ios::binary).write(reinterpret_cast<const char*>(bytes.data()), std::ssize(bytes));
}

int files_here() { return static_cast<int>(std::distance(std::filesystem::directory_iterator("."), {})); }

Bytes encoded(PIX* pix, int format) {
  l_uint8* data = nullptr;
  size_t size = 0;
  pixWriteMem(&data, &size, pix, format);
  Bytes bytes(data, data + size);
  lept_free(data);
  return bytes;
}

Picture decoded(const Bytes& bytes) { return pixReadMem(bytes.data(), bytes.size()); }

Picture read_by_imagemagick(const std::string& path, int page) {
  run("convert -quiet '" + path + "[" + std::to_string(page) +
      "]' -auto-orient -set colorspace sRGB -alpha set -format '%w %h' -write info:size.txt -depth 8 "
      "rgba:seen.raw");
  int width = 0;
  int height = 0;
  std::ifstream("size.txt") >> width >> height;
  Picture picture = pixCreate(width, height, 32);
  pixSetSpp(picture, 4);
  const Bytes bytes = load("seen.raw");
  return pixwarpSetPixels(picture, bytes.data(), bytes.size()) == 0 ? picture : Picture();
}

Bytes tiff_of(const std::map<uint16_t, uint32_t>& tags, const Bytes& data, bool links_to_itself) {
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

Bytes exif_of(int orientation, bool big_endian) {
  Bytes exif(2, big_endian ? 'M' : 'I');
  for (const auto& [value, size] :
       {std::pair{42, 2}, {8, 4}, {1, 2}, {0x112, 2}, {3, 2}, {1, 4}, {orientation, 2}, {0, 2}, {0, 4}}) {
    append(exif, value, size, big_endian);
  }
  return exif;
}

Bytes with_exif(const Bytes& jpeg, const Bytes& exif) {
  Bytes file = {0xff, 0xd8, 0xff, 0xe1};
  append(file, exif.size() + 8, 2, true);
  std::copy_n("Exif\0", 6, std::back_inserter(file));
  std::copy(exif.begin(), exif.end(), std::back_inserter(file));
  std::copy(jpeg.begin() + 2, jpeg.end(), std::back_inserter(file));
  return file;
}

Picture sample_page() { return pixRead(PIXWARP_TEST_DATA "/page.tif"); }

}  // namespace testing
