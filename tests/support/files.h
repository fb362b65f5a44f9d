// Scratch folders, other programs, and files built byte by byte.
#pragma once

#include <cstdint>
#include <filesystem>

#include "support/pictures.h"

namespace testing {

// A fixture: the test runs inside a new, empty folder.
class InScratchFolder {
 public:
  InScratchFolder();
  InScratchFolder(const InScratchFolder&) = delete;
  InScratchFolder& operator=(const InScratchFolder&) = delete;
  ~InScratchFolder();

 private:
  std::filesystem::path previous_ = std::filesystem::current_path();
  std::string folder_;
};

// Runs a shell command quietly, and throws if it fails.
void run(const std::string& command);

Bytes load(const std::string& path);
void save(const std::string& path, const Bytes& bytes);
int files_here();

Bytes encoded(PIX* pix, int format);
Picture decoded(const Bytes& bytes);

// What ImageMagick sees in a file, upright, as RGBA.
Picture read_by_imagemagick(const std::string& path, int page = 0);

void append(Bytes& bytes, uint32_t value, int size, bool big_endian = false);

// The orientation is a SHORT if `size` is 2, and a LONG if it is 4.
Bytes exif_of(int orientation, bool big_endian, int size = 2);
Bytes with_exif(const Bytes& jpeg, const Bytes& exif);

// As the first segment, or the one after JFIF's.
Bytes with_segment(const Bytes& jpeg, uint8_t marker, const Bytes& data, bool after_jfif = false);

inline Bytes bytes_of(std::string_view text) { return {text.begin(), text.end()}; }
Bytes joined(const std::vector<Bytes>& parts);

// Where the bytes first occur, or the size.
size_t place_of(const Bytes& part, const Bytes& whole);

// A PNG's chunks, each as its name and then its data; and the file that holds them, with right checksums.
std::vector<Bytes> chunks_of(const Bytes& png);
Bytes png_of(const std::vector<Bytes>& chunks);

// A bilevel page of rendered text, 1275 x 1650.
Picture sample_page();

}  // namespace testing
