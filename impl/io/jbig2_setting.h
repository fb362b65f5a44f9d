// Whether the system's jbig2dec may be loaded. It is apart from pdf/, which a build may leave out.
#pragma once

namespace pixwarp::io {

void set_jbig2dec_allowed(bool is_allowed);

// Never if the environment's PIXWARP_JBIG2DEC is 0.
bool is_jbig2dec_allowed();

}  // namespace pixwarp::io
