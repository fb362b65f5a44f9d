# shellcheck shell=bash
# Starts a test in a folder that has crooked pages, and knows what the ordinary build makes of them.
# shellcheck source=tests/integration/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../integration/common.sh"
# shellcheck source=tests/release/systems.sh
source "$root/tests/release/systems.sh"
export released=$root/build/release jar=$root/build/release/pixwarp-$version.jar here=$root/tests/release
export linux_platforms="linux-x86_64 linux-aarch64 linux-musl-x86_64 linux-musl-aarch64"

# ImageMagick is the judge, so that no fault of our reader can hide one of our writer.
# For a PDF it is MuPDF's drawing.
signatures() {
  local file format='%wx%h %z %#\n'
  for file in "$1"/*; do
    printf '%s ' "${file##*/}"
    if [[ $file == *.pdf ]]; then
      mutool draw -q -N -r 60 -F ppm -o - "$file" | convert - -append -format "$format" info:
    else
      identify -quiet -format "$format" -- "$file"
    fi
  done
}

mkdir crooked
convert "$page" -background white -rotate 2.3 +repage -colorspace gray -depth 8 crooked/gray.png
convert crooked/gray.png -threshold 50% -compress group4 crooked/g4.tif
convert crooked/gray.png -colorspace sRGB -type TrueColor +level-colors navy,ivory -quality 85 crooked/colour.jpg
convert crooked/colour.jpg -resize 50% -type TrueColor -compress none plain.tif
for codec in zstd lzma webp lerc; do tiffcp -c "$codec" plain.tif "crooked/$codec.tif"; done
# An encrypted PDF whose pages are G4, JPEG and JPEG 2000.
convert crooked/gray.png -resize 50% jp2:page.jp2
"$root/build/bin/pixwarp" rotate crooked/{g4.tif,colour.jpg} --degrees 0 --merge -o two.pdf --quiet
printf '%%%%MediaBox 0 0 612 792\n%%%%Image I page.jp2\n612 0 0 792 0 0 cm /I Do\n' >page.txt
mutool create -o third.pdf page.txt
qpdf two.pdf --pages two.pdf third.pdf -- --encrypt '' owner 256 -- crooked/book.pdf
"$root/build/bin/pixwarp" info crooked/book.pdf | grep -q 'pdf jpeg2000.*encrypted'
"$root/build/bin/pixwarp" deskew crooked -o expected --quiet
signatures expected >expected.txt
unchanged=$(signatures crooked | cat - expected.txt | cut -d' ' -f1,4 | sort | uniq -d)
[[ -z $unchanged ]]

# gives_same_pixels TITLE COMMAND...   The command is given two folders, and deskews one's pages into the other.
gives_same_pixels() {
  rm -rf level
  mkdir level
  "${@:2}" crooked level
  signatures level | diff expected.txt -
  echo "$1: the same pixels"
}

# enter_archive PLATFORM   Unpacks it here, with the test programs built against it in bin.
enter_archive() {
  local name=pixwarp-$version-$1 programs=$systems/programs-$1
  rm -rf "$name" bin lib include "$programs/archive"
  if [[ $1 == windows* ]]; then unzip -q "$released/$name.zip"; else tar -xzf "$released/$name.tar.gz"; fi
  mkdir -p "$programs"
  cp -a "$name" "$programs/archive"
  quietly cmake -S "$here" -B "$programs" -G Ninja --toolchain "$root/build/cross/$1/toolchain.cmake" \
    -Dpixwarp_DIR="$programs/archive/lib/cmake/pixwarp" -DCMAKE_SKIP_RPATH=ON
  quietly cmake --build "$programs"
  mv "$name"/{bin,lib,include} .
  cp "$programs"/bin/* bin/
}
