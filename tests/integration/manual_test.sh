#!/usr/bin/env bash
# Runs every example of the README and the manual, and the demo's job, and follows the manual's links.
# shellcheck source=tests/integration/command.sh
source "$(dirname "$0")/command.sh"
install_gem
manual=("$root/README.md" "$root"/docs/*.md)
ruby "$here/check_links.rb" "${manual[@]}"

# A console block installs something, which the install, accel and release tests do in their own way.
[[ $(awk '/^ *```/ && ++fences % 2 && !/^```(sh|python|ruby|java|c|console)$/' "${manual[@]}") == "" ]]

# The files that the examples name.
mkdir -p given/{scans,photos,receipts,spreads,returns,archive,uploads}
cd given
convert "$page" -background white -rotate 4 +repage -threshold 50% -compress group4 scan.tif
convert "$page" -type TrueColor photo.jpg
convert "$page" "$page" +append -compress group4 spreads/open.tif
tiffcp scan.tif "$page" book.tif
cp "$page" form.tif
pixwarp scale scan.tif -o scan.pdf --factor 1 --quiet
for folder in scans returns uploads; do cp scan.tif $folder; done
for folder in photos receipts uploads; do cp photo.jpg $folder; done
for folder in archive uploads; do cp scan.pdf $folder; done
cd ..

# Writes the blocks in one language to standard output, each between an opening and a closing line.
blocks() {
  awk -v fence="\`\`\`$1" -v opening="$2" -v closing="$3" '
    $0 == fence { inside = 1; print opening; next }
    inside && /^```/ { inside = 0; print closing }
    inside && !/^(import|#include) /' "${manual[@]}"
}

# Each gets files of its own, since the command would skip an output that an earlier one left.
blocks sh 'rm -rf own; cp -r given own; cd own' 'cd ..' >examples.sh
grep -q '^pixwarp auto' examples.sh
quietly bash -eux -o pipefail examples.sh

{
  blocks python '' ''
  echo 'import json, math, sys; assert math.dist(source_of(json.load(sys.stdin)["mesh"], 640, 830), (640, 800)) < 0.5'
} >example.py
corners=0,0,1274,0,1274,1649,0,1649
pixwarp warp "$page" -o bent.tif --family mesh --from $corners,640,800 --to $corners,640,830 --report - --quiet |
  python3 example.py

cd given
blocks ruby 'proc do' 'end.call' >examples.rb
{
  echo 'import java.nio.file.*; import java.util.*; import java.awt.image.BufferedImage; import org.pixwarp.*;'
  echo 'class Examples { public static void main(String[] args) throws Exception {'
  blocks java '{' '}'
  echo '} }'
} >Examples.java
{
  echo '#include <pixwarp/pixwarp.h>'
  echo '#include <stdio.h>'
  echo 'int main(void) {'
  blocks c '{' '}'
  echo 'return pixwarpLastErrorCode(); }'
} >examples.c
for examples in examples.rb Examples.java examples.c; do grep -qi 'read' "$examples"; done

quietly ruby -w examples.rb
quietly java -cp "$jar" Examples.java
cc -Wall -Werror examples.c -I"$root/capi/include" -L"$root/build/lib" -Wl,-rpath,"$root/build/lib" -lpixwarp -o examples
quietly ./examples
quietly ruby "$root/scripts/pictures" .
quietly "$root/scripts/demo"
