#!/usr/bin/env bash
# The pixwarp command, as its users meet it.
# shellcheck source=tests/integration/command.sh
source "$(dirname "$0")/command.sh"

mkdir -p scans/box
convert "$page" -crop 800x600+150+250 +repage -orient undefined level.png
convert level.png -background white -distort SRT 3 scans/crooked.png
convert scans/crooked.png -rotate 90 -quality 90 scans/box/sideways.JPG
convert scans/crooked.png level.png -threshold 50% -compress group4 scans/book.tif
echo notes >scans/notes.txt

# A folder keeps its names, a bad file is named and passed over, and a rerun finishes the batch.
echo rubbish >scans/bad.tif
exits 1 deskew scans -o level --orient --report report --proof proofs
said "'scans/bad.tif'"
said '4 pages in 3 files: 3 changed, 1 kept, 0 failed; 1 file failed'
[[ $(cd level && find . -type f | sort | xargs) == './book.tif ./box/sideways.JPG ./crooked.png' ]]
[[ $(cd proofs && find . -type f | sort | xargs) == './book.tif-1.png ./box/sideways.JPG-1.png ./crooked.png-1.png' ]]
holds 'pages.map(&:keys).uniq == [%i[input page output result degrees quarter_turns confidence turn_confidence doubts matrix corners warnings error part output_page photograph difference mesh]]' <report
holds 'pages.map { _1.values_at(:input, :page, :output, :result, :quarter_turns) + [_1[:degrees].round] }.sort_by(&:to_s) == [
  ["scans/bad.tif", nil, nil, "failed", 0, 0], ["scans/book.tif", 1, "level/book.tif", "changed", 0, -3],
  ["scans/book.tif", 2, "level/book.tif", "kept", 0, 0], ["scans/box/sideways.JPG", 1, "level/box/sideways.JPG", "changed", 3, -3],
  ["scans/crooked.png", 1, "level/crooked.png", "changed", 0, -3]]' <report
rm scans/bad.tif level/book.tif
echo mine >level/crooked.png
exits 0 deskew scans -o level
said '2 pages in 1 file'
said '2 files skipped'
[[ $(<level/crooked.png) == mine ]]
exits 0 deskew scans -o level --overwrite --jobs 1 --quiet
[[ ! -s said && $(size_of level/crooked.png) == '800x600 ' ]]

# An output folder within the input is not searched, and replacing a level file leaves even its date.
exits 0 deskew scans -o scans/done
exits 0 deskew scans -o scans/done
said '3 files skipped'
rm -r scans/done
cp scans/crooked.png own.png
before=$(stat -c '%i %y' level.png)
exits 0 deskew own.png level.png --in-place
cmp own.png level/crooked.png
[[ $(stat -c '%i %y' level.png) == "$before" ]]

pixwarp deskew - -o - -q < <(cat scans/book.tif) | cmp - level/book.tif

# The other commands, in degrees.
exits 0 rotate level.png -o a.png --degrees 90 --report - >report
holds 'pages[0].values_at(:matrix, :quarter_turns, :confidence) == [[0, -1, 599, 1, 0, 0, 0, 0, 1], 1, nil]' <report
exits 0 scale scans/crooked.png -o linear.png --factor 1.3
exits 0 scale scans/crooked.png -o lanczos.png --factor 1.3 --filter lanczos3
[[ $(size_of lanczos.png) == "$(size_of linear.png)" && $(compare -metric AE linear.png lanczos.png null: 2>&1) != 0 ]]
exits 0 rotate --degrees -90 a.png -o b.png
[[ $(compare -metric AE level.png b.png null: 2>&1) == 0 ]]
exits 0 scale scans -o small --width 200 --compression lzw
[[ $(size_of small/book.tif) == '200x150 200x150 ' && $(identify -format %C small/crooked.tif) == LZW ]]
exits 0 warp level.png -o c.png --matrix 2,0,0,0,1,0 --canvas fit
exits 0 warp level.png -o d.png --from 0,0,400,0,0,300 --to 0,0,100,0,0,75 --width 210 --height 160
exits 0 rectify level.png -o e.jpg --corners 10,10,700,30,720,500,5,520 --width 300 --height 400 --quality 40
[[ $(size_of c.png)$(size_of d.png)$(size_of e.jpg) == '160'[01]'x600 210x160 300x400 ' && $(identify -format %Q e.jpg) == 40 ]]
[[ $(pixwarp info scans/book.tif | sed -n 2p) == 'scans/book.tif, page 2 of 2: 800x600, gray (1 x 1-bit), tiff g4'* ]]
pixwarp info --json e.jpg | holds 'pages[0].values_at(:width, :format, :bits) == [300, "jpeg", 8]'
exits 1 info scans/notes.txt

