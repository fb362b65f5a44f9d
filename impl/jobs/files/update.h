// Keeps what a page says of itself true of its new pixels, and of a new format.
#pragma once

#include "io/description.h"
#include "jobs/files/movement.h"

namespace pixwarp::jobs {

// The size, orientation and resolution, wherever they are stated. What can't be made true goes to
// `left_behind`, or stays with a warning if it is still of use.
void update_description(io::Description& page, const Planes& planes, const io::Resolution& resolution,
                        const Movement& movement, io::Warnings& warnings);

void move_to_another_format(io::Description& page, io::Container container, io::Warnings& warnings);

}  // namespace pixwarp::jobs
