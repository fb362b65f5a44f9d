// The one table of names, from which the command and Ruby take theirs. A test holds Java's enums to it.
#include <algorithm>
#include <array>
#include <string_view>

#include "boundary.h"

namespace {

struct ChoiceKind {
  std::string_view kind;
  const char* names;
  std::array<l_int32, 16> values;
};

constexpr auto choice_kinds = std::to_array<ChoiceKind>({
    {"canvas",
     "same fit page content",
     {PIXWARP_CANVAS_SAME, PIXWARP_CANVAS_FIT, PIXWARP_CANVAS_PAGE, PIXWARP_CANVAS_CONTENT}},
    {"colors",
     "gray palette rgb cmyk ycbcr lab other",
     {PIXWARP_COLORS_GRAY, PIXWARP_COLORS_PALETTE, PIXWARP_COLORS_RGB, PIXWARP_COLORS_CMYK,
      PIXWARP_COLORS_YCBCR, PIXWARP_COLORS_LAB, PIXWARP_COLORS_OTHER}},
    {"compression",
     "none packbits lzw deflate jpeg g4 g3 rle",
     {IFF_TIFF, IFF_TIFF_PACKBITS, IFF_TIFF_LZW, IFF_TIFF_ZIP, IFF_TIFF_JPEG, IFF_TIFF_G4, IFF_TIFF_G3,
      IFF_TIFF_RLE}},
    {"doubt",
     "orientation angle outline gutter curl alignment",
     {PIXWARP_DOUBT_ORIENTATION, PIXWARP_DOUBT_ANGLE, PIXWARP_DOUBT_OUTLINE, PIXWARP_DOUBT_GUTTER,
      PIXWARP_DOUBT_CURL, PIXWARP_DOUBT_ALIGNMENT}},
    {"family",
     "conformal affine projective bilinear mesh",
     {PIXWARP_CONFORMAL, PIXWARP_AFFINE, PIXWARP_PROJECTIVE, PIXWARP_BILINEAR, PIXWARP_MESH}},
    {"fill",
     "white black paper transparent repeat keep",
     {PIXWARP_FILL_WHITE, PIXWARP_FILL_BLACK, PIXWARP_FILL_PAPER, PIXWARP_FILL_TRANSPARENT,
      PIXWARP_FILL_REPEAT, PIXWARP_FILL_KEEP}},
    {"filter",
     "default nearest linear bicubic smooth lanczos3",
     {PIXWARP_FILTER_DEFAULT, PIXWARP_FILTER_NEAREST, PIXWARP_FILTER_LINEAR, PIXWARP_FILTER_BICUBIC,
      PIXWARP_FILTER_SMOOTH, PIXWARP_FILTER_LANCZOS3}},
    {"format",
     "png jpeg pdf tiff tiff_original tiff_uncompressed tiff_packbits tiff_rle tiff_g3 tiff_g4 tiff_lzw "
     "tiff_deflate tiff_jpeg",
     {IFF_PNG, IFF_JFIF_JPEG, IFF_LPDF, IFF_DEFAULT, PIXWARP_FORMAT_TIFF, IFF_TIFF, IFF_TIFF_PACKBITS,
      IFF_TIFF_RLE, IFF_TIFF_G3, IFF_TIFF_G4, IFF_TIFF_LZW, IFF_TIFF_ZIP, IFF_TIFF_JPEG}},
    {"metadata",
     "icc xmp iptc exif",
     {PIXWARP_METADATA_ICC, PIXWARP_METADATA_XMP, PIXWARP_METADATA_IPTC, PIXWARP_METADATA_EXIF}},
    {"order", "ltr rtl", {PIXWARP_ORDER_LEFT_TO_RIGHT, PIXWARP_ORDER_RIGHT_TO_LEFT}},
    {"result", "changed kept failed", {PIXWARP_PAGE_CHANGED, PIXWARP_PAGE_KEPT, PIXWARP_PAGE_FAILED}},
    {"step",
     "orient crop dewarp rectify deskew",
     {PIXWARP_SKIP_ORIENT, PIXWARP_SKIP_CROP, PIXWARP_SKIP_DEWARP, PIXWARP_SKIP_RECTIFY,
      PIXWARP_SKIP_DESKEW}},
    {"trait",
     "scan text_layer layers signed encrypted",
     {PIXWARP_TRAIT_SCAN, PIXWARP_TRAIT_TEXT_LAYER, PIXWARP_TRAIT_LAYERS, PIXWARP_TRAIT_SIGNED,
      PIXWARP_TRAIT_ENCRYPTED}},
    {"unit", "px mm in", {PIXWARP_UNIT_PIXELS, PIXWARP_UNIT_MILLIMETERS, PIXWARP_UNIT_INCHES}},
});

const ChoiceKind& choice_kind(const char* kind) {
  const auto* found = std::ranges::find(choice_kinds, non_null(kind, "the kind"), &ChoiceKind::kind);
  require(found != choice_kinds.end(), "there is no kind of choice called '", kind, "'");
  return *found;
}

}  // namespace

const char* pixwarpChoiceNames(const char* kind) {
  return guarded_accessor(__func__, [&] { return choice_kind(kind).names; });
}

l_ok pixwarpChoiceValue(const char* kind, const char* name, l_int32* pvalue) {
  return guarded_accessor(__func__, [&, out = Outputs(pvalue)] {
    out.required();
    const ChoiceKind& choices = choice_kind(kind);
    const std::string_view wanted = non_null(name, "the name");
    std::string_view rest = choices.names;
    for (size_t i = 0; !rest.empty(); ++i) {
      const std::string_view next = rest.substr(0, rest.find(' '));
      if (next == wanted) return out.set(choices.values.at(i));
      rest.remove_prefix(std::min(next.size() + 1, rest.size()));
    }
    fail(ErrorKind::argument, "the ", kind, " is '", name, "'; expected one of ", choices.names);
  });
}
