// The EXIF of a JPEG's APP1 segment or a PNG's eXIf chunk.
#pragma once

#include "io/description.h"

namespace pixwarp::io {

inline constexpr std::string_view exif_prefix{"Exif\0\0", 6};

// With or without that prefix. Gives nothing if it is no EXIF. What is damaged is left out, and named in
// `left_behind`: the pixels are still good.
std::optional<Exif> read_exif(Bytes segment, std::vector<std::string>& left_behind);

// Without the prefix, and empty if there are no tags. Gives up what it must to stay within `most` bytes.
Buffer exif_bytes(const Exif& exif, size_t most, Warnings& warnings);

// Adds "its damaged tag N" for each.
void name_lost_tags(const std::vector<uint16_t>& tags, std::vector<std::string>& left_behind);

// In millimetres on 35 mm film; 0 if the tags don't say.
double focal_length_in(const TiffDirectory& tags);

// A camera's private notes may hold offsets from the start of the EXIF, which only stay right in EXIF.
bool has_maker_note(const TiffDirectory& tags);

inline constexpr auto maker_note_moved =
    "its maker note may have moved, and some programs would then misread it";

}  // namespace pixwarp::io
