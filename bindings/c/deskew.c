/* Straightens every page of a file. Usage: deskew IN OUT */
#include <pixwarp/pixwarp.h>
#include <stdio.h>

static l_int32 show(const PIXWARP_PAGE* page, l_int32 page_count, void* context) {
  (void)context;
  const int number = pixwarpPageGetIndex(page) + 1;
  PIXWARP_CORRECTION* done = pixwarpPageGetCorrection(page);
  if (done != NULL) {
    printf("page %d: %.2f degrees, confidence %.1f\n", number, pixwarpCorrectionGetDegrees(done),
           pixwarpCorrectionGetConfidence(done));
  } else {
    printf("page %d of %d is copied as it is: %s\n", number, page_count, pixwarpPageGetError(page));
  }
  for (int i = 0; i < pixwarpPageGetWarningCount(page); ++i) printf("  %s\n", pixwarpPageGetWarning(page, i));
  pixwarpCorrectionDestroy(&done);
  return 0; /* anything else would cancel the job */
}

int main(int argc, char** argv) {
  if (argc != 3) {
    fprintf(stderr, "Usage: %s IN OUT\n", argv[0]);
    return 2;
  }
  PIXWARP_JOB* job = pixwarpJobCreateDeskew(NULL);
  l_int32 failed_pages = 0;
  const l_ok status = pixwarpJobRun(job, argv[1], argv[2], show, NULL, &failed_pages);
  pixwarpJobDestroy(&job);
  return status != 0 || failed_pages > 0; /* the library has already said why */
}
