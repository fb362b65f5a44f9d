#include "io/document.h"

namespace pixwarp::io {

Document::Document(std::shared_ptr<Stream> stream, bool salvages)
    : stream_(std::move(stream)),
      container_(detect_container(*stream_)),
      source_(facts_of(container_).open(stream_)),
      salvages_(salvages) {}

void Document::check_index(int index) const {
  require(index >= 0 && index < page_count(), "there is no page ", index, " (from 0): ", stream_->name(),
          " has ", page_count());
}

Decoded Document::decode(int index, Request request) const {
  try {
    return source_->decode(index, request);
  } catch (const Error& error) {
    Decoded page;
    if (!salvages_ || error.kind() != ErrorKind::format || !unless_damaged([&] {
          page = source_->decode(index, {request.wanted, true});
        }))
      throw;
    page.warning = concat(error.what(), "; ", page.warning);
    page.is_salvaged = true;
    return page;
  }
}

}  // namespace pixwarp::io
