#include "io/write.h"

#include <mutex>

#include "boundary.h"
#include "io/deflate.h"
#include "io/output/append.h"
#include "io/output/replace.h"
#include "io/output/undo.h"
#include "weights.h"

struct PixwarpPageWriter {
  explicit PixwarpPageWriter(std::unique_ptr<io::Stream> output, const io::MemoryStream* in_memory = nullptr)
      : stream(std::move(output)), memory(in_memory), pages(*stream) {}

  std::unique_ptr<io::Stream> stream;
  const io::MemoryStream* memory;
  io::TiffWriter pages;
  std::mutex mutex;
  io::Undo undo;
  std::atomic<int64_t> bytes_held{0};
};

namespace {

using BytesOut = Outputs<l_uint8*, size_t>;

io::Format own_tiff_format(const Image& source) {
  return io::is_tiff(static_cast<io::Format>(source.input_format)) ? io::default_format(source)
                                                                   : io::default_tiff_format(source);
}

io::Format any_format(l_int32 format, const Image& source) {
  if (format == PIXWARP_FORMAT_TIFF) return own_tiff_format(source);
  return format == IFF_DEFAULT ? io::default_format(source) : static_cast<io::Format>(format);
}

io::Format tiff_format(l_int32 comptype, const Image& source) {
  const io::Format format =
      comptype == IFF_DEFAULT ? io::default_tiff_format(source) : any_format(comptype, source);
  require(io::is_tiff(format), "comptype is ", comptype, "; expected an IFF_TIFF* value or IFF_DEFAULT");
  return format;
}

std::unique_ptr<io::Stream> open_output(const char* filename, const char* modestr) {
  const std::string_view mode = non_null(modestr, "modestr");
  require(mode == "w" || mode == "a", "modestr is '", mode, "'; expected 'w' or 'a'");
  return (mode == "w" ? io::open_replacing : io::open_appending)(non_null(filename, "the file name"));
}

void give_bytes(const io::MemoryStream& memory, const BytesOut& out) {
  out.set(malloc_copy(memory.bytes()), memory.size());
}

template <class OptionsFor>
l_ok to_file(const char* function, const char* filename, const char* mode, PIX* pix,
             const OptionsFor& options_for) {
  return guarded(function, [&] {
    const Image& source = image(pix, "pix");
    const io::WriteOptions options = options_for(source);
    io::write_image(*open_output(filename, mode), source, options);
  });
}

template <class OptionsFor>
l_ok to_memory(const char* function, const BytesOut& out, PIX* pix, const OptionsFor& options_for) {
  return guarded(function, [&] {
    out.required();
    const Image& source = image(pix, "pix");
    io::MemoryStream memory;
    io::write_image(memory, source, options_for(source));
    give_bytes(memory, out);
  });
}

template <class Action>
l_ok with_writer(const char* function, PIXWARP_PAGE_WRITER* writer, const Action& action) {
  return guarded(function, [&] {
    const std::lock_guard lock(non_null(writer, "writer")->mutex);
    action();
    if (writer->memory != nullptr) writer->bytes_held = static_cast<int64_t>(writer->memory->size());
  });
}

}  // namespace

l_ok pixWrite(const char* fname, PIX* pix, l_int32 format) {
  return to_file(__func__, fname, "w", pix,
                 [&](const Image& source) { return io::WriteOptions{any_format(format, source)}; });
}

l_ok pixWriteMem(l_uint8** pdata, size_t* psize, PIX* pix, l_int32 format) {
  return to_memory(__func__, Outputs(pdata, psize), pix,
                   [&](const Image& source) { return io::WriteOptions{any_format(format, source)}; });
}

l_ok pixWriteTiff(const char* filename, PIX* pix, l_int32 comptype, const char* modestr) {
  return to_file(__func__, filename, modestr, pix,
                 [&](const Image& source) { return io::WriteOptions{tiff_format(comptype, source)}; });
}

l_ok pixWriteMemTiff(l_uint8** pdata, size_t* psize, PIX* pix, l_int32 comptype) {
  return to_memory(__func__, Outputs(pdata, psize), pix,
                   [&](const Image& source) { return io::WriteOptions{tiff_format(comptype, source)}; });
}

