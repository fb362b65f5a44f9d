// Puts a TIFF together from directories and blocks that are already encoded. libtiff can write only one page
// at a time, only tags that it knows, and must be told beforehand to make a BigTIFF.
#pragma once

#include <memory>

#include "io/tiff/directory.h"

namespace pixwarp::io {

// A page or a thumbnail. The offsets of its strips or tiles are into `blocks`.
struct TiffPart {
  TiffDirectory directory;
  std::shared_ptr<const Stream> blocks;
};

// Puts one part under another's SubIFDs tag.
void add_child(TiffPart& parent, TiffPart child);

class TiffAssembler {
 public:
  // The stream is empty, and gets this form; or it holds a TIFF, and keeps its own.
  TiffAssembler(Stream& stream, TiffForm form);

  ByteOrder order() const { return form_.order; }

  // The file becomes a BigTIFF if this takes it past 4 GiB.
  void add(const TiffPart& part);

  // Ends the file as a source that is cut short does: with its bytes from `start` on, and a link to no page.
  void add_remains(const Stream& source, uint64_t start);

  // Rewrites the PageNumber tags that there are, given how many directories in the chain each page has.
  void number_pages(const std::vector<size_t>& directory_counts);

 private:
  void make_room(uint64_t size);
  void become_big();
  void add_directory(const TiffDirectory& directory);
  void link_to(uint64_t offset);

  Stream& stream_;
  TiffForm form_;
  uint64_t link_;  // where the next directory's offset goes
  uint64_t end_;
};

}  // namespace pixwarp::io
