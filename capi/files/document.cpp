#include "io/document.h"

#include "boundary.h"
#include "handles.h"
#include "io/input.h"
#include "io/jbig2_setting.h"
#include "io/metadata/exif.h"
#include "io/read.h"
#include "runtime/messages.h"
#include "weights.h"

namespace {

template <class Open>
PIXWARP_DOCUMENT* open_document(const char* function, l_int32 flags, const Open& open) {
  return guarded(function, [&] {
    require((flags & ~PIXWARP_SALVAGE) == 0, "the flags are ", flags, "; expected 0 or PIXWARP_SALVAGE");
    auto document = std::make_shared<const io::Document>(open(), flags == PIXWARP_SALVAGE);
    if (!document->warning().empty()) warn(document->warning());
    return new PixwarpDocument{std::move(document)};
  });
}

const io::Document& document_with(const PIXWARP_DOCUMENT* document, l_int32 index) {
  non_null(document, "document")->opened->check_index(index);
  return *document->opened;
}

io::Description description_of(const PIXWARP_DOCUMENT* document, l_int32 index) {
  return io::about_page(index,
                        [&, &opened = document_with(document, index)] { return opened.describe(index); });
}

bool has_unnamed_format(const io::Description& page) {
  return page.header.format == io::Format::tiff && page.tiff.compression != COMPRESSION_NONE;
}

const char* compression_of(const io::Description& page) {
  switch (page.header.format) {
    case io::Format::tiff: return has_unnamed_format(page) ? "other" : "none";
    case io::Format::tiff_packbits: return "packbits";
    case io::Format::tiff_rle: return "rle";
    case io::Format::tiff_g3: return "g3";
    case io::Format::tiff_g4: return "g4";
    case io::Format::tiff_lzw: return "lzw";
    case io::Format::tiff_zip:
    case io::Format::png: return "deflate";
    case io::Format::tiff_jpeg:
    case io::Format::jpeg: return "jpeg";
    default: return page.compression;
  }
}

}  // namespace

PIXWARP_DOCUMENT* pixwarpDocumentOpen(const char* filename, l_int32 flags) {
  return open_document(__func__, flags, [&] { return io::open_input(non_null(filename, "the file name")); });
}

PIXWARP_DOCUMENT* pixwarpDocumentOpenMem(const l_uint8* data, size_t size, l_int32 flags) {
  return open_document(__func__, flags, [&] {
    return std::make_shared<io::MemoryStream>("the data", io::copy_of({non_null(data, "data"), size}));
  });
}

PIXWARP_DOCUMENT* pixwarpDocumentOpenStream(FILE* stream, l_int32 flags) {
  return open_document(__func__, flags, [&] { return io::read_input(non_null(stream, "stream")); });
}

void pixwarpDocumentDestroy(PIXWARP_DOCUMENT** pdocument) {
  guarded(__func__, [&] { delete_handle(pdocument); });
}

l_int32 pixwarpDocumentGetPageCount(const PIXWARP_DOCUMENT* document) {
  return guarded_accessor(__func__, [&] { return non_null(document, "document")->opened->page_count(); });
}

PIX* pixwarpDocumentReadPage(const PIXWARP_DOCUMENT* document, l_int32 index) {
  return guarded(__func__, [&] {
    io::Decoded page = io::about_page(index, [&, &opened = document_with(document, index)] {
      return opened.decode(index, {io::Wanted::image});
    });
    if (!page.warning.empty()) warn(io::page_label(index) + page.warning);
    return io::as_read(io::upright_planes(page));
  });
}

l_ok pixwarpDocumentDescribePage(const PIXWARP_DOCUMENT* document, l_int32 index, l_int32* pformat,
                                 l_int32* pw, l_int32* ph, l_int32* pbps, l_int32* pspp, l_int32* pcolors) {
  return guarded(__func__, [&, out = Outputs(pformat, pw, ph, pbps, pspp, pcolors)] {
    const io::Description page = description_of(document, index);
    const io::Header& header = page.header;
    const Size size = header.upright_size();
    out.set(has_unnamed_format(page) ? IFF_UNKNOWN : static_cast<int>(header.format), size.width, size.height,
            header.layout.bits, header.layout.samples, static_cast<int>(header.layout.colours));
  });
}

const char* pixwarpDocumentGetCompression(const PIXWARP_DOCUMENT* document, l_int32 index) {
  return guarded(__func__, [&] { return compression_of(description_of(document, index)); });
}

l_ok pixwarpDocumentGetTraits(const PIXWARP_DOCUMENT* document, l_int32 index, l_int32* ptraits) {
  return guarded(__func__, [&, out = Outputs(ptraits)] {
    out.required();
    const io::Traits page = io::about_page(
        index, [&, &opened = document_with(document, index)] { return opened.source().traits(index); });
    out.set((page.is_scan ? PIXWARP_TRAIT_SCAN : 0) | (page.has_text_layer ? PIXWARP_TRAIT_TEXT_LAYER : 0) |
            (page.has_layers ? PIXWARP_TRAIT_LAYERS : 0) | (page.is_signed ? PIXWARP_TRAIT_SIGNED : 0) |
            (page.is_encrypted ? PIXWARP_TRAIT_ENCRYPTED : 0));
  });
}

l_ok pixwarpSetJbig2Allowed(l_int32 allowed) {
  return guarded(__func__, [&] { io::set_jbig2dec_allowed(allowed != 0); });
}

l_int32 pixwarpGetJbig2Allowed() { return io::is_jbig2dec_allowed() ? 1 : 0; }

l_ok pixwarpDocumentGetResolution(const PIXWARP_DOCUMENT* document, l_int32 index, l_float64* px,
                                  l_float64* py) {
  return guarded(__func__, [&, out = Outputs(px, py)] {
    const Point per_inch = description_of(document, index).upright_resolution().per_inch();
    out.set(per_inch.x, per_inch.y);
  });
}

l_ok pixwarpDocumentGetMetadata(const PIXWARP_DOCUMENT* document, l_int32 index, l_int32 kind,
                                l_uint8** pdata, size_t* psize) {
  return guarded(__func__, [&, out = Outputs(pdata, psize)] {
    out.required();
    require(kind >= PIXWARP_METADATA_ICC && kind <= PIXWARP_METADATA_EXIF, "the kind is ", kind,
            "; expected a PIXWARP_METADATA_* value");
    const io::Description page = description_of(document, index);
    io::Warnings ignored;
    const io::Buffer exif =
        kind == PIXWARP_METADATA_EXIF ? io::exif_bytes(page.exif, INT32_MAX, ignored) : io::Buffer{};
    const io::Bytes bytes =
        std::array<io::Bytes, 4>{page.profile, page.xmp, page.iptc, exif}[kind - PIXWARP_METADATA_ICC];
    out.set(malloc_copy(bytes), bytes.size());
  });
}

int64_t capi::weight_of(const PIXWARP_DOCUMENT* document) {
  const auto bytes = static_cast<int64_t>(document->opened->stream()->bytes_held());
  return bytes > 0 ? bytes : weight_of_open_file;
}
