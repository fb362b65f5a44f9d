#include "jobs/files/thumbnails.h"

#include "image/convert.h"
#include "io/jpeg/describe.h"
#include "io/jpeg/read.h"
#include "io/jpeg/write.h"
#include "io/metadata/photoshop.h"
#include "io/tiff/thumbnail_match.h"
#include "io/write.h"
#include "measure/view/reduce.h"
#include "scale/average.h"

namespace pixwarp::jobs {
namespace {

// Before Photoshop's JPEG: its format, width, height, bytes in a row, bytes in all, JPEG's size, and depth.
constexpr size_t photoshop_header_size = 28;

// Pixels each way that are left, at least, for one of a thumbnail's.
constexpr int finest_detail = 4;

}  // namespace

ImagePtr Thumbnails::like(const io::Header& old) const {
  const Size page = page_.size();
  const double scale =
      1.0 * io::longer_side(old.size) / std::max(io::longer_side(old_size_), io::longer_side(page));
  const Size size = io::reduced_by(page, scale);
  // Merging all of a JPEG's planes would take more memory than the rest of its job.
  const int factor =
      page_.is_ycbcr() ? std::min(page.width / size.width, page.height / size.height) / finest_detail : 1;
  ImagePtr& tones = reductions_[factor];
  if (!tones) tones = measure::reduced(page_, std::max(factor, 1));
  auto small = make_like(*tones, size);
  size == tones->size() ? copy_pixels(*small, *tones) : scale::average_areas(*small, *tones);
  if (old.layout.colours != Colours::gray) return small->depth == 32 ? std::move(small) : to_colour(*small);
  return old.layout.bits == 1 ? to_binary(*small, 128) : to_gray(*small);
}

std::optional<std::pair<io::Buffer, Size>> Thumbnails::jpeg_like(io::Bytes old) const {
  io::BorrowedBytes stream(old);
  io::Header header;
  if (!io::unless_faulty([&] { header = io::decode_jpeg(stream, {io::Wanted::header}).header; }))
    return std::nullopt;
  const Planes small = io::storable(Planes(like(header)), io::Format::jpeg);
  io::Description plain;
  plain.jpeg = io::jpeg_encoding_of(old);
  io::MemoryStream file;
  io::Warnings none;
  io::encode_jpeg(file, small, plain, none);
  return std::pair(file.take(), small.size());
}

void Thumbnails::redraw_in(io::Description& page) const {
  if (!page.exif.thumbnail.empty()) {
    auto fresh = jpeg_like(page.exif.thumbnail);
    page.exif.thumbnail = fresh ? std::move(fresh->first) : io::Buffer{};
    if (!fresh) page.left_behind.emplace_back("its unreadable EXIF thumbnail");
  }
  // The older kind differs only in swapping red and blue, and gives way to the newer.
  io::Buffer old = io::copy_of(io::find_resource(page.photoshop, io::Resource::thumbnail));
  if (old.empty()) old = io::copy_of(io::find_resource(page.photoshop, io::Resource::old_thumbnail));
  if (old.empty()) return;
  io::set_resource(page.photoshop, io::Resource::old_thumbnail, {});
  const auto fresh = jpeg_like(io::part_of(old, photoshop_header_size));
  old.resize(fresh ? photoshop_header_size : 0);
  if (fresh) {
    const auto& [jpeg, size] = *fresh;
    const uint64_t row_bytes = (size.width * uint64_t{3} + 3) / 4 * 4;
    size_t at = 0;
    for (const uint64_t number : {uint64_t{1} * size.width, uint64_t{1} * size.height, row_bytes,
                                  row_bytes * size.height, uint64_t{jpeg.size()}})
      io::set_number_at(old, at += 4, number, 4);
    io::append_bytes(old, jpeg);
  } else {
    page.left_behind.emplace_back("its unreadable Photoshop thumbnail");
  }
  io::set_resource(page.photoshop, io::Resource::thumbnail, old);
}

}  // namespace pixwarp::jobs
