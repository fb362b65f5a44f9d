// Puts a PDF together. If its first page is from a PDF, it begins as that file, and so keeps all that the
// file says besides its pages.
#pragma once

#include "io/pdf/write/importer.h"
#include "io/pdf/write/new_page.h"
#include "io/pdf/write/places.h"

namespace pixwarp::io::pdf {

class Assembler : NoCopy {
 public:
  // Unless it drops signatures, it refuses a page of a file that has one.
  Assembler(Stream& output, bool drops_signatures) : output_(output), drops_signatures_(drops_signatures) {}

  // The parts of one page.
  void add(std::span<const NewPage* const> parts, Warnings& warnings);

  // Writes all of the file.
  void finish();

 private:
  using SourceKey = std::weak_ptr<const PdfSource>;

  void begin(const std::shared_ptr<const PdfSource>& source, Warnings& warnings);
  void admit(const PdfSource& source, Warnings& warnings) const;
  Object own_page(int index);
  Object imported_page(const NewPage& page, Warnings& warnings);
  void retire(const Importer& importer);
  void link_pages();

  Stream& output_;
  const bool drops_signatures_;
  std::shared_ptr<const PdfSource> origin_;
  std::optional<Store> store_;
  std::map<SourceKey, std::unique_ptr<Importer>, std::owner_less<>> importers_;
  std::vector<Object> pages_;
  std::vector<int> origins_;  // each page's index in the file that this began as, or -1
  std::set<ObjectId> own_pages_;
  std::vector<ObjectId> missing_pages_;
  std::map<ObjectId, PlacedParts> moved_pages_;
  std::set<ObjectId> moved_annotations_;
  bool has_foreign_page_ = false;
};

}  // namespace pixwarp::io::pdf
