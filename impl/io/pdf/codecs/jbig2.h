// JBIG2, through the system's jbig2dec. That is under the AGPL, so it is never linked or shipped.
#pragma once

#include <deque>
#include <functional>
#include <mutex>

#include "image/image.h"
#include "io/buffer.h"

namespace pixwarp::io::pdf {

class Jbig2Context;

// For one file. A book's pages may share a dictionary of symbols that takes longer to decode than any of
// them, so those are kept. Any threads may call it at once.
class Jbig2Decoder : NoCopy {
 public:
  // Its number among the file's objects, or 0 if there is none.
  struct Dictionary {
    int number = 0;
    std::function<Buffer()> bytes = {};
  };

  // 1 is black. `expected` is what the PDF says, and bounds the work.
  ImagePtr decode(Bytes page, const Dictionary& dictionary, Size expected);

 private:
  std::shared_ptr<Jbig2Context> take(const Dictionary& dictionary, Size expected);

  std::mutex mutex_;
  std::deque<std::pair<int, std::shared_ptr<Jbig2Context>>> idle_;  // one serves a thread at a time
};

}  // namespace pixwarp::io::pdf
