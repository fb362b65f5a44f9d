#include "io/read.h"

#include <algorithm>
#include <array>

#include "image/convert.h"
#include "io/jpeg.h"
#include "io/png_codec.h"
#include "io/tiff/layout.h"
#include "io/tiff/read.h"
#include "raster/orient.h"

namespace pixwarp {
namespace {

// A bookmark is a directory's offset. A loop needs a link that points backward, so from the first such link
// on, the high bits also count the distinct pages that remain.
constexpr int offset_bits = 44;
constexpr uint64_t offset_mask = (uint64_t{1} << offset_bits) - 1;

uint64_t bookmark_after(const TiffLayout& layout, uint64_t directory, uint64_t remaining) {
  const uint64_t next = layout.next_directory(directory);
  if (next == 0 || (remaining == 0 && next > directory)) return std::min(next, offset_mask);
  if (remaining == 0) {
    const auto chain = layout.directories(size_t{1} << (64 - offset_bits));
    remaining = chain.end() - std::find(chain.begin(), chain.end(), directory);
  }
  return remaining <= 1 ? 0 : (remaining - 1) << offset_bits | std::min(next, offset_mask);
}

Orientation orientation_for(int code) {
  static constexpr std::array<Orientation, 8> upright = {{
      {},
      {false, true, false},
      quarter_turns(2),
      {false, false, true},
      {true, false, false},
      quarter_turns(1),
      {true, true, true},
      quarter_turns(3),
  }};
  return code >= 1 && code <= 8 ? upright[code - 1] : Orientation{};
}

ImagePtr finish(Decoded decoded) {
  ImagePtr image = std::move(decoded.image);
  image->input_format = static_cast<int>(decoded.header.format);
  if (image->depth == 1 && image->colormap != nullptr && image->colormap->is_black_and_white())
    image = remove_colormap(*image);
  return decoded.header.orientation > 1 ? reoriented(*image, orientation_for(decoded.header.orientation))
                                        : std::move(image);
}

Decoded decode_page(Stream& stream, int index, Wanted wanted) {
  require(index >= 0, "the page index is ", index, "; pages count from 0");
  const Container container = detect_container(stream);
  const auto chain = container == Container::tiff ? TiffLayout(stream).directories(index + size_t{1})
                                                  : std::vector<uint64_t>{0};
  require(static_cast<size_t>(index) < chain.size(), "there is no page ", index, " (from 0): ", stream.name(),
          " has ", chain.size());
  if (container == Container::tiff) return decode_tiff(stream, chain.back(), wanted);
  return container == Container::png ? decode_png(stream, wanted) : decode_jpeg(stream, wanted);
}

}  // namespace

ImagePtr read_page(Stream& stream, int index) { return finish(decode_page(stream, index, Wanted::pixels)); }

ImagePtr read_next_page(Stream& stream, uint64_t& bookmark) {
  if (detect_container(stream) != Container::tiff) return read_page(stream, bookmark == 0 ? 0 : 1);
  const TiffLayout layout(stream);
  const uint64_t directory = bookmark == 0 ? layout.first_directory() : bookmark & offset_mask;
  auto image = finish(decode_tiff(stream, directory, Wanted::pixels));
  bookmark = bookmark_after(layout, directory, bookmark >> offset_bits);
  return image;
}

Header read_header(Stream& stream) {
  Header header = decode_page(stream, 0, Wanted::header).header;
  if (orientation_for(header.orientation).transpose) std::swap(header.size.width, header.size.height);
  return header;
}

int count_pages(Stream& stream) {
  return detect_container(stream) == Container::tiff
             ? static_cast<int>(TiffLayout(stream).directories(INT32_MAX).size())
             : 1;
}

}  // namespace pixwarp
