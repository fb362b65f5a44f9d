#include "support/files.h"

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <iterator>
#include <stdexcept>

namespace testing {

void append(Bytes& bytes, uint32_t value, int size, bool big_endian) {
  for (int i = 0; i < size; ++i)
    bytes.push_back(static_cast<uint8_t>(value >> 8 * (big_endian ? size - 1 - i : i)));
}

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
  return bytes_from([&](auto... out) { return pixWriteMem(out..., pix, format); });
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

Bytes exif_of(int orientation, bool big_endian, int size) {
  Bytes exif(2, big_endian ? 'M' : 'I');
  const int type = size == 2 ? 3 : 4;
  for (const auto& [value, bytes] : {std::pair{42, 2},
                                     {8, 4},
                                     {1, 2},
                                     {0x112, 2},
                                     {type, 2},
                                     {1, 4},
                                     {orientation, size},
                                     {0, 4 - size},
                                     {0, 4}}) {
    append(exif, value, bytes, big_endian);
  }
  return exif;
}

Bytes with_exif(const Bytes& jpeg, const Bytes& exif) {
  return with_segment(jpeg, 0xe1, joined({{'E', 'x', 'i', 'f', 0, 0}, exif}));
}

Bytes with_segment(const Bytes& jpeg, uint8_t marker, const Bytes& data, bool after_jfif) {
  Bytes head = {0xff, marker};
  append(head, data.size() + 2, 2, true);
  const auto place = jpeg.begin() + (after_jfif ? 20 : 2);
  return joined({{jpeg.begin(), place}, head, data, {place, jpeg.end()}});
}

Bytes joined(const std::vector<Bytes>& parts) {
  Bytes all;
  for (const Bytes& part : parts) all.insert(all.end(), part.begin(), part.end());
  return all;
}

size_t place_of(const Bytes& part, const Bytes& whole) {
  return std::search(whole.begin(), whole.end(), part.begin(), part.end()) - whole.begin();
}

std::vector<Bytes> chunks_of(const Bytes& png) {
  std::vector<Bytes> chunks;
  for (auto at = png.begin() + 8; at < png.end(); at += 8 + std::ssize(chunks.back()))
    chunks.emplace_back(at + 4, at + 8 + (at[1] << 16 | at[2] << 8 | at[3]));
  return chunks;
}

Bytes png_of(const std::vector<Bytes>& chunks) {
  Bytes file = {0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
  for (const Bytes& chunk : chunks) {
    append(file, chunk.size() - 4, 4, true);
    uint32_t checksum = ~0U;
    for (const uint8_t byte : chunk) {
      file.push_back(byte);
      checksum ^= byte;
      for (int bit = 0; bit < 8; ++bit) checksum = checksum >> 1 ^ (checksum & 1) * 0xedb88320;
    }
    append(file, ~checksum, 4, true);
  }
  return file;
}

Picture sample_page() { return pixRead(PIXWARP_TEST_DATA "/page.tif"); }

}  // namespace testing
