# shellcheck shell=bash
# The versions and licences of the others' code in the released files.

# notice TITLE FILE...
notice() {
  printf '\n\n======== %s ========\n\n' "$1"
  cat "${@:2}"
}

version_of() { dpkg-parsechangelog --file "$1/debian/changelog" --show-field Version; }

# print_notices SOURCES ZIG_FOLDER DEPENDENCY...
print_notices() {
  local sources=$1 zig=$2/ziglang line words compiler
  compiler="Zig $("$zig/zig" version)"
  echo "Pixwarp $(<VERSION) holds these Debian source packages, each under its own licence below:"
  echo
  for line in "${@:3}"; do echo "  ${line%% *} $(version_of "$sources/${line%% *}")"; done
  echo
  echo "It also holds the C++ runtime and start-up code of $compiler."
  echo "This software is based in part on the work of the Independent JPEG Group."
  for line in "${@:3}"; do
    read -ra words <<<"$line"
    (cd "$sources/${words[0]}" && notice "${words[0]} $(version_of .)" "${words[@]:2}")
  done
  notice "libc++, libc++abi and libunwind, from $compiler" "$zig"/lib/{libcxx,libcxxabi,libunwind}/LICENSE.TXT
  notice "The compiler's runtime, from $compiler" "$zig/LICENSE"
  notice "Start-up code for musl, from $compiler" "$zig/lib/libc/musl/COPYRIGHT"
  notice "Start-up code for Windows, from MinGW-w64 in $compiler" "$zig/lib/libc/mingw/COPYING"
}
