#include "info.h"

#include <array>
#include <cstdio>

#include "choices.h"
#include "console.h"
#include "inputs.h"
#include "library.h"
#include "text.h"

namespace cli {
namespace {

struct PageInfo {
  l_int32 format = 0;
  l_int32 width = 0;
  l_int32 height = 0;
  l_int32 bits = 0;
  l_int32 samples = 0;
  l_int32 colours = 0;
  std::array<double, 2> resolution{};
  std::vector<std::string> metadata;
  std::string compression;
  std::vector<std::string> traits;

  PageInfo(const Document& document, int index) {
    check(pixwarpDocumentDescribePage(document, index, &format, &width, &height, &bits, &samples, &colours));
    check(pixwarpDocumentGetResolution(document, index, &resolution[0], &resolution[1]));
    const char* compression_name = pixwarpDocumentGetCompression(document, index);
    check(compression_name == nullptr);
    compression = compression_name;
    l_int32 sum = 0;
    check(pixwarpDocumentGetTraits(document, index, &sum));
    traits = names_in("trait", sum);
    for (const std::string& name : names_of("metadata")) {
      l_uint8* data = nullptr;
      size_t size = 0;
      check(pixwarpDocumentGetMetadata(document, index, value_of("metadata", name), &data, &size));
      lept_free(data);
      if (size > 0) metadata.emplace_back(name);
    }
  }

  std::string container() const {
    return format == IFF_PNG ? "png" : format == IFF_JFIF_JPEG ? "jpeg" : format == IFF_LPDF ? "pdf" : "tiff";
  }

  std::string json(const std::string& input, int page) const {
    const auto list_of = [](std::vector<std::string> names) {
      for (std::string& name : names) name = json_text(name);
      return json_list(names);
    };
    return json_line(
        {{"input", json_text(input)},
         {"page", json_number(page)},
         {"width", json_number(width)},
         {"height", json_number(height)},
         {"format", json_text(container())},
         {"compression", json_text(compression)},
         {"colors", json_text(name_of("colors", colours))},
         {"bits", json_number(bits)},
         {"samples", json_number(samples)},
         {"resolution",
          resolution[0] > 0 ? json_list({json_number(resolution[0]), json_number(resolution[1])}) : "null"},
         {"metadata", list_of(metadata)},
         {"traits", list_of(traits)}});
  }

  std::string text(const std::string& input, int page, int pages) const {
    std::array<char, 128> facts{};
    std::snprintf(facts.data(), facts.size(), ", page %d of %d: %dx%d, %s (%d x %d-bit), ", page, pages,
                  width, height, name_of("colors", colours).c_str(), samples, bits);
    std::string line = printable(input) + facts.data() + container();
    if (container() == "tiff" || container() == "pdf") line += " " + compression;
    std::snprintf(facts.data(), facts.size(), ", %.5gx%.5g dpi", resolution[0], resolution[1]);
    if (resolution[0] > 0) line += facts.data();
    if (traits.empty() || traits[0] != "scan") {  // its pixels are only nominal
      std::snprintf(facts.data(), facts.size(), ", page %d of %d: not a scan, %.0fx%.0f mm, pdf", page, pages,
                    width / resolution[0] * 25.4, height / resolution[1] * 25.4);
      line = printable(input) + facts.data();
    }
    for (std::string trait : traits) {
      std::ranges::replace(trait, '_', ' ');
      if (trait != "scan") line.append(", ").append(trait);
    }
    for (const std::string& kind : metadata) line.append(", ").append(kind);
    return line + "\n";
  }
};

// Says what goes wrong, and gives whether nothing did.
template <class Action>
bool attempt(const Input& input, const Action& action) {
  try {
    action();
    return true;
  } catch (const LibraryError& error) {
    complain(about_file(input.name, error.what()));
    return false;
  }
}

}  // namespace

bool print_info(const Request& request) {
  bool all_read = true;
  const Inputs inputs = find_inputs(request.inputs);
  for (const Input& input : inputs.found) {
    Document document;
    if (!input.error.empty()) complain("'" + input.name + "': " + input.error);
    const bool is_open =
        input.error.empty() && attempt(input, [&] { document = open_document(input.name, false); });
    const int pages = is_open ? pixwarpDocumentGetPageCount(document) : 0;
    all_read &= is_open;
    for (int index = 0; index < pages; ++index) {
      all_read &= attempt(input, [&] {
        const PageInfo page(document, index);
        std::fputs((request.json ? page.json(input.name, index + 1) : page.text(input.name, index + 1, pages))
                       .c_str(),
                   stdout);
      });
    }
  }
  all_read &= std::fflush(stdout) == 0;
  if (!inputs.ignored.empty()) complain(account_for(inputs.ignored, request.list_ignored));
  return all_read;
}

}  // namespace cli
