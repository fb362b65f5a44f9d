// Pages from any supported format, upright. A PNG or a JPEG is one page.
#pragma once

#include "io/format.h"
#include "raster/orient.h"

namespace pixwarp::io {

ImagePtr read_page(Stream& stream, int index);

// The page at a bookmark, which then moves to the next page. It is 0 before the first and after the last.
ImagePtr read_next_page(Stream& stream, uint64_t& bookmark);

// Of the first page, with its upright size.
Header read_header(Stream& stream);

int count_pages(Stream& stream);

// What makes a page upright that is stored with this code of TIFF's and EXIF's.
raster::Orientation orientation_for(int code);
int code_for(raster::Orientation orientation);

// Takes them from the page.
Planes upright_planes(Decoded& page);

// As one image, in which a palette of black and white is plain 1 bpp.
ImagePtr as_read(const Planes& planes);

std::string stale_link_warning(const Stream& stream);

}  // namespace pixwarp::io
