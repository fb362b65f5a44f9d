#include "io/read.h"

#include "boundary.h"
#include "io/input.h"

namespace {

// Where a call reads from; opened inside the guard.
auto in_file(const char* filename) {
  return [=](bool again = false) {
    return (again ? io::reopen_input : io::open_input)(non_null(filename, "the file name"));
  };
}

auto in_memory(const l_uint8* data, size_t size) {
  return [=](bool /*again*/ = false) {
    return std::make_unique<io::BorrowedBytes>(io::Bytes(non_null(data, "data"), size));
  };
}

template <class Open>
PIX* page(const char* function, const Open& open, int index) {
  return guarded(function, [&] { return io::read_page(*open(), index); });
}

template <class Open>
PIX* next_page(const char* function, const Open& open, size_t* poffset) {
  return guarded(function, [&] {
    uint64_t bookmark = std::exchange(*non_null(poffset, "poffset"), 0);
    auto result = io::read_next_page(*open(bookmark != 0), bookmark);
    *poffset = bookmark;
    return result;
  });
}

template <class Open>
l_ok header(const char* function, const Open& open, const Outputs<int, int, int, int, int, int>& out) {
  return guarded(function, [&] {
    const io::Header found = io::read_header(*open());
    out.set(static_cast<int>(found.format), found.size.width, found.size.height, found.layout.bits,
            found.layout.samples, found.layout.colours == Colours::palette ? 1 : 0);
  });
}

}  // namespace

PIX* pixRead(const char* filename) { return page(__func__, in_file(filename), 0); }
PIX* pixReadMem(const l_uint8* data, size_t size) { return page(__func__, in_memory(data, size), 0); }
PIX* pixReadTiff(const char* filename, l_int32 n) { return page(__func__, in_file(filename), n); }
PIX* pixReadMemTiff(const l_uint8* cdata, size_t size, l_int32 n) {
  return page(__func__, in_memory(cdata, size), n);
}

PIX* pixReadFromMultipageTiff(const char* fname, size_t* poffset) {
  return next_page(__func__, in_file(fname), poffset);
}

PIX* pixReadMemFromMultipageTiff(const l_uint8* cdata, size_t size, size_t* poffset) {
  return next_page(__func__, in_memory(cdata, size), poffset);
}

l_ok pixReadHeader(const char* filename, l_int32* pformat, l_int32* pw, l_int32* ph, l_int32* pbps,
                   l_int32* pspp, l_int32* piscmap) {
  return header(__func__, in_file(filename), Outputs(pformat, pw, ph, pbps, pspp, piscmap));
}

l_ok pixReadHeaderMem(const l_uint8* data, size_t size, l_int32* pformat, l_int32* pw, l_int32* ph,
                      l_int32* pbps, l_int32* pspp, l_int32* piscmap) {
  return header(__func__, in_memory(data, size), Outputs(pformat, pw, ph, pbps, pspp, piscmap));
}

l_ok pixwarpCountPages(const char* filename, l_int32* pcount) {
  return guarded(__func__,
                 [&, out = Outputs(pcount)] { out.required().set(io::count_pages(*in_file(filename)())); });
}

l_ok pixwarpCountPagesMem(const l_uint8* data, size_t size, l_int32* pcount) {
  return guarded(__func__, [&, out = Outputs(pcount)] {
    out.required().set(io::count_pages(*in_memory(data, size)()));
  });
}
