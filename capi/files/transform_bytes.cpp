#include "io/transform_bytes.h"

#include "boundary.h"
#include "handles.h"

l_ok pixwarpTransformToBytes(const PIXWARP_TRANSFORM* transform, l_uint8** pdata, size_t* psize) {
  return guarded(__func__, [&, out = Outputs(pdata, psize)] {
    out.required();
    const io::Buffer bytes = io::bytes_of(non_null(transform, "transform")->forward);
    out.set(malloc_copy(io::Bytes(bytes)), bytes.size());
  });
}

PIXWARP_TRANSFORM* pixwarpTransformFromBytes(const l_uint8* data, size_t size) {
  return guarded(__func__, [&] {
    return new PixwarpTransform{io::transform_from({non_null(data, "data"), size})};
  });
}
