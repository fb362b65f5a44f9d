#!/usr/bin/env bash
# A batch says what it left out, and a rerun finishes it.
# shellcheck source=tests/integration/command.sh
source "$(dirname "$0")/command.sh"
convert "$page" -crop 800x600+150+250 +repage -compress group4 level.tif

# Other files are counted, and named on request.
mkdir -p mixed/box
convert level.tif jpeg:mixed/a.jpe
cp mixed/a.jpe mixed/b.JFIF
touch mixed/{a.gif,box/b.GIF,c.heic,README,.hidden}
ln -s box mixed/link
exits 0 deskew mixed -o out --report mixed/report.jsonl
said '2 pages in 2 files'
said '5 other files ignored (2 .gif, 1 .heic, 1 linked to a folder, 1 with no ending; see --list-ignored)'
exits 0 deskew mixed -o out --report mixed/report.jsonl --list-ignored --quiet
[[ $(wc -l <said) == 5 ]]
said "ignored 'mixed/box/b.GIF'"
exits 0 info mixed >/dev/null
said '6 other files ignored'

# A rerun keeps the lines of the files that it skips, however it spells their names, and recalls their failures.
mkdir scans
for name in a b c; do cp level.tif "scans/$name.tif"; done
convert level.tif scans/cut.png
truncate --size=-2000 scans/cut.png
exits 1 rotate scans -o turned --degrees 90 --report report
rm turned/b.tif
exits 1 rotate ./scans/ -o "$PWD/turned" --degrees 90 --report report
said '1 page in 1 file'
said '3 files skipped (the output exists; see --overwrite), of which 1 had failed'
holds 'pages.map { [File.basename(_1[:input]), _1[:result]] }.sort ==
  [%w[a.tif changed], %w[b.tif changed], %w[c.tif changed], %w[cut.png failed]]' <report
cp report before
exits 1 rotate scans -o turned --degrees 90 --report report --quiet
said '1 skipped file had failed'
cmp before report
exits 0 rotate scans/a.tif -o elsewhere/ --degrees 90 --report report
holds 'pages.size == 1' <report

# Waits until a batch in the background has written some of its files, and sends it the signal.
stop_midway() {
  until [[ -s report ]]; do kill -0 $!; done
  kill "-$1" "${2:-$!}"
  status=0
  wait $! 2>/dev/null || status=$?
}
refill() {
  rm -rf many report
  mkdir -p many/{a,b}
  tee many/{a,b}/{1..100}.tif <level.tif >/dev/null
}
all_are() { [[ $(md5sum many/*/*.tif | cut -c-32 | uniq) == "$(md5sum <"$1" | cut -c-32)" ]]; }
exits 0 rotate level.tif -o once.tif --degrees 90

# However a batch in place was stopped, a rerun turns each file once.
for signal in TERM KILL; do
  refill
  pixwarp rotate many --in-place --degrees 90 --report report 2>said &
  stop_midway "$signal"
  ((status > 128))
  all_are once.tif && false
  exits 0 rotate --jobs 1 many/*/ --in-place --degrees 90 --report report
  said 'skipped (done by an unfinished batch'
  all_are once.tif
  [[ -z $(find many -name .pixwarp-unfinished) ]]
  [[ $signal == KILL ]] || holds 'pages.size == 200' <report
done

# So it does after a file failed, unless a file has changed since. A batch that is finished can be done again.
mkdir few
cp level.tif few/a.tif
cp level.tif few/b.tif
echo rubbish >few/c.tif
exits 1 rotate few --in-place --degrees 90
cp level.tif few/c.tif
cp level.tif few/b.tif
exits 1 rotate few --in-place --degrees 90
said "'few/b.tif': an unfinished batch did this file, and it has changed since"
cmp few/b.tif level.tif
rm few/b.tif
exits 0 rotate few --in-place --degrees 90
cmp few/a.tif once.tif
cmp few/c.tif once.tif
rm -r few/.pixwarp-unfinished
for _ in 1 2; do exits 0 rotate few --in-place --degrees 90; done
[[ $(size_of few/a.tif) == '600x800 ' && $(ls -A few) == $'a.tif\nc.tif' ]]
cmp -s few/a.tif once.tif && false

# As a container's first process, it can't be killed by raising the signal again.
if unshare --pid --fork true 2>/dev/null; then
  refill
  unshare --pid --fork pixwarp rotate many -o copies --degrees 90 --report report 2>said &
  until first=$(pgrep --parent $!); do kill -0 $!; done
  stop_midway TERM "$first"
  ((status == 143))
fi
