// Cropping a page that has been turned to its sheet, or to what is on that.
#pragma once

#include "jobs/length.h"
#include "jobs/page.h"

namespace pixwarp::jobs {

// Both need the outline's content. They give the correction corners only if they cut something away, and keep
// the canvas otherwise, though it grows if it would lose text.
void crop_to_page(Correction& correction, const Page& page, const measure::outline::Outline& outline);

// Cuts nothing away, and grows the canvas if it would lose any of these points of the page.
void hold_content(Correction& correction, const Page& page, std::vector<Point> content);

// No leaf is quite square to its text, so a crop to it shows wedges of the bed. This fills them.
void mask_beyond(Correction& correction, const measure::outline::Outline& outline, const FillChoice& fill);

// The margin ends where the sheet does.
void crop_to_content(Correction& correction, const Page& page, const measure::outline::Outline& outline,
                     Length margin);

}  // namespace pixwarp::jobs
