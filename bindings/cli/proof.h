#pragma once

#include "tasks.h"

namespace cli {

// Draws the page small, before and after, as FOLDER/NAME-PAGE.png.
void draw_proof(const std::string& folder, const Task& task, const Document& document,
                const PIXWARP_PAGE* report, int part);

}  // namespace cli