# The page is found in a photograph, or on a scanner's bed, and a scan is laid on its form.
mkdir photos
convert level.png -virtual-pixel black -define distort:viewport=900x760 +repage \
  -distort Perspective '0,0 90,70  800,0 800,110  800,600 850,690  0,600 50,640' photos/page.png
convert -size 300x200 gradient: photos/sky.png
has_corners='pages[0][:corners].flatten.zip([90, 70, 800, 110, 850, 690, 50, 640]).all? { (_1 + 0.5 - _2).abs < 1 }'
exits 0 rectify photos -o flat --report report --proof proofs --jobs 1
said "sky.png', page 1: no page's outline"
cmp {photos,flat}/sky.png
[[ -f proofs/sky.png-1.png ]]
holds "$has_corners && pages.map { [_1[:result], _1[:confidence] >= 3] } == [['changed', true], ['kept', false]]" <report
holds "pages.map { _1.values_at(:doubts, :turn_confidence) } == [[[], nil], [['outline'], nil]]" <report
said '1 kept, 0 failed; 1 page in doubt'
has_outline() { convert "$1" -format %c histogram:info: | grep --count '#FF2020' || true; }
[[ $(has_outline proofs/page.png-1.png) == 1 && $(has_outline proofs/sky.png-1.png) == 0 ]]
convert photos/page.png -rotate 180 inverted.png
exits 0 rectify inverted.png -o upright.png --orient --report - >report
holds 'pages[0].values_at(:quarter_turns, :doubts) == [2, []] && pages[0][:turn_confidence] >= 3' <report
exits 1 align photos --to level.png -o aligned --report report --jobs 1
said "doesn't match the template"
[[ $(size_of aligned/page.png) == '800x600 ' ]]
holds "$has_corners && pages[1].values_at(:result, :corners) == ['failed', nil]" <report
convert level.png -bordercolor black -border 40x30 bed.png
exits 0 deskew bed.png -o cropped.png --canvas page
[[ $(compare -metric AE level.png cropped.png null: 2>&1) == 0 ]]
convert level.png -bordercolor white -border 200 -units PixelsPerInch -density 254 wide.png
for margin in 0 10 10px 1mm 0.04in; do
  exits 0 deskew wide.png -o "content-$margin.png" --canvas content --margin "$margin"
done
read -r tight others <<<"$(identify -format '%w ' content-{0,10,10px,1mm,0.04in}.png)"
((tight < 810))
for width in $others; do ((width - tight >= 19 && width - tight <= 22)); done

# Wrong usage writes nothing.
mkdir other
cp level.png other/crooked.png
for words in '' 'straighten level.png' 'deskew level.png' 'deskew -o new' 'deskew level.png -o new --in-place' \
  'deskew level.png -o new --max-angle 50' 'deskew level.png -o new --canvas big' 'deskew level.png -o level.png' \
  'deskew scans other -o new' 'deskew scans -o new.tif' 'deskew scans -o -' 'deskew - -o new/' 'deskew level.png -o new --jobs 0' \
  'deskew level.png -o - --report -' 'deskew level.png -o new --report level.png' 'deskew level.png -o new.jpg --format png' \
  'scale level.png -o new' 'scale level.png -o new --factor big' 'warp level.png -o new --matrix 1,1,0,1,1,0' \
  'rectify level.png -o new --corners 1,2,3' 'deskew scans other --in-place --proof new' \
  'align level.png -o new' 'align level.png -o new --to absent.png' 'align level.png -o new --to photos/sky.png' \
  'rectify level.png -o new --corners ,' 'scale level.png -o new --width 0x40' 'rotate level.png -o new --degrees 0x10' \
  'rotate level.png -o new --degrees' 'deskew level.png -o new --memory 500' 'deskew level.png -o new.pdf --format png' \
  'deskew level.png -o new --margin 5mm' 'deskew level.png -o new --canvas content --margin 5pt' \
  'rectify level.png -o new --orient --corners 10,10,700,30,720,500,5,520' \
  'deskew level.png -o new.jfif --format tif'; do
  read -ra arguments <<<"$words"
  exits 2 "${arguments[@]}" </dev/null
