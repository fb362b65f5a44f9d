// What the command asks about a file's name.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "library.h"

namespace cli {

// These follow links, and never throw.
bool is_folder(const std::filesystem::path& name);
bool is_file(const std::filesystem::path& name);

// Such as /dev/stdout, which may well lead to a file.
bool is_descriptor(const std::string& name);

// For the name of a file that no other process has.
std::string unique_word();

void create_folders(const std::filesystem::path& name);

// The same for every name of one file, whether or not it exists yet.
std::filesystem::path identity_of(const std::filesystem::path& name);

// The name with no number of a page, such as a.jpg for a-12.jpg.
std::string without_number(const std::string& name);

// The first two that the library gives to the pages of a PNG or a JPEG: a-1.jpg and a-2.jpg for a.jpg.
std::vector<std::string> names_of_parts(const std::string& name);

// All of a file's lines that are whole, each with its end. None if it can't be read.
std::vector<std::string> lines_of(const std::filesystem::path& name);

// "tiff", "png" or "jpeg"; "other" for a format that we don't write; or "" if it says nothing.
std::string format_by_ending(const std::filesystem::path& name);

// One of the first three, or "".
std::string format_by_content(const std::filesystem::path& name);

inline bool is_our_format(const std::string& format) { return !format.empty() && format != "other"; }
std::string ending_for(const std::string& format);

}  // namespace cli
