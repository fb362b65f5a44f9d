#include "io/document.h"

#include <algorithm>

#include "io/jpeg/describe.h"
#include "io/jpeg/read.h"
#include "io/png/describe.h"
#include "io/png/read.h"
#include "io/read.h"
#include "io/tiff/describe.h"
#include "io/tiff/pages.h"
#include "io/tiff/read.h"

namespace pixwarp::io {
namespace {

enum class Role { page, thumbnail, mask };

// The two tags that say so are the lowest there are.
Role declared_role(const TiffLayout& layout, uint64_t directory) {
  Role role = Role::page;
  unless_damaged([&] {
    for (uint64_t i = 0; i < std::min<uint64_t>(layout.entry_count(directory), 2); ++i) {
      const TiffLayout::Field field = layout.field(directory, i);
      if (field.tag != TIFFTAG_SUBFILETYPE && field.tag != TIFFTAG_OSUBFILETYPE) return;
      const uint64_t value = layout.integer(field);
      const bool is_new = field.tag == TIFFTAG_SUBFILETYPE;
      if (is_new ? (value & FILETYPE_REDUCEDIMAGE) != 0 : value == OFILETYPE_REDUCEDIMAGE)
        role = Role::thumbnail;
      if (is_new && (value & FILETYPE_MASK) != 0) role = Role::mask;
    }
  });
  return role;
}

// 0 if it can't be read.
uint64_t longer_side(const TiffLayout& layout, uint64_t directory) {
  uint64_t side = 0;
  unless_damaged([&] {
    for (const uint16_t tag : {TIFFTAG_IMAGEWIDTH, TIFFTAG_IMAGELENGTH}) {
      if (const auto field = layout.find_field(directory, tag)) side = std::max(side, layout.integer(*field));
    }
  });
  return side;
}

// Some writers flag real pages, so a thumbnail must also be clearly smaller than its page.
bool belongs_to(const TiffLayout& layout, uint64_t directory, uint64_t page) {
  const Role role = declared_role(layout, directory);
  return role == Role::mask ||
         (role == Role::thumbnail && longer_side(layout, directory) <= longer_side(layout, page) / 4 * 3);
}

}  // namespace

Document::Document(std::shared_ptr<Stream> stream, bool salvages)
    : stream_(std::move(stream)), container_(detect_container(*stream_)), salvages_(salvages) {
  container_ == Container::tiff ? find_tiff_pages() : pages_.resize(1);
}

void Document::find_tiff_pages() {
  const TiffLayout layout(*stream_);
  form_ = layout.form();
  PageChain chain = follow_pages(layout, INT32_MAX);
  std::vector<uint64_t>& directories = chain.directories;
  ends_in_damage_ = chain.end == PageChain::End::damage;
  if (chain.end == PageChain::End::stale_link) warning_ = stale_link_warning(*stream_);
  // A link into rubbish can lead through more rubbish before it fails.
  while (ends_in_damage_ && directories.size() > 1 && !layout.looks_like_page(directories.end()[-2]))
    directories.pop_back();
  if (ends_in_damage_ && directories.size() == 1)
    stream_->fail_damaged("its first page's directory can't be read");

  const auto end = directories.end() - (ends_in_damage_ ? 1 : 0);
  const auto first_page = std::find_if(directories.begin(), end,
                                       [&](uint64_t at) { return declared_role(layout, at) == Role::page; });
  std::vector<uint64_t> early;  // a thumbnail may come before the first page
  for (auto at = directories.begin(); at != end; ++at) {
    if (at < first_page && first_page != end && pages_.empty() && belongs_to(layout, *at, *first_page)) {
      early.push_back(*at);
      continue;
    }
    if (pages_.empty() || !belongs_to(layout, *at, pages_.back().own))
      pages_.push_back({*at, std::exchange(early, {})});
    pages_.back().all.push_back(*at);
  }
  if (ends_in_damage_) pages_.emplace_back();
}

void Document::check_index(int index) const {
  require(index >= 0 && index < page_count(), "there is no page ", index, " (from 0): ", stream_->name(),
          " has ", page_count());
}

void Document::require_directory(int index) const {
  if (is_lost(index)) stream_->fail_damaged("the page's directory can't be read");
}

Description Document::describe(int index) const {
  require_directory(index);
  if (container_ == Container::tiff) return describe_tiff(*stream_, directory_of(index));
  return container_ == Container::png ? describe_png(*stream_) : describe_jpeg(*stream_);
}

Decoded Document::decode(int index, Wanted wanted) const {
  require_directory(index);
  try {
    if (container_ == Container::tiff) return decode_tiff(*stream_, directory_of(index), {wanted});
    return (container_ == Container::png ? decode_png : decode_jpeg)(*stream_, {wanted});
  } catch (const Error& error) {
    Decoded page;
    if (!salvages_ || error.kind() != ErrorKind::format ||
        !unless_damaged([&] { page = salvage(index, wanted); }))
      throw;
    page.warning = concat(error.what(), "; ", page.warning);
    page.is_salvaged = true;
    return page;
  }
}

Decoded Document::salvage(int index, Wanted wanted) const {
  const Request request{wanted, true};
  if (container_ != Container::tiff)
    return (container_ == Container::png ? decode_png : decode_jpeg)(*stream_, request);
  // libtiff reads none of a strip that the file's end cuts short. A copy of the page claims only what is
  // there.
  std::vector<std::string> ignored;
  MemoryStream copy(stream_->name());
  TiffAssembler(copy, form_).add(part_at(stream_, directory_of(index), ignored));
  return decode_tiff(copy, TiffLayout(copy).first_directory(), request);
}

std::optional<uint64_t> Document::remains_of(int index) const {
  if (!is_lost(index)) return std::nullopt;
  const TiffLayout layout(*stream_);
  uint64_t start = 0;
  unless_damaged([&] { start = layout.end_of_page(directories_of(index - 1).back()); });
  return start;
}

}  // namespace pixwarp::io
