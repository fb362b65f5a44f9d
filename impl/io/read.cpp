#include "io/read.h"

#include <algorithm>
#include <array>

#include "image/convert.h"
#include "io/containers.h"
#include "io/tiff/pages.h"
#include "io/tiff/read.h"
#include "runtime/messages.h"

namespace pixwarp::io {
namespace {

// A bookmark is a directory's offset. A loop needs a link that points backward, so from the first such link
// on, the high bits also count the distinct pages that remain.
constexpr int offset_bits = 44;
constexpr uint64_t offset_mask = (uint64_t{1} << offset_bits) - 1;

uint64_t bookmark_after(const TiffLayout& layout, uint64_t directory, uint64_t remaining) {
  const uint64_t next = layout.next_directory(directory);
  if (next == 0 || (remaining == 0 && next > directory)) return std::min(next, offset_mask);
  if (remaining == 0) {
    const auto chain = follow_pages(layout, size_t{1} << (64 - offset_bits)).directories;
    remaining = chain.end() - std::find(chain.begin(), chain.end(), directory);
  }
  return remaining <= 1 ? 0 : (remaining - 1) << offset_bits | std::min(next, offset_mask);
}

ImagePtr finish(Decoded decoded) {
  ImagePtr image = as_read(upright_planes(decoded));
  if (!decoded.warning.empty()) warn(decoded.warning);
  return image;
}

// `label` is only called for a message, since a walk must search for its page's number.
template <class Label>
Decoded decode_tiff_page(Stream& stream, uint64_t directory, Wanted wanted, const Label& label) {
  try {
    Decoded page = decode_tiff(stream, directory, {wanted});
    if (!page.warning.empty()) page.warning.insert(0, label());
    return page;
  } catch (const Error& error) {
    throw Error(error.kind(), label() + error.what());
  }
}

// Adds a warning if this is the last page, and its link is stale.
bool note_stale_link(const TiffLayout& layout, uint64_t directory, Decoded& page) {
  const bool is_stale = has_stale_link(layout, directory);
  if (is_stale) page.add_warning(stale_link_warning(layout.stream()));
  return is_stale;
}

[[noreturn]] void fail_at_end_of(const PageChain& chain, const Stream& stream) {
  fail(ErrorKind::format, page_label(chain.directories.size() - 1), stream.name(),
       " is damaged or truncated: the page's directory can't be read");
}

// A TIFF's chain is walked only as far as the page, and its thumbnails count, as they do in Leptonica. So it
// has no source here.
std::unique_ptr<Source> source_unless_tiff(Stream& stream) {
  const Container container = detect_container(stream);
  const std::shared_ptr<Stream> borrowed(std::shared_ptr<void>(), &stream);
  return container == Container::tiff ? nullptr : facts_of(container).open(borrowed);
}

Decoded decode_page(Stream& stream, int index, Wanted wanted) {
  require(index >= 0, "the page index is ", index, "; pages count from 0");
  const auto require_among = [&](size_t count) {
    require(static_cast<size_t>(index) < count, "there is no page ", index, " (from 0): ", stream.name(),
            " has ", count);
  };
  if (const auto source = source_unless_tiff(stream)) {
    require_among(source->page_count());
    return source->decode(index, {wanted});
  }
  const TiffLayout layout(stream);
  const PageChain chain = follow_pages(layout, index + size_t{1});
  if (chain.end == PageChain::End::damage) fail_at_end_of(chain, stream);
  require_among(chain.directories.size());
  Decoded page =
      decode_tiff_page(stream, chain.directories.back(), wanted, [&] { return page_label(index); });
  note_stale_link(layout, chain.directories.back(), page);
  return page;
}

}  // namespace

std::string stale_link_warning(const Stream& stream) {
  return concat(stream.name(), " links its last page to one that is not there; it may have been cut short");
}

raster::Orientation orientation_for(int code) {
  static constexpr std::array<raster::Orientation, 8> upright = {{
      {},
      {false, true, false},
      raster::quarter_turns(2),
      {false, false, true},
      {true, false, false},
      raster::quarter_turns(1),
      {true, true, true},
      raster::quarter_turns(3),
  }};
  return code >= 1 && code <= 8 ? upright[code - 1] : raster::Orientation{};
}

int code_for(raster::Orientation orientation) {
  for (int code = 2; code <= 8; ++code) {
    if (orientation_for(code) == orientation) return code;
  }
  return 1;
}

Planes upright_planes(Decoded& page) {
  Planes& planes = page.planes.value();
  planes.first().input_format = static_cast<int>(page.header.format);
  if (page.header.orientation <= 1) return std::move(planes);
  // A chroma that overhangs its luma would do so on the wrong side.
  if (planes.is_ycbcr() && (planes.size().width % planes.chroma_step().width != 0 ||
                            planes.size().height % planes.chroma_step().height != 0))
    planes = Planes(planes.merged());
  const raster::Orientation turn = orientation_for(page.header.orientation);
  planes.chroma_rounding().reorient(turn.transpose, turn.flip_left_right, turn.flip_top_bottom);
  return planes.mapped([&](const Image& plane, size_t) { return raster::reoriented(plane, turn); });
}

ImagePtr as_read(const Planes& planes) {
  ImagePtr image = planes.merged();
  const bool is_bilevel =
      image->depth == 1 && image->colormap != nullptr && image->colormap->is_black_and_white();
  return is_bilevel ? remove_colormap(*image) : std::move(image);
}

ImagePtr read_page(Stream& stream, int index) { return finish(decode_page(stream, index, Wanted::image)); }

ImagePtr read_next_page(Stream& stream, uint64_t& bookmark) {
  if (const auto source = source_unless_tiff(stream)) {
    const auto count = static_cast<uint64_t>(source->page_count());
    require(bookmark < count, "there is no page ", bookmark, " (from 0): ", stream.name(), " has ", count);
    ImagePtr page = finish(source->decode(static_cast<int>(bookmark), {Wanted::image}));
    bookmark = (bookmark + 1) % count;
    return page;
  }
  const TiffLayout layout(stream);
  const uint64_t directory = bookmark == 0 ? layout.first_directory() : bookmark & offset_mask;
  Decoded page = decode_tiff_page(stream, directory, Wanted::image, [&] {
    const auto chain = follow_pages(layout).directories;
    const auto found = std::find(chain.begin(), chain.end(), directory);
    return found != chain.end() ? page_label(found - chain.begin()) : "";
  });
  const bool is_last = note_stale_link(layout, directory, page);
  bookmark = is_last ? 0 : bookmark_after(layout, directory, bookmark >> offset_bits);
  return finish(std::move(page));
}

Header read_header(Stream& stream) {
  Header header = decode_page(stream, 0, Wanted::header).header;
  header.size = header.upright_size();
  return header;
}

int count_pages(Stream& stream) {
  if (const auto source = source_unless_tiff(stream)) return source->page_count();
  const PageChain chain = follow_pages(TiffLayout(stream), INT32_MAX);
  if (chain.end == PageChain::End::damage) fail_at_end_of(chain, stream);
  if (chain.end == PageChain::End::stale_link) warn(stale_link_warning(stream));
  return static_cast<int>(chain.directories.size());
}

}  // namespace pixwarp::io
