// What speaks of places on a page from outside its content, and must move with it.
#pragma once

#include "io/pdf/write/placement.h"
#include "io/pdf/write/store.h"

namespace pixwarp::io::pdf {

struct PlacedPart {
  Object page;
  std::shared_ptr<const Placement> placement;
};

// The parts that a page has become. The first is the page's own object.
using PlacedParts = std::vector<PlacedPart>;

// Each goes to the part that shows it. `moved` has those that are done, since pages may share one.
void move_annotations(const PlacedParts& parts, Store& store, std::set<ObjectId>& moved);

// Those of links, bookmarks and the like, anywhere in the file. The pages are by their first parts.
void move_destinations(const Structure& file, const std::map<ObjectId, PlacedParts>& pages);

// `origins` has each page's index in the file that the labels were for, or -1.
void renumber_labels(const Object& catalog, const std::vector<int>& origins);

}  // namespace pixwarp::io::pdf
