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

  pages_ = group_into_pages(*stream_,
                            std::span(directories).first(directories.size() - (ends_in_damage_ ? 1 : 0)));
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
  if (container_ != Container::tiff)
    return container_ == Container::png ? describe_png(*stream_) : describe_jpeg(*stream_);
  Description page = describe_tiff(*stream_, pages_[index].own);
  if (pages_[index].holder != pages_[index].own) inherit_tags(page, *stream_, pages_[index].holder);
  page.header.orientation = orientation_of(index, page.header);
  return page;
}

Decoded Document::decode(int index, Wanted wanted) const {
  Decoded page = decode_own_pixels(index, wanted);
  page.header.orientation = orientation_of(index, page.header);
  return page;
}

int Document::orientation_of(int index, const Header& header) const {
  const TiffPage& page = pages_[index];
  if (page.holder == page.own) return header.orientation;
  const TiffLayout layout(*stream_);
  const auto held = layout.find_field(page.holder, TIFFTAG_ORIENTATION);
  if (!held || layout.find_field(page.own, TIFFTAG_ORIENTATION)) return header.orientation;
  return static_cast<int>(std::min<uint64_t>(layout.integer(*held), 9));
}

Decoded Document::decode_own_pixels(int index, Wanted wanted) const {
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
