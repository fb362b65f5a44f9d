// A TIFF's directories as pages.
#pragma once

#include "io/source.h"
#include "io/tiff/subfiles.h"

namespace pixwarp::io {

class TiffSource : public Source {
 public:
  explicit TiffSource(std::shared_ptr<Stream> stream);

  int page_count() const override { return static_cast<int>(pages_.size()); }
  std::string warning() const override { return warning_; }
  Description describe(int index) const override;
  Decoded decode(int index, Request request) const override;
  std::shared_ptr<Stream> as_jpeg(int index) const override;
  std::optional<Buffer> as_g4(int index) const override;

  TiffForm form() const { return form_; }

  // A page has its own directory among, or under, those of its thumbnails and masks.
  uint64_t directory_of(int index) const { return pages_[index].own; }
  const std::vector<uint64_t>& directories_of(int index) const { return pages_[index].chain; }

  // The last page of a file that was cut short has no directory, and only the bytes from here on.
  std::optional<uint64_t> remains_of(int index) const;

 private:
  bool is_lost(int index) const { return ends_in_damage_ && index == page_count() - 1; }
  void require_directory(int index) const;
  TiffDirectory tags_of(int index) const;
  int orientation_of(int index, const Header& header) const;
  Decoded salvage(int index, Request request) const;

  std::shared_ptr<Stream> stream_;
  TiffForm form_;
  std::vector<TiffPage> pages_;
  bool ends_in_damage_ = false;
  std::string warning_;
};

}  // namespace pixwarp::io
