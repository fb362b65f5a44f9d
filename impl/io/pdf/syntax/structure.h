// A PDF's objects, through qpdf, and the pages among them.
#pragma once

#include <functional>
#include <mutex>

#include "io/pdf/syntax/input.h"
#include "io/pdf/syntax/object.h"

namespace pixwarp::io::pdf {

// What a page takes from the nodes above it, unless it has its own.
inline constexpr std::array inherited_keys = {"/Resources", "/MediaBox", "/CropBox", "/Rotate"};

struct PageNode {
  Object page;       // null if it is lost
  Object inherited;  // a dictionary of those keys

  Object operator[](const std::string& key) const { return page[key].or_else(inherited[key]); }
};

class Structure : NoCopy {
 public:
  // A file that was opened before need not be held to the limits again.
  enum class Trust { none, opened_before };

  Structure(const std::shared_ptr<const Stream>& stream, Trust trust);

  // A new file, with no pages.
  Structure();

  // qpdf serves one thread at a time, and has exceptions of its own. All that follows is for use within this.
  void use(const std::function<void()>& action) const;

  QPDF& file() const { return file_; }
  Object catalog() const { return Object(file_.getTrailer())["/Root"]; }
  Object object(ObjectId id) const { return file_.getObject(id); }

  // These never change.
  uint64_t size() const { return input_->size(); }
  const std::vector<PageNode>& pages() const { return pages_; }
  const std::string& warning() const { return warning_; }

 private:
  void settle_table(const Stream& stream) const;
  void vet_objects();
  void find_pages();
  void check_swallowed() const;

  mutable std::mutex mutex_;
  const std::shared_ptr<Input> input_;
  mutable QPDF file_;
  mutable bool ran_out_of_memory_ = false;
  std::vector<PageNode> pages_;
  std::string warning_;
};

// Every dictionary under the roots by way of these keys, once each. Their values may be arrays.
std::vector<Object> nodes_under(const Object& roots, std::initializer_list<const char*> keys);

}  // namespace pixwarp::io::pdf