l_ok pixWritePng(const char* filename, PIX* pix, l_float32 gamma) {
  return to_file(__func__, filename, "w", pix, [&](const Image&) {
    return io::WriteOptions{io::Format::png, 0, false, gamma};
  });
}

l_ok pixWriteJpeg(const char* filename, PIX* pix, l_int32 quality, l_int32 progressive) {
  return to_file(__func__, filename, "w", pix, [&](const Image&) {
    return io::WriteOptions{io::Format::jpeg, quality, progressive != 0};
  });
}

l_ok pixwarpWriteMemJpeg(l_uint8** pdata, size_t* psize, PIX* pix, l_int32 quality, l_int32 progressive) {
  return to_memory(__func__, Outputs(pdata, psize), pix, [&](const Image&) {
    return io::WriteOptions{io::Format::jpeg, quality, progressive != 0};
  });
}

l_ok pixWriteImpliedFormat(const char* filename, PIX* pix, l_int32 quality, l_int32 progressive) {
  return to_file(__func__, filename, "w", pix, [&](const Image& source) {
    return io::WriteOptions{io::format_for_name(non_null(filename, "the file name"), source), quality,
                            progressive != 0};
  });
}

l_ok pixwarpSetPacking(l_int32 packing) {
  return guarded(__func__, [&] {
    require(packing == PIXWARP_PACKING_QUICK || packing == PIXWARP_PACKING_SMALLEST, "the packing is ",
            packing, "; expected a PIXWARP_PACKING_* value");
    io::set_effort(static_cast<io::Effort>(packing));
  });
}

l_int32 pixwarpGetPacking() { return static_cast<l_int32>(io::effort()); }

PIXWARP_PAGE_WRITER* pixwarpPageWriterCreate(const char* filename, const char* modestr) {
  return guarded(__func__, [&] {
    return std::make_unique<PixwarpPageWriter>(open_output(filename, modestr)).release();
  });
}

PIXWARP_PAGE_WRITER* pixwarpPageWriterCreateMem() {
  return guarded(__func__, [] {
    auto memory = std::make_unique<io::MemoryStream>();
    const io::MemoryStream* borrowed = memory.get();
    return std::make_unique<PixwarpPageWriter>(std::move(memory), borrowed).release();
  });
}

l_ok pixwarpPageWriterAdd(PIXWARP_PAGE_WRITER* writer, PIX* pix, l_int32 comptype) {
  return with_writer(__func__, writer, [&] {
    const Image& page = image(pix, "pix");
    writer->pages.add(page, {tiff_format(comptype, page)});
  });
}

l_ok pixwarpPageWriterAddJpeg(PIXWARP_PAGE_WRITER* writer, PIX* pix, l_int32 quality) {
  return with_writer(__func__, writer, [&] {
    writer->pages.add(image(pix, "pix"), {io::Format::tiff_jpeg, quality});
  });
}

l_ok pixwarpPageWriterFinish(PIXWARP_PAGE_WRITER* writer) {
  return with_writer(__func__, writer, [&] {
    require(writer->memory == nullptr, "this writer writes to memory; use pixwarpPageWriterFinishMem");
    writer->pages.finish();
  });
}

l_ok pixwarpPageWriterFinishMem(PIXWARP_PAGE_WRITER* writer, l_uint8** pdata, size_t* psize) {
  return with_writer(__func__, writer, [&, out = Outputs(pdata, psize)] {
    out.required();
    require(writer->memory != nullptr, "this writer writes to a file; use pixwarpPageWriterFinish");
    writer->pages.finish();
    give_bytes(*writer->memory, out);
  });
}

void pixwarpPageWriterDestroy(PIXWARP_PAGE_WRITER** pwriter) {
  if (pwriter == nullptr || *pwriter == nullptr) return;
  guarded(__func__, [&] {
    const std::unique_ptr<PixwarpPageWriter> writer(std::exchange(*pwriter, nullptr));
    if (writer->undo.is_due())
      io::warn_of_dropped_pages(writer->stream->name(), writer->pages.unfinished_pages());
  });
}

int64_t capi::weight_of(const PIXWARP_PAGE_WRITER* writer) {
  return weight_of_open_file + writer->bytes_held;
}
