# shellcheck shell=bash

# limited COMMAND...   Fails it after PIXWARP_TEST_SECONDS, and ends all that it started.
limited() {
  local status=0
  # The limit gives it a process group of its own, which Ctrl-C doesn't reach.
  timeout --verbose --kill-after=10 "${PIXWARP_TEST_SECONDS:-1200}" "$@" &
  trap 'kill $!; exit 130' INT TERM HUP
  wait $! || status=$?
  trap - INT TERM HUP
  return "$status"
}
