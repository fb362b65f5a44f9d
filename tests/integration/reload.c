/* Loads the library, warps on several threads, fails once and unloads it, many times over. */
#include <dlfcn.h>
#include <malloc.h>
#include <pixwarp/pixwarp.h>
#include <stdio.h>

#define API(function) ((__typeof__(&(function)))dlsym(library, #function))

static int use_once(const char* path, const char* image) {
  void* library = dlopen(path, RTLD_NOW);
  if (library == NULL) return 0;
  API(setMsgSeverity)(L_SEVERITY_NONE);
  API(pixwarpSetThreads)(3);
  PIX* page = API(pixRead)(image);
  PIX* turned = API(pixRotateBySampling)(page, 0, 0, 0.1F, L_BRING_IN_WHITE);
  const int worked = turned != NULL && API(pixCreate)(0, 0, 0) == NULL;
  API(pixDestroy)(&turned);
  API(pixDestroy)(&page);
  dlclose(library);
  return worked && dlopen(path, RTLD_NOW | RTLD_NOLOAD) == NULL; /* really gone */
}

int main(int argc, char** argv) {
  size_t settled = 0;
  for (int round = 0; round < 200; ++round) {
    if (argc != 3 || !use_once(argv[1], argv[2])) return 1;
    if (round == 50) settled = mallinfo2().uordblks;
  }
  const long growth = (long)(mallinfo2().uordblks - settled);
  printf("The heap grew by %ld bytes over 149 reloads.\n", growth);
  return growth > 1024;
}
