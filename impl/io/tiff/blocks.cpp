#include "io/tiff/blocks.h"

#include <algorithm>
#include <cmath>

#include "runtime/limits.h"

namespace pixwarp::io {

BlockShape::BlockShape(const TiffHandle& tiff, const Header& header) : tiled(TIFFIsTiled(tiff.get()) != 0) {
  const double width = tiled ? tiff.field<uint32_t>(TIFFTAG_TILEWIDTH) : header.size.width;
  const double height =
      tiled ? tiff.field<uint32_t>(TIFFTAG_TILELENGTH)
            : std::min<uint32_t>(tiff.field<uint32_t>(TIFFTAG_ROWSPERSTRIP), header.size.height);
  if (width == 0 || height == 0) tiff.stream().fail_damaged("its strips or tiles have no size");
  size = checked_size(width, height, header.layout.bits * header.layout.samples);
  row_bytes = tiled ? TIFFTileRowSize(tiff.get()) : TIFFScanlineSize(tiff.get());
  tiff.check(row_bytes > 0);
}

int BlockReader::read(int x, int y, int plane, uint8_t* buffer) {
  const Size shown{std::min(shape_.size.width, page_.width - x),
                   std::min(shape_.size.height, page_.height - y)};
  const int rows = shape_.tiled ? shape_.size.height : shown.height;
  if (salvages_) return std::min(salvage(x, y, plane, rows, buffer), shown.height);
  if (is_fax(format_)) {
    std::fill_n(buffer, rows * shape_.row_bytes, 0);  // for rows that are missing
    const Damage found =
        shape_.tiled ? read_fax_tile(x, y, plane, shown, buffer) : read_fax_strip(y, plane, rows, buffer);
    damage_.doubtful_rows += found.doubtful_rows;
    damage_.missing_rows += found.missing_rows;
    return shown.height;
  }
  const bool decoded = decode_block(x, y, plane, rows, buffer);
  const TiffHandle::Messages& messages = tiff_.messages();
  // Some writers encode only the part of a tile that shows.
  const Size encoded = messages.undersized_jpeg.value_or(shown);
  tiff_.check(decoded && messages.errors == 0 && !messages.ran_out && encoded.width >= shown.width &&
              encoded.height >= shown.height);
  take_complaints();
  return shown.height;
}

// A strip up to where its codec gives out, but a tile only whole.
int BlockReader::salvage(int x, int y, int plane, int rows, uint8_t* buffer) {
  const auto went_well = [&](bool decoded) {
    tiff_.check(true);  // the stream's own failure is no damage
    return !tiff_.take_messages().ran_out && decoded;
  };
  std::fill_n(buffer, rows * shape_.row_bytes, 0);
  if (shape_.tiled) return went_well(decode_block(x, y, plane, rows, buffer)) ? rows : 0;
  int row = 0;
  while (row < rows &&
         went_well(TIFFReadScanline(tiff_.get(), buffer + row * shape_.row_bytes, y + row, plane) == 1))
    ++row;
  return row;
}

bool BlockReader::decode_block(int x, int y, int plane, int rows, uint8_t* buffer) {
  TIFF* handle = tiff_.get();
  const int64_t size = rows * shape_.row_bytes;
  return size == (shape_.tiled
                      ? TIFFReadEncodedTile(handle, TIFFComputeTile(handle, x, y, 0, plane), buffer, size)
                      : TIFFReadEncodedStrip(handle, TIFFComputeStrip(handle, y, plane), buffer, size));
}

// A row at a time, since only that tells where the trouble starts: for a whole strip libtiff reports success
// even when it stops early.
BlockReader::Damage BlockReader::read_fax_strip(int y, int plane, int rows, uint8_t* buffer) {
  int bad_rows = 0;
  int first_bad_row = rows;
  int end_of_good_rows = 0;
  for (int row = 0; row < rows; ++row) {
    const bool decoded = TIFFReadScanline(tiff_.get(), buffer + row * shape_.row_bytes, y + row, plane) == 1;
    if (decoded && tiff_.messages().count() == 0) {
      end_of_good_rows = row + 1;
      continue;
    }
    tiff_.check(decoded || tiff_.messages().warnings > 0);  // or else it never got to the codes
    ++bad_rows;
    first_bad_row = std::min(first_bad_row, row);
    if (take_complaints().ran_out || !decoded) {
      bad_rows += rows - row - 1;
      break;
    }
  }
  return {static_cast<double>(recovers_by_line() ? bad_rows : rows - first_bad_row),
          static_cast<double>(rows - end_of_good_rows)};
}

// libtiff can't give a tile's rows singly, so we assume the worst.
BlockReader::Damage BlockReader::read_fax_tile(int x, int y, int plane, Size shown, uint8_t* buffer) {
  const bool decoded = decode_block(x, y, plane, shape_.size.height, buffer);
  tiff_.check(decoded || tiff_.messages().warnings > 0);
  const TiffHandle::Messages complaints = take_complaints();
  const double share_of_width = static_cast<double>(shown.width) / page_.width;
  const double whole = share_of_width * shown.height;
  if (!decoded || complaints.ran_out) return {whole, whole};
  if (complaints.count() == 0) return {};
  return {recovers_by_line() ? share_of_width * complaints.count() : whole, 0};
}

TiffHandle::Messages BlockReader::take_complaints() {
  const TiffHandle::Messages messages = tiff_.take_messages();
  if (first_complaint_.empty()) first_complaint_ = messages.first.data();
  return messages;
}

std::string BlockReader::judge() const {
  const auto refuse = [&](double rows, const char* state) {
    tiff_.stream().fail_damaged(
        concat(std::lround(rows), " of ", page_.height, " rows are ", state, ": ", first_complaint_));
  };
  if (damage_.doubtful_rows > most_doubtful_rows(page_.height) &&
      damage_.doubtful_rows > damage_.missing_rows)
    refuse(damage_.doubtful_rows, "in doubt");
  if (damage_.missing_rows > most_missing_rows(page_.height)) refuse(damage_.missing_rows, "missing");
  return first_complaint_.empty() ? "" : damage_warning(tiff_.stream(), first_complaint_);
}

}  // namespace pixwarp::io
