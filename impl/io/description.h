// All that a file says of a page besides its pixels, in a form that each of our formats can be written from.
#pragma once

#include "io/format.h"
#include "io/resolution.h"

namespace pixwarp::io {

using Warnings = std::vector<std::string>;

struct JpegEncoding {
  struct Component {
    int across = 1;  // its samples in a block of pixels
    int down = 1;
    std::array<uint16_t, 64> table{};  // of quantization, row by row
  };

  int quality = 0;  // from 1 to 100; or 0 for the components' own tables, and without those for 75
  std::vector<Component> components = {};
  std::optional<bool> is_transformed = {};  // RGB into YCbCr, or CMYK into YCCK; by default only the first
  bool is_progressive = false;
  bool has_fitted_codes = false;
  bool is_arithmetic = false;
  bool is_lossless = false;  // so it has no tables

  // For a page whose rows have become columns.
  void transpose() {
    for (Component& component : components) {
      std::swap(component.across, component.down);
      for (int row = 0; row < 8; ++row) {
        for (int column = 0; column < row; ++column)
          std::swap(component.table[row * 8 + column], component.table[column * 8 + row]);
      }
    }
  }
};

struct TiffEncoding {
  uint16_t compression = COMPRESSION_NONE;
  Size tile = {};  // none for strips
  bool has_predictor = false;
  bool has_unusual_polarity = false;  // 0 is black at 1 bit, or white at more
  uint16_t fill_order = FILLORDER_MSB2LSB;
  uint32_t g3_options = 0;
  std::vector<uint64_t> palette = {};  // with all 16 bits
};

// A PNG's chunk or a JPEG's segment, which no other format has a place for.
struct Chunk {
  // Where a PNG has it.
  enum class Place { before_palette, before_pixels, after_pixels };

  std::string name;  // a chunk's four letters, or a segment's marker
  Buffer data;
  std::string title = {};    // for a warning
  std::string comment = {};  // its text, if it is a plain comment
  Place place = Place::before_pixels;
};

struct Exif {
  TiffDirectory tags;  // in a TIFF, the page's own
  ByteOrder order = ByteOrder::little;
  TiffDirectory thumbnail_tags;
  Buffer thumbnail;  // a JPEG
};

struct Description {
  Header header;
  Resolution resolution;
  Exif exif;
  Buffer profile;
  std::string profile_name = "ICC profile";
  Buffer xmp;
  Buffer iptc;
  Buffer photoshop;               // its image resources
  bool has_raw_profiles = false;  // a PNG that keeps those two as ImageMagick does
  std::string comment;            // unless a tag or a chunk has it
  std::vector<Chunk> chunks;
  JpegEncoding jpeg;
  TiffEncoding tiff;
  const char* compression = nullptr;  // its name, where the header's format doesn't tell it

  // What the page has that none of the above can hold, each as "its ...".
  std::vector<std::string> left_behind;

  Resolution upright_resolution() const {
    return header.is_on_its_side() ? resolution.transposed() : resolution;
  }
};

inline std::string not_kept(const std::string& what) { return what + " is not kept"; }

}  // namespace pixwarp::io
