// The handles that more than one group of wrappers looks into.
#pragma once

#include <memory>

#include "geometry/transform.h"
#include "jobs/files/prepare.h"
#include "jobs/steps.h"

namespace pixwarp::jobs {
class DocumentWriter;
}

struct PixwarpTransform {
  pixwarp::Transform forward;
};

struct PixwarpOptions {
  pixwarp::warp::WarpOptions chosen;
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

struct PixwarpPage {
  explicit PixwarpPage(pixwarp::jobs::PreparedPage page,
                       const std::shared_ptr<pixwarp::jobs::DocumentWriter>& for_writer = nullptr);

  pixwarp::jobs::PreparedPage prepared;
  std::weak_ptr<pixwarp::jobs::DocumentWriter> writer;
  int64_t bytes_held;
};

// What NULL options stand for is the default.
template <class Options>
auto chosen_in(const Options* options) {
  return options != nullptr ? options->chosen : decltype(options->chosen){};
}
