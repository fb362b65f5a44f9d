// A page's samples as its file has them. Where one image can't hold them, as with 16-bit colour, CMYK and a
// JPEG's luma and chroma, each sample has a gray image of its own.
#pragma once

#include <string>
#include <vector>

#include "image/image.h"
#include "image/ycbcr.h"

namespace pixwarp {

// The numbers are public.
enum class Colours { gray = 1, palette, rgb, cmyk, ycbcr, lab, other };

// What a sample beyond the colours is. The numbers are TIFF's.
enum class ExtraSample : uint16_t { unspecified, premultiplied_alpha, alpha };

int channels_in(Colours colours);

struct SampleLayout {
  Colours colours = Colours::gray;
  int bits = 0;
  int samples = 0;

  bool operator==(const SampleLayout&) const = default;

  // Such as "16-bit RGB with an extra channel".
  std::string name() const;
};

// Of the chroma that covers an image.
inline Size chroma_size(Size luma, Size step) {
  return {(luma.width - 1) / step.width + 1, (luma.height - 1) / step.height + 1};
}

class Planes {
 public:
  explicit Planes(ImagePtr whole);

  // One image for each of at least two samples, at 8 or 16 bits. They start white and opaque.
  Planes(Size size, Colours colours, int bits, std::vector<ExtraSample> extras);

  // Unset, at 8 bits. A pixel of chroma stands for one or two of luma each way.
  static Planes ycbcr(Size size, Size chroma_step);

  // Only jobs and JPEG's codec take these. Their layout is the RGB that they stand for, but they have no
  // interleaved rows.
  bool is_ycbcr() const { return colours_ == Colours::ycbcr; }
  Size chroma_step() const;
  ChromaRounding& chroma_rounding() { return chroma_rounding_; }

  bool is_split() const { return images_.size() > 1; }
  const Image& first() const { return *images_.front(); }
  Image& first() { return *images_.front(); }
  Size size() const { return first().size(); }
  SampleLayout layout() const;
  std::vector<ExtraSample> extras() const;

  // In a sample of its own, or in the palette.
  bool has_alpha() const;

  // From now on that sample means nothing.
  void disown_alpha();

  // With the samples interleaved, and otherwise as in image/bytes.h.
  size_t bytes_per_row() const;
  void row_to_bytes(int y, uint8_t* bytes) const;
  void row_from_bytes(int y, const uint8_t* bytes);

  // As one image, which has 8 bits a channel and no inks.
  ImagePtr merged() const;

  // 0xRRGGBBAA, of one image or of luma and chroma.
  Word colour_at(int64_t x, int64_t y) const;

  // The level of each split plane that shows a 0xRRGGBBAA colour, from 0 to 255.
  std::vector<Word> levels_for(Word colour) const;

  size_t count() const { return images_.size(); }
  const Image& operator[](size_t index) const { return *images_[index]; }
  Image& operator[](size_t index) { return *images_[index]; }

  // The same kind of samples, in the images that change(image, index) gives.
  template <class Change>
  Planes mapped(const Change& change) const {
    Planes result(change(first(), 0));
    for (size_t i = 1; i < count(); ++i) result.images_.push_back(change(*images_[i], i));
    result.colours_ = colours_;
    result.extras_ = extras_;
    result.chroma_rounding_ = chroma_rounding_;
    return result;
  }

  Planes shared() const {
    return mapped([](const Image& plane, size_t) { return share(plane); });
  }

 private:
  std::vector<ImagePtr> images_;
  Colours colours_ = Colours::gray;  // these are for split planes
  std::vector<ExtraSample> extras_;
  ChromaRounding chroma_rounding_;
};

}  // namespace pixwarp