done
exits 2 rotate level.png -o new --degrees ''
[[ -z $(compgen -G 'new*') ]]
pixwarp deskew --help | grep -q '^  pixwarp deskew .* -o '

# Numbers are decimal, and choices have any letter case.
exits 0 scale level.png -o f.jpe --width 0100 --quality 080 --filter Bicubic
[[ $(identify -format '%w %Q %m' f.jpe) == '100 80 JPEG' ]]
exits 0 scale level.png -o formats/ --factor 1,2 --format JPG
said '--factor 1,2 is read as 1 across and 2 down'
exits 0 scale level.png -o formats/ --factor 1.0,2.0 --format tif
[[ $(<said) != *factor* && $(identify -format '%m %h ' formats/level.{jpg,tif}) == 'JPEG 1200 TIFF 1200 ' ]]

# An output's ending agrees with its content, though its input's doesn't.
mkdir misnamed
cp level.png misnamed/a.jpg
cp level.png misnamed/a.png
exits 0 rotate misnamed -o renamed --degrees 90
said "'misnamed/a.jpg' is a png file"
[[ $(echo renamed/*) == 'renamed/a.jpg.png renamed/a.png' ]]

# Names are never parsed.
for name in 2019 '[2019]' '[a,b]' '{}' ++ %% info -x; do
  mkdir -p "names/$name"
  cp level.png "names/$name/"
done
(
  cd names
  exits 0 rotate '[2019]' '[a,b]' '{}' --in-place ++ %% info --degrees 90 -qj 1 -- -x
  [[ ! -s said && $(size_of ./*/level.png | xargs -n1 | sort | uniq -c | xargs) == '7 600x800 1 800x600' ]]
  cmp 2019/level.png ../level.png
  exits 0 rotate 2019 -o '[out]' --degrees 90 --report '{}.jsonl' --proof '[]'
  [[ -f '[out]/level.png' && -s '{}.jsonl' && -d '[]' ]]
)

# Odd names stay text.
mkdir odd
cp level.png $'odd/caf\xe9 "\e[31m\n.png'
echo rubbish >$'odd/\e]0;title\a\xff.tif'
exits 1 deskew odd -o tidy --report report
said 'odd/\x1b]0;title\x07\xff.tif'
iconv -f utf-8 -t utf-8 report | holds 'pages.map { _1[:input] }.include?("odd/caf\\xe9 \"\e[31m\n.png")'
cp said both
exits 1 info odd >>both
[[ $(cat said report both | tr -dc '\033\a' | wc -c) == 0 && -f $'tidy/caf\xe9 "\e[31m\n.png' ]]

# A terminal gets a bar, and a file doesn't.
script -qec 'pixwarp deskew scans -o shown' /dev/null </dev/null | grep -c '\[#*\.*\] *[0-9]*%' >/dev/null
exits 0 deskew scans -o unshown
[[ $(wc -l <said) == 1 && $(<said) != *%* ]]

# Killed or interrupted midway, it leaves the file as it was, and never has more threads than it was allowed.
mkdir long
# shellcheck disable=SC2046
tiffcp $(printf 'scans/book.tif %.0s' {1..1000}) long/book.tif
cp long/book.tif original.tif
for signal in TERM KILL; do
  pixwarp deskew long --in-place --jobs 2 2>said &
  until [[ -n $(find long -name '.pixwarp-*' -size +20k) ]]; do kill -0 $!; done
  threads=("/proc/$!/task"/*)
  kill "-$signal" $!
  status=0
  wait $! 2>/dev/null || status=$?
  ((status > 128 && ${#threads[@]} <= 2))
  cmp original.tif long/book.tif
  [[ $signal == KILL || $(ls -A long) == book.tif ]]
done
