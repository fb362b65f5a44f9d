#pragma once

#include <span>

namespace pixwarp {

// Solves A X = B by Gauss-Jordan elimination with partial pivoting. `augmented` holds the rows of [A | B],
// and is left holding [I | X]. Returns false if a pivot is no larger than `smallest_pivot`.
bool solve_in_place(std::span<double> augmented, size_t unknowns, double smallest_pivot);

}  // namespace pixwarp
