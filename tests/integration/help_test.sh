#!/usr/bin/env bash
# The command's manual page and completions, as their own programs read them.
# shellcheck source=tests/integration/command.sh
source "$(dirname "$0")/command.sh"

pixwarp --generate man | groff -man -ww -Tascii -P-cbou -rLL=200n >manual 2>warnings
[[ ! -s warnings ]]
for command in $(pixwarp --help | sed -n '/^Commands/,/^$/s/^  \([a-z][a-z]*\) .*/\1/p'); do
  grep -qx " *pixwarp $command" manual
  for option in $(pixwarp "$command" --help | grep -oE -- '--[a-z][a-z-]+'); do grep -qe "$option" manual; done
done
grep -q 'pixwarp thumbnail book.pdf' manual

# Each gives what it would offer for the end of a line.
by_bash() {
  bash -c 'eval "$(pixwarp --generate bash)"; read -ra COMP_WORDS <<<"$1"; COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
    _pixwarp; echo "${COMPREPLY[@]}"' - "$1"
}
by_fish() { HOME=$scratch fish --no-config -c "pixwarp --generate fish | source; complete -C '$1'" | cut -f1; }
by_zsh() {
  pixwarp --generate zsh >_pixwarp
  # shellcheck disable=SC2016 # zsh expands them
  timeout 60 zsh -fc 'zmodload zsh/zpty; zpty shell zsh -f
    zpty -w shell "fpath=($PWD \$fpath); autoload compinit; compinit -u -D; pixwarp() { echo \$@[-1] >offered; exit }"
    zpty -w shell "$1$2"; zpty -r shell >/dev/null' - "$1" $'\t'
  cat offered
}
for shell in bash fish zsh; do
  [[ $("by_$shell" 'pixwarp thu') == thumbnail ]]
  [[ $("by_$shell" 'pixwarp deskew a.tif --max') == --max-angle ]]
  [[ $("by_$shell" 'pixwarp warp --fill tr') == transparent ]]
done
exits 2 --generate csh
