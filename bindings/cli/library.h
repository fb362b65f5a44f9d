// The C API with owning handles and exceptions.
#pragma once

#include <memory>
#include <stdexcept>
#include <string>

#include "pixwarp/pixwarp.h"

namespace cli {

// A mistake in the command line, found before any file is touched.
struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct LibraryError : std::runtime_error {
  // The thread's last error, without the name of the function.
  LibraryError() : std::runtime_error(after_function(pixwarpLastError())) {}

 private:
  static std::string after_function(const std::string& message) {
    return message.substr(message.find(": ") + 2);
  }
};

inline void check(l_ok status) {
  if (status != 0) throw LibraryError();
}

template <class T, void (*Destroy)(T**)>
class Owned {
 public:
  Owned() = default;

  // Takes what a call returned, and throws if that failed.
  explicit Owned(T* object) : object_(object, [](T* owned) { Destroy(&owned); }) { check(object == nullptr); }

  operator T*() const { return object_.get(); }

 private:
  std::shared_ptr<T> object_;
};

using Picture = Owned<PIX, pixDestroy>;
using Points = Owned<PTA, ptaDestroy>;
using Box = Owned<BOX, boxDestroy>;
using Boxes = Owned<BOXA, boxaDestroy>;
using Transform = Owned<PIXWARP_TRANSFORM, pixwarpTransformDestroy>;
using WarpOptions = Owned<PIXWARP_OPTIONS, pixwarpOptionsDestroy>;
using DeskewOptions = Owned<PIXWARP_DESKEW_OPTIONS, pixwarpDeskewOptionsDestroy>;
using RectifyOptions = Owned<PIXWARP_RECTIFY_OPTIONS, pixwarpRectifyOptionsDestroy>;
using Correction = Owned<PIXWARP_CORRECTION, pixwarpCorrectionDestroy>;
using Document = Owned<PIXWARP_DOCUMENT, pixwarpDocumentDestroy>;
using Writer = Owned<PIXWARP_DOCUMENT_WRITER, pixwarpDocumentWriterDestroy>;
using Template = Owned<PIXWARP_TEMPLATE, pixwarpTemplateDestroy>;
using Job = Owned<PIXWARP_JOB, pixwarpJobDestroy>;
using Page = Owned<PIXWARP_PAGE, pixwarpPageDestroy>;
using Paper = Owned<PIXWARP_PAPER, pixwarpPaperDestroy>;

// The name that stands for standard input or output.
inline constexpr std::string_view standard = "-";

inline Document open_document(const std::string& name, bool salvages) {
  return Document(
      pixwarpDocumentOpen(name == standard ? "/dev/stdin" : name.c_str(), salvages ? PIXWARP_SALVAGE : 0));
}

}  // namespace cli
