// The file that is being made, and the bytes of its new streams. qpdf writes nothing until it has every page,
// so those wait outside memory.
#pragma once

#include "io/pdf/write/new_image.h"

namespace pixwarp::io::pdf {

// All but `write` are for use within the file's.
class Store : NoCopy {
 public:
  Store(std::unique_ptr<Structure> file, Stream& output) : output_(output), file_(std::move(file)) {}

  const Structure& file() const { return *file_; }

  Object indirect(const Object& object) const { return file_->file().makeIndirectObject(object.handle()); }

  // The entries say how the bytes are encoded.
  Object stream(Bytes bytes, const Object& entries);
  void fill(const Object& stream, Bytes bytes, const Object& entries);

  // One for all that have the same bytes, such as a profile.
  Object shared_stream(Bytes plain, const std::string& entries);

  Object image(const NewImage& image);

  void require_version(const std::string& version) { version_ = std::max(version_, version); }

  // Every stream keeps its bytes as they are encoded.
  void write();

 private:
  Object colour_space(const NewImage& image);

  Stream& output_;
  std::unique_ptr<Stream> spool_;
  double new_streams_ = 0;
  uint64_t spooled_ = 0;
  uint64_t largest_ = 0;        // of the streams
  std::exception_ptr failure_;  // qpdf writes from destructors, so nothing may be thrown at it
  std::unique_ptr<Structure> file_;
  std::map<std::string, Object> shared_;
  std::string version_ = "1.0";
};

}  // namespace pixwarp::io::pdf
