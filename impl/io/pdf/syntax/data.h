// Where a stream's bytes are, and how they are compressed. It holds nothing of qpdf's, so any thread may have
// it.
#pragma once

#include "io/pdf/codecs/filters.h"
#include "io/pdf/limits.h"
#include "io/pdf/syntax/object.h"

namespace pixwarp::io::pdf {

struct Data {
  ObjectId id = {};
  Buffer inline_bytes = {};  // instead, for an image in the content
  std::vector<Filter> filters = {};

  // Of a stream, or of an inline image's dictionary.
  static Data of(const Object& stream);

  // The last filter, if that is an image's.
  const Filter* codec() const {
    return !filters.empty() && filters.back().is_for_images() ? &filters.back() : nullptr;
  }

  // Undoes the filters before any codec.
  Decompressed decompressed(Buffer stored, size_t most) const;
};

// Of a stream, decrypted.
Buffer stored_bytes_of(const Object& stream);

// Empty if they can't be read, as a viewer would take them.
Buffer surviving_bytes_of(const Object& stream);

// All of a stream that is no image, of which the limit has room for so many more bytes.
Buffer contents_of(const Object& stream, const Limit& limit, uint64_t used = 0);

Filter::Kind kind_of_filter(std::string_view name);

// The parameters of a stream's filter.
Object parameters_of(const Object& stream, size_t filter);

}  // namespace pixwarp::io::pdf
