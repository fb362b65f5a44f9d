# shellcheck shell=bash
# One compiler for every platform: Zig's clang, which carries each C library's headers and its own C++ runtime.

zig_version=0.15.2
declare -A zig_targets=(
  [linux-x86_64]=x86_64-linux-gnu.2.17
  [linux-aarch64]=aarch64-linux-gnu.2.17
  [linux-musl-x86_64]=x86_64-linux-musl
  [linux-musl-aarch64]=aarch64-linux-musl
  [windows-x86_64]=x86_64-windows-gnu
)

# install_zig FOLDER
install_zig() {
  [[ ! -x $1/ziglang/zig ]] || return 0
  python3 -m venv "$1/venv"
  "$1/venv/bin/pip" install --quiet --disable-pip-version-check --target "$1" "ziglang==$zig_version"
}

# write_toolchain ZIG_FOLDER PLATFORM FOLDER
# Writes FOLDER/toolchain.cmake, under which a build sees only what is installed in FOLDER/prefix.
write_toolchain() {
  local zig=$1 platform=$2 folder=$3 tool system=Linux
  # Unoptimised, Zig would build its runtimes again, with sanitizers, for CMake's probes.
  local flags="-target ${zig_targets[$platform]} -O2 -g0"
  [[ $platform != *musl* ]] || flags+=" -dynamic"
  [[ $platform != *x86_64 ]] || flags+=" -mevex512" # or Zig denies it even to functions that ask for AVX-512
  [[ $platform != windows* ]] || system=Windows
  mkdir -p "$folder/bin"
  for tool in "cc $flags" "c++ $flags" ar ranlib rc; do
    printf '#!/bin/sh\nZIG_GLOBAL_CACHE_DIR=%q ZIG_LOCAL_CACHE_DIR=%q exec %q %s "$@"\n' \
      "$zig/cache" "$zig/cache" "$zig/ziglang/zig" "$tool" | write_if_changed "$folder/bin/${tool%% *}"
  done
  chmod +x "$folder"/bin/*
  write_if_changed "$folder/toolchain.cmake" <<END
set(CMAKE_SYSTEM_NAME $system)
set(CMAKE_SYSTEM_PROCESSOR ${platform##*-})
set(CMAKE_C_COMPILER "$folder/bin/cc")
set(CMAKE_CXX_COMPILER "$folder/bin/c++")
set(CMAKE_RC_COMPILER "$folder/bin/rc")
set(CMAKE_AR "$folder/bin/ar")
set(CMAKE_RANLIB "$folder/bin/ranlib")
set(CMAKE_FIND_ROOT_PATH "$folder/prefix")
set(CMAKE_PREFIX_PATH /)
foreach(kind INCLUDE LIBRARY PACKAGE)
  set(CMAKE_FIND_ROOT_PATH_MODE_\${kind} ONLY)
endforeach()
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
set(CMAKE_DISABLE_FIND_PACKAGE_PkgConfig ON)
END
}

# A file that keeps its date causes no rebuild.
write_if_changed() {
  cat >"$1.new"
  if cmp --silent "$1.new" "$1"; then rm "$1.new"; else mv "$1.new" "$1"; fi
}
