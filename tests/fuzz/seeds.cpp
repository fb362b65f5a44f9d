// Writes the fuzzers' first inputs into calls/, decode/ and exif/ under the folder given.
#include "support/files.h"
#include "support/operations.h"

using namespace testing;

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  setMsgSeverity(L_SEVERITY_NONE);
  for (const char* folder : {"calls", "decode", "exif"})
    std::filesystem::create_directories(std::filesystem::path(argv[1]) / folder);
  std::filesystem::current_path(argv[1]);
  Random random(1);
  for (size_t i = 0; i < operations().size(); ++i) {
    Bytes script(60);
    for (uint8_t& byte : script) byte = static_cast<uint8_t>(random.bits());
    save("calls/" + std::to_string(i), script);
  }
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
      "'-ThumbnailImage<=32-2' tagged-*");
  save("decode/turned", with_exif(load("decode/32-2"), exif_of(6, true)));
  for (const bool big_endian : {false, true})
    save(big_endian ? "exif/big" : "exif/little", exif_of(6, big_endian));
}
