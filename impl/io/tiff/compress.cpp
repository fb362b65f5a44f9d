#include "io/tiff/compress.h"

#include <algorithm>

#include "io/deflate.h"
#include "io/jpeg/write.h"
#include "io/tiff/handle.h"
#include "runtime/parallel.h"

namespace pixwarp::io {
namespace {

constexpr size_t strip_bytes = 256 << 10;
constexpr int largest_tile = 4096;

// JPEG needs it of strips, and every reader of tiles.
constexpr int block_multiple = 16;

// Compressing a byte takes about as long as warping this many gray pixels.
constexpr int64_t cost_per_byte = 4;

bool takes_predictor(uint16_t compression) {
  return format_for_compression(compression) == Format::tiff_zip || compression == COMPRESSION_LZW ||
         compression == COMPRESSION_ZSTD || compression == COMPRESSION_LZMA;
}

// Each sample less the one to its left, with `step` bytes to a pixel. Wide samples are in the file's order.
void predict(Bytes row, size_t step, int bits, ByteOrder order, uint8_t* __restrict out) {
  const uint8_t* __restrict in = row.data();
  std::copy_n(in, step, out);
  if (bits == 8) {
    for (size_t i = step; i < row.size(); ++i) out[i] = in[i] - in[i - step];
    return;
  }
  const size_t high = order == ByteOrder::big ? 0 : 1;
  const auto sample = [&](size_t at) { return in[at + high] << 8 | in[at + 1 - high]; };
  for (size_t i = step; i < row.size(); i += 2) {
    const int difference = sample(i) - sample(i - step);
    out[i + high] = difference >> 8;
    out[i + 1 - high] = difference;
  }
}

class BlockCompressor {
 public:
  BlockCompressor(const Planes& planes, const Description& description, ByteOrder order)
      : planes_(planes), page_(description), layout_(planes.layout()), order_(order) {
    const Size tile = description.tiff.tile;
    const auto suits_tile = [](int side) {
      return side > 0 && side <= largest_tile && side % block_multiple == 0;
    };
    result_.is_tiled = suits_tile(tile.width) && suits_tile(tile.height);
    result_.size = result_.is_tiled ? tile : Size{planes.size().width, strip_rows()};
    row_bytes_ = (int64_t{result_.size.width} * layout_.bits * layout_.samples + 7) / 8;
    if (takes_predictor(page_.tiff.compression)) choose();
  }

  CompressedBlocks compress_all() {
    const Size size = result_.size;
    const int across = (planes_.size().width - 1) / size.width + 1;
    const int down = (planes_.size().height - 1) / size.height + 1;
    result_.blocks.resize(size_t{1} * across * down);
    for_each_task(down, cost_per_byte * planes_.bytes_per_row() * size.height, [&](int band) {
      const int first = band * size.height;
      const int rows = result_.is_tiled ? size.height : std::min(size.height, planes_.size().height - first);
      const size_t block_bytes = rows * row_bytes_;
      const auto blocks = allocate<uint8_t>(across * block_bytes);
      gather(first, rows, across, result_.has_predictor, blocks.get());
      for (int i = 0; i < across; ++i)
        result_.blocks[size_t{1} * band * across + i] =
            compress({&blocks[i * block_bytes], block_bytes}, rows);
    });
    return std::move(result_);
  }

 private:
  // Fax pages are one strip, as fax software and PDF converters expect.
  int strip_rows() const {
    const int height = planes_.size().height;
    const auto rows =
        static_cast<int>(strip_bytes / planes_.bytes_per_row() / block_multiple + 1) * block_multiple;
    return is_fax(format_) ? height : std::min(rows, height);
  }

  void choose() {
    // Java's ImageIO refuses a predictor at 16 bits, so only a page that came with one gets one.
    const bool may_predict = layout_.colours != Colours::palette &&
                             (layout_.bits == 8 || (layout_.bits == 16 && page_.tiff.has_predictor));
    const int across = (planes_.size().width - 1) / result_.size.width + 1;
    const CompressionChoice choice =
        choose_compression(planes_.size().height, planes_.bytes_per_row(), may_predict ? 2 : 1,
                           [&](int predictor, int first, int end, Buffer& into) {
                             const size_t start = into.size();
                             into.resize(start + (end - first) * row_bytes_ * across);
                             gather(first, end - first, across, predictor != 0, into.data() + start);
                           });
    result_.has_predictor = choice.predictor != 0;
    level_ = choice.level;
  }

