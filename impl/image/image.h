#pragma once

#include <cstddef>

#include "image/colormap.h"
#include "image/pixel.h"
#include "runtime/memory.h"

namespace pixwarp {

struct Size {
  int width = 0;
  int height = 0;
  bool operator==(const Size&) const = default;
};

// Read-only pixels, whoever owns them.
struct ImageView {
  const Word* data = nullptr;
  ptrdiff_t stride = 0;  // in words
  int width = 0;
  int height = 0;
  int depth = 0;

  const Word* row(int64_t y) const { return data + y * stride; }
  Word at(int64_t x, int64_t y) const { return get_pixel(row(y), x, depth); }
};

// Has the layout of Leptonica's Pix.
struct Image : NoCopy {
  int width = 0;
  int height = 0;
  int depth = 0;
  int samples = 1;  // at 32 bpp: 4 with alpha, otherwise 3
  int stride = 0;   // in words
  mutable uint32_t refcount = 1;
  int x_resolution = 0;  // pixels per inch; 0 if unknown
  int y_resolution = 0;
  int input_format = 0;  // 0 if unknown
  int special = 0;       // Leptonica's; only keeps the layout
  char* text = nullptr;
  Colormap* colormap = nullptr;
  Word* data = nullptr;

  ~Image();

  Size size() const { return {width, height}; }
  bool has_alpha() const { return depth == 32 && samples == 4; }
  int64_t row_bits() const { return int64_t{width} * depth; }
  size_t word_count() const { return static_cast<size_t>(stride) * height; }
  ImageView view() const { return {data, stride, width, height, depth}; }
  Word* row(int64_t y) { return data + y * stride; }
  const Word* row(int64_t y) const { return data + y * stride; }
  Word at(int64_t x, int64_t y) const { return get_pixel(row(y), x, depth); }
  void set(int64_t x, int64_t y, Word value) { set_pixel(row(y), x, depth, value); }
  void clear_padding(int y) { row(y)[stride - 1] &= last_word_mask(row_bits()); }

  void set_text(const char* new_text);
  void set_colormap(Owned<Colormap> new_colormap) noexcept;
};

using ImagePtr = Owned<Image>;

// Checks a computed size against the limits before narrowing it.
Size checked_size(double width, double height, int depth);

ImagePtr make_image(Size size, int depth, Contents contents = Contents::unset);

// With the model's resolution, text and input format, but neither its colormap nor its alpha.
ImagePtr make_at_depth(const Image& model, int depth, Size size);
inline ImagePtr make_at_depth(const Image& model, int depth) {
  return make_at_depth(model, depth, model.size());
}

// With all of the model's properties.
ImagePtr make_like(const Image& model, Size size, Contents contents = Contents::unset);
inline ImagePtr make_like(const Image& model) { return make_like(model, model.size()); }

ImagePtr copy_image(const Image& source);
void copy_pixels(Image& target, const Image& source);

// Between them, these exchange all but the counts of references.
void swap_rasters(Image& first, Image& second) noexcept;
void swap_descriptions(Image& first, Image& second) noexcept;

// Replaces an existing image by a result, all or nothing. The result is drawn straight into the target's
// pixels when the sizes match, so whoever draws must allocate first and can't fail halfway.
class Replacement : NoCopy {
 public:
  Replacement(Image& target, const Image& model, Size size);
  ~Replacement();
  Image& result() { return *result_; }
  void commit() noexcept;

 private:
  Image& target_;
  ImagePtr result_;
};

// Pixels per inch as an image holds it; 0 for nonsense.
int to_resolution(double per_inch);

}  // namespace pixwarp
