// Metadata that speaks of places and lengths on a page.
#pragma once

#include "io/description.h"
#include "jobs/files/movement.h"

namespace pixwarp::jobs {

// Moves Photoshop's paths, and scales the sizes of a pixel that are not its resolution. What we can't move
// stays, with a warning, since it may still be of use.
void move_places(io::Description& page, const Movement& movement, io::Warnings& warnings);

}  // namespace pixwarp::jobs
