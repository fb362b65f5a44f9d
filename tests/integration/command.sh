# shellcheck shell=bash
# For the tests of the pixwarp command.
# shellcheck source=tests/integration/common.sh
source "$(dirname "$0")/common.sh"
PATH=$root/build/bin:$PATH

# Runs the command, which must exit with this status. What it says goes to the file "said".
exits() {
  local status=0
  pixwarp "${@:2}" 2>said || status=$?
  ((status == $1)) || { echo "pixwarp ${*:2} gave $status: $(<said)" >&2 && return 1; }
}
said() { grep -qF -- "$1" said || { cat said >&2 && return 1; }; }
size_of() { identify -format '%wx%h ' "$@"; }

# Evaluates Ruby with the lines of a report in `pages`.
holds() { ruby -rjson -e "pages = STDIN.map { JSON.parse(_1, symbolize_names: true) }; ($1) or abort pages.inspect"; }
