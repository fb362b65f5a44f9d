#include "io/png/profiles.h"

#include <map>

#include "io/deflate.h"
#include "io/metadata/conflicts.h"
#include "io/metadata/exif.h"
#include "io/metadata/photoshop.h"
#include "io/png/chunks.h"
#include "runtime/text.h"

namespace pixwarp::io {
namespace {

constexpr std::string_view raw_keyword = "Raw profile type ";
constexpr std::string_view hex_digits = "0123456789abcdef";

enum class Kind { exif, xmp, icc, photoshop, iptc };
constexpr std::array kind_names = {"EXIF", "XMP", "ICC profile", "Photoshop data", "IPTC"};

struct Carrier {
  PngChunk chunk;
  Kind kind;
  bool is_raw = false;
};

std::optional<Carrier> as_carrier(const Stream& stream, const PngChunk& chunk) {
  constexpr uint32_t longest_keyword = 80;
  constexpr std::array<std::pair<std::string_view, Kind>, 7> raw_names = {{{"exif", Kind::exif},
                                                                           {"app1", Kind::exif},
                                                                           {"xmp", Kind::xmp},
                                                                           {"icc", Kind::icc},
                                                                           {"icm", Kind::icc},
                                                                           {"8bim", Kind::photoshop},
                                                                           {"iptc", Kind::iptc}}};
  if (chunk.name == "eXIf") return Carrier{chunk, Kind::exif};
  if (chunk.name == "iCCP") return Carrier{chunk, Kind::icc};
  if (!chunk.has_text()) return std::nullopt;
  const Buffer start = stream.read_part(chunk.start, std::min(chunk.size, longest_keyword));
  Bytes rest = start;
  const std::string_view keyword = take_text(rest);
  if (keyword == xmp_keyword) return Carrier{chunk, Kind::xmp};
  for (const auto& [name, kind] : raw_names) {
    if (same_text(keyword, concat(raw_keyword, name))) return Carrier{chunk, kind, true};
  }
  return std::nullopt;
}

// The digits come after a line break and two lines, which give the name and the size.
std::optional<Buffer> from_hexadecimal(std::string_view text) {
  for (int line = 0; line < 3; ++line) text.remove_prefix(std::min(text.find('\n'), text.size() - 1) + 1);
  Buffer bytes;
  size_t count = 0;
  for (const char letter : text) {
    if (letter >= 0 && letter <= ' ') continue;
    const size_t digit = hex_digits.find(static_cast<char>(letter | 32));
    if (digit == std::string_view::npos) return std::nullopt;
    if (count++ % 2 == 0) bytes.push_back(0);
    bytes.back() = bytes.back() << 4 | digit;
  }
  return bytes;
}

// Empty if it is damaged.
Buffer contents_of(const Stream& stream, const Carrier& carrier, Description& page) {
  std::optional<Buffer> data = carrier.chunk.read(stream);
  if (data && carrier.chunk.has_text()) data = text_in(carrier.chunk.name, *data);
  if (data && carrier.is_raw) data = from_hexadecimal(as_text(*data));
  if (data && carrier.chunk.name == "iCCP") {
    Bytes rest = *data;
    const std::string_view name = take_text(rest);
    if (page.profile.empty()) page.profile_name = name;
    data = inflated(part_of(rest, 1));
  }
  return data ? std::move(*data) : Buffer{};
}

// False if it is not what its name says.
bool take_profile(Kind kind, Buffer data, Description& page) {
  if (kind == Kind::exif) {
    std::optional<Exif> exif = read_exif(data, page.left_behind);
    if (exif) page.exif = std::move(*exif);
    return exif.has_value();
  }
  if (kind == Kind::iptc && as_text(data).starts_with("8BIM")) {  // as ExifTool wraps it
    if (page.photoshop.empty()) page.photoshop = data;
    data = copy_of(find_resource(data, Resource::iptc));
  }
  page.has_raw_profiles |= kind >= Kind::photoshop;
  (kind == Kind::xmp    ? page.xmp
   : kind == Kind::icc  ? page.profile
   : kind == Kind::iptc ? page.iptc
                        : page.photoshop) = std::move(data);
  return true;
}

std::string_view without_exif_prefix(Bytes data) {
  return as_text(data).substr(as_text(data).starts_with(exif_prefix) ? exif_prefix.size() : 0);
}

// The others would go on saying what the first no longer does. A mere copy, as ImageMagick 7 writes, is no
// loss.
void take_first_of_each_kind(const Stream& stream, const std::vector<Carrier>& carriers, Description& page,
                             std::set<uint64_t>& taken) {
  constexpr int most_read = 4;  // of a kind, since each may inflate to a great size
  std::map<Kind, int> counts;
  std::map<Kind, Buffer> firsts;
  for (const Carrier& carrier : carriers) {
    const char* name = kind_names[static_cast<int>(carrier.kind)];
    Buffer data = counts[carrier.kind]++ < most_read ? contents_of(stream, carrier, page) : Buffer{};
    if (const auto first = firsts.find(carrier.kind); first != firsts.end()) {
      if (without_exif_prefix(data) != without_exif_prefix(first->second))
        page.left_behind.push_back(concat("its second ", name));
    } else if (data.empty()) {
      page.left_behind.push_back(concat("its damaged ", name));
    } else if (take_profile(carrier.kind, data, page)) {
      firsts.emplace(carrier.kind, std::move(data));
    } else {
      continue;
    }
    taken.insert(carrier.chunk.start);
  }
}

Resolution resolution_in_phys(Bytes data) {
  const bool is_per_metre = number_at(data, 8, 1) == 1;
  const auto ratio = [&](size_t at) {
    return Ratio{static_cast<uint32_t>(number_at(data, at, 4)), is_per_metre ? 100U : 1U};
  };
  if (is_per_metre) return {ratio(0), ratio(4), Resolution::Unit::centimetre};
  return ratio(0) == ratio(4) ? Resolution{} : Resolution{ratio(0), ratio(4), Resolution::Unit::none};
}

}  // namespace

// Some writers put them after the pixels, where libpng would only find them by decoding those.
std::set<uint64_t> read_profiles(const Stream& stream, Profiles wanted, Description& page) {
  std::vector<Carrier> carriers;
  std::set<uint64_t> taken;
  Resolution resolution;
  for_each_chunk(stream, [&](const PngChunk& chunk) {
    if (const auto data = chunk.name == "pHYs" ? chunk.read(stream) : std::nullopt) {
      resolution = resolution_in_phys(*data);
      taken.insert(chunk.start);
    }
    auto carrier = as_carrier(stream, chunk);
    if (carrier && (wanted == Profiles::all || carrier->kind <= Kind::xmp)) carriers.push_back(*carrier);
  });
  std::ranges::stable_sort(carriers, {}, &Carrier::is_raw);
  take_first_of_each_kind(stream, carriers, page, taken);
  if (page.iptc.empty()) page.iptc = copy_of(find_resource(page.photoshop, Resource::iptc));
  settle_resolution(page, resolution, "pHYs");
  page.header.orientation = stated_orientation(page);
  return taken;
}

Buffer raw_profile(std::string_view name, Bytes profile) {
  constexpr size_t bytes_per_line = 36;
  constexpr size_t size_columns = 8;
  const std::string size = concat(profile.size());
  std::string text =
      concat("\n", name, "\n", std::string(size_columns - std::min(size.size(), size_columns), ' '), size);
  for (size_t i = 0; i < profile.size(); ++i) {
    if (i % bytes_per_line == 0) text += '\n';
    text += {hex_digits[profile[i] >> 4], hex_digits[profile[i] & 15]};
  }
  return joined(concat(raw_keyword, name, std::string(2, '\0')),
                deflated(as_bytes(text += '\n'), usual_level));
}

}  // namespace pixwarp::io
