// Pages as scanners and cameras really capture them, each from a seed, with its outline and its text.
#pragma once

#include "support/photos.h"

namespace testing {

struct Capture {
  Picture image;
  Corners page;  // which may reach outside the image
  Corners text;  // around all of it that is in view
};

// In colour, on old paper, with text out to a margin of a tenth.
Picture printed_leaf(uint64_t seed, int width, int height);

// The points, moved as the first corners are to the second.
Corners through(const Corners& from, const Corners& to, Corners points);

Picture bed_of(int width, int height, l_uint32 colour = 0x20202000);
void lay(PIX* bed, int x, int y, PIX* sheet);
void paint(PIX* pix, int x, int y, int width, int height, l_uint32 colour);

// These are scans. The book has a binding, stacked page edges, and so many pixels of its facing page.
Capture open_book(uint64_t seed, int facing = 90);
Capture receipt_on_a_card(uint64_t seed);
Capture fed_sheet(uint64_t seed);  // with gray backing and white padding, or white backing and a shadow
Capture page_with_a_chart(uint64_t seed);  // which fills the image

// And these are photographs.
Capture loose_sheet(uint64_t seed);
Capture folded_letter(uint64_t seed);
Capture long_receipt(uint64_t seed);  // with both ends out of view, and a bar across it

// The intersection over the union, within the image, of the page and of what the correction keeps.
double overlap(const PIXWARP_CORRECTION* correction, const Capture& capture);

// Whether all of the text is in the result.
bool keeps_text(const PIXWARP_CORRECTION* correction, const Capture& capture);

std::pair<int, int> result_size(const PIXWARP_CORRECTION* correction);

// The files in a folder of PIXWARP_REAL that a table in tests/data has numbers for.
std::vector<std::pair<std::string, std::vector<double>>> labelled_real_pages(const std::string& folder,
                                                                             const std::string& table);

DeskewOptions canvas_of(int canvas);

}  // namespace testing
