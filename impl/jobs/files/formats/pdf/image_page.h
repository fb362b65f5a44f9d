#pragma once

#include "io/pdf/write/new_page.h"
#include "jobs/files/output_format.h"

namespace pixwarp::jobs {

// A page of another format, as a PDF's page of one image.
io::pdf::NewPage page_of_image(const PageWork& work, io::Description page, const NewPixels& pixels);

}  // namespace pixwarp::jobs
