#!/usr/bin/env bash
# The commands auto and split, sizes on paper, chosen pages and merging.
# shellcheck source=tests/integration/command.sh
source "$(dirname "$0")/command.sh"
convert "$page" -depth 8 -resize 70% -units PixelsPerInch -density 105 leaf.png
convert leaf.png leaf.png +append -fill gray50 -draw 'rectangle 890,0 895,1200' spread.jpg

# A sideways fax, a keystoned photograph and a scan on a black bed, in one command; and again.
mkdir uploads
convert "$page" -depth 8 -background white -rotate 90 -resize 136%x65.33% -threshold 70% \
  -units PixelsPerInch -density 204x98 -compress group4 uploads/fax.tif
convert "$page" -type TrueColor -virtual-pixel background -background '#504030' -define distort:viewport=1500x2000 \
  -distort Perspective '0,0 330,300  1275,0 1200,330  1275,1650 1380,1650  0,1650 120,1600' -density 72 uploads/photo.jpg
convert leaf.png -bordercolor black -border 90 -background black -rotate 3 +repage uploads/scan.png
exits 0 auto uploads -o pages --dpi 200 --report report --proof proofs
said 'A4'
holds 'pages.sort_by { _1[:input] }.map { _1.values_at(:quarter_turns, :photograph, :doubts, :part, :output_page) } ==
  [[3, false, [], 1, 1], [0, true, [], 1, 1], [0, false, [], 1, 1]]' <report
pixwarp info pages --json | holds 'pages.all? { _1[:resolution].map(&:round) == [200, 200] } &&
  pages.values_at(0, 2).all? { (_1[:width] - 1700).abs < 4 && (_1[:height] - 2200).abs < 4 } &&
  (pages[1][:width] * pages[1][:height] / (1654.0 * 2339) - 1).abs < 0.01'
exits 0 auto pages -o again --dpi 200
said '0 changed, 3 kept'
diff -r pages again

# Parts get names, lines and proofs of their own, and a rerun knows them.
mkdir book
cp spread.jpg book/a.jpg
cp leaf.png book/b.png
exits 0 split book -o cut --report report --proof proofs --order rtl
said '1 spread split'
holds 'pages.map { _1.values_at(:output, :page, :part, :output_page, :result) }.sort ==
  [["cut/a-1.jpg", 1, 1, 1, "changed"], ["cut/a-2.jpg", 1, 2, 1, "changed"], ["cut/b.png", 1, 1, 1, "kept"]] &&
  pages.find { _1[:output] == "cut/a-1.jpg" }[:matrix][2].between?(-896, -889)' <report
[[ -f proofs/a.jpg-1-2.png && ! -e cut/a.jpg ]]
cp report before
exits 0 split book -o cut --report report --order rtl
said '2 files skipped'
cmp before report
rm cut/a-2.jpg
exits 1 split book -o cut
said "would replace 'cut/a-1.jpg'"
exits 0 split book -o cut --overwrite
exits 1 split spread.jpg -o - >sent
said 'only a TIFF'

# No part takes the place of another input, or of its output.
convert leaf.png book/a-1.jpg
cp book/a-1.jpg stranger.jpg
exits 1 split book -o crowded --overwrite
said 'a name that another file needs'
cmp stranger.jpg crowded/a-1.jpg
for _ in 1 2; do exits 1 split book --in-place --overwrite; done
cmp stranger.jpg book/a-1.jpg
cmp spread.jpg book/a.jpg

# In place, the parts replace the spread. Finishing the batch cuts nothing twice, even by force.
mkdir desk
cp spread.jpg desk/a.jpg
chmod 600 desk/a.jpg
echo 'no image' >desk/z.jpg
exits 1 split desk --in-place --force --report report
rm desk/z.jpg
exits 0 split desk --in-place --force --report report
[[ $(cd desk && stat -c '%n %a' -- * | xargs) == 'a-1.jpg 600 a-2.jpg 600' && ! -e desk/.pixwarp-unfinished ]]
holds 'pages.map { _1[:part] } == [1, 2]' <report

# Merging goes in natural order, on paper of one size, and writes nothing if a page would be missing.
mkdir loose
for number in 1 2 10; do convert -size "$((100 + number))x$((200 - number))" xc:gray -density 100 -units PixelsPerInch "loose/p$number.png"; done
exits 0 scale loose/* -o merged.tif --merge --paper uniform --report report
[[ $(size_of merged.tif) == '110x199 110x199 110x199 ' ]]
holds 'pages.map { _1.values_at(:input, :output_page) } == [["loose/p1.png", 1], ["loose/p2.png", 2], ["loose/p10.png", 3]]' <report
exits 0 split spread.jpg leaf.png -o - --merge >sent.tif
[[ $(identify sent.tif | wc -l) == 3 ]]
echo 'no image' >loose/p3.png
exits 1 auto loose -o lacking.tif --merge
said "'lacking.tif' is not written"
[[ ! -e lacking.tif ]]
rm loose/p3.png

# A rerun gives the remaining files the same uniform size, and a pipe is read once.
exits 0 scale loose -o even --paper uniform
rm even/p1.png
exits 0 scale loose -o even --paper uniform
[[ $(size_of even/*) == '110x199 110x199 110x199 ' ]]
exits 0 rotate - -o turned.tif --degrees 90 --pages even --paper uniform --report report < <(cat merged.tif)
[[ $(size_of turned.tif) == '110x199 199x110 110x199 ' ]]
holds 'pages.map { _1[:result] } == %w[kept changed kept]' <report

for wrong in '--paper A11' '--dpi 0' '--pages 3-1' '--pages=' '--skip crop,wash' '--order rtl' '--merge --format png'; do
  # shellcheck disable=SC2086
  exits 2 auto leaf.png -o never.tif $wrong
done
exits 2 auto loose -o folder/ --merge
exits 2 auto leaf.png merged.tif -o merged.tif --merge --overwrite
[[ ! -e never.tif ]]
