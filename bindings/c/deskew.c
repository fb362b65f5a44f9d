/* Straightens every page of a file. Usage: deskew IN OUT.tif */
#include <pixwarp/pixwarp.h>
#include <stdio.h>

int main(int argc, char** argv) {
  if (argc != 3) {
    fprintf(stderr, "Usage: %s IN OUT.tif\n", argv[0]);
    return 2;
  }
  PIXWARP_PAGE_WRITER* writer = pixwarpPageWriterCreate(argv[2], "w");
  int failed = writer == NULL;
  size_t offset = 0;
  for (int number = 1; !failed && (number == 1 || offset != 0); ++number) {
    float degrees = 0;
    float confidence = 0;
    PIX* page = pixReadFromMultipageTiff(argv[1], &offset);
    PIX* level = page != NULL ? pixFindSkewAndDeskew(page, 0, &degrees, &confidence) : NULL;
    failed = level == NULL || pixwarpPageWriterAdd(writer, level, IFF_DEFAULT) != 0;
    if (!failed) printf("page %d: %.2f degrees, confidence %.1f\n", number, degrees, confidence);
    pixDestroy(&level);
    pixDestroy(&page);
  }
  failed = failed || pixwarpPageWriterFinish(writer) != 0;
  pixwarpPageWriterDestroy(&writer);
  return failed; /* the library has already said why */
}
