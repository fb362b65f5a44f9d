// TIFF files built, or taken apart, byte by byte.
#pragma once

#include <map>

#include "support/files.h"

namespace testing {

using Tags = std::map<uint16_t, uint32_t>;

// A little-endian TIFF whose `data` starts at offset 8. Each tag holds one LONG.
Bytes tiff_of(const Tags& tags, const Bytes& data, bool links_to_itself = false);

// For one uncompressed strip of 8-bit gray, unless `more` says otherwise.
Tags gray_tags(uint32_t width, uint32_t height, Tags more = {});

// A page with those tags and this strip.
Bytes page_of(uint32_t width, uint32_t height, Tags more, const Bytes& strip);

// In a little-endian TIFF.
uint32_t long_at(const Bytes& file, size_t offset);
void set_long_at(Bytes& file, size_t offset, uint32_t value);
size_t directory_of(const Bytes& file, int page);
size_t link_after(const Bytes& file, int page);
size_t value_of(const Bytes& file, int page, uint16_t tag);  // where it is, or where the pointer to it is

// The second of two pages goes under the first one's SubIFDs tag, which takes the place of its last tag.
Bytes with_second_as_child(Bytes file);

// The same file, but starting at a page's first child.
Bytes child_of(Bytes file, int page);

Bytes book_of(const std::vector<Picture>& pages);

}  // namespace testing