  // The rows as they are stored, in `across` blocks. Past the page's edge a tile repeats it, which JPEG
  // encodes best.
  void gather(int first, int rows, int across, bool with_predictor, uint8_t* out) const {
    const size_t used = planes_.bytes_per_row();
    const size_t step = std::max(layout_.bits * layout_.samples / 8, 1);
    Buffer line(row_bytes_ * across);
    for (int row = 0; row < rows; ++row) {
      planes_.row_to_bytes(std::min(first + row, planes_.size().height - 1), line.data());
      for (size_t i = used; i < line.size(); ++i) line[i] = line[i - step];
      if (page_.tiff.has_unusual_polarity) invert(line);
      if (layout_.bits == 16 && order_ == ByteOrder::little)
        TIFFSwabArrayOfShort(reinterpret_cast<uint16_t*>(line.data()), std::ssize(line) / 2);
      for (int i = 0; i < across; ++i) {
        const Bytes piece = part_of(line, i * row_bytes_, row_bytes_);
        uint8_t* place = out + (size_t{1} * i * rows + row) * row_bytes_;
        with_predictor ? predict(piece, step, layout_.bits, order_, place)
                       : void(std::copy(piece.begin(), piece.end(), place));
      }
    }
  }

  Buffer compress(std::span<uint8_t> block, int rows) const {
    if (page_.tiff.compression == COMPRESSION_NONE) return copy_of(block);
    if (format_ == Format::tiff_zip) return deflated(block, level_);
    if (format_ == Format::tiff_jpeg)
      return encode_jpeg_block(block, {result_.size.width, rows}, layout_, page_.jpeg);
    return compress_by_libtiff(block, rows);
  }

  // As the one strip of a file of its own. Only the fax codecs need to know what the bytes are.
  Buffer compress_by_libtiff(std::span<uint8_t> block, int rows) const {
    MemoryStream file;
    TiffHandle tiff(file, "w");
    const uint64_t start = file.size();
    tiff.set_field(TIFFTAG_IMAGEWIDTH, is_fax(format_) ? result_.size.width : static_cast<int>(row_bytes_));
    tiff.set_field(TIFFTAG_IMAGELENGTH, rows);
    tiff.set_field(TIFFTAG_ROWSPERSTRIP, rows);
    tiff.set_field(TIFFTAG_BITSPERSAMPLE, is_fax(format_) ? 1 : 8);
    tiff.set_field(TIFFTAG_FILLORDER, page_.tiff.fill_order);
    tiff.set_field(TIFFTAG_COMPRESSION, page_.tiff.compression);
    if (format_ == Format::tiff_g3) {
      tiff.set_field(TIFFTAG_GROUP3OPTIONS, page_.tiff.g3_options);
      // This sets how often a row stands alone.
      tiff.set_field(TIFFTAG_YRESOLUTION, page_.resolution.per_inch().y);
    }
    // libtiff's own buffer would be as large as a fax's whole page.
    tiff.check(TIFFWriteBufferSetup(tiff.get(), nullptr, strip_bytes / 4) == 1);
    tiff.check(TIFFWriteEncodedStrip(tiff.get(), 0, block.data(), std::ssize(block)) >= 0);
    return copy_of(part_of(file.bytes(), start));
  }

  const Planes& planes_;
  const Description& page_;
  const SampleLayout layout_;
  const ByteOrder order_;
  const Format format_ = format_for_compression(page_.tiff.compression);
  size_t row_bytes_ = 0;  // of a block
  int level_ = quickest_level;
  CompressedBlocks result_;
};

}  // namespace

CompressedBlocks compress_blocks(const Planes& planes, const Description& description, ByteOrder order) {
  return BlockCompressor(planes, description, order).compress_all();
}

bool can_compress(uint16_t compression) {
  const bool has_format = compression == compression_for_format(format_for_compression(compression));
  return has_format || (takes_predictor(compression) && TIFFIsCODECConfigured(compression) != 0);
}

}  // namespace pixwarp::io
