/* A Leptonica program that follows one pixel of a 33000 x 33000 page through a half turn and a reduction. */
#include <leptonica/allheaders.h>

int main(void) {
  PIX* page = pixCreate(33000, 33000, 1);
  pixSetPixel(page, 5, 7, 1);
  PIX* half = pixReduceRankBinary2(pixRotate180(NULL, page), 1, NULL);
  l_uint32 value = 0;
  l_int32 count = 0;
  pixGetPixel(half, (32999 - 5) / 2, (32999 - 7) / 2, &value);
  pixCountPixels(half, &count, NULL);
  return value == 1 && count == 1 ? 0 : 1;
}
