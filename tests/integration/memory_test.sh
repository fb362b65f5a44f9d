#!/usr/bin/env bash
# Large pages on many threads stay within the memory that there is.
# shellcheck source=tests/integration/command.sh
source "$(dirname "$0")/command.sh"
install_gem

# Sixteen pages of A4 at 600 dpi in colour, as files and as a book.
convert "$page" +level-colors navy,ivory -type TrueColor -depth 8 -compress zip small.tif
exits 0 scale small.tif -o large.tif --width 4960 --height 7016
mkdir pages
tee pages/{1..16}.tif <large.tif >/dev/null
ruby -rpixwarp -e 'Pixwarp::DocumentWriter.open("book.tif") do |book|
  Pixwarp::Document.open("large.tif") { |page| 16.times { book.add(page, 0) } }
end'

for input in pages book.tif; do
  (
    ulimit -v 1500000
    exits 0 rotate "$input" -o capped/ --degrees 2 --canvas same --jobs 16
  )
  said '16 changed, 0 kept, 0 failed'
done

# peaks_under MEGABYTES COMMAND...
peaks_under() {
  command time --format %M --output peak "${@:2}"
  echo "$2 peaked at $(($(<peak) / 1024)) MB."
  (($(<peak) < $1 * 1024))
}
peaks_under 500 pixwarp rotate pages/[1-6].tif -o few --degrees 180 --jobs 16 --memory 0.5G --quiet
peaks_under 500 ruby -rpixwarp -e 'Pixwarp.threads = 16
  Pixwarp.memory_budget = 500_000_000
  Pixwarp::Job.rotate(degrees: 180).run("book.tif", "ruby.tif") { break if _1.index == 3 }'
