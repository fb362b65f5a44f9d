#include "io/jpeg/write.h"

#include <algorithm>

#include "image/bytes.h"
#include "io/jpeg/encoder.h"
#include "io/jpeg/segments.h"
#include "io/jpeg/strips.h"
#include "io/metadata/exif.h"
#include "runtime/interruption.h"
#include "runtime/parallel.h"

namespace pixwarp::io {
namespace {

constexpr size_t segment_room = 65533;

// libjpeg's own.
constexpr int default_quality = 75;
// As a share of the resolution: JFIF's whole numbers then say it well enough.
constexpr double jfif_tolerance = 1e-5;

struct NewSegment {
  int marker;
  Buffer data;
};

// The encoding with a component for each sample, whatever page it was made for.
JpegEncoding encoding_for(JpegEncoding encoding, SampleLayout layout) {
  if (encoding.quality != 0) encoding.is_lossless = false;
  if (encoding.is_lossless) {  // converting or subsampling its colours would lose some
    return {.components = std::vector<JpegEncoding::Component>(layout.samples),
            .is_transformed = false,
            .is_lossless = true};
  }
  const bool has_tables = !encoding.components.empty();
  if (!has_tables && encoding.quality == 0) encoding.quality = default_quality;
  const bool is_like = std::ssize(encoding.components) == layout.samples;
  const bool is_rgb = layout.colours == Colours::rgb && layout.samples == 3;
  const bool may_transform = is_rgb || (layout.colours == Colours::cmyk && layout.samples == 4);
  encoding.is_transformed = may_transform && (is_like ? encoding.is_transformed.value_or(is_rgb) : is_rgb);
  if (!is_like || layout.samples == 1) {
    encoding.components.assign(
        layout.samples,
        {1, 1, has_tables ? encoding.components[0].table : decltype(JpegEncoding::Component::table){}});
    if (is_rgb) encoding.components[0].across = encoding.components[0].down = 2;
  }
  return encoding;
}

// libjpeg-turbo holds eight times a quantization step in 16 bits, so a coarser one gives rubbish or a
// division by zero. Nothing is lost: at this step, every coefficient of 8-bit samples already rounds to zero.
JpegEncoding encoding_for_pixels(JpegEncoding encoding, SampleLayout layout) {
  constexpr uint16_t coarsest_step = INT16_MAX / 8;
  for (JpegEncoding::Component& component : encoding.components) {
    for (uint16_t& step : component.table) step = std::min(step, coarsest_step);
  }
  return encoding_for(std::move(encoding), layout);
}

// The nearest that JFIF's whole numbers can say.
Resolution in_whole_numbers(const Resolution& exact) {
  const bool stays = exact.unit == Resolution::Unit::none || (exact.x.under == 1 && exact.y.under == 1);
  const Point value = stays ? exact.per_unit() : exact.per_inch();
  if (std::max(value.x, value.y) > UINT16_MAX) return {};
  return Resolution::of({std::round(value.x), std::round(value.y)},
                        stays ? exact.unit : Resolution::Unit::inch);
}

std::vector<NewSegment> segments_for(const Description& page, bool jfif_has_resolution, Warnings& warnings) {
  std::vector<NewSegment> all;
  Exif exif = page.exif;
  if (!jfif_has_resolution && page.resolution.is_known()) page.resolution.store_in(exif.tags);
  if (const Buffer bytes = exif_bytes(exif, segment_room - exif_prefix.size(), warnings); !bytes.empty())
    all.push_back({JPEG_APP0 + 1, joined(exif_prefix, bytes)});
  const auto fits = [&](const Buffer& data, size_t room, const char* name) {
    if (data.size() > room)
      warnings.push_back(not_kept(concat("its ", name, ", which is too large for a JPEG,")));
    return !data.empty() && data.size() <= room;
  };
  if (fits(page.xmp, segment_room - xmp_prefix.size(), "XMP"))
    all.push_back({JPEG_APP0 + 1, joined(xmp_prefix, page.xmp)});
  const size_t part_size = segment_room - profile_prefix.size() - 2;
  const size_t parts =
      fits(page.profile, 255 * part_size, "ICC profile") ? (page.profile.size() - 1) / part_size + 1 : 0;
  for (size_t i = 0; i < parts; ++i) {
    const std::string head =
        concat(profile_prefix, std::string{static_cast<char>(i + 1), static_cast<char>(parts)});
    all.push_back({JPEG_APP0 + 2, joined(head, part_of(page.profile, i * part_size, part_size))});
  }
  const size_t room = segment_room - photoshop_prefix.size();
  for (size_t at = 0; at < page.photoshop.size(); at += room)
    all.push_back({JPEG_APP0 + 13, joined(photoshop_prefix, part_of(page.photoshop, at, room))});
  for (const Chunk& chunk : page.chunks) all.push_back({static_cast<uint8_t>(chunk.name[0]), chunk.data});
  if (!page.comment.empty())
    all.push_back({JPEG_COM, copy_of(part_of(as_bytes(page.comment), 0, segment_room))});
  return all;
}

// `write` starts the encoder, calls the function that it is given, and then supplies any rows.
void write_file(Stream& stream, Size size, SampleLayout layout, const JpegEncoding& encoding,
                const Description& description, Warnings& warnings, const auto& write) {
  // A JFIF marker means gray or YCbCr.
  const bool has_jfif = layout.samples == 1 || (layout.samples == 3 && encoding.is_transformed == true);
  const Resolution whole = in_whole_numbers(description.resolution);
  const Point exact = description.resolution.per_inch();
  const bool is_exact = has_jfif && length(whole.per_inch() - exact) <= length(exact) * jfif_tolerance;
  const std::vector<NewSegment> segments = segments_for(description, is_exact, warnings);
  JpegEncoder encoder(stream);
  jpeg_compress_struct& codec = encoder.codec;
  encoder.guard.run([&] {
    encoder.start(size, layout, encoding, true);
    if (whole.is_known()) {
      codec.density_unit = static_cast<int>(whole.unit) - 1;
      codec.X_density = whole.x.over;
      codec.Y_density = whole.y.over;
    }
    write(encoder, [&] {
      for (const auto& [marker, data] : segments) jpeg_write_marker(&codec, marker, data.data(), data.size());
    });
    jpeg_finish_compress(&codec);
  });
}

// Of a strip that starts at `top`.
void copy_row(const Planes& planes, size_t plane, int top, int y, uint8_t* row) {
  stop_if_interrupted();
  if (planes.is_ycbcr())
    return row_to_bytes(planes[plane], top / (plane > 0 ? planes.chroma_step().height : 1) + y, row);
  planes.row_to_bytes(top + y, row);
  if (planes.layout().colours == Colours::cmyk) invert({row, planes.bytes_per_row()});  // as Adobe does
}

bool is_encoded_as_it_is(const Planes& ycbcr, const JpegEncoding& encoding) {
  const auto step = [&](size_t i) {
    return Size{encoding.components[i].across, encoding.components[i].down};
  };
  return encoding.is_transformed == true && step(0) == ycbcr.chroma_step() && step(1) == Size{1, 1} &&
         step(2) == step(1);
}

// A page is cut alike for any number of threads, so that its file is the same. Codes that are fitted to a
// page, or come in several scans, need all of it.
int rows_per_strip(Size size, const JpegEncoding& encoding) {
  constexpr int pixels_per_strip = 1 << 19;
  constexpr int whole_blocks = 96;  // rows, for any subsampling
  const bool is_baseline = !(encoding.has_fitted_codes || encoding.is_progressive || encoding.is_arithmetic ||
                             encoding.is_lossless);
  const bool is_worth_it =
      size.width <= pixels_per_strip / 16 && int64_t{size.width} * size.height >= 4 * pixels_per_strip;
  const bool is_allowed = std::cmp_less_equal(size.height, most_jpeg_rows);  // or libjpeg must refuse it
  return is_baseline && is_worth_it && is_allowed
             ? (pixels_per_strip / size.width / whole_blocks + 1) * whole_blocks
             : size.height;
}

}  // namespace

void check_quality(int quality) {
  require(quality >= 0 && quality <= 100, "the quality is ", quality,
          "; expected 1 to 100, or 0 for the default");
}

void encode_jpeg(Stream& stream, const Planes& planes, const Description& description, Warnings& warnings) {
  const SampleLayout layout = planes.layout();
  const JpegEncoding encoding = encoding_for_pixels(description.jpeg, layout);
  if (planes.is_ycbcr() && !is_encoded_as_it_is(planes, encoding))
    return encode_jpeg(stream, Planes(planes.merged()), description, warnings);
  const Size size = planes.size();
  const int rows = rows_per_strip(size, encoding);
  const auto write_strip = [&](Stream& file, int top) {
    const Description bare;
    write_file(file, {size.width, std::min(rows, size.height - top)}, layout, encoding,
               top == 0 ? description : bare, warnings,
               [&](JpegEncoder& encoder, const auto& write_segments) {
                 if (planes.is_ycbcr()) encoder.codec.raw_data_in = TRUE;
                 jpeg_start_compress(&encoder.codec, TRUE);
                 write_segments();
                 encoder.write_rows(
                     [&](size_t plane, int y, uint8_t* row) { copy_row(planes, plane, top, y, row); });
               });
  };
  if (rows >= size.height) return write_strip(stream, 0);
  std::vector<Buffer> files((size.height - 1) / rows + 1);
  std::vector<JpegStrip> strips(files.size());
  for_each_task(static_cast<int>(files.size()), int64_t{2} * rows * size.width, [&](int i) {
    MemoryStream file(stream.name());
    write_strip(file, i * rows);
    files[i] = file.take();
    strips[i] = JpegStrip::of(files[i]).value();
  });
  stream.write(0, joined_strips({}, strips));
}

void encode_jpeg(Stream& stream, const JpegCoefficients& coefficients, const Description& description,
                 Warnings& warnings) {
  JpegEncoding encoding = encoding_for(coefficients.encoding, coefficients.layout);
  encoding.has_fitted_codes |= description.jpeg.has_fitted_codes;
  write_file(stream, coefficients.size, coefficients.layout, encoding, description, warnings,
             [&](JpegEncoder& encoder, const auto& write_segments) {
               encoder.start_with(coefficients);
               write_segments();
             });
}

JpegEncoding encoding_for_tiff(JpegEncoding encoding, SampleLayout layout) {
  encoding = encoding_for_pixels(std::move(encoding), layout);
  encoding.is_progressive = encoding.is_arithmetic = false;
  std::vector<JpegEncoding::Component>& components = encoding.components;
  if (layout.samples != 3 && encoding.is_transformed == true) {
    encoding.is_transformed = false;
    for (JpegEncoding::Component& component : components) component.table = components[0].table;
  }
  const auto is_whole = [](const JpegEncoding::Component& other) {
    return other.across == 1 && other.down == 1;
  };
  const auto [across, down, table] = components[0];
  const bool may_subsample =
      encoding.is_transformed == true && (across == 2 || across == 4) && (down == 1 || down == 2);
  if (!may_subsample || !std::all_of(components.begin() + 1, components.end(), is_whole)) {
    for (JpegEncoding::Component& component : components) component.across = component.down = 1;
  }
  return encoding;
}

Buffer encode_jpeg_tables(SampleLayout layout, const JpegEncoding& encoding) {
  MemoryStream tables;
  JpegEncoder encoder(tables);
  encoder.guard.run([&] {
    encoder.start({1, 1}, layout, encoding, false);
    // Codes that are fitted to a block go with it, and TIFF forbids a block to replace a shared table.
    for (int i = 0; encoding.has_fitted_codes && i < NUM_HUFF_TBLS; ++i)
      encoder.codec.dc_huff_tbl_ptrs[i] = encoder.codec.ac_huff_tbl_ptrs[i] = nullptr;
    jpeg_write_tables(&encoder.codec);
  });
  return tables.take();
}

Buffer encode_jpeg_block(Bytes rows, Size size, SampleLayout layout, const JpegEncoding& encoding) {
  MemoryStream block;
  JpegEncoder encoder(block);
  encoder.guard.run([&] {
    encoder.start(size, layout, encoding, false);
    jpeg_suppress_tables(&encoder.codec, TRUE);  // but codes that are fitted to the block go with it
    jpeg_start_compress(&encoder.codec, FALSE);
    const size_t row_bytes = static_cast<size_t>(size.width) * layout.samples;
    encoder.write_rows(
        [&](size_t, int y, uint8_t* row) { std::copy_n(&rows[y * row_bytes], row_bytes, row); });
    jpeg_finish_compress(&encoder.codec);
  });
  return block.take();
}

}  // namespace pixwarp::io
