#!/usr/bin/env bash
# Unmodified Leptonica programs give the same results with libpixwarp-accel in front.
# shellcheck source=tests/integration/common.sh
source "$(dirname "$0")/common.sh"
libraries=$root/build/lib
accel=$libraries/libpixwarp-accel.so

[[ $(exports "$accel" | grep -cvE '^pix(Affine|Projective|Bilinear|[HV]Shear|Rotate|EmbedFor|Flip|Scale|Reduce|Expand)') == 0 ]]
[[ $(readelf --dynamic "$accel" | grep -cE 'NEEDED.*(qpdf|jp2|jpeg|png|tiff|deflate)') == 0 ]]

# Runs a command, and fails unless the dynamic linker gave it the named function from our library.
accelerated() {
  rm -f bound.*
  LD_DEBUG=bindings LD_DEBUG_OUTPUT=bound "${@:2}"
  grep -qE "to \S*libpixwarp-accel\S* .*symbol .$1" bound.*
}

read -ra leptonica < <(pkg-config --libs lept)
cc "$here/leptonica_user.c" "${leptonica[@]}" -o plain
cc "$here/leptonica_user.c" -L"$libraries" -Wl,-rpath,"$libraries" -lpixwarp-accel "${leptonica[@]}" -o linked
accelerated pixAffine env LD_PRELOAD="$accel" ./plain "$page" preloaded.tif
accelerated pixAffine ./linked "$page" linked.tif
TIMEFORMAT='Leptonica alone: %R s'
time ./plain "$page" plain.tif
TIMEFORMAT='With the accelerator: %R s'
time LD_PRELOAD=$accel ./plain "$page" preloaded.tif
cmp plain.tif preloaded.tif
cmp plain.tif linked.tif

quietly "$root/build/bin/same_text" "$accel"

# More pixels than the library's own limit allows.
cc "$here/large_page.c" "${leptonica[@]}" -o large_page
accelerated pixReduceRankBinary2 env LD_PRELOAD="$accel" ./large_page

# The table has every word's box and confidence as well as its text.
export OMP_THREAD_LIMIT=1
convert plain.tif -crop 100%x30%+0+0 +repage top.tif
quietly tesseract top.tif alone tsv
accelerated pixScale quietly env LD_PRELOAD="$accel" tesseract top.tif together tsv
grep -q straight alone.tsv
cmp alone.tsv together.tsv
