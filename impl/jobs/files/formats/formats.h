#pragma once

#include "jobs/files/output_format.h"

namespace pixwarp::jobs {

const OutputFormat& tiff_output();
const OutputFormat& png_output();
const OutputFormat& jpeg_output();
const OutputFormat& pdf_output();  // only with PIXWARP_PDF

}  // namespace pixwarp::jobs
