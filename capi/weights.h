// About how many bytes an object keeps alive, which the bindings tell their garbage collectors. Not exported.
#pragma once

#include <cstdint>

#include "pixwarp/pixwarp.h"

namespace pixwarp::capi {

// Descriptors run out long before memory does.
inline constexpr int64_t weight_of_open_file = 1 << 20;

inline int64_t weight_of(const void* /*small_object*/) { return 0; }
inline int64_t weight_of(const PIX* pix) { return int64_t{4} * pixGetWpl(pix) * pixGetHeight(pix); }

int64_t weight_of(const PIXWARP_TEMPLATE* form);
int64_t weight_of(const PIXWARP_JOB* job);
int64_t weight_of(const PIXWARP_DOCUMENT* document);
int64_t weight_of(const PIXWARP_DOCUMENT_WRITER* writer);
int64_t weight_of(const PIXWARP_PAGE* page);
int64_t weight_of(const PIXWARP_PAGE_WRITER* writer);

}  // namespace pixwarp::capi
