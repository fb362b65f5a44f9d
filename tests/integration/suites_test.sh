#!/usr/bin/env bash
# The tests end by themselves, even with nobody watching.
# shellcheck source=tests/integration/common.sh
source "$(dirname "$0")/common.sh"
source "$root/scripts/lib/suites.sh"

status_of() { limited "$@" >log 2>&1 && echo 0 || echo $?; }

# A suite's own status gets through.
[[ $(status_of true) == 0 && $(status_of bash -c 'exit 3') == 3 ]]

# One that hangs fails, and takes its children along, or they would hold the lock.
[[ $(PIXWARP_TEST_SECONDS=0.5 status_of flock lock bash -c 'sleep 100 & wait') == 124 ]]
flock --wait 30 lock true

# A process that is started in the background ignores SIGINT, which Ruby's tests send to themselves.
quietly limited env --ignore-signal=INT ruby -I "$root/build/gem/lib" "$root/bindings/ruby/test/interrupts_test.rb"
