# shellcheck shell=bash
# Programs that are newer than Debian's, or for other systems, from conda-forge.

# conda_install FOLDER [OPTION...] PACKAGE...   Does nothing if the folder has just those.
conda_install() {
  [[ ! -f $1/.installed || $(<"$1/.installed") != "${*:2}" ]] || return 0
  if ! command -v micromamba >/dev/null; then
    echo "$0 needs micromamba on the PATH, and Debian has no package for it." >&2
    return 1
  fi
  rm -rf "$1"
  micromamba create --yes --quiet --prefix "$1" --override-channels --channel conda-forge "${@:2}" >/dev/null
  echo "${*:2}" >"$1/.installed"
}
