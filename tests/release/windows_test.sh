#!/usr/bin/env bash
# What is Windows' own, under Wine: names, replacing, locking and standard streams.
# shellcheck source=tests/release/common.sh
source "$(dirname "$0")/common.sh"
enter_archive windows-x86_64
pixwarp() { on windows-x86_64 bin/pixwarp "$@"; }
on windows-x86_64 bin/windows_tests --no_color_output

mkdir сканы
cp crooked/g4.tif сканы/頁-📄.tif
cp crooked/gray.png сканы/
pixwarp deskew сканы -o "уровень\\" --report report.jsonl --proof пробы --quiet
signature=$(identify -format '%#' уровень/頁-📄.tif)
[[ $signature == "$(identify -format '%#' expected/g4.tif)" ]]
grep -q '頁-📄.tif' report.jsonl
[[ -s пробы/頁-📄.tif-1.png ]]

pixwarp deskew 'сканы\*.tif' --in-place --quiet
cmp сканы/頁-📄.tif уровень/頁-📄.tif
[[ $(find сканы -type f | wc -l) == 2 ]]

# Through files and through pipes, no byte is taken for a line's end.
pixwarp deskew - -o - --quiet <crooked/gray.png >redirected.png
pixwarp deskew - -o - --quiet < <(cat crooked/gray.png) | cat >piped.png
cmp redirected.png уровень/gray.png
cmp piped.png уровень/gray.png
[[ $(pixwarp info crooked/g4.tif --json) == *'}' ]]

# Two outputs that differ only in case are one file there.
cp crooked/gray.png GRAY.PNG
pixwarp deskew crooked/gray.png GRAY.PNG -o both 2>said && false
grep -q 'would both be written' said

# A name may start with a slash, and a wildcard goes by long names alone.
mkdir wild
cp crooked/g4.tif wild/a.tif
cp crooked/g4.tif wild/b.tiff_original
[[ $(pixwarp info "$PWD/wild/*.tif" | wc -l) == 1 ]]

# Past 260 characters, folders are made and searched, and an output that exists is seen.
deep=$(printf 'a-rather-long-name-for-a-folder-%s/' {1..9})
pixwarp deskew wild -o "$deep" --quiet
[[ $(pixwarp info "$deep" | wc -l) == 1 ]]
echo mine >"$deep/a.tif"
pixwarp deskew wild -o "$deep" --quiet
[[ $(<"$deep/a.tif") == mine ]]

# A rerun in place skips what the first run did.
echo rubbish >wild/c.tif
for _ in 1 2; do pixwarp rotate wild --in-place --degrees 90 --report wild.jsonl 2>said && false; done
grep -q '1 file skipped' said
(($(wc -l <wild.jsonl) == 2))

# A loaded library can't be removed, so each run removes those before it.
cp "$jar" pixwarp.jar
javac --release 17 -cp pixwarp.jar -d . "$here/windows/UnicodeNames.java"
mkdir tmp
for _ in 1 2 3; do windows_java -Xcheck:jni -Dpixwarp.tmpdir=tmp -cp 'pixwarp.jar;.' UnicodeNames crooked/g4.tif; done
(($(find tmp -type f | wc -l) <= 1))
windows_java -Djava.io.tmpdir=tmp "$root/tests/integration/ClassLoaders.java" pixwarp.jar
