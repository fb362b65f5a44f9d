#include "support/pdfs.h"

#include <tiffio.h>

#include <iterator>
#include <sstream>

namespace testing {
namespace {

std::string as_string(const Bytes& bytes) { return {bytes.begin(), bytes.end()}; }

Bytes g4_of(PIX* picture) {
  save("strip.tif", encoded(picture, IFF_TIFF_G4));
  Bytes strip = strip_of("strip.tif");
  std::filesystem::remove("strip.tif");
  return strip;
}

Picture drawn_with(const std::string& options, const std::string& path, int index) {
  run("mutool draw -q -N " + options + " -o drawn.png '" + path + "' " + std::to_string(index + 1));
  return pixRead("drawn.png");
}

}  // namespace

std::string size_entries(PIX* picture) {
  return "/Width " + std::to_string(pixGetWidth(picture)) + "/Height " +
         std::to_string(pixGetHeight(picture));
}

std::string box_of(double width, double height) {
  return "/MediaBox[0 0 " + std::to_string(width) + " " + std::to_string(height) + "]";
}

std::string filling(const std::string& name, double width, double height) {
  return " q " + std::to_string(width) + " 0 0 " + std::to_string(height) + " 0 0 cm " + name + " Do Q ";
}

Bytes strip_of(const std::string& tiff) {
  TIFF* file = TIFFOpen(tiff.c_str(), "rc");
  Bytes strip(TIFFRawStripSize(file, 0));
  TIFFReadRawStrip(file, 0, strip.data(), static_cast<tmsize_t>(strip.size()));
  TIFFClose(file);
  return strip;
}

std::string Pdf::object(const std::string& body) {
  std::string reference = next();
  bodies_.push_back(body);
  return reference;
}

std::string Pdf::stream(const std::string& entries, const Bytes& bytes) {
  return object("<<" + entries + "/Length " + std::to_string(bytes.size()) + ">>\nstream\n" +
                as_string(bytes) + "\nendstream");
}

std::string Pdf::image(const std::string& entries, const Bytes& bytes) {
  return stream("/Subtype/Image" + entries, bytes);
}

std::string Pdf::form(const std::string& entries, const std::string& content) {
  return stream("/Subtype/Form" + entries, bytes_of(content));
}

std::string Pdf::scan(PIX* picture, const std::string& entries) {
  const int depth = pixGetDepth(picture);
  const bool is_stencil = entries.find("/ImageMask") != std::string::npos;
  const std::string common = size_entries(picture) + entries +
                             (is_stencil    ? ""
                              : depth == 32 ? "/ColorSpace/DeviceRGB"
                                            : "/ColorSpace/DeviceGray");
  if (depth != 1)
    return image(common + "/BitsPerComponent 8/Filter/DCTDecode", encoded(picture, IFF_JFIF_JPEG));
  return image(common + "/BitsPerComponent 1/Filter/CCITTFaxDecode/DecodeParms<</K -1/Columns " +
                   std::to_string(pixGetWidth(picture)) + ">>",
               g4_of(picture));
}

std::string Pdf::jbig2(PIX* picture, const std::string& entries) {
  Bytes size;
  append(size, pixGetWidth(picture), 4, true);
  append(size, pixGetHeight(picture), 4, true);
  Bytes segments;
  uint32_t number = 0;
  for (const auto& [type, data] : {std::pair<uint8_t, Bytes>(48, joined({size, Bytes(11)})),
                                   {38, joined({size, Bytes(9), {1}, g4_of(picture)})}}) {
    append(segments, number++, 4, true);
    segments.insert(segments.end(), {type, 0, 1});
    append(segments, data.size(), 4, true);
    segments.insert(segments.end(), data.begin(), data.end());
  }
  return image(size_entries(picture) + entries + "/BitsPerComponent 1/Filter/JBIG2Decode", segments);
}

std::string Pdf::page(const std::string& content, const std::string& objects, const std::string& entries,
                      const std::string& resources) {
  std::string widths;
  for (int code = 32; code < 127; ++code) widths += "600 ";
  const std::string font =
      "<</Type/Font/Subtype/Type1/BaseFont/Courier/FirstChar 32/LastChar 126/Widths[" + widths + "]>>";
  pages_.push_back(object("<</Type/Page/Parent 2 0 R/Contents " + next(1) + entries +
                          "/Resources<</Font<</F" + font + ">>/XObject<<" + objects + ">>" + resources +
                          ">>>>"));
  stream("", bytes_of(content));
  return pages_.back();
}

std::string Pdf::page_of(PIX* picture, const std::string& content, const std::string& entries) {
  const double width = pixGetWidth(picture) / 2.0;
  const double height = pixGetHeight(picture) / 2.0;
  const std::string own = scan(picture);
  return page(filling("/I", width, height) + content, "/I " + own, box_of(width, height) + entries);
}

Bytes Pdf::bytes(const std::string& catalog_entries, const std::string& tree_entries) const {
  std::vector<std::string> all = bodies_;
  std::string kids;
  for (const std::string& page : pages_) kids += page + " ";
  all[0] = "<</Type/Catalog/Pages 2 0 R" + catalog_entries + ">>";
  all[1] = "<</Type/Pages/Count " + std::to_string(pages_.size()) +
           (tree_entries.find("/Kids") == std::string::npos ? "/Kids[" + kids + "]" : "") + tree_entries +
           ">>";
  std::string file = "%PDF-1.5\n";
  const std::string count = std::to_string(all.size() + 1);
  std::string table = "xref\n0 " + count + "\n0000000000 65535 f \n";
  for (size_t i = 0; i < all.size(); ++i) {
    const std::string offset = std::to_string(file.size());
    table.append(10 - offset.size(), '0').append(offset).append(" 00000 n \n");
    file.append(std::to_string(i + 1)).append(" 0 obj\n").append(all[i]).append("\nendobj\n");
  }
  return bytes_of(file + table + "trailer\n<</Root 1 0 R/Size " + count + ">>\nstartxref\n" +
                  std::to_string(file.size()) + "\n%%EOF\n");
}

Picture drawn_by_mupdf(const std::string& path, int index, int dpi) {
  return drawn_with("-r " + std::to_string(dpi), path, index);
}

Picture drawn_like(PIX* model, const std::string& path, int index) {
  return drawn_with(
      "-f -w " + std::to_string(pixGetWidth(model)) + " -h " + std::to_string(pixGetHeight(model)), path,
      index);
}

int blurred_error(PIX* first, PIX* second) {
  if (first == nullptr || second == nullptr || std::abs(pixGetWidth(first) - pixGetWidth(second)) > 1 ||
      std::abs(pixGetHeight(first) - pixGetHeight(second)) > 1)
    return 256;
  const auto reduced = [&](PIX* picture) {
    const Job job =
        pixwarpJobCreateScaleToSize(pixGetWidth(first) / 8, pixGetHeight(first) / 8, PIXWARP_FILTER_LINEAR);
    return Picture(pixwarpJobApply(job, Picture(pixConvertTo32(picture))));
  };
  return largest_colour_error(reduced(first), reduced(second));
}

std::string complaints_about(const std::string& path) {
  return output_of("qpdf --check " + path + " 2>&1 >/dev/null || true");
}

std::string image_digests(const std::string& path) {
  return output_of("for n in $(qpdf --show-pages --with-images " + path +
                   " | sed -n 's/.*: \\([0-9]*\\) 0 R, .*/\\1/p'); do " +
                   "qpdf --show-object=$n --raw-stream-data " + path + " | md5sum; done | sort -u");
}

std::string shown_at(const std::string& file, const std::string& path) {
  return output_of("mutool show -g " + file + " " + path + " | sed 's/^[0-9]* 0 obj //'");
}

std::vector<double> numbers_at(const std::string& file, const std::string& path) {
  std::string text = shown_at(file, path);
  for (char& letter : text)
    letter = std::isdigit(letter) != 0 || letter == '.' || letter == '-' ? letter : ' ';
  std::istringstream words(text);
  return {std::istream_iterator<double>(words), {}};
}

std::vector<double> place_of_word(const std::string& path, const std::string& word, int index) {
  const std::string page = std::to_string(index + 1);
  std::istringstream box(output_of("pdftotext -bbox -f " + page + " -l " + page + " " + path +
                                   " - | awk -F'\"' '/>" + word +
                                   "</ { print ($2 + $6) / 2, ($4 + $8) / 2 }'"));
  return {std::istream_iterator<double>(box), {}};
}

}  // namespace testing
