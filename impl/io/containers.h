// The formats that Pixwarp reads and writes, and how each is known.
#pragma once

#include <array>

#include "io/source.h"

namespace pixwarp::io {

struct ContainerFacts {
  Container container;
  const char* name;
  Format format;  // of a TIFF, with no compression
  std::array<std::string_view, 4> endings;
  std::array<std::string_view, 4> signatures;
  bool holds_many_pages;
  bool lays_out_pages;  // on paper, so that they can move without their pixels
  std::unique_ptr<Source> (*open)(const std::shared_ptr<Stream>& stream);
};

const ContainerFacts& facts_of(Container container);

// Nothing for a format that we don't write.
std::optional<Container> container_of(Format format);

// By content. Anything else is refused, by name if we know it.
Container detect_container(const Stream& stream);

// By the name's ending. Refuses that of another format, such as .gif.
std::optional<Container> container_for_name(const std::string& path);
bool names_foreign_format(const std::string& path);

[[noreturn]] void refuse_name(const std::string& path);
[[noreturn]] void refuse_format(int format);

}  // namespace pixwarp::io
