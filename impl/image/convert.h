// Changes of depth and colormap. Each returns a new image unless it says that it may share the source.
#pragma once

#include "image/image.h"

namespace pixwarp {

enum class ColormapTarget { binary, gray, colour, colour_with_alpha, best };

// The 0xRRGGBBAA that a pixel stands for.
Word colour_of(const Image& image, Word value);

// Shares a source that has no colormap.
ImagePtr remove_colormap(const Image& source, ColormapTarget target = ColormapTarget::best);

// Pixels darker than the threshold become black.
ImagePtr to_binary(const Image& source, int threshold);
void threshold_row(Word* bits, const Word* gray, int words, int threshold);

ImagePtr to_gray(const Image& source);
ImagePtr to_colormapped_8(const Image& source);
ImagePtr to_colour(const Image& source);

// Values that can be averaged: 8, 16 or 32 bpp with no colormap. Shares a source that already is.
ImagePtr to_continuous_tone(const Image& source);

// The same, with 16 bpp narrowed to 8.
ImagePtr to_byte_channels(const Image& source);

// An image with alpha as it looks on white; shares any other.
ImagePtr on_white(const Image& source);

// The way back from to_continuous_tone(model), for a result made from that: each pixel takes the nearest of
// the model's values. Shares a source that is already like the model.
ImagePtr in_tones_of(const Image& source, const Image& model);

ImagePtr extract_alpha(const Image& source);
// Where the 8 bpp plane doesn't reach, the image keeps its low byte.
void insert_alpha(Image& image, const Image& alpha);

}  // namespace pixwarp
