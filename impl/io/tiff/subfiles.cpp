#include "io/tiff/subfiles.h"

#include <tiff.h>

#include <algorithm>

#include "io/read.h"
#include "io/tiff/directory.h"
#include "io/tiff/read.h"
#include "io/tiff/thumbnail_match.h"
#include "runtime/memory_budget.h"

namespace pixwarp::io {
namespace {

// No page is as small as this, in pixels along its longer side.
constexpr int largest_icon = 256;

// 0 if it is missing or can't be read.
uint64_t number_in(const TiffLayout& layout, uint64_t directory, uint16_t tag) {
  uint64_t number = 0;
  unless_damaged([&] {
    if (const auto field = layout.find_field(directory, tag)) number = layout.integer(*field);
  });
  return number;
}

Size size_in(const TiffLayout& layout, uint64_t directory) {
  const auto side = [&](uint16_t tag) {
    return static_cast<int>(std::min<uint64_t>(number_in(layout, directory, tag), INT32_MAX));
  };
  return {side(TIFFTAG_IMAGEWIDTH), side(TIFFTAG_IMAGELENGTH)};
}

bool is_plain(SubfileFlags flags) { return !flags.is_reduced && !flags.is_mask; }

// TIFF/EP and DNG put a thumbnail in the chain, and the image itself under its SubIFDs tag.
uint64_t master_of(const TiffLayout& layout, uint64_t directory) {
  uint64_t master = directory;
  if (!flags_of(layout, directory).is_reduced) return master;
  unless_damaged([&] {
    if (!layout.find_field(directory, TIFFTAG_SUBIFD)) return;
    std::vector<uint16_t> lost;
    const TiffDirectory tags = read_directory(layout, directory, lost);
    const auto extent = [](const TiffDirectory& of) {
      return std::max(of.number(TIFFTAG_IMAGEWIDTH), of.number(TIFFTAG_IMAGELENGTH));
    };
    // Under a damaged thumbnail, no reader would find it again once it is written.
    const bool is_sound = !tags.fields.empty() && tags.fields.begin()->first == TIFFTAG_SUBFILETYPE &&
                          tags.has(TIFFTAG_IMAGEWIDTH);
    if (!is_sound) return;
    uint64_t longest = extent(tags);
    for (const TiffDirectory& child : tags.subfiles()) {
      const bool has_pixels = child.has(TIFFTAG_STRIPOFFSETS) || child.has(TIFFTAG_TILEOFFSETS);
      const bool is_full = (child.number(TIFFTAG_SUBFILETYPE) & (FILETYPE_REDUCEDIMAGE | FILETYPE_MASK)) == 0;
      if (!has_pixels || !is_full || extent(child) <= longest) continue;
      longest = extent(child);
      master = child.origin;
    }
  });
  return master;
}

class Grouping {
 public:
  explicit Grouping(Stream& stream) : stream_(stream), layout_(stream) {}

  std::vector<TiffPage> of(std::span<const uint64_t> directories) {
    const auto first_page = std::ranges::find_if(
        directories, [&](uint64_t at) { return is_plain(flags_of(layout_, master_of(layout_, at))); });
    std::vector<TiffPage> pages;
    std::vector<uint64_t> early;  // a thumbnail may come before the first page
    for (auto at = directories.begin(); at != directories.end(); ++at) {
      const uint64_t own = master_of(layout_, *at);
      if (at < first_page && first_page != directories.end() && pages.empty() &&
          goes_with(own, master_of(layout_, *first_page))) {
        early.push_back(*at);
        continue;
      }
      if (pages.empty() || !goes_with(own, pages.back().own))
        pages.push_back({own, *at, std::exchange(early, {})});
      pages.back().chain.push_back(*at);
    }
    return pages;
  }

 private:
  bool goes_with(uint64_t directory, uint64_t page) {
    const SubfileFlags flags = flags_of(layout_, directory);
    if (flags.is_mask || !flags.is_reduced) return flags.is_mask;
    const Size size = size_in(layout_, directory);
    const Size whole = size_in(layout_, page);
    const int side = longer_side(size);
    const int largest_reduction = longer_side(whole) / 4 * 3;
    if (side > largest_reduction) return false;
    const bool has_proportions =
        could_be_reduction(size, whole) || could_be_reduction({size.height, size.width}, whole);
    // Icons and the tiled levels of a pyramid are believed, which spares decoding most files to count their
    // pages. A job still looks at them before it draws them again.
    const bool is_level = has_proportions && number_in(layout_, directory, TIFFTAG_TILEWIDTH) != 0;
    if (!flags.is_page && !flags_of(layout_, page).is_reduced && (side <= largest_icon || is_level))
      return true;
    return has_proportions && looks_like(directory, page);
  }

  bool looks_like(uint64_t directory, uint64_t page) {
    bool is_shown = false;
    unless_faulty([&] {
      if (std::exchange(seen_page_, page) != page) {
        matcher_.reset();
        reduce(page);
      }
      is_shown = matcher_ && matcher_->is_shown_by(decode_tiff(stream_, directory, {Wanted::image}));
    });
    return is_shown;
  }

  // Many threads may each be opening a file.
  void reduce(uint64_t page) {
    constexpr int64_t bytes_per_pixel = 6;  // in colour, and in gray
    const Size size = decode_tiff(stream_, page, {Wanted::header}).header.size;
    const auto claim = MemoryClaim::when_free(bytes_per_pixel * size.width * size.height);
    work_on_page([&] {
      Decoded whole = decode_tiff(stream_, page, {Wanted::image});
      matcher_.emplace(*upright_planes(whole).merged(), whole.header.orientation);
    });
  }

  Stream& stream_;
  const TiffLayout layout_;
  uint64_t seen_page_ = 0;
  std::optional<ThumbnailMatcher> matcher_;  // of that, unless it is damaged
};

}  // namespace

// The two tags that say so are the lowest there are.
SubfileFlags flags_of(const TiffLayout& layout, uint64_t directory) {
  SubfileFlags flags;
  unless_damaged([&] {
    for (uint64_t i = 0; i < std::min<uint64_t>(layout.entry_count(directory), 2); ++i) {
      const TiffLayout::Field field = layout.field(directory, i);
      if (field.tag != TIFFTAG_SUBFILETYPE && field.tag != TIFFTAG_OSUBFILETYPE) return;
      const uint64_t value = layout.integer(field);
      const bool is_new = field.tag == TIFFTAG_SUBFILETYPE;
      flags.is_reduced |= is_new ? (value & FILETYPE_REDUCEDIMAGE) != 0 : value == OFILETYPE_REDUCEDIMAGE;
      flags.is_page |= is_new ? (value & FILETYPE_PAGE) != 0 : value == OFILETYPE_PAGE;
      flags.is_mask |= is_new && (value & FILETYPE_MASK) != 0;
    }
  });
  return flags;
}

std::vector<TiffPage> group_into_pages(Stream& stream, std::span<const uint64_t> directories) {
  return Grouping(stream).of(directories);
}

}  // namespace pixwarp::io
