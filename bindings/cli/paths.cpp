#include "paths.h"

#include <array>
#include <random>

#include "system.h"

namespace cli {

namespace fs = std::filesystem;

bool is_folder(const fs::path& name) {
  std::error_code ignored;
  return name != standard && fs::is_directory(reachable(name), ignored);
}

bool is_file(const fs::path& name) {
  std::error_code ignored;
  return name != standard && fs::is_regular_file(reachable(name), ignored);
}

bool is_descriptor(const std::string& name) {
  return name.starts_with("/dev/fd/") || name == "/dev/stdout" || name == "/dev/stderr";
}

std::string unique_word() {
  std::random_device random;
  return std::to_string(uint64_t{random()} << 32 | random());
}

void create_folders(const fs::path& name) {
  if (name.empty() || is_folder(name)) return;
  if (name.has_relative_path()) create_folders(name.parent_path());
  fs::create_directory(reachable(name));
}

fs::path identity_of(const fs::path& name) {
  std::error_code failure;
  const fs::path resolved = fs::weakly_canonical(reachable(fs::absolute(name, failure)), failure);
  return folded(failure ? name : resolved);
}

std::vector<std::string> names_of_parts(const std::string& name) {
  const std::string ending = fs::path(name).extension().string();
  const std::string stem = name.substr(0, name.size() - ending.size());
  return {stem + "-1" + ending, stem + "-2" + ending};
}

std::string without_number(const std::string& name) {
  const size_t ending = name.size() - fs::path(name).extension().string().size();
  const size_t dash = name.find_last_not_of("0123456789", ending - 1);
  return dash < ending - 1 && name[dash] == '-' ? name.substr(0, dash) + name.substr(ending) : name;
}

std::vector<std::string> lines_of(const fs::path& name) {
  std::vector<std::string> lines(1);
  const File file = open_file(name, "rb");
  for (int letter = 0; file && (letter = std::getc(file.get())) != EOF;) {
    lines.back() += static_cast<char>(letter);
    if (letter == '\n') lines.emplace_back();
  }
  lines.pop_back();
  return lines;
}

std::string format_by_ending(const fs::path& name) {
  switch (pixwarpFormatOfName(name.string().c_str())) {
    case PIXWARP_FORMAT_TIFF: return "tiff";
    case IFF_PNG: return "png";
    case IFF_JFIF_JPEG: return "jpeg";
    case IFF_LPDF: return "pdf";
    case PIXWARP_FORMAT_OTHER: return "other";
    default: return "";
  }
}

std::string format_by_content(const fs::path& name) {
  using namespace std::string_view_literals;
  const File file =
      is_file(name) ? open_file(name, "rb") : File(nullptr, std::fclose);  // a pipe can be read only once
  std::array<char, 4> bytes{};
  const std::string_view start(bytes.data(),
                               file ? std::fread(bytes.data(), 1, bytes.size(), file.get()) : 0);
  if (start == "II*\0"sv || start == "MM\0*"sv || start == "II+\0"sv || start == "MM\0+"sv) return "tiff";
  if (start == "%PDF") return "pdf";
  return start == "\x89PNG" ? "png" : start.starts_with("\xff\xd8") ? "jpeg" : "";
}

std::string ending_for(const std::string& format) {
  return format == "tiff" ? ".tif" : format == "jpeg" ? ".jpg" : "." + format;
}

}  // namespace cli
