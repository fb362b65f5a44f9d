# shellcheck shell=bash
# The systems that the released files are tried on. Each is made when it is first wanted, and kept.
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
source "$root/scripts/lib/conda.sh"
source "$root/scripts/lib/debian.sh"
systems=$root/build/systems
mkdir -p "$systems"

# With no codec of ours, and no compiler.
debian_11() {
  debian_root bullseye amd64 "$systems/debian-11" openjdk-17-jre-headless
  in_root "$systems/debian-11" "$PWD" "$@"
}

debian_13() {
  debian_root trixie amd64 "$systems/debian-13" default-jre-headless ruby
  in_root "$systems/debian-13" "$PWD" "$@"
}

debian_12_on_arm() {
  debian_files bookworm arm64 "$systems/debian-12-arm64" openjdk-17-jre-headless ruby
  cp -u /usr/bin/qemu-aarch64-static "$systems/debian-12-arm64/"
  in_root "$systems/debian-12-arm64" "$PWD" /qemu-aarch64-static "$@"
}

# newest_java ARGUMENT...
newest_java() {
  conda_install "$systems/jdk" openjdk
  "$systems/jdk/bin/java" "$@"
}

# Without root's power to write any file, which no user of Windows has.
windows() {
  WINEPREFIX=$systems/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml=' \
    setpriv --bounding-set -dac_override --inh-caps -dac_override wine "$@"
}

# windows_java ARGUMENT...
windows_java() {
  conda_install "$systems/windows-jdk" --platform win-64 --no-deps openjdk=17
  windows "$systems/windows-jdk/Library/lib/jvm/bin/java.exe" "$@"
}

# musl_folder PLATFORM   Prints where Debian's musl for its CPU is unpacked.
musl_folder() {
  local architecture=amd64
  [[ $1 != *aarch64 ]] || architecture=arm64
  debian_files trixie "$architecture" "$systems/musl-$architecture" musl-dev
  echo "$systems/musl-$architecture"
}

# on PLATFORM PROGRAM [ARGUMENT...]
# Runs it with that platform's oldest C library and no other, and with the libraries in ./lib.
on() {
  local cpu=${1##*-} emulator=() libc loader
  [[ $cpu == x86_64 ]] || emulator=("qemu-$cpu-static")
  case $1 in
    windows*) WINEPATH=bin windows "$2.exe" "${@:3}" ;;
    *musl*) "${emulator[@]}" "$(musl_folder "$1")/usr/lib/$cpu-linux-musl/libc.so" --library-path lib "${@:2}" ;;
    *)
      conda_install "$systems/glibc-$cpu" --no-deps "sysroot_linux-${cpu#x86_}=2.17"
      libc=$(echo "$systems/glibc-$cpu"/*/sysroot/lib64)
      loader=$libc/ld-2.17.so
      "${emulator[@]}" "$loader" --inhibit-cache --library-path "lib:$libc" "${@:2}"
      ;;
  esac
}

# build_small_ruby HOST BASE_RUBY COMPILER...   In its sources. The gem needs only the extension stringio.
build_small_ruby() {
  cp /usr/share/misc/config.{guess,sub} tool/
  autoconf
  # It would otherwise find this machine's libcrypt and zlib.
  ./configure --build=x86_64-host-linux-gnu --host="$1" --with-baseruby="$2" CC="${*:3}" optflags= debugflags= \
    --disable-{rubygems,jit-support,yjit,install-doc} --without-gmp ac_cv_{lib_crypt_crypt,func_crypt_r,lib_z_uncompress}=no
  make --jobs "$(nproc)" ruby
  "${@:3}" -shared -fPIC -Iinclude -I .ext/include/"${1%%-*}"-* ext/stringio/stringio.c -o stringio.so
  install -D stringio.so -t extensions
}

# small_ruby PLATFORM VERSION
# Prints the path of a bare interpreter, built from Debian's source, for a platform that has no package of it.
small_ruby() {
  local cpu=${1##*-} build=$systems/ruby-$2-$1 musl libc=gnu
  local compiler=("$cpu-linux-gnu-gcc" -O0 -w)
  declare -A suites=([3.1]=bookworm [3.4]=experimental)
  if [[ $1 == *musl* ]]; then
    musl=$(musl_folder "$1")/usr libc=musl
    compiler+=(-nostdinc -isystem "$musl/include/$cpu-linux-musl" -B"$musl/lib/$cpu-linux-musl" -static-libgcc
      -isystem "$("${compiler[0]}" -print-file-name=include)")
    [[ $cpu == x86_64 ]] || compiler+=(-mno-outline-atomics)
  fi
  if [[ ! -f $build/extensions/stringio.so ]]; then
    debian_source "${suites[$2]}" "ruby$2" "$systems/sources"
    rm -rf "$build"
    cp -a "$systems/sources/ruby$2" "$build"
    echo "Building Ruby $2 for $1; see $build.log" >&2
    (cd "$build" && build_small_ruby "$cpu-linux-$libc" "$root/build/cross/ruby-$2/bin/ruby" "${compiler[@]}") \
      >"$build.log" 2>&1
  fi
  echo "$build/ruby"
}
