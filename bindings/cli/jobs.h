#pragma once

#include "library.h"
#include "request.h"

namespace cli {

// Null unless the command is align. Throws UsageError.
Template make_template(const Request& request);
l_int32 aligning_family(const Request& request);

// The command's own steps. Throws UsageError.
Job make_job(const Request& request, const Template& form);

// Null unless --dpi or --paper ask for one. Throws UsageError.
Paper make_paper(const Request& request);

Job on_paper(const Job& job, const Paper& paper);
Job for_chosen_pages(const Job& job, const Request& request);

// What a writer is to be given if --format or --compression ask for one. Throws UsageError.
std::optional<l_int32> asked_format(const Request& request);

// Its name, such as "tiff"; or "".
std::string asked_container(const Request& request);

}  // namespace cli
