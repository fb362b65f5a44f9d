#include "io/format.h"

#include <array>
#include <string_view>

#include "runtime/text.h"

namespace pixwarp::io {
namespace {

using namespace std::string_view_literals;

constexpr auto supported = "Pixwarp reads TIFF, PNG and JPEG";

struct Signature {
  size_t offset;
  std::string_view bytes;
  const char* name;
};

constexpr std::array<Signature, 18> foreign_signatures = {{
    {0, "%PDF", "a PDF"},
    {0, "%!PS", "a PostScript"},
    {0, "GIF8", "a GIF"},
    {8, "WEBP", "a WebP"},
    {4, "ftypavi", "an AVIF"},
    {4, "ftyphe", "a HEIC"},
    {4, "ftypmif1", "a HEIC"},
    {4, "ftypmsf1", "a HEIC"},
    {4, "jP  ", "a JPEG 2000"},
    {0, "\xff\x4f\xff\x51", "a JPEG 2000"},
    {4, "JXL ", "a JPEG XL"},
    {0, "\xff\x0a", "a JPEG XL"},
    {0, "\x97JB2", "a JBIG2"},
    {0, "AT&TFORM", "a DjVu"},
    {0, "8BPS", "a Photoshop"},
    {0, "PK\x03\x04", "a ZIP"},
    {0, "\x1f\x8b", "a gzip"},
    {0, "BM", "a BMP"},
}};

bool has_ending(std::string_view path, std::initializer_list<std::string_view> endings) {
  return std::ranges::any_of(endings, [&](std::string_view ending) {
    return path.size() >= ending.size() && same_text(path.substr(path.size() - ending.size()), ending);
  });
}

}  // namespace

Container detect_container(const Stream& stream) {
  std::array<uint8_t, 16> buffer{};
  const std::string_view head(reinterpret_cast<const char*>(buffer.data()), stream.read(0, buffer));
  if (head.empty()) fail(ErrorKind::format, stream.name(), " is empty");
  for (const auto magic : {"II*\0"sv, "MM\0*"sv, "II+\0"sv, "MM\0+"sv}) {
    if (head.starts_with(magic)) return Container::tiff;
  }
  if (head.starts_with("\x89PNG")) return Container::png;
  if (head.starts_with("\xff\xd8")) return Container::jpeg;
  const char* name = head.size() > 2 && head[0] == 'P' && head[1] >= '1' && head[1] <= '7' && head[2] <= ' '
                         ? "a PNM"
                         : nullptr;
  for (const Signature& signature : foreign_signatures) {
    if (head.substr(std::min(signature.offset, head.size())).starts_with(signature.bytes))
      name = signature.name;
  }
  if (name != nullptr) fail(ErrorKind::unsupported, stream.name(), " is ", name, " file; ", supported);
  fail(ErrorKind::unsupported, stream.name(), " is in an unknown format; ", supported);
}

bool names_foreign_format(const std::string& path) {
  return has_ending(path, {".avif", ".bmp", ".djv", ".djvu", ".eps", ".exr", ".gif", ".heic", ".heif",
                           ".ico",  ".j2k", ".jb2", ".jp2",  ".jpx", ".jxl", ".pam", ".pbm",  ".pcx",
                           ".pdf",  ".pgm", ".pnm", ".ppm",  ".ps",  ".psd", ".svg", ".tga",  ".webp"});
}

std::optional<Container> container_for_name(const std::string& path) {
  if (has_ending(path, {".tif", ".tiff"})) return Container::tiff;
  if (has_ending(path, {".png"})) return Container::png;
  if (has_ending(path, {".jpg", ".jpeg", ".jpe", ".jfif"})) return Container::jpeg;
  if (names_foreign_format(path)) refuse_name(path);
  return std::nullopt;
}

void refuse_name(const std::string& path) {
  fail(ErrorKind::unsupported, "the name '", path,
       "' implies no format that Pixwarp writes; expected .tif, .tiff, .png, .jpg or .jpeg");
}

}  // namespace pixwarp::io
