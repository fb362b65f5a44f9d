// The handles that more than one group of wrappers looks into.
#pragma once

#include <memory>

#include "geometry/transform.h"
#include "jobs/job.h"

namespace pixwarp {
class Document;
}

struct PixwarpTransform {
  pixwarp::Transform forward;
};

struct PixwarpOptions {
  pixwarp::WarpOptions chosen;
};

struct PixwarpDeskewOptions {
  pixwarp::DeskewOptions chosen;
};

struct PixwarpCorrection {
  pixwarp::Correction found;
};

struct PixwarpTemplate {
  pixwarp::SharedForm prepared;
};

struct PixwarpJob {
  pixwarp::Job run;
};

struct PixwarpDocument {
  std::shared_ptr<const pixwarp::Document> opened;
};

// What NULL options stand for is the default.
template <class Options>
auto chosen_in(const Options* options) {
  return options != nullptr ? options->chosen : decltype(options->chosen){};
}
