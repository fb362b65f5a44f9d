// The other images that go with a TIFF's page, beside it or under its SubIFDs tag. A thumbnail that really
// shows the page is drawn again, and a mask moves with it. Anything else is kept as it is.
#pragma once

#include "io/document.h"
#include "io/tiff/assembler.h"
#include "io/tiff/source.h"
#include "io/tiff/thumbnail_match.h"
#include "jobs/files/movement.h"
#include "jobs/files/thumbnails.h"

namespace pixwarp::jobs {

class Companions {
 public:
  // `upright` is the page before it changed, if that is at hand.
  Companions(const io::Document& document, int index, const Image* upright, const io::Header& header);

  // The file's directories for the page, with its new part in its place.
  std::vector<io::TiffPart> around(const io::TiffPart& page, const Thumbnails& thumbnails,
                                   const Movement& movement, io::ByteOrder order,
                                   io::Warnings& warnings) const;

  // For a format that has no place for them.
  void warn_of_loss(io::Warnings& warnings) const;

 private:
  class Rewriter;

  const io::Document& document_;
  const io::TiffSource* source_;  // null for another format, whose pages have none
  uint64_t own_ = 0;
  int orientation_;
  std::vector<io::TiffDirectory> chain_;         // with their children; empty if the page is alone
  std::optional<io::ThumbnailMatcher> matcher_;  // none if the page can't be read
};

}  // namespace pixwarp::jobs
