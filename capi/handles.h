// The handles that more than one group of wrappers looks into.
#pragma once

#include <memory>

#include "geometry/transform.h"
#include "jobs/steps.h"

namespace pixwarp::io {
class Document;
}

struct PixwarpTransform {
  pixwarp::Transform forward;
};

struct PixwarpOptions {
  pixwarp::jobs::WarpChoices chosen;
};

struct PixwarpDeskewOptions {
  pixwarp::jobs::DeskewOptions chosen;
};

struct PixwarpRectifyOptions {
  pixwarp::jobs::RectifyOptions chosen;
};

struct PixwarpCorrection {
  pixwarp::jobs::Correction found;
};

struct PixwarpTemplate {
  pixwarp::jobs::SharedForm prepared;
};

struct PixwarpJob {
  pixwarp::jobs::Job run;
};

struct PixwarpDocument {
  std::shared_ptr<const pixwarp::io::Document> opened;
};

// What NULL options stand for is the default.
template <class Options>
auto chosen_in(const Options* options) {
  return options != nullptr ? options->chosen : decltype(options->chosen){};
}
