#include "io/png/describe.h"

#include "io/png/chunks.h"
#include "io/png/profiles.h"
#include "io/png/read.h"

namespace pixwarp::io {
namespace {

bool is_among(std::string_view name, std::string_view names) {
  return names.find(name) != std::string_view::npos;
}

void take_text_chunk(Chunk chunk, Description& page) {
  Bytes rest = chunk.data;
  const std::string keyword(take_text(rest));
  const auto text =
      keyword == "Comment" || keyword == "comment" ? text_in(chunk.name, chunk.data) : std::nullopt;
  if (text) chunk.comment = as_text(*text);
  chunk.title = concat("its text '", keyword.substr(0, 79), "'");
  page.chunks.push_back(std::move(chunk));
}

void take_chunk(Chunk chunk, Description& page) {
  const std::string name = chunk.name;
  // The last letter is lower case if the chunk is still true after the pixels change.
  const bool stays_true =
      name[3] >= 'a' || is_among(name, "gAMA cHRM sRGB cICP mDCV cLLI sBIT bKGD sPLT tIME pCAL sCAL");
  if (stays_true) {
    page.chunks.push_back(std::move(chunk));
  } else if (!is_among(name, "fcTL fdAT iDOT")) {  // frames go with acTL, and iDOT only indexes the pixels
    page.left_behind.push_back(name == "acTL" ? "its animation" : chunk.title);
  }
}

}  // namespace

Description describe_png(Stream& stream) {
  Description page;
  page.header = decode_png(stream, {Wanted::header}).header;
  const std::set<uint64_t> taken = read_profiles(stream, Profiles::all, page);
  auto place = Chunk::Place::before_palette;
  for_each_chunk(stream, [&](const PngChunk& found) {
    if (found.name == "PLTE") place = Chunk::Place::before_pixels;
    if (found.name == "IDAT") place = Chunk::Place::after_pixels;
    if (found.name == "PLTE" && page.header.layout.colours != Colours::palette)
      page.left_behind.emplace_back("its suggested palette");
    if (is_among(found.name, "IHDR PLTE tRNS IDAT") || taken.contains(found.start)) return;
    auto data = found.read(stream);
    if (!data) return page.left_behind.push_back(concat("its damaged ", found.name, " chunk"));
    Chunk chunk{found.name, std::move(*data), concat("its ", found.name, " chunk"), "", place};
    (found.has_text() ? take_text_chunk : take_chunk)(std::move(chunk), page);
  });
  return page;
}

bool depends_on_samples(const Chunk& chunk) {
  return chunk.name.size() == 4 && is_among(chunk.name, "sBIT bKGD pCAL");
}

}  // namespace pixwarp::io
