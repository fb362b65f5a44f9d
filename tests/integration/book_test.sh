#!/usr/bin/env bash
# A book of mixed pages goes through C, Java, Ruby and the command, and other programs find all of it kept.
# shellcheck source=tests/integration/common.sh
source "$(dirname "$0")/common.sh"
install_gem
profiles=/usr/share/color/icc/ghostscript

# A tinted page with a scanner's grain, level and crooked.
scan() {
  convert -seed 1 "$page" -crop 800x560+150+250 +repage -depth 16 -blur 0x0.7 -background white -distort SRT "$1" \
    -colorspace sRGB -type TrueColor +level-colors '#203040,#f4ecd8' -attenuate 0.15 +noise Gaussian "$2"
}
scan 0 level.miff
scan 2.5 crooked.miff

count=0
add_page() {
  count=$((count + 1))
  convert "$1.miff" "${@:3}" "$count.tif"
  if [[ $2 == jpeg ]]; then
    mv "$count.tif" plain.tif
    tiffcp -r 64 -c jpeg:85 plain.tif "$count.tif"
  fi
  local profile=()
  [[ $2 != default_* && $2 != srgb ]] || profile=("-ICC_Profile<=$profiles/$2.icc")
  exiftool -quiet -overwrite_original "${profile[@]}" -EXIF:{Artist=Archive,Make=Scanner,PageName="leaf $count"} \
    -EXIF:{XResolution=150.5,YResolution=150.5,ResolutionUnit=inches,ExposureTime=0.25,GPSLatitude=51.5} \
    -XMP-dc:Title="Ledger $count" -IPTC:Keywords=harbour "$count.tif"
}
add_page crooked none -colorspace gray -threshold 55% -type bilevel -compress group4
add_page crooked default_gray -colorspace gray -depth 8 -compress lzw
add_page crooked jpeg -depth 8
add_page crooked srgb +dither -colors 16 -type palette -compress zip
add_page crooked default_cmyk -colorspace CMYK -depth 8 -compress lzw
add_page crooked srgb -depth 16 -compress zip
add_page level jpeg -depth 8

# No other tool joins pages with all their tags. The check compares with the single pages, so it covers this too.
ruby -rpixwarp -e 'Pixwarp::DocumentWriter.open("book.tif") do |book|
  ARGV.each { book.add(Pixwarp::Document.open(_1), 0) }
end' [1-7].tif

cat >Book.java <<'JAVA'
import java.nio.file.Path;
class Book {
  public static void main(String[] args) throws Exception {
    org.pixwarp.Job.deskew().run(Path.of("book.tif"), Path.of("java.tif"));
  }
}
JAVA
quietly "$root/build/bin/deskew" book.tif c.tif
java -cp "$jar" Book.java
ruby -rpixwarp -e 'Pixwarp::Job.deskew.run("book.tif", "ruby.tif")'
"$root/build/bin/pixwarp" deskew book.tif -o command.tif 2>said
[[ $(<said) == '7 pages in 1 file: 6 changed, 1 kept, 0 failed, in '* ]]

for other in c java ruby; do cmp command.tif "$other.tif"; done
ruby "$here/check_book.rb" command.tif [1-7].tif
tiffinfo -D command.tif 2>said >/dev/null
grep -v 'Unknown field' said && false

# Each page now lies on the level one, as the crooked one does not.
difference() {
  convert "$1" +profile '*' -colorspace sRGB level.miff -shave 40x40 -compose difference -composite \
    -format '%[fx:int(1000*mean)]' info:
}
for index in 1 2 3 4 5; do
  (($(difference "command.tif[$index]") * 2 < $(difference "book.tif[$index]")))
done
