#include "image/image.h"

#include <cmath>
#include <cstring>
#include <utility>

#include "image/lost_text.h"
#include "runtime/error.h"
#include "runtime/limits.h"

namespace pixwarp {
namespace {

ImagePtr make_header(Size size, int depth) {
  require(is_depth(depth), "the depth is ", depth, "; expected 1, 2, 4, 8, 16 or 32");
  check_size(size.width, size.height, depth);
  auto image = make_owned<Image>();
  image->width = size.width;
  image->height = size.height;
  image->depth = depth;
  image->samples = depth == 32 ? 3 : 1;
  image->stride = static_cast<int>((image->row_bits() + 31) / 32);
  return image;
}

void copy_description(Image& image, const Image& model) {
  image.x_resolution = model.x_resolution;
  image.y_resolution = model.y_resolution;
  image.input_format = model.input_format;
  image.set_text(model.text);
}

ImagePtr make_header_like(const Image& model, Size size) {
  auto image = make_header(size, model.depth);
  copy_description(*image, model);
  image->samples = model.samples;
  if (model.colormap != nullptr) image->set_colormap(copy_colormap(*model.colormap, model.depth));
  return image;
}

void allocate_pixels(Image& image, Contents contents) {
  image.data = allocate<Word>(image.word_count(), contents).release();
}

void swap_members(Image& first, Image& second, auto... member) {
  (std::swap(first.*member, second.*member), ...);
}

}  // namespace

Image::~Image() {
  std::free(data);
  std::free(text);
  set_colormap(nullptr);
}

void Image::set_text(const char* new_text) {
  Block<char> copy;
  if (new_text != nullptr) {
    const size_t size = std::strlen(new_text) + 1;
    copy = allocate<char>(size);
    std::memcpy(copy.get(), new_text, size);
  }
  std::free(std::exchange(text, copy.release()));
}

void Image::set_colormap(Owned<Colormap> new_colormap) noexcept {
  const Owned<Colormap> old(std::exchange(colormap, new_colormap.release()));
}

Size checked_size(double width, double height, int depth) {
  check_size(width, height, depth);
  return {static_cast<int>(width), static_cast<int>(height)};
}

ImagePtr make_image(Size size, int depth, Contents contents) {
  auto image = make_header(size, depth);
  allocate_pixels(*image, contents);
  return image;
}

ImagePtr make_at_depth(const Image& model, int depth, Size size) {
  auto image = make_image(size, depth);
  copy_description(*image, model);
  return with_text_lost(std::move(image));
}

ImagePtr make_like(const Image& model, Size size, Contents contents) {
  auto image = make_header_like(model, size);
  allocate_pixels(*image, contents);
  return image;
}

void copy_pixels(Image& target, const Image& source) {
  if (target.data != source.data) std::memcpy(target.data, source.data, source.word_count() * sizeof(Word));
}

ImagePtr copy_image(const Image& source) {
  auto image = make_like(source);
  copy_pixels(*image, source);
  return image;
}

void swap_rasters(Image& first, Image& second) noexcept {
  swap_members(first, second, &Image::width, &Image::height, &Image::depth, &Image::stride, &Image::data);
}

void swap_descriptions(Image& first, Image& second) noexcept {
  swap_members(first, second, &Image::samples, &Image::x_resolution, &Image::y_resolution,
               &Image::input_format, &Image::text, &Image::colormap);
}

Replacement::Replacement(Image& target, const Image& model, Size size)
    : target_(target), result_(make_header_like(model, size)) {
  if (result_->word_count() == target.word_count()) {
    result_->data = target.data;
  } else {
    allocate_pixels(*result_, Contents::unset);
  }
}

Replacement::~Replacement() {
  if (result_->data == target_.data) result_->data = nullptr;
}

void Replacement::commit() noexcept {
  swap_rasters(target_, *result_);
  swap_descriptions(target_, *result_);
}

int to_resolution(double per_inch) {
  return per_inch > 0 && per_inch < 1e8 ? static_cast<int>(std::lround(per_inch)) : 0;
}

}  // namespace pixwarp
