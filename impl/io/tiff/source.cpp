#include "io/tiff/source.h"

#include <algorithm>

#include "io/read.h"
#include "io/tiff/describe.h"
#include "io/tiff/pages.h"
#include "io/tiff/read.h"
#include "io/tiff/streams.h"

namespace pixwarp::io {

TiffSource::TiffSource(std::shared_ptr<Stream> stream) : stream_(std::move(stream)) {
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

void TiffSource::require_directory(int index) const {
  if (is_lost(index)) stream_->fail_damaged("the page's directory can't be read");
}

Description TiffSource::describe(int index) const {
  require_directory(index);
  Description page = describe_tiff(*stream_, pages_[index].own);
  if (pages_[index].holder != pages_[index].own) inherit_tags(page, *stream_, pages_[index].holder);
  page.header.orientation = orientation_of(index, page.header);
  return page;
}

Decoded TiffSource::decode(int index, Request request) const {
  require_directory(index);
  Decoded page =
      request.salvages ? salvage(index, request) : decode_tiff(*stream_, directory_of(index), request);
  page.header.orientation = orientation_of(index, page.header);
  return page;
}

TiffDirectory TiffSource::tags_of(int index) const {
  std::vector<uint16_t> lost;
  return read_directory(TiffLayout(*stream_), directory_of(index), lost);
}

std::shared_ptr<Stream> TiffSource::as_jpeg(int index) const {
  std::optional<Buffer> jpeg = jpeg_stream_of(*stream_, tags_of(index));
  return jpeg ? std::make_shared<MemoryStream>(stream_->name(), std::move(*jpeg)) : nullptr;
}

std::optional<Buffer> TiffSource::as_g4(int index) const { return g4_stream_of(*stream_, tags_of(index)); }

int TiffSource::orientation_of(int index, const Header& header) const {
  const TiffPage& page = pages_[index];
  if (page.holder == page.own) return header.orientation;
  const TiffLayout layout(*stream_);
  const auto held = layout.find_field(page.holder, TIFFTAG_ORIENTATION);
  if (!held || layout.find_field(page.own, TIFFTAG_ORIENTATION)) return header.orientation;
  return static_cast<int>(std::min<uint64_t>(layout.integer(*held), 9));
}

// libtiff reads none of a strip that the file's end cuts short. A copy of the page claims only what is there.
Decoded TiffSource::salvage(int index, Request request) const {
  std::vector<std::string> ignored;
  MemoryStream copy(stream_->name());
  TiffAssembler(copy, form_).add(part_at(stream_, directory_of(index), ignored));
  return decode_tiff(copy, TiffLayout(copy).first_directory(), request);
}

std::optional<uint64_t> TiffSource::remains_of(int index) const {
  if (!is_lost(index)) return std::nullopt;
  const TiffLayout layout(*stream_);
  uint64_t start = 0;
  unless_damaged([&] { start = layout.end_of_page(directories_of(index - 1).back()); });
  return start;
}

}  // namespace pixwarp::io
