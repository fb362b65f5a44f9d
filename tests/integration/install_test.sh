#!/usr/bin/env bash
# A C program outside the checkout finds the library each way, and the Debian package is whole.
# shellcheck source=tests/integration/common.sh
source "$(dirname "$0")/common.sh"
cp "$here/consumer/CMakeLists.txt" "$root/bindings/c/deskew.c" .

deskews() { "$@" "$page" out.tif | grep -q '^page 1: -\?0\.0'; }

quietly cmake --install "$root/build" --prefix "$scratch/first"
mv first moved
libraries=$(dirname "$(find "$scratch/moved" -name libpixwarp.so.1)")

[[ $(moved/bin/pixwarp --version) == "pixwarp $version" ]]

read -ra flags < <(PKG_CONFIG_PATH=$libraries/pkgconfig pkg-config --cflags --libs pixwarp)
cc deskew.c "${flags[@]}" -o deskew
deskews env LD_LIBRARY_PATH="$libraries" ./deskew

quietly cmake -S . -B found -G Ninja -DCMAKE_PREFIX_PATH="$scratch/moved"
quietly cmake --build found
deskews found/deskew

quietly cpack --config "$root/build/CPackConfig.cmake" -B package
for dependency in libtiff libpng libjpeg libdeflate libstdc++; do
  [[ $(dpkg-deb --field package/*.deb Depends) == *$dependency* ]]
done
dpkg-deb --extract package/*.deb unpacked
ls unpacked/usr/share/{man/man1/pixwarp.1,bash-completion/completions/pixwarp} >/dev/null
quietly unpacked/usr/bin/pixwarp info "$page"
deskews env LD_LIBRARY_PATH="$(dirname "$(find unpacked -name libpixwarp.so.1)")" ./deskew

snapshot repository
# A parent's flags must neither narrow the CPUs that the library runs on, nor change its pixels.
parent_flags=-ffast-math
[[ $(uname -m) != x86_64 ]] || parent_flags+=" -march=cascadelake -mavx512vl"
quietly cmake -S . -B fetched -G Ninja -DPIXWARP_GIT="file://$scratch/repository" -DCMAKE_CXX_FLAGS="$parent_flags"
[[ $(grep -ciE '^(boost_dir|swig_executable|javac|ruby):' fetched/CMakeCache.txt) == 0 ]]
CCACHE_BASEDIR=$scratch quietly cmake --build fetched --parallel "$(nproc)" --target deskew
deskews fetched/deskew

convert "$page" -resize 50% -depth 8 -background white -rotate 3 crooked.png
quietly found/deskew crooked.png expected.tif
quietly fetched/deskew crooked.png native.tif
cmp expected.tif native.tif
if [[ $(uname -m) == x86_64 ]]; then
  for cpu in qemu64 Nehalem Haswell; do
    quietly qemu-x86_64 -cpu "$cpu" fetched/deskew crooked.png "$cpu.tif"
    cmp expected.tif "$cpu.tif"
  done
fi
