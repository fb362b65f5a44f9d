// PDFs that are written out object by object, and what other programs see in one.
#pragma once

#include "support/documents.h"

namespace testing {

// Each of these gives a reference, such as "3 0 R".
class Pdf {
 public:
  std::string object(const std::string& body);
  std::string stream(const std::string& entries, const Bytes& bytes);
  std::string image(const std::string& entries, const Bytes& bytes);
  std::string form(const std::string& entries, const std::string& content);

  // The picture as G4, or as a JPEG unless it is 1 bpp.
  std::string scan(PIX* picture, const std::string& entries = "");

  // The same G4 within JBIG2, which allows that.
  std::string jbig2(PIX* picture, const std::string& entries);

  // `objects` are its images and forms by name. It has Courier as /F, with widths.
  std::string page(const std::string& content, const std::string& objects, const std::string& entries,
                   const std::string& resources = "");

  // The picture, on a page of its size at 144 dpi, and then more content.
  std::string page_of(PIX* picture, const std::string& content = "", const std::string& entries = "");

  // The reference that the next object, or one after that, will have.
  std::string next(size_t later = 0) const { return std::to_string(bodies_.size() + 1 + later) + " 0 R"; }

  Bytes bytes(const std::string& catalog_entries = "", const std::string& tree_entries = "") const;

 private:
  std::vector<std::string> bodies_ = {"", ""};  // the catalog and the tree come first
  std::vector<std::string> pages_;
};

std::string size_entries(PIX* picture);

// A box of so many points, and what draws an image over it.
std::string box_of(double width, double height);
std::string filling(const std::string& name, double width, double height);

// Of a TIFF that has one.
Bytes strip_of(const std::string& tiff);

// At 32 bpp.
Picture drawn_by_mupdf(const std::string& path, int index = 0, int dpi = 144);
Picture drawn_like(PIX* model, const std::string& path, int index = 0);  // at its size

// The greatest difference of any channel, once both are blurred over a few pixels; 256 if their sizes differ.
int blurred_error(PIX* first, PIX* second);

// What qpdf says against it.
std::string complaints_about(const std::string& path);

// The checksums of its images' streams, sorted.
std::string image_digests(const std::string& path);

// With its objects as text. `path` leads from the trailer, as for `mutool show`.
std::string shown_at(const std::string& file, const std::string& path);
std::vector<double> numbers_at(const std::string& file, const std::string& path);

// The middle of a word, in points from the top left of its page, as Poppler has it; or nothing.
std::vector<double> place_of_word(const std::string& path, const std::string& word, int index = 0);

}  // namespace testing
