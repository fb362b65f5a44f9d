// Brings pages from another PDF into the one that is being made, with their links, fields and bookmarks.
// qpdf's own copying recurses without a limit, and keeps the other file open until the end.
#pragma once

#include "io/pdf/source.h"
#include "io/pdf/write/store.h"

namespace pixwarp::io::pdf {

// For use within both files'. It holds nothing of the other between calls.
class Importer {
 public:
  // `is_own` if the file that is being made began as that very one.
  Importer(Store& store, const Structure& from, bool is_own);

  // False if it has come already, and would now share its annotations with that.
  bool is_new(const PageNode& node) const { return !imported_.contains(node.page.id()); }

  Object page(const Structure& from, const PageNode& node);

  // Its bookmarks go after those that there are.
  void add_bookmarks(const Structure& from);

  // The stand-ins for pages that links lead to, and that have not come.
  std::vector<ObjectId> missing_pages() const;

 private:
  Object copy(const Object& object, int depth = 0);
  Object copy_entries(const Object& dictionary, const Object& into, int depth);
  Object finished(const Object& object);
  void add_fields(const Structure& from, const Object& page);

  Store& store_;
  bool is_own_;
  std::set<ObjectId> pages_;
  std::set<ObjectId> imported_;
  std::map<ObjectId, Object> copies_;
  std::vector<std::pair<Object, Object>> unfilled_;
  std::map<std::string, Object> destinations_;  // by name, and already copied
  std::set<ObjectId> fields_;
};

}  // namespace pixwarp::io::pdf
