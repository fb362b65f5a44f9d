// Edits of an XMP packet that leave the rest of its text alone. Properties go by their usual prefixes.
#pragma once

#include <string>
#include <string_view>

namespace pixwarp::io {

// The value of a simple property, as an attribute or as an element. Empty if it isn't there.
std::string_view find_in_xmp(std::string_view xmp, std::string_view property);

// Changes the property if it is there.
void update_xmp(std::string& xmp, std::string_view property, std::string_view value);

// Removes a property with all that it holds. False if there is none.
bool remove_from_xmp(std::string& xmp, std::string_view property);

// Adds the properties of another packet. False if either is not RDF.
bool merge_into_xmp(std::string& xmp, std::string_view other);

}  // namespace pixwarp::io
