// Copies pixels between an image and the array behind an AWT raster, in one pass. See RasterRows.java.
#include <bit>
#include <cstring>

#include "java_host.h"

namespace pixwarp::binding {
namespace {

using Word = l_uint32;

// How a row lies in memory, numbered as in Java.
enum class Layout { bytes, inverted_bytes, shorts, argb_ints, abgr_bytes, rgb_bytes, bgr_bytes };

template <class T>
T load(const void* from, size_t size = sizeof(T)) {
  T value = 0;
  std::memcpy(&value, from, size);
  return value;
}

// What a word of the image is, given its bytes in memory; and the reverse.
template <Layout Form, bool Reverse>
Word converted(Word word) {
  switch (Form) {
    case Layout::bytes:
    case Layout::rgb_bytes: return __builtin_bswap32(word);
    case Layout::inverted_bytes: return ~__builtin_bswap32(word);
    case Layout::shorts: return std::rotl(word, 16);
    case Layout::argb_ints:
    case Layout::bgr_bytes: return std::rotl(word, Reverse ? -8 : 8);
    case Layout::abgr_bytes: break;
  }
  return word;
}

constexpr size_t bytes_per_word(Layout layout) {
  return layout == Layout::rgb_bytes || layout == Layout::bgr_bytes ? 3 : 4;
}

// An image's rows, and their place in an array.
struct Rows {
  Rows(PIX* pix, Layout layout)
      : data(pixGetData(pix)),
        words(pixGetWpl(pix)),
        count(pixGetHeight(pix)),
        kept(pixGetDepth(pix) == 32 && pixGetSpp(pix) != 4 ? 0xffffff00 : 0xffffffff) {
    const size_t bits = size_t{1} * pixGetWidth(pix) * pixGetDepth(pix);
    bytes = bytes_per_word(layout) == 3 ? 3 * words : (bits + 7) / 8;
    kept_of_last = kept & ~Word{0} << (-bits & 31);
  }

  Word* data;
  size_t words;  // in each row of the image
  size_t count;
  Word kept;  // all but an alpha that the image lacks
  Word kept_of_last;
  size_t bytes;  // in each row of the array
};

template <Layout Form>
void read_rows(const Rows rows, const std::byte* array, size_t stride) {
  constexpr size_t step = bytes_per_word(Form);
  const size_t last = rows.words - 1;
  for (size_t y = 0; y < rows.count; ++y) {
    Word* __restrict row = rows.data + y * rows.words;
    const std::byte* __restrict from = array + y * stride;
#pragma GCC unroll 4
    for (size_t i = 0; i < last; ++i)
      row[i] = converted<Form, false>(load<Word>(from + i * step)) & rows.kept;
    row[last] =
        converted<Form, false>(load<Word>(from + last * step, rows.bytes - last * step)) & rows.kept_of_last;
  }
}

template <Layout Form>
void write_rows(const Rows rows, std::byte* array, size_t stride) {
  constexpr size_t step = bytes_per_word(Form);
  const size_t last = rows.words - 1;
  for (size_t y = 0; y < rows.count; ++y) {
    const Word* __restrict row = rows.data + y * rows.words;
    std::byte* __restrict to = array + y * stride;
#pragma GCC unroll 4
    for (size_t i = 0; i < last; ++i) {
      const Word word = converted<Form, true>(row[i] & rows.kept);
      std::memcpy(to + i * step, &word, sizeof word);
    }
    const Word word = converted<Form, true>(row[last] & rows.kept_of_last);
    std::memcpy(to + last * step, &word, rows.bytes - last * step);
  }
}

template <size_t... Forms>
void copy_rows(Layout layout, bool to_array, const Rows& rows, std::byte* array, size_t stride,
               std::index_sequence<Forms...> /*all*/) {
  const auto form = static_cast<size_t>(layout);
  if (to_array) return std::array{write_rows<Layout{Forms}>...}.at(form)(rows, array, stride);
  std::array{read_rows<Layout{Forms}>...}.at(form)(rows, array, stride);
}

}  // namespace
}  // namespace pixwarp::binding

// The places and sizes are in bytes.
extern "C" JNIEXPORT void JNICALL Java_org_pixwarp_RasterRows_copy(JNIEnv* env, jclass /*type*/,
                                                                   jobject handle, jarray array, jlong size,
                                                                   jlong first, jlong stride, jint form,
                                                                   jboolean to_array) {
  using namespace pixwarp::binding;
  Call call(env);
  PIX* pix = nullptr;
  call.borrow(handle, &pix);
  call.run("copy", [&] {
    const auto layout = static_cast<Layout>(form);
    const Rows rows(pix, layout);
    if (first < 0 || stride < 0 ||
        first + stride * static_cast<jlong>(rows.count - 1) + static_cast<jlong>(rows.bytes) > size)
      return call.refuse("the raster's array is too short for its rows");
    auto* elements = static_cast<std::byte*>(env->GetPrimitiveArrayCritical(array, nullptr));
    if (elements == nullptr) return;  // with an error pending
    copy_rows(layout, to_array == JNI_TRUE, rows, elements + first, stride, std::make_index_sequence<7>());
    env->ReleasePrimitiveArrayCritical(array, elements, to_array == JNI_TRUE ? 0 : JNI_ABORT);
  });
}
