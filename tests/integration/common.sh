# shellcheck shell=bash
# Starts a test in an empty folder outside the checkout.
set -euo pipefail
shopt -s inherit_errexit
export LC_ALL=C.UTF-8

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
version=$(<"$root/VERSION")
export root version here=$root/tests/integration page=$root/tests/data/page.tif jar=$root/build/dist/pixwarp-$version.jar

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'echo "${BASH_SOURCE[0]}:$LINENO: failed: $BASH_COMMAND" >&2' ERR
cd "$scratch"

exports() { nm -D --defined-only "$1" | awk '{print $3}' | sort; }

# Shows a command's output only if it fails.
quietly() { "$@" >"$scratch/log" 2>&1 || { cat "$scratch/log" >&2 && return 1; }; }

install_gem() {
  quietly gem install --local --no-document --install-dir gems "$root/build/dist/pixwarp-$version.gem"
  export GEM_PATH=$scratch/gems:
}

# A git repository of the files as they are now, committed or not.
snapshot() {
  mkdir "$1"
  git -C "$root" ls-files -z --cached --others --exclude-standard | tar -C "$root" --null -T - -c | tar -C "$1" -x
  git -C "$1" init --quiet --initial-branch main
  git -C "$1" add .
  git -C "$1" -c user.name=test -c user.email=test@example.org commit --quiet --message Snapshot
}
