#!/usr/bin/env bash
# Each archive's command, library and headers, on its platform's oldest C library.
# shellcheck source=tests/release/common.sh
source "$(dirname "$0")/common.sh"
"$root/build/bin/digests" >digests.txt

by_command() { on "$1" bin/pixwarp deskew "$2" -o "$3" --quiet; }

by_library() {
  local file
  for file in "$2"/*; do quietly on "$1" bin/deskew "$file" "$3/${file##*/}"; done
}

cp "$page" jbig.tif
tiffset -s 259 34661 jbig.tif # only the label is looked at
"$root/build/bin/pixwarp" rotate "$page" --degrees 0 -o g4.pdf --quiet
LC_ALL=C sed 's|/CCITTFaxDecode|/JBIG2Decode   |' g4.pdf >jbig2.pdf
for platform in $linux_platforms windows-x86_64; do
  enter_archive "$platform"
  gives_same_pixels "The command on $platform" by_command "$platform"
  gives_same_pixels "The library on $platform" by_library "$platform"
  on "$platform" bin/digests | tr -d '\r' | diff digests.txt -

  on "$platform" bin/pixwarp rotate jbig.tif -o turned.tif --overwrite --degrees 90 2>said && false
  grep -q 'JBIG.*GPL' said
  # None of these systems has jbig2dec.
  on "$platform" bin/pixwarp rotate jbig2.pdf -o turned.pdf --overwrite --degrees 90 2>said && false
  grep -q 'install libjbig2dec0' said
  cmp jbig2.pdf turned.pdf
done

enter_archive linux-x86_64
for cpu in qemu64 Nehalem; do # no AVX2, some of whose gathers qemu 7 gets wrong
  qemu-x86_64 -cpu "$cpu" -E LD_LIBRARY_PATH=lib bin/digests 2>/dev/null | diff digests.txt -
done

# Beside the system's codecs and C++ runtime, neither side is bound to the other.
beside_others() {
  LD_PRELOAD="libtiff.so.6 libjpeg.so.62 libpng16.so.16 libstdc++.so.6" LD_LIBRARY_PATH=lib LD_BIND_NOW=1 \
    LD_DEBUG=bindings LD_DEBUG_OUTPUT=bindings bin/deskew "$1" "$2"
}
each_beside_others() { for file in "$1"/*; do quietly beside_others "$file" "$2/${file##*/}"; done; }
gives_same_pixels "The library beside other codecs" each_beside_others
sed -nE 's|.*binding file (\S*/)?(\S+) \[0\] to (\S*/)?(\S+) \[0\].*|\2 \4|p' bindings.* | sort -u >pairs
grep -q '^libtiff.* libjpeg' pairs
diff <(grep libpixwarp pairs) - <<END
deskew libpixwarp.so.1
libpixwarp.so.1 ld-linux-x86-64.so.2
libpixwarp.so.1 libc.so.6
libpixwarp.so.1 libm.so.6
END
