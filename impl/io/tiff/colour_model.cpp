#include "io/tiff/colour_model.h"

#include <algorithm>

namespace pixwarp::io {
namespace {

// 0 for those that we leave to libtiff.
int colours_in(uint16_t photometric) {
  switch (photometric) {
    case PHOTOMETRIC_MINISWHITE:
    case PHOTOMETRIC_MINISBLACK: return 1;
    case PHOTOMETRIC_RGB: return 3;
    case PHOTOMETRIC_SEPARATED: return 4;
    default: return 0;
  }
}

std::string name_of(uint16_t photometric) {
  switch (photometric) {
    case PHOTOMETRIC_SEPARATED: return "inks other than CMYK";
    case PHOTOMETRIC_YCBCR: return "YCbCr";
    case PHOTOMETRIC_CIELAB: return "CIE Lab";
    case PHOTOMETRIC_ICCLAB: return "ICC Lab";
    case PHOTOMETRIC_ITULAB: return "ITU Lab";
    case PHOTOMETRIC_CFA: return "a camera's raw mosaic";
    case PHOTOMETRIC_LOGL:
    case PHOTOMETRIC_LOGLUV: return "LogLuv";
    default: return concat("colour model ", photometric);
  }
}

[[noreturn]] void refuse(const Stream& stream, const std::string& description) {
  fail(ErrorKind::unsupported, stream.name(), " is stored as ", description, ", which Pixwarp can't read");
}

}  // namespace

ColourModel find_colour_model(const TiffHandle& tiff, uint64_t directory) {
  const int samples = tiff.field<uint16_t>(TIFFTAG_SAMPLESPERPIXEL);
  const TiffLayout layout(tiff.stream());
  // libtiff makes this tag up if it is missing.
  const auto extras = samples > 1 ? layout.find_field(directory, TIFFTAG_EXTRASAMPLES) : std::nullopt;
  ColourModel model;
  if (TIFFGetField(tiff.get(), TIFFTAG_PHOTOMETRIC, &model.photometric) != 1) {
    const int colours = samples - static_cast<int>(extras ? std::min<uint64_t>(extras->count, samples) : 0);
    model.is_guessed = true;
    if (colours >= 3) {
      model.photometric = colours == 3 ? PHOTOMETRIC_RGB : PHOTOMETRIC_SEPARATED;
    } else if (samples == 1 && layout.find_field(directory, TIFFTAG_COLORMAP)) {
      model.photometric = PHOTOMETRIC_PALETTE;
    } else if (samples == 1 && tiff.field<uint16_t>(TIFFTAG_BITSPERSAMPLE) == 1) {
      model.photometric = PHOTOMETRIC_MINISWHITE;
    }
    if (colours > 3)
      model.warning = concat(tiff.stream().name(), " names no colour model, and is read as CMYK");
  }
  const int colours = colours_in(model.photometric);
  model.has_undeclared_alpha = !extras && colours > 0 && samples == colours + 1;
  return model;
}

bool declares_alpha(const TiffHandle& tiff) {
  uint16_t count = 0;
  uint16_t* meanings = nullptr;
  TIFFGetFieldDefaulted(tiff.get(), TIFFTAG_EXTRASAMPLES, &count, &meanings);
  return std::any_of(meanings, meanings + count,
                     [](uint16_t meaning) { return meaning != EXTRASAMPLE_UNSPECIFIED; });
}

void refuse_colour_model(const TiffHandle& tiff) {
  const auto photometric = tiff.field<uint16_t>(TIFFTAG_PHOTOMETRIC);
  const auto samples = tiff.field<uint16_t>(TIFFTAG_SAMPLESPERPIXEL);
  const bool planar = samples > 1 && tiff.field<uint16_t>(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE;
  uint16_t across = 1;
  uint16_t down = 1;
  if (photometric == PHOTOMETRIC_YCBCR)
    TIFFGetFieldDefaulted(tiff.get(), TIFFTAG_YCBCRSUBSAMPLING, &across, &down);
  refuse(tiff.stream(), concat(planar ? "planar " : "", across * down > 1 ? "subsampled " : "",
                               name_of(photometric), declares_alpha(tiff) ? " with alpha" : "", " (", samples,
                               " x ", tiff.field<uint16_t>(TIFFTAG_BITSPERSAMPLE), " bits)"));
}

void refuse_ycbcr_with_alpha(const TiffLayout& layout, uint64_t directory) {
  if (!layout.looks_like_page(directory)) return;
  const auto photometric = layout.find_field(directory, TIFFTAG_PHOTOMETRIC);
  if (photometric && layout.integer(*photometric) == PHOTOMETRIC_YCBCR &&
      layout.find_field(directory, TIFFTAG_EXTRASAMPLES))
    refuse(layout.stream(), "YCbCr with alpha");
}

}  // namespace pixwarp::io
