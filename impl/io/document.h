// A file that is opened once, and whose pages any number of threads may then read.
#pragma once

#include "io/containers.h"

namespace pixwarp::io {

class Document : NoCopy {
 public:
  Document(std::shared_ptr<Stream> stream, bool salvages);

  const std::shared_ptr<Stream>& stream() const { return stream_; }
  Container container() const { return container_; }
  int page_count() const { return source_->page_count(); }

  // About the file as a whole, or "".
  std::string warning() const { return source_->warning(); }

  void check_index(int index) const;

  // An error of these two doesn't give the page's number.
  Description describe(int index) const { return source_->describe(index); }
  Decoded decode(int index, Request request) const;

  const Source& source() const { return *source_; }

  // Null if the file is in another format.
  template <class Kind>
  const Kind* source_as() const {
    return dynamic_cast<const Kind*>(source_.get());
  }

 private:
  std::shared_ptr<Stream> stream_;
  Container container_;
  std::unique_ptr<const Source> source_;
  bool salvages_;
};

using SharedDocument = std::shared_ptr<const Document>;

// Runs the action, and puts the page's number before the message of any error.
template <class Action>
auto about_page(int index, const Action& action) {
  try {
    return action();
  } catch (const Error& error) {
    throw Error(error.kind(), page_label(index) + error.what());
  }
}

}  // namespace pixwarp::io
