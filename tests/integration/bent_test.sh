#!/usr/bin/env bash
# Bent paper: meshes, the command dewarp, and aligning pages that differ from their form.
# shellcheck source=tests/integration/command.sh
source "$(dirname "$0")/command.sh"
convert "$page" -depth 8 -define png:color-type=0 -define png:bit-depth=8 flat.png

# Points all over the page, with a formula for how far down each moves.
moved() { ruby -e "puts (0..1650).step(275).flat_map { |y| (0..1275).step(75).map { |x| [x, y + $1] } }.join(',')"; }
# shellcheck disable=SC2016
source_of='source_of = lambda do |mesh, x, y|
  across, down = x * (mesh[:columns] - 1.0) / (mesh[:width] - 1), y * (mesh[:rows] - 1.0) / (mesh[:height] - 1)
  [0, 1].product([0, 1]).sum do |i, j|
    Complex(*mesh[:points][(down.floor + j) * mesh[:columns] + across.floor + i]) * (1 - i - across % 1).abs * (1 - j - down % 1).abs
  end
end'

# The report's mesh leads back to the input.
exits 0 warp flat.png -o curled.png --family mesh --from "$(moved 0)" --to "$(moved '(825 - y) * 0.06 * Math.exp(-x / 250.0)')" --report report
holds "$source_of; pages[0][:matrix].nil? &&
  (source_of.(pages[0][:mesh], 150, 275 + 33 * Math.exp(-0.6)) - Complex(150, 275)).abs < 0.5" <report
exits 2 warp flat.png -o never.png --family mesh --from 0,0,99,0,99,99,0,99,50,50 --to 0,0,99,0,99,99,0,99,140,50
said 'folds'

# A curled page is flattened once, a flat one is kept, and a picture is in doubt.
mkdir pages
cp flat.png curled.png pages
convert -size 600x800 -seed 1 plasma: -blur 0x6 pages/picture.png
exits 0 dewarp pages -o level --report report --proof proofs
holds 'pages.sort_by { _1[:input] }.map { [_1[:result], _1[:doubts], _1[:mesh].nil?, _1[:matrix].nil?] } ==
  [["changed", [], false, true], ["kept", [], true, false], ["kept", ["curl"], true, false]]' <report
[[ $(cd proofs && echo *) == 'curled.png-1.png picture.png-1.png' ]]
cmp flat.png level/flat.png
exits 0 dewarp level -o again
said '0 changed, 3 kept'
exits 0 auto curled.png -o auto.pdf --report - >report
exits 0 auto curled.png -o skipped.png --skip dewarp --report - >>report
holds 'pages.map { _1[:mesh].nil? } == [false, true]' <report

# Only a mesh follows a bow, and the others say so.
exits 0 warp flat.png -o bowed.png --family mesh --from "$(moved 0)" --to "$(moved '7 * Math.sin(x / 406.0)')"
for family in mesh projective; do exits 0 align bowed.png --to flat.png -o "$family.png" --family $family --report -; done >report
holds 'pages.map { _1[:doubts] } == [[], ["alignment"]]' <report

# Another edition is refused with a proof, or passes with its difference.
convert flat.png \( +clone -crop 1000x150+150+600 +repage -flop \) -geometry +150+600 -composite edition.png
exits 1 align edition.png --to flat.png -o refused.png --proof proofs
[[ -f proofs/edition.png-1.png ]]
exits 1 align edition.png --to flat.png -o strict.png --max-difference 1
exits 0 align edition.png --to flat.png -o lenient.png --max-difference 20% --report - >report
exits 0 align edition.png --to flat.png -o partial.png --ignore 140,590,500,170 --ignore 640,590,520,170 --report - >>report
holds 'pages[0][:difference].between?(3, 20) && pages[1][:difference] < 0.5' <report

for wrong in 'dewarp --focal-length -1' 'dewarp --canvas same' 'align --to flat.png --ignore 1,2,3' \
  'align --to flat.png --ignore 0,0,9999,9999' 'align --to flat.png --max-difference 101'; do
  # shellcheck disable=SC2086
  exits 2 $wrong flat.png -o never.png
done
[[ ! -e never.png ]]
