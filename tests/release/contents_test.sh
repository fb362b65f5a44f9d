#!/usr/bin/env bash
# What each released binary needs and exports, and the notices beside it.
# shellcheck source=tests/release/common.sh
source "$(dirname "$0")/common.sh"
(cd "$released" && sha256sum --quiet --check SHA256SUMS)

mkdir files
cd files
for archive in "$released"/*.tar.gz; do tar -xzf "$archive"; done
for tree in pixwarp-*; do grep -q thumbnail "$tree/share/man/man1/pixwarp.1"; done
unzip -q "$released"/*.zip
unzip -q "$jar" -d jar
for gem in "$released"/*linux*.gem; do gem unpack --silent "$gem"; done

entry_points_of() {
  case $1 in
    *pixwarp_java.*) exports "$root"/build/swig/resources/org/pixwarp/*/pixwarp_java.so ;;
    *pixwarp_ruby.so) echo Init_pixwarp_ruby ;;
    *-accel.*) exports "$root/build/lib/libpixwarp-accel.so" ;;
    *.so* | *.dll) exports "$root/build/lib/libpixwarp.so" ;;
  esac
}

# refuse_lines FILE PROBLEM   Fails if it is given any line.
refuse_lines() { if sed "s|^|$1 $2 |" | grep . >&2; then return 1; fi; }

check_linux_binary() {
  local libc='lib(c\.so\.6|m\.so\.6|pthread\.so\.0|dl\.so\.2)|ld-linux-.*'
  [[ $1 != *musl* ]] || libc='libc\.so'
  readelf --dynamic "$1" | sed -nE 's/.*NEEDED.*\[(.*)\]/\1/p' | sed -E "/^($libc)$/d" | refuse_lines "$1" needs
  readelf --dynamic "$1" | sed -nE '/RPATH|RUNPATH|TEXTREL/p' | refuse_lines "$1" has
  readelf --version-info "$1" | sed -nE 's/.*Name: GLIBC_2\.([0-9]+).*/\1/p' | awk '$1 > 17' | refuse_lines "$1" "needs glibc 2."
  # A host's own codecs and C++ runtime can answer for none of ours.
  nm --dynamic --undefined-only "$1" | sed -nE '/ (TIFF|_?jpeg|png|ZSTD|lzma|libdeflate|inflate|WebP|opj_|jbig2|_Z|_Unwind|__gxx)/p' |
    refuse_lines "$1" imports
  [[ $(readelf --wide --segments "$1" | grep GNU_STACK) != *RWE* ]]
  [[ $1 != *.so* ]] || diff <(entry_points_of "$1") <(exports "$1")
}

check_windows_binary() {
  objdump --private-headers "$1" >headers
  sed -nE 's/.*DLL Name: //p' headers | sed -E '/^(api-ms-win-.*|KERNEL32|ADVAPI32)\.dll$/d' | refuse_lines "$1" needs
  diff <(entry_points_of "$1") <(sed -nE '/Name Pointer\] Table/,/^$/s/^\t\[ *[0-9]+\].* (\w+)$/\1/p' headers | sort)
}

mapfile -t linux_binaries < <(find . -type f \( -name '*.so*' -o -path '*/bin/pixwarp' \))
mapfile -t windows_binaries < <(find . -name '*.dll' -o -name '*.exe')
[[ $(find jar -name 'pixwarp_java.*' | wc -l) == 5 && ${#windows_binaries[@]} == 3 ]]
for binary in "${linux_binaries[@]}"; do check_linux_binary "$binary"; done
for binary in "${windows_binaries[@]}"; do check_windows_binary "$binary"; done
echo "${#linux_binaries[@]} Linux and ${#windows_binaries[@]} Windows binaries need only their system"

for package in jar/META-INF pixwarp-*; do
  grep -qE '^  tiff 4\.' "$package/THIRD-PARTY-NOTICES.txt"
  grep -qE '^  qpdf 12\.' "$package/THIRD-PARTY-NOTICES.txt"
  grep -qE '^  openjpeg2 2\.' "$package/THIRD-PARTY-NOTICES.txt"
  grep -q 'Independent JPEG Group' "$package/THIRD-PARTY-NOTICES.txt"
done

# No macOS is at hand, so its share of the code is only compiled.
for source in "$root"/impl/platform/{,posix/}*.cpp; do
  "$root/build/cross/linux-aarch64/bin/c++" -target aarch64-macos -std=c++20 -Wall -Wextra -Werror -I"$root/impl" \
    -c "$source" -o macos.o
done
