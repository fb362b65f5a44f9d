// Edits of an XMP packet that leave the rest of its text alone. Properties go by their usual prefixes.
#pragma once

#include <string>
#include <string_view>

namespace pixwarp::io {

// Changes the property if it is there, as an attribute or as an element.
void update_xmp(std::string& xmp, std::string_view property, std::string_view value);

// Removes an element with all that it holds. False if there is none.
bool remove_from_xmp(std::string& xmp, std::string_view element);

}  // namespace pixwarp::io
