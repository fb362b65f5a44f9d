#pragma once

#include "tasks.h"

namespace cli {

// Draws the page small, before and after, as FOLDER/NAME-PAGE.png.
void draw_proof(const std::string& folder, const Task& task, const Document& document,
                const PIXWARP_PAGE* report, int part);

// Likewise a page that align refused, in red where it differs from the template. One that can't be read, or
// has nothing in common with it, gets no proof.
void draw_refusal(const Request& request, const Template& form, const Task& task, const Document& document,
                  int index);

}  // namespace cli
