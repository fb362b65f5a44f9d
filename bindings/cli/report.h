// What happened to each page, as JSON Lines.
#pragma once

#include <array>

#include "tasks.h"

namespace cli {

// Nothing for a page that failed, or was not among those chosen.
std::optional<Correction> correction_of(const PIXWARP_PAGE* page, int part);

// As x and y; none if it has no corners.
std::vector<std::array<double, 2>> corners_of(const Correction& correction);

std::vector<std::string> warnings_of(const PIXWARP_PAGE* page);

std::string report_line(const Task& task, const PIXWARP_PAGE* page, int part, const Request& request);

// For a file of which nothing was written.
std::string failure_line(const Task& task, const std::string& error);

}  // namespace cli
