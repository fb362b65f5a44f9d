// Writes the fuzzers' first inputs into a folder for each, under the one given.
#include "support/documents.h"
#include "support/operations.h"
#include "support/pdfs.h"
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

// Pages as pdf_page.cpp takes them, and whole files for document.cpp.
void save_pdfs(Random& random) {
  int count = 0;
  const auto add = [&](const std::string& content, const std::string& entries,
                       const std::vector<std::pair<std::string, Bytes>>& streams) {
    const Bytes divider = bytes_of("\n--\n");
    Bytes input = joined({bytes_of(content), divider, bytes_of(entries)});
    for (const auto& [own, bytes] : streams) input = joined({input, divider, bytes_of(own), divider, bytes});
    save("pdf_page/" + std::to_string(count++), input);
  };
  const std::string image = "/Subtype/Image/Width 9/Height 5/BitsPerComponent ";
  const std::string whole = "q 20 0 0 10 0 0 cm /A Do Q ";
  const std::string text =
      "BT 3 Tr /F 2 Tf 1 Tc 9 Tz 1 0 0 1 2 2 Tm (a \\051b) Tj 0 2 TD [<41>-300(c)] TJ T* 1 2 (d) \" ET ";
  run("convert decode/32-3 jp2:colours && convert decode/8-3 j2k:grays && tiffcp -c g3:2d decode/1-8 g3");
  const Bytes g4 = strip_of("decode/1-8");
  const std::pair<std::string, Bytes> stencil(
      image + "1/ImageMask true/Filter/CCITTFaxDecode/DecodeParms<</K -1/Columns 9>>", g4);
  const Bytes size = {0, 0, 0, 9, 0, 0, 0, 5};
  const Bytes jbig2 = joined({{0, 0, 0, 0, 48, 0, 1, 0, 0, 0, 19},
                              size,
                              Bytes(11),
                              {0, 0, 0, 1, 38, 0, 1, 0, 0, 0, 30},
                              size,
                              Bytes(9),
                              {4, 3, 255},
                              Bytes(10, 77)});
  for (const auto& [entries, bytes] : std::vector<std::pair<std::string, Bytes>>{
           {"1/ColorSpace/DeviceGray/Filter/CCITTFaxDecode/DecodeParms<</K 2/Columns 9/BlackIs1 "
            "true/EncodedByteAlign false>>",
            strip_of("g3")},
           {"1/ColorSpace/DeviceGray/Decode[1 0]/Filter/JBIG2Decode", jbig2},
           {"8/ColorSpace/DeviceRGB/Mask 4 0 R/Filter/DCTDecode/DecodeParms<</ColorTransform 0>>",
            load("decode/32-2")},
           {"8/ColorSpace/DeviceCMYK/Decode[1 0 1 0 1 0 1 0]/Filter/DCTDecode", load("decode/progressive")},
           {"8/SMaskInData 1/Filter/JPXDecode", load("colours")},
           {"8/ColorSpace[/Indexed/DeviceRGB 1<ff000000ff00>]/Filter/JPXDecode", load("grays")},
           {"8/ColorSpace[/ICCBased 5 0 R]/Filter/LZWDecode/DecodeParms<</Predictor 2/Columns 9>>",
            strip_of("decode/8-9")},
           {"4/ColorSpace[/Separation/A/DeviceGray 5 0 R]/Mask[1 3]/Filter/FlateDecode",
            strip_of("decode/8-10")},
           {"16/ColorSpace[/Lab<</Range[-9 9 -9 9]>>]/SMask 4 0 R/Filter[/ASCIIHexDecode/RunLengthDecode]",
            bytes_of("81 20 81 99 81 30>")},
           {"2/ColorSpace[/CalRGB<</WhitePoint[1 1 1]>>]/Filter/FlateDecode/DecodeParms<</Predictor "
            "15/Colors 3/Columns 9>>",
            strip_of("decode/32-10")}})
    add(whole + text, "/Rotate 90",
        {{image + entries, bytes}, stencil, {"/N 1/FunctionType 0/Size[2]/Range[0 1]", {9, 200}}});
  add("0 0 m 20 0 l 9 9 l W n .5 g 0 0 9 9 re f /G gs /Span<</A 1>>BDC /B Do EMC 1 1 2 2 3 3 c S",
      "/CropBox[1 1 19 9]/UserUnit 2",
      {stencil,
       {"/Subtype/Form/BBox[0 0 9 9]/Matrix[1 .1 0 1 0 0]",
        bytes_of("/DeviceRGB cs 1 0 0 sc " + whole + text)}});
  add("9 0 0 9 0 0 cm BI /W 4/H 1/BPC 8/CS/G/F/A85 ID !BdF/~> EI",
      "/Annots[<</Subtype/Widget/T(a)/DA(/F 9 Tf)/Rect[1 1 5 5]/InkList[[1 2]]/AP<</N 3 0 R>>/Dest[4 0 "
      "R/FitR 1 2 3 4]>>]",
      {{"/BBox[0 0 1 1]", {}}});
  Pdf pdf;
  for (const Kind kind : kinds_in(binary | rgb)) pdf.page_of(random.image(kind, 9, 5), text);
  save("document/pdf", pdf.bytes("/PageLabels<</Nums[0<</S/r>>]>>"));
  run("qpdf --object-streams=generate document/pdf document/packed-pdf && rm colours grays g3");
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  setMsgSeverity(L_SEVERITY_NONE);
  for (const char* folder : {"calls", "decode", "estimates", "metadata", "pdf_page"})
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
  save_pdfs(random);
  save_metadata();
}
