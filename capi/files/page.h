// A page's handle. It is apart from the others, whose wrappers must build without the codecs.
#pragma once

#include "handles.h"
#include "jobs/files/document_writer.h"

struct PixwarpPage {
  explicit PixwarpPage(pixwarp::jobs::PreparedPage page,
                       const std::shared_ptr<pixwarp::jobs::DocumentWriter>& for_writer = nullptr);

  pixwarp::jobs::PreparedPage prepared;
  std::weak_ptr<pixwarp::jobs::DocumentWriter> writer;
  int64_t bytes_held;
};
