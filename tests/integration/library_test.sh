#!/usr/bin/env bash
# What the shared library and its headers look like from outside.
# shellcheck source=tests/integration/common.sh
source "$(dirname "$0")/common.sh"
include=$root/capi/include
library=$root/build/lib/libpixwarp.so

# It exports what the compiler finds in the headers, and nothing else.
gcc -aux-info declared -fsyntax-only -x c "$include/pixwarp/pixwarp.h"
diff <(sed -nE 's/.*pixwarp\/.* extern [^(]*\b(\w+) \(.*/\1/p' declared | sort) <(exports "$library")
readelf -d "$library" | grep -q 'SONAME.*\[libpixwarp.so.1\]'

# The bindings export only their entry points.
[[ $(exports "$root/build/lib/pixwarp_ruby.so") == Init_pixwarp_ruby ]]
[[ $(exports "$root"/build/swig/resources/org/pixwarp/*/pixwarp_java.so | cut -d_ -f1-3 | uniq) == Java_org_pixwarp ]]

for header in "$include"/pixwarp/*.h; do
  for compiler in "gcc -x c -std=c99" "g++ -x c++ -std=c++11"; do
    $compiler -pedantic -Wall -Wextra -Werror -fsyntax-only "$header"
    $compiler -Wall -Werror -fsyntax-only -include leptonica/allheaders.h "$header"
  done
done

# Each mirrored declaration agrees with Leptonica's, or declaring both would not compile. Its later versions
# add a const here and there, which changes no call.
gcc -fsyntax-only -Werror -Dconst= -fno-builtin -x c -include leptonica/allheaders.h -DPIXWARP_DECLARES_MIRROR "$include/pixwarp/pixwarp.h"

# The wrong order gives one error, which says what to do.
printf '#include <%s.h>\n' pixwarp/pixwarp leptonica/allheaders >order.c
gcc -I"$include" -fsyntax-only order.c 2>said && false
[[ $(grep -c error: said) == 1 ]]
grep -q 'error: .*allheaders.h before pixwarp.h' said

# Programs could include just this header for these in 1.1.
cat >version.c <<EOF
#include <pixwarp/general.h>
#if !PIXWARP_VERSION_AT_LEAST(1, 2) || PIXWARP_VERSION_AT_LEAST(2, 0)
#error
#endif
void* functions[] = {pixwarpRectify, pixwarpThumbnail};
EOF
gcc -I"$include" -fsyntax-only version.c

gcc -I"$include" "$here/reload.c" -o reload
# Blocks that malloc caches for threads would count as in use.
GLIBC_TUNABLES=glibc.malloc.tcache_count=0:glibc.malloc.arena_max=1 ./reload "$library" "$page"
