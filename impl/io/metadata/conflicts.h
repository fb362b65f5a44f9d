// What to believe when a page states a thing in more than one place.
#pragma once

#include "io/description.h"

namespace pixwarp::io {

// EXIF's, or without that XMP's.
int stated_orientation(const Description& page);

// 1 if it has none.
int orientation_in_xmp(std::string_view xmp);

// Sets the page's resolution from the format's own, which `place` names, and EXIF's. Of two that disagree,
// the other is left behind.
void settle_resolution(Description& page, const Resolution& own, std::string_view place);

// Makes the IPTC among Photoshop's resources that of the page, which editors keep up to date.
void settle_iptc(Description& page);

}  // namespace pixwarp::io
