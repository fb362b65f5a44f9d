#!/usr/bin/env bash
# Runs every C, Java and Ruby example of the README and the manual, and the demo's job in all three.
# shellcheck source=tests/integration/common.sh
source "$(dirname "$0")/common.sh"
install_gem

convert "$page" -background white -rotate 4 +repage -threshold 50% -compress group4 scan.tif
convert "$page" -type TrueColor photo.jpg
tiffcp scan.tif "$page" book.tif
cp "$page" form.tif

# Writes the document's blocks in one language to standard output, each between an opening and a closing line.
blocks() {
  awk -v fence="\`\`\`$1" -v opening="$2" -v closing="$3" '
    $0 == fence { inside = 1; print opening; next }
    inside && /^```/ { inside = 0; print closing }
    inside && !/^(import|#include) /' "$root/README.md" "$root"/docs/*.md
}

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
