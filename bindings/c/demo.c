/* Loads Pixwarp with dlopen, and warps a page four ways. Usage: pixwarp_demo LIBRARY IMAGE FOLDER */
#include <dlfcn.h>
#include <pixwarp/pixwarp.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static void* library;

static void* symbol(const char* name) {
  void* found = dlsym(library, name);
  if (found == NULL) {
    fprintf(stderr, "%s\n", dlerror());
    exit(1);
  }
  return found;
}

/* The loaded function, with the type that the header gives it. */
#define API(function) ((__typeof__(&(function)))symbol(#function))

static double milliseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return 1e3 * (double)now.tv_sec + 1e-6 * (double)now.tv_nsec;
}

/* The first corners of the page, clockwise, each moved by its share of the size. */
static PTA* corners(PIX* page, int count, const float moves[4][2]) {
  PTA* points = API(ptaCreate)(count);
  for (int i = 0; i < count; ++i) {
    const float x = (float)API(pixGetWidth)(page) * ((i == 1 || i == 2 ? 1.0F : 0) + moves[i][0]);
    const float y = (float)API(pixGetHeight)(page) * ((i >= 2 ? 1.0F : 0) + moves[i][1]);
    API(ptaAddPt)(points, x, y);
  }
  return points;
}

static PIX* by_points(PIX* (*warp)(PIX*, PTA*, PTA*, l_int32), PIX* page, int count) {
  static const float still[4][2] = {{0}};
  static const float moved[4][2] = {{0.125F, 0.03125F}, {-0.0625F, 0.0625F}, {0, -0.03125F}, {0.03125F, 0}};
  PTA* from = corners(page, count, still);
  PTA* to = corners(page, count, moved);
  PIX* result = warp(page, to, from, L_BRING_IN_WHITE); /* the destination comes first */
  API(ptaDestroy)(&from);
  API(ptaDestroy)(&to);
  return result;
}

static PIX* affine(PIX* page) { return by_points(API(pixAffinePta), page, 3); }
static PIX* projective(PIX* page) { return by_points(API(pixProjectivePta), page, 4); }
static PIX* bilinear(PIX* page) { return by_points(API(pixBilinearPta), page, 4); }
static PIX* shear(PIX* page) { return API(pixHShearCenter)(NULL, page, 0.1F, L_BRING_IN_WHITE); }

/* On failure the library has already said why. */
static int run(const char* name, PIX* (*job)(PIX*), PIX* page, const char* folder) {
  char path[4096];
  snprintf(path, sizeof path, "%s/c-%s.tif", folder, name);
  const double start = milliseconds();
  PIX* result = job(page);
  const double time = milliseconds() - start;
  const int failed = result == NULL || API(pixWriteImpliedFormat)(path, result, 0, 0) != 0;
  if (!failed) printf("  %-10s %7.2f ms  %s\n", name, time, path);
  API(pixDestroy)(&result);
  return failed;
}

int main(int argc, char** argv) {
  if (argc != 4) {
    fprintf(stderr, "Usage: %s LIBRARY IMAGE FOLDER\n", argv[0]);
    return 2;
  }
  library = dlopen(argv[1], RTLD_NOW | RTLD_LOCAL);
  if (library == NULL) {
    fprintf(stderr, "%s\n", dlerror());
    return 1;
  }
  PIX* page = API(pixRead)(argv[2]);
  if (page == NULL) return 1;
  printf("C: Pixwarp %s on %s; %d x %d at %d bpp\n", API(pixwarpVersion)(), API(pixwarpSimdTarget)(),
         API(pixGetWidth)(page), API(pixGetHeight)(page), API(pixGetDepth)(page));
  const int failed = run("affine", affine, page, argv[3]) || run("projective", projective, page, argv[3]) ||
                     run("bilinear", bilinear, page, argv[3]) || run("shear", shear, page, argv[3]);
  API(pixDestroy)(&page);
  dlclose(library);
  return failed;
}
