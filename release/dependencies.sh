# shellcheck shell=bash
# What the released libraries hold of others' code, from Debian's source packages.

# Each is a package, its suite and its licence files, after those that it needs.
dependencies=(
  "zlib trixie LICENSE"
  "libdeflate bookworm COPYING"
  "libjpeg-turbo trixie LICENSE.md README.ijg"
  "libpng1.6 bookworm LICENSE"
  "xz-utils trixie COPYING.0BSD"
  "libzstd trixie LICENSE"
  "libwebp trixie COPYING PATENTS"
  "lerc bookworm LICENSE NOTICE"
  "tiff trixie LICENSE.md"
  "openjpeg2 bookworm LICENSE"
  "qpdf trixie LICENSE.txt NOTICE.md"
  "highway trixie LICENSE"
  "cli11 bookworm LICENSE"
)

# fetch_dependencies SOURCES
fetch_dependencies() {
  local line package suite
  for line in "${dependencies[@]}"; do
    read -r package suite _ <<<"$line"
    debian_source "$suite" "$package" "$1"
  done
}

# configure_with_cmake SOURCE [OPTION...]   Within build_dependencies, as is the next.
configure_with_cmake() {
  cmake -S "$1" -B "$folder/$package" -G Ninja --toolchain "$folder/toolchain.cmake" -DCMAKE_BUILD_TYPE=Release \
    -DCMAKE_INSTALL_{PREFIX="$prefix",LIBDIR:PATH=lib} -DBUILD_SHARED_LIBS=OFF -DCMAKE_POSITION_INDEPENDENT_CODE=ON \
    -DCMAKE_{C,CXX}_FLAGS="-fvisibility=hidden -ffunction-sections -fdata-sections -ffile-prefix-map=$sources/= -DZSTD_TRACE=0" "${@:2}"
}

install_with_cmake() {
  configure_with_cmake "$@"
  cmake --build "$folder/$package" --target install
}

# Within build_dependencies.
install_dependency() {
  local source=$sources/$package
  case $package in
    zlib) # but for its gz*.c, which deal with files
      install_with_cmake release/plain -DNAME=z -DSOURCE="$source" -DPATTERNS='[!g]*.c' -DHEADERS='zlib.h;zconf.h'
      ;;
    libdeflate)
      install_with_cmake release/plain -DNAME=deflate -DSOURCE="$source" -DPATTERNS='lib/*.c;lib/*/*.c' \
        -DHEADERS=libdeflate.h
      ;;
    libjpeg-turbo) install_with_cmake "$source" -DREQUIRE_SIMD=ON -D{ENABLE_SHARED,WITH_TURBOJPEG}=OFF ;;
    libpng1.6)
      install_with_cmake "$source" -DPNG_{SHARED,TESTS,EXECUTABLES}=OFF -DPNG_{INTEL_SSE,ARM_NEON}=on
      ;;
    xz-utils) install_with_cmake "$source" -DXZ_{TOOL_{XZ,XZDEC,LZMADEC,LZMAINFO,SCRIPTS},NLS,DOC}=OFF -DXZ_THREADS=no \
      -DBUILD_TESTING=OFF ;;
    libzstd)
      install_with_cmake "$source/build/cmake" \
        -DZSTD_{BUILD_{SHARED,PROGRAMS,TESTS,DICTBUILDER},LEGACY_SUPPORT,MULTITHREAD_SUPPORT}=OFF
      ;;
    libwebp)
      install_with_cmake "$source" \
        -DWEBP_{BUILD_{ANIM_UTILS,CWEBP,DWEBP,GIF2WEBP,IMG2WEBP,VWEBP,WEBPINFO,LIBWEBPMUX,WEBPMUX,EXTRAS},USE_THREAD}=OFF
      ;;
    lerc) install_with_cmake "$source" ;;
    tiff) install_with_cmake "$source" -Djbig=OFF -Dcxx=OFF -Dtiff-{tools,tests,contrib,docs}=OFF ;;
    openjpeg2) install_with_cmake "$source" -DBUILD_CODEC=OFF -DOPJ_USE_THREAD=OFF ;;
    qpdf) # only its library, with its own cryptography
      configure_with_cmake "$source" -DUSE_IMPLICIT_CRYPTO=OFF -DREQUIRE_CRYPTO_NATIVE=ON -DPKG_CONFIG_EXECUTABLE=false
      cmake --build "$folder/$package" --target libqpdf
      cmake --install "$folder/$package" --component dev
      ;;
    highway) cp -r "$source/hwy" "$prefix/include/" ;;
    cli11) cp -r "$source/include/CLI" "$prefix/include/" ;;
  esac
}

# build_dependencies SOURCES FOLDER
# Installs static libraries in FOLDER/prefix, with the toolchain that FOLDER has.
build_dependencies() {
  local sources=$1 folder=$2 prefix=$2/prefix line package
  for line in "${dependencies[@]}"; do
    package=${line%% *}
    [[ ! -f $folder/$package.done ]] || continue
    rm -rf "${folder:?}/$package"*
    install_dependency
    touch "$folder/$package.done"
  done
}
