#include "io/containers.h"

#include "io/jpeg/describe.h"
#include "io/jpeg/read.h"
#include "io/pdf/open.h"
#include "io/png/describe.h"
#include "io/png/read.h"
#include "io/tiff/source.h"
#include "runtime/text.h"

namespace pixwarp::io {
namespace {

using namespace std::string_view_literals;

class PngSource : public Source {
 public:
  explicit PngSource(std::shared_ptr<Stream> stream) : stream_(std::move(stream)) {}
  Description describe(int /*index*/) const override { return describe_png(*stream_); }
  Decoded decode(int /*index*/, Request request) const override { return decode_png(*stream_, request); }

 private:
  std::shared_ptr<Stream> stream_;
};

class JpegSource : public Source {
 public:
  explicit JpegSource(std::shared_ptr<Stream> stream) : stream_(std::move(stream)) {}
  Description describe(int /*index*/) const override { return describe_jpeg(*stream_); }
  Decoded decode(int /*index*/, Request request) const override { return decode_jpeg(*stream_, request); }
  std::shared_ptr<Stream> as_jpeg(int /*index*/) const override { return stream_; }

 private:
  std::shared_ptr<Stream> stream_;
};

template <class Kind>
std::unique_ptr<Source> open_as(const std::shared_ptr<Stream>& stream) {
  return std::make_unique<Kind>(stream);
}

// In the order of `Container`.
constexpr std::array containers = {
    ContainerFacts{Container::tiff,
                   "TIFF",
                   Format::tiff,
                   {".tif", ".tiff"},
                   {"II*\0"sv, "MM\0*"sv, "II+\0"sv, "MM\0+"sv},
                   true,
                   false,
                   open_as<TiffSource>},
    ContainerFacts{
        Container::png, "PNG", Format::png, {".png"}, {"\x89PNG"}, false, false, open_as<PngSource>},
    ContainerFacts{Container::jpeg,
                   "JPEG",
                   Format::jpeg,
                   {".jpg", ".jpeg", ".jpe", ".jfif"},
                   {"\xff\xd8"},
                   false,
                   false,
                   open_as<JpegSource>},
#ifdef PIXWARP_PDF
    ContainerFacts{Container::pdf, "PDF", Format::pdf, {".pdf"}, {"%PDF"}, true, true, pdf::open_source},
#endif
};

// Such as "TIFF, PNG and JPEG".
std::string all_names() {
  std::string names;
  for (const ContainerFacts& facts : containers)
    names += concat(names.empty() ? "" : &facts == &containers.back() ? " and " : ", ", facts.name);
  return names;
}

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

bool has_ending(std::string_view path, std::span<const std::string_view> endings) {
  return std::ranges::any_of(endings, [&](std::string_view ending) {
    return !ending.empty() && path.size() >= ending.size() &&
           same_text(path.substr(path.size() - ending.size()), ending);
  });
}

}  // namespace

const ContainerFacts& facts_of(Container container) { return containers.at(static_cast<size_t>(container)); }

std::optional<Container> container_of(Format format) {
  for (const ContainerFacts& facts : containers) {
    if (facts.format == (is_tiff(format) ? Format::tiff : format)) return facts.container;
  }
  return std::nullopt;
}

Container detect_container(const Stream& stream) {
  std::array<uint8_t, 16> buffer{};
  const std::string_view head(reinterpret_cast<const char*>(buffer.data()), stream.read(0, buffer));
  if (head.empty()) fail(ErrorKind::format, stream.name(), " is empty");
  for (const ContainerFacts& facts : containers) {
    for (const std::string_view signature : facts.signatures) {
      if (!signature.empty() && head.starts_with(signature)) return facts.container;
    }
  }
  const char* name = head.size() > 2 && head[0] == 'P' && head[1] >= '1' && head[1] <= '7' && head[2] <= ' '
                         ? "a PNM"
                         : nullptr;
  for (const Signature& signature : foreign_signatures) {
    if (head.substr(std::min(signature.offset, head.size())).starts_with(signature.bytes))
      name = signature.name;
  }
#ifdef PIXWARP_PDF
  // Viewers allow a PDF this much rubbish at its start.
  if (name == nullptr && as_text(stream.read_part(0, 1024)).find("%PDF-") != std::string_view::npos)
    return Container::pdf;
#endif
  if (name != nullptr)
    fail(ErrorKind::unsupported, stream.name(), " is ", name, " file; Pixwarp reads ", all_names());
  fail(ErrorKind::unsupported, stream.name(), " is in an unknown format; Pixwarp reads ", all_names());
}

bool names_foreign_format(const std::string& path) {
  constexpr auto endings = std::to_array<std::string_view>(
      {".avif", ".bmp", ".djv", ".djvu", ".eps", ".exr", ".gif", ".heic", ".heif",
       ".ico",  ".j2k", ".jb2", ".jp2",  ".jpx", ".jxl", ".pam", ".pbm",  ".pcx",
       ".pdf",  ".pgm", ".pnm", ".ppm",  ".ps",  ".psd", ".svg", ".tga",  ".webp"});
  return has_ending(path, endings) && std::ranges::none_of(containers, [&](const ContainerFacts& facts) {
           return has_ending(path, facts.endings);
         });
}

std::optional<Container> container_for_name(const std::string& path) {
  for (const ContainerFacts& facts : containers) {
    if (has_ending(path, facts.endings)) return facts.container;
  }
  if (names_foreign_format(path)) refuse_name(path);
  return std::nullopt;
}

void refuse_name(const std::string& path) {
  std::string endings;
  for (const ContainerFacts& facts : containers)
    endings += concat(endings.empty() ? "" : &facts == &containers.back() ? " or " : ", ", facts.endings[0]);
  fail(ErrorKind::unsupported, "the name '", path, "' implies no format that Pixwarp writes; expected ",
       endings);
}

void refuse_format(int format) {
  fail(ErrorKind::unsupported, "the format is ", format, "; Pixwarp writes ", all_names());
}

}  // namespace pixwarp::io
