// A file's name may be any bytes, and a message may quote it. These give text that is safe to show or to
// parse.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace cli {

// Bytes that aren't UTF-8, and characters that would steer a terminal, become \xNN.
std::string printable(std::string_view text);

// Bytes that aren't UTF-8 become \xNN, as text.
std::string json_text(std::string_view text);

// Exact, and null if it is not finite.
std::string json_number(double value);

// Of values that are JSON already.
std::string json_list(const std::vector<std::string>& values);
std::string json_object(const std::vector<std::pair<std::string_view, std::string>>& fields);
std::string json_line(const std::vector<std::pair<std::string_view, std::string>>& fields);

// The text of a field in a line that json_line wrote, still escaped; nothing if it is no text.
std::optional<std::string_view> json_text_in(std::string_view line, std::string_view field);

std::string joined(const std::vector<std::string>& parts, std::string_view between);
std::string lower_case(std::string text);

// Numbers go by their values, so that page2 comes before page10, and letters whatever their case.
bool is_naturally_before(const std::string& first, const std::string& second);

// Where * stands for any characters, and ? for one.
bool matches(std::string_view text, std::string_view pattern);

// "1 page", "2 pages".
std::string counted(size_t count, std::string_view noun);

// With the file's name there once, as the library's messages mostly have it already.
std::string about_file(const std::string& name, const std::string& message);

}  // namespace cli
