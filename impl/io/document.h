// A file that is opened once, and whose pages any number of threads may then read.
#pragma once

#include "io/description.h"
#include "io/tiff/assembler.h"
#include "io/tiff/subfiles.h"

namespace pixwarp::io {

class Document : NoCopy {
 public:
  Document(std::shared_ptr<Stream> stream, bool salvages);

  const std::shared_ptr<Stream>& stream() const { return stream_; }
  Container container() const { return container_; }
  TiffForm form() const { return form_; }
  int page_count() const { return static_cast<int>(pages_.size()); }

  // About the file as a whole, or "".
  const std::string& warning() const { return warning_; }

  void check_index(int index) const;

  // An error of these two doesn't give the page's number.
  Description describe(int index) const;
  Decoded decode(int index, Wanted wanted) const;

  // A TIFF's page has its own directory among, or under, those of its thumbnails and masks.
  uint64_t directory_of(int index) const { return pages_[index].own; }
  const std::vector<uint64_t>& directories_of(int index) const { return pages_[index].chain; }

  // The last page of a TIFF that was cut short has no directory, and only the bytes from here on.
  std::optional<uint64_t> remains_of(int index) const;

 private:
  void find_tiff_pages();
  bool is_lost(int index) const { return ends_in_damage_ && index == page_count() - 1; }
  void require_directory(int index) const;
  int orientation_of(int index, const Header& header) const;
  Decoded decode_own_pixels(int index, Wanted wanted) const;
  Decoded salvage(int index, Wanted wanted) const;

  std::shared_ptr<Stream> stream_;
  Container container_;
  bool salvages_;
  TiffForm form_;
  std::vector<TiffPage> pages_;
  bool ends_in_damage_ = false;
  std::string warning_;
};

using SharedDocument = std::shared_ptr<const Document>;

// Runs the action, and puts the page's number before the message of any error.
template <class Action>
auto about_page(int index, const Action& action) {
  try {
    return action();
  } catch (const Error& error) {
    throw Error(error.kind(), page_label(index) + error.what());
  }
}

}  // namespace pixwarp::io
