#!/usr/bin/env bash
# The thumbnail command, and the words that all commands share.
# shellcheck source=tests/integration/command.sh
source "$(dirname "$0")/command.sh"

mkdir in
convert "$page" -rotate 90 -compress group4 wide.tif
tiffcp "$page" wide.tif in/book.tif
convert -size 900x600 xc:'rgb(200,180,140)' in/photo.jpg
exits 0 scale in/book.tif -o in/scan.pdf --factor 1

exits 0 thumbnail in -o first
[[ $(size_of first/{book,photo,scan}.png) == '198x256 256x171 198x256 ' && $(find first -type f | wc -l) == 3 ]]
(($(identify -format %k first/book.png) > 50)) # gray, and so readable
exits 0 thumbnail in/book.tif -o second.jpg --page 2 --width 330
[[ $(identify -format '%m %wx%h' second.jpg) == 'JPEG 330x255' ]]
exits 0 thumbnail in -o all --page all --height 100 --format jpeg
[[ $(size_of all/{book-1,book-2,photo,scan-2}.jpg) == '77x100 129x100 150x100 129x100 ' ]]
exits 0 thumbnail in -o all --page all --height 100 --format jpeg
said '3 files skipped'

exits 1 thumbnail in/book.tif -o third.png --page 3
said 'only 2 pages'
head -c 300 first/book.png >cut.png
exits 1 thumbnail cut.png -o small.png
[[ ! -e third.png && ! -e small.png ]]
exits 2 thumbnail first/book.png -o first/book.png --overwrite
exits 2 thumbnail in/scan.pdf -o small.pdf

corner() { convert "$1" -alpha set -depth 8 -format '%[hex:p{0,0}]' info:; }
convert in/photo.jpg -fill 'rgb(200,180,140)' -colorize 100 -type TrueColor PNG24:tinted.png
for job in 'warp --matrix 1,0,9,0,1,9' 'rotate --degrees 30' 'rectify --corners -9,-9,300,0,300,200,0,200 --filter bicubic'; do
  read -ra words <<<"$job"
  for pair in paper=C8B48CFF repeat=C8B48CFF black=000000FF transparent=00000000 '#102030=102030FF'; do
    exits 0 "${words[@]}" tinted.png -o filled.png --overwrite --fill "${pair%=*}"
    [[ $(corner filled.png) == "${pair#*=}" ]]
  done
done
exits 2 rotate tinted.png -o filled.png --degrees 3 --fill '#12345'
exits 0 scale tinted.png -o lzw.tif --factor 0.5 --format tiff_lzw
[[ $(identify -format %C lzw.tif) == LZW ]]
