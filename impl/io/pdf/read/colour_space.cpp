#include "io/pdf/read/colour_space.h"

#include "image/lab.h"

namespace pixwarp::io::pdf {
namespace {

constexpr size_t largest_table = 1 << 16;

// No more of it than a table of colours could need.
Buffer table_in(const Object& source) {
  if (!source.is_stream()) return copy_of(as_bytes(source.bytes()));
  return Data::of(source).decompressed(stored_bytes_of(source), largest_table).bytes;
}

// An ink's function is followed if it is a power or a table. A program is never run: the ink is then black.
std::vector<Word> tints_of(const Object& function, const ColourSpace& alternate) {
  const int type = function["/FunctionType"].integer(-1);
  const Buffer samples = type == 0 ? table_in(function) : Buffer{};
  const size_t bytes = function["/BitsPerSample"].integer() == 16 ? 2 : 1;
  const size_t channels = alternate.channels();
  const size_t count = std::min<size_t>(function["/Size"].at(0).integer(), samples.size() / bytes / channels);
  const Object range = function["/Decode"].or_else(function["/Range"]);
  std::vector<Word> table;
  for (Word level = 0; level < 256; ++level) {
    std::vector<double> values;
    for (int i = 0; i < static_cast<int>(channels); ++i) {
      const auto between = [](double low, double high, double share) { return low + (high - low) * share; };
      const auto sample = [&](double index) {
        const size_t at = (static_cast<size_t>(index) * channels + i) * bytes;
        return static_cast<double>(number_at(samples, at, bytes)) / max_value(static_cast<int>(8 * bytes));
      };
      if (type == 2) {
        values.push_back(between(function["/C0"].at(i).number(0), function["/C1"].at(i).number(1),
                                 std::pow(level / 255.0, function["/N"].number(1))));
      } else if (count > 0) {
        const double place = level / 255.0 * static_cast<double>(count - 1);
        values.push_back(
            between(range.at(2 * i).number(0), range.at(2 * i + 1).number(1),
                    between(sample(place), sample(std::ceil(place)), place - std::floor(place))));
      }
    }
    table.push_back(values.empty() ? gray_colour(255 - level) : alternate.colour_of(values));
  }
  return table;
}

ColourSpace palette_over(const ColourSpace& base, int last_index, const Buffer& lookup) {
  ColourSpace space = base;
  space.family = Colours::palette;
  space.is_indexed = true;
  space.table.clear();
  const std::vector<double> range = base.usual_range(8);
  std::vector<double> values(base.channels());
  for (int index = 0; index <= std::clamp(last_index, 0, 255); ++index) {
    for (size_t i = 0; i < values.size(); ++i) {
      const auto level = static_cast<double>(number_at(lookup, index * values.size() + i, 1));
      values[i] = range[2 * i] + (range[2 * i + 1] - range[2 * i]) * level / 255;
    }
    space.table.push_back(base.colour_of(values));
  }
  return space;
}

std::string calibration_of(const std::string& name, const Object& given) {
  std::string text = concat("[", name, "<<");
  for (const char* key : {"/WhitePoint", "/BlackPoint", "/Gamma", "/Matrix"}) {
    if (!given[key]) continue;
    std::string numbers;
    for (const Object& number : given[key].as_list()) numbers += concat(" ", text_of(number.number()));
    text += given[key].is_array() ? concat(key, "[", numbers, "]") : concat(key, numbers);
  }
  return text + ">>]";
}

ColourSpace space_at_depth(const Object& space, const Object& resources, int depth) {
  limits::colour_depth.check(depth);
  const auto inner = [&](const Object& other) { return space_at_depth(other, resources, depth + 1); };
  const std::string name = (space.is_array() ? space.at(0) : space).name();
  if (name == "/DeviceGray" || name == "/G") return {Colours::gray};
  if (name == "/DeviceRGB" || name == "/RGB") return {Colours::rgb};
  if (name == "/DeviceCMYK" || name == "/CMYK" || name == "/CalCMYK") return {Colours::cmyk};
  if (name == "/Pattern") return {Colours::other};
  if (name == "/Indexed" || name == "/I")
    return palette_over(inner(space.at(1)), space.at(2).integer(), table_in(space.at(3)));
  if (name == "/Separation" || (name == "/DeviceN" && !space.at(1).at(1)))
    return {Colours::palette, tints_of(space.at(3), inner(space.at(2)))};
  ColourSpace result;
  if (name == "/CalGray" || name == "/CalRGB") {
    result.family = name == "/CalGray" ? Colours::gray : Colours::rgb;
    result.calibration = calibration_of(name, space.at(1));
  } else if (name == "/ICCBased" && space.at(1).is_stream()) {
    result = ColourSpace::for_channels(space.at(1)["/N"].integer());
    result.profile = Data::of(space.at(1));
  } else if (name == "/Lab") {
    result.family = Colours::lab;
    for (int i = 0; i < 4; ++i)
      result.chroma_range[i] = space.at(1)["/Range"].at(i).number(result.chroma_range[i]);
  } else if (const Object named = resources["/ColorSpace"][name]) {
    return inner(named);
  } else {
    name == "/DeviceN" ? fail_unsupported("a colour space of several inks")
                       : fail_damaged("a colour space is unknown");
  }
  result.described_family = result.family;
  return result;
}

}  // namespace

Colours family_of_profile(Bytes profile) {
  const std::string_view space = as_text(part_of(profile, 16, 4));
  return space == "GRAY"   ? Colours::gray
         : space == "RGB " ? Colours::rgb
         : space == "CMYK" ? Colours::cmyk
                           : Colours::other;
}

ColourSpace ColourSpace::of(const Object& space, const Object& resources) {
  return space_at_depth(space, resources, 0);
}

ColourSpace ColourSpace::for_channels(int channels) {
  if (channels != 1 && channels != 3 && channels != 4) fail_unsupported("colours of ", channels, " channels");
  return {channels == 1 ? Colours::gray : channels == 3 ? Colours::rgb : Colours::cmyk};
}

std::vector<double> ColourSpace::usual_range(int bits) const {
  if (is_indexed) return {0, 1.0 * max_value(bits)};
  if (family == Colours::lab)
    return {0, 100, chroma_range[0], chroma_range[1], chroma_range[2], chroma_range[3]};
  std::vector<double> range;
  for (int i = 0; i < channels(); ++i) range.insert(range.end(), {0, 1});
  return range;
}

Word ColourSpace::colour_of(std::span<const double> values) const {
  const auto within = [&](size_t i, double low, double high) {
    return i < values.size() && values[i] > low ? std::min(values[i], high) : low;
  };
  const auto level = [&](size_t i) { return static_cast<Word>(std::lround(255 * within(i, 0, 1))); };
  const auto light = [&](size_t i) { return (255 - level(i)) * (255 - level(3)) / 255; };
  const auto chroma = [&](size_t i) { return static_cast<float>(within(i, -128, 127)); };
  switch (family) {
    case Colours::gray: return gray_colour(level(0));
    case Colours::rgb: return rgba(level(0), level(1), level(2), 255);
    case Colours::cmyk: return rgba(light(0), light(1), light(2), 255);
    case Colours::lab:
      return colour_from_lab(static_cast<float>(within(0, 0, 100)), chroma(1), chroma(2)) | alpha_bits;
    case Colours::palette:
      return table[is_indexed ? std::lround(within(0, 0, static_cast<double>(table.size() - 1))) : level(0)];
    default: return gray_colour(0);
  }
}

}  // namespace pixwarp::io::pdf
