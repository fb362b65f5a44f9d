#pragma once

#include "io/description.h"
#include "io/tiff/assembler.h"

namespace pixwarp::io {

// The page whose directory is at this offset.
Description describe_tiff(Stream& stream, uint64_t directory);

// Adds what the page lacks from the tags of the thumbnail that it lies under.
void inherit_tags(Description& page, Stream& stream, uint64_t holder);

// That directory and its blocks as they are, however damaged. Tags that can't be read go in `left_behind`.
TiffPart part_at(const std::shared_ptr<Stream>& stream, uint64_t directory,
                 std::vector<std::string>& left_behind);

// Removes the tags that say how pixels are stored, which every writer sets afresh.
void remove_storage_tags(TiffDirectory& tags);

// Removes those that are true only of the same kind of samples, and says whether there were any.
bool remove_colour_tags(TiffDirectory& tags);

}  // namespace pixwarp::io
