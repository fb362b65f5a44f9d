/* An ordinary Leptonica program, which knows nothing of Pixwarp. Usage: leptonica_user IMAGE RESULT */
#include <leptonica/allheaders.h>

int main(int argc, char** argv) {
  PIX* page = argc == 3 ? pixRead(argv[1]) : NULL;
  PIX* gray = pixConvertTo8(page, 0);
  float tilt[] = {0.9986F, 0.0523F, -40, -0.0523F, 0.9986F, 31};
  PIX* result = NULL;
  for (int round = 0; round < 10; ++round) {
    PIX* warped = pixAffine(gray, tilt, L_BRING_IN_WHITE);
    PIX* turned = pixRotate(warped, -0.05F, L_ROTATE_AREA_MAP, L_BRING_IN_WHITE, 0, 0);
    pixDestroy(&result);
    result = pixScale(turned, 0.8F, 0.8F);
    pixDestroy(&turned);
    pixDestroy(&warped);
  }
  return result == NULL || pixWrite(argv[2], result, IFF_TIFF);
}
