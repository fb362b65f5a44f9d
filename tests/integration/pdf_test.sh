#!/usr/bin/env bash
# The command with PDFs, and a build that leaves them out.
# shellcheck source=tests/integration/command.sh
source "$(dirname "$0")/command.sh"

images_of() {
  rm -f image-*
  pdfimages -all "$1" image
  cat image-* | md5sum
}

mkdir sheets
convert "$page" -background white -rotate 2 +repage -threshold 50% -compress group4 sheets/2.tif
convert "$page" -resize 50% -type TrueColor sheets/10.jpg
exits 0 rotate sheets --degrees 0 --merge -o book.pdf
pixwarp info book.pdf --json | holds 'pages.map { _1.values_at(:format, :compression, :traits) } ==
  [["pdf", "g4", ["scan"]], ["pdf", "jpeg", ["scan"]]]'
exits 0 deskew book.pdf -o level.pdf --proof proofs
said '1 changed, 1 kept'
[[ -f proofs/book.pdf-1.png && $(images_of level.pdf) == "$(images_of book.pdf)" ]]
pixwarp deskew - -o - --quiet --jobs 1 <book.pdf | cmp - level.pdf
exits 0 deskew book.pdf -o drawn.pdf --resample
[[ $(images_of drawn.pdf) != "$(images_of book.pdf)" ]]
exits 2 deskew book.pdf -o new.pdf --compression g4

# Its pages become numbered files, and a rerun knows them.
exits 0 rotate book.pdf level.pdf --degrees 0 --merge -o four.pdf
for _ in 1 2; do exits 0 deskew four.pdf -o leaves/ --format png --report leaves.jsonl; done
said 'skipped'
[[ $(echo leaves/*) == 'leaves/four-1.png leaves/four-2.png leaves/four-3.png leaves/four-4.png' ]]
holds 'pages.map { _1[:output] } == Dir["leaves/*"]' <leaves.jsonl

# The released commands rewrite a PDF only if it is named, or asked for.
mkdir scans
cp book.pdf scans/a.pdf
cp sheets/2.tif scans/a.tif
for words in --in-place '-o scans --overwrite'; do
  read -ra choice <<<"$words"
  exits 0 deskew scans "${choice[@]}"
  said '1 .pdf without --include pdf'
  cmp book.pdf scans/a.pdf
done
cp book.pdf scans/misnamed.tif
exits 0 deskew scans --in-place
cmp book.pdf scans/misnamed.tif
rm scans/misnamed.tif
exits 0 deskew scans --in-place --include pdf
cmp level.pdf scans/a.pdf
for words in 'deskew scans/a.pdf' 'auto scans'; do
  cp book.pdf scans/a.pdf
  read -ra choice <<<"$words"
  exits 0 "${choice[@]}" --in-place
  cmp --silent book.pdf scans/a.pdf && false
done
exits 0 deskew scans -o converted --format tiff
[[ $(echo converted/*) == 'converted/a.pdf.tif converted/a.tif' ]]

printf '%%%%MediaBox 0 0 595 842\n%%%%Font F Helvetica\nBT /F 12 Tf 72 720 Td (Typed) Tj ET\n' >typed.txt
mutool create -o typed.pdf typed.txt
pixwarp info typed.pdf | grep -q 'not a scan, 210x297 mm'
pixwarp auto typed.pdf -o kept.pdf --report - --quiet | holds 'pages[0] in {result: "kept", doubts: [], warnings: [/not a scan/]}'
exits 0 rotate typed.pdf --degrees 3 -o turned.pdf --proof proofs

LC_ALL=C sed 's|/CCITTFaxDecode|/JBIG2Decode   |' book.pdf >jbig2.pdf
PIXWARP_JBIG2DEC=0 exits 1 deskew jbig2.pdf -o forbidden.pdf
said 'a setting forbids its decoder'
cmp jbig2.pdf forbidden.pdf

for original in ${PIXWARP_REAL:+"$PIXWARP_REAL"/pdfs/*.pdf}; do
  for words in 'deskew --orient' auto; do
    read -ra choice <<<"$words"
    exits 0 "${choice[@]}" "$original" -o real.pdf --overwrite
    cmp --silent "$original" real.pdf && continue
    quietly qpdf --check real.pdf
    [[ $(images_of real.pdf) == "$(images_of "$original")" ]]
    (($(stat -c %s real.pdf) * 100 < $(stat -c %s "$original") * 102))
  done
done

plain=$root/build/without-pdf
quietly cmake -S "$root" -B "$plain" -G Ninja -DPIXWARP_PDF=OFF
quietly cmake --build "$plain" --target pixwarp_command
[[ $(readelf --dynamic "$plain/lib/libpixwarp.so" | grep -cE 'qpdf|openjp2') == 0 ]]
PATH=$plain/bin:$PATH exits 1 deskew book.pdf -o new.pdf
said 'is a PDF file; Pixwarp reads TIFF, PNG and JPEG'
PATH=$plain/bin:$PATH exits 0 deskew scans -o images
said '1 .pdf;'
