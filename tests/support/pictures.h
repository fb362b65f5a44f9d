// Owning handles, and ways to make and compare images through the public API alone.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "pixwarp/pixwarp.h"

namespace testing {

template <class T, void (*Destroy)(T**)>
class Held {
 public:
  Held(T* object = nullptr) : object_(object, [](T* owned) { Destroy(&owned); }) {}
  operator T*() const { return object_.get(); }
  T* get() const { return object_.get(); }

 private:
  std::shared_ptr<T> object_;
};

using Picture = Held<PIX, pixDestroy>;
using Points = Held<PTA, ptaDestroy>;
using OneBox = Held<BOX, boxDestroy>;
using Boxes = Held<BOXA, boxaDestroy>;
using Mapping = Held<PIXWARP_TRANSFORM, pixwarpTransformDestroy>;
using Options = Held<PIXWARP_OPTIONS, pixwarpOptionsDestroy>;
using DeskewOptions = Held<PIXWARP_DESKEW_OPTIONS, pixwarpDeskewOptionsDestroy>;
using Correction = Held<PIXWARP_CORRECTION, pixwarpCorrectionDestroy>;
using PageWriter = Held<PIXWARP_PAGE_WRITER, pixwarpPageWriterDestroy>;

inline constexpr int white = L_BRING_IN_WHITE;
inline constexpr int black = L_BRING_IN_BLACK;

// From x, y, x, y, ...
Points points_of(const std::vector<float>& coordinates);

// Copies and frees an array that the library returned.
std::vector<float> take(l_float32* values, int count);

// The same for the bytes that a call gives through two pointers; empty if it fails.
using Bytes = std::vector<uint8_t>;
Bytes bytes_from(const std::function<l_ok(l_uint8**, size_t*)>& call);

Picture draw(int width, int height, int depth, const std::function<l_uint32(int, int)>& value_at);
l_uint32 pixel(PIX* pix, int x, int y);

// 0xRRGGBBAA, whatever the depth.
l_uint32 colour_at(PIX* pix, int x, int y);

// Empty if the two have the same size, depth, channels and resolution, and at most `allowed` pixels differ.
// Looks through colormaps.
std::string difference(PIX* first, PIX* second, int allowed = 0);

// The greatest difference in any channel of colour_at; 256 if the sizes differ.
int largest_colour_error(PIX* first, PIX* second);

// The folder of real images, or "".
std::string corpus();

}  // namespace testing
