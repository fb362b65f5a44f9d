// Writes the fuzzers' first inputs into a folder for each, under the one given.
#include "support/documents.h"
#include "support/operations.h"
#include "support/tiffs.h"

using namespace testing;

namespace {

void save_scripts(const std::string& folder, size_t count, size_t length, Random& random) {
  for (size_t i = 0; i < count; ++i) {
    Bytes script(length);
    for (uint8_t& byte : script) byte = static_cast<uint8_t>(random.bits());
    save(folder + "/" + std::to_string(i), script);
  }
}

// Each segment of some JPEGs and each chunk of a PNG, as metadata.cpp takes them.
void save_metadata() {
  int count = 0;
  const auto add = [&](uint8_t first, Bytes::const_iterator from, Bytes::const_iterator end) {
    Bytes input(from, end);
    input.insert(input.begin(), first);
    save("metadata/" + std::to_string(count++), input);
  };
  for (const Bytes& jpeg : {load("decode/tagged-2"), load("decode/turned")}) {
    for (auto at = jpeg.begin() + 2; at[1] >> 4 == 0xe; at += 2 + (at[2] << 8 | at[3]))
      add(at[1], at + 4, at + 2 + (at[2] << 8 | at[3]));
  }
  for (const Bytes& chunk : chunks_of(load("decode/tagged-3"))) add(0, chunk.begin(), chunk.end());
  using namespace std::string_view_literals;
  const Bytes scale = bytes_of("sCAL\1.5\0.25"sv);
  const Bytes path = bytes_of(
      "Photoshop 3.0\0"
      "8BIM\7\xd0\0\0\0\0\0\x1a\0\1"
      "\0abc\0def\0ghi\0jkl\0mno\0pqr"sv);
  add(0, scale.begin(), scale.end());
  add(0xed, path.begin(), path.end());
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  setMsgSeverity(L_SEVERITY_NONE);
  for (const char* folder : {"calls", "decode", "estimates", "metadata"})
    std::filesystem::create_directories(std::filesystem::path(argv[1]) / folder);
  std::filesystem::current_path(argv[1]);
  Random random(1);
  save_scripts("calls", operations().size(), 60, random);
  save_scripts("estimates", 16, 200, random);
  for (const Kind kind : kinds_in(all_kinds)) {
    for (int format = IFF_JFIF_JPEG; format <= IFF_TIFF_JPEG; ++format) {
      const Bytes file = encoded(random.image(kind, 9, 5), format);
      if (!file.empty()) save("decode/" + std::to_string(kind) + "-" + std::to_string(format), file);
    }
  }
  run("cd decode && tiffcp -t -w 16 -l 16 -p separate 32-4 tiled && tiffcp -8 -B 1-8 64-9 16-5 pages && "
      "convert 32-3 -colorspace CMYK -depth 12 tiff:inks && convert 32-3 -colorspace YCbCr tiff:ycbcr && "
      "convert 64-3 -interlace Plane png:interlaced && convert 32-3 -colorspace CMYK -interlace Plane "
      "jpeg:progressive");
  run("cd decode && convert 32-3 -depth 16 png48:deep && cp 32-2 tagged-2 && cp 32-3 tagged-3 && cp 32-4 "
      "tagged-4 && "
      "exiftool -q -m -overwrite_original -ExposureTime=1 -GPSLatitude=5 -XMP-tiff:ImageWidth=9 "
      "-IPTC:Keywords=a "
      "'-ThumbnailImage<=32-2' '-PhotoshopThumbnail<=32-2' '-ICC_Profile<=" +
      profile_named("srgb") + "' tagged-*");
  save("decode/turned", with_exif(load("decode/32-2"), exif_of(6, true)));
  run("cd decode && convert -size 32x16 gradient: -depth 8 -colorspace sRGB -type TrueColor jpeg:blocks && "
      "convert blocks -colorspace Lab tiff:lab && convert blocks -compress none tiff:whole && "
      "convert whole -resize 50% tiff:half && tiffset -s 254 3 half && tiffcp whole half pyramid && "
      "tiffcp half whole master");
  for (const char* name : {"decode/pyramid", "decode/master"})
    save(name + std::string("-nested"), with_second_as_child(load(name)));
  Bytes late_height = load("decode/blocks");
  late_height.insert(late_height.end() - 2, {0xff, 0xdc, 0, 4, 0, 16});
  save("decode/late-height", late_height);
  run("mkdir -p document && cp decode/* document");
  save_metadata();
}
