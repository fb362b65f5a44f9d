// EXIF, XMP and their like: in PNG's own chunks, or as the "raw profiles" of ImageMagick and ExifTool, which
// are text chunks of hexadecimal digits.
#pragma once

#include <set>

#include "io/description.h"

namespace pixwarp::io {

enum class Profiles { for_viewing, all };

// Puts them into the page, with the orientation and resolution that follow. Only EXIF and XMP are needed for
// viewing. Gives the starts of the chunks that it has dealt with.
std::set<uint64_t> read_profiles(const Stream& stream, Profiles wanted, Description& page);

// The data of a zTXt chunk.
Buffer raw_profile(std::string_view name, Bytes profile);

}  // namespace pixwarp::io
