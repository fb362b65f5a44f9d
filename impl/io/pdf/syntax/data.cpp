#include "io/pdf/syntax/data.h"

#include <qpdf/Pipeline.hh>

#include "io/stream.h"

namespace pixwarp::io::pdf {
namespace {

// In the order of their kinds, with the short names of inline images.
constexpr std::array<std::array<std::string_view, 2>, 9> filter_names = {{
    {"/FlateDecode", "/Fl"},
    {"/LZWDecode", "/LZW"},
    {"/RunLengthDecode", "/RL"},
    {"/ASCII85Decode", "/A85"},
    {"/ASCIIHexDecode", "/AHx"},
    {"/CCITTFaxDecode", "/CCF"},
    {"/JBIG2Decode", "/JBIG2Decode"},
    {"/DCTDecode", "/DCT"},
    {"/JPXDecode", "/JPXDecode"},
}};

Filter filter_of(const std::string& name, const Object& given) {
  return {kind_of_filter(name),
          given["/Predictor"].integer(1),
          given["/Colors"].integer(1),
          given["/BitsPerComponent"].integer(8),
          given["/Columns"].integer(1),
          given["/EarlyChange"].integer(1) != 0,
          given["/ColorTransform"].integer(1) != 0,
          {given["/K"].integer(), given["/Columns"].integer(FaxEncoding{}.columns),
           given["/EncodedByteAlign"].flag(), given["/BlackIs1"].flag()}};
}

class Collector : public Pipeline {
 public:
  Collector() : Pipeline("bytes", nullptr) {}
  void write(const unsigned char* data, size_t size) override { append_bytes(bytes, {data, size}); }
  void finish() override {}

  Buffer bytes;
};

}  // namespace

Filter::Kind kind_of_filter(std::string_view name) {
  const auto* known = std::ranges::find_if(
      filter_names, [&](const auto& both) { return both[0] == name || both[1] == name; });
  if (known == filter_names.end())
    fail(ErrorKind::unsupported, "the PDF has a stream with an unknown filter");
  return static_cast<Filter::Kind>(known - filter_names.begin());
}

Object parameters_of(const Object& stream, size_t filter) {
  const Object all = stream["/DecodeParms"].or_else(stream["/DP"]);
  return all.is_array() ? all.at(static_cast<int>(filter)) : all;
}

Data Data::of(const Object& stream) {
  if (stream.is_stream() && stream["/F"]) fail_unsupported("a stream that lies in another file");
  const std::vector<Object> names = stream["/Filter"].or_else(stream["/F"]).as_list();
  limits::filters.check(static_cast<double>(names.size()));
  Data data{stream.id()};
  for (size_t i = 0; i < names.size(); ++i) {
    if (data.codec() != nullptr) fail_damaged("a filter follows an image's");
    if (names[i].name() != "/Crypt")
      data.filters.push_back(filter_of(names[i].name(), parameters_of(stream, i)));
  }
  return data;
}

Decompressed Data::decompressed(Buffer stored, size_t most) const {
  constexpr size_t slack = 4096;
  Decompressed result{std::move(stored)};
  for (const Filter& filter : filters) {
    if (filter.is_for_images()) break;
    // What is yet to be decompressed may be larger than its result, as hexadecimal is.
    const bool is_last = &filter == &filters.back() || (&filter)[1].is_for_images();
    Decompressed next = decompress(result.bytes, filter, is_last ? most : 3 * most + slack);
    result = {std::move(next.bytes), result.is_sound && next.is_sound, result.has_more || next.has_more};
  }
  return result;
}

Buffer stored_bytes_of(const Object& stream) {
  Collector collector;
  if (!stream.is_stream() || !stream.handle().pipeStreamData(&collector, nullptr, 0, qpdf_dl_none))
    fail_damaged("a stream is missing, or can't be read");
  return std::move(collector.bytes);
}

Buffer surviving_bytes_of(const Object& stream) {
  Buffer bytes;
  unless_damaged([&] { bytes = stored_bytes_of(stream); });
  return bytes;
}

Buffer contents_of(const Object& stream, const Limit& limit, uint64_t used) {
  const Data data = Data::of(stream);
  const uint64_t room = limit.most - std::min(used, limit.most);
  Decompressed result = data.decompressed(stored_bytes_of(stream), room);
  if (result.has_more || result.bytes.size() > room) limit.refuse();
  if (!result.is_sound || data.codec() != nullptr) fail_damaged("a stream can't be decompressed");
  return std::move(result.bytes);
}

}  // namespace pixwarp::io::pdf
