# shellcheck shell=bash
# Other releases of Debian, from the mirrors that this machine uses: their sources, and bare systems to run in.

# Prints apt's lines for a suite and its security updates. TYPE is deb or deb-src.
debian_sources() {
  local type=$1 suite=$2 label mirror
  [[ -n $(apt-get indextargets) ]] || apt-get update -qq >&2
  for label in Debian Debian-Security; do
    # shellcheck disable=SC2016  # apt expands it
    mirror=$(apt-get indextargets --format '$(REPO_URI)' "Label: $label" | sed -n 1p)
    [[ -n $mirror ]] || { echo "apt has no source labelled $label." >&2 && return 1; }
    echo "$type [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $suite main"
    [[ $suite != @(sid|experimental) ]] || break
    suite+=-security
  done
}

# debian_source SUITE PACKAGE FOLDER
# Unpacks the source package, with Debian's patches, as FOLDER/PACKAGE. The machine's own apt is left alone.
debian_source() {
  local suite=$1 package=$2 folder=$3 version
  local state=$folder/.$suite download=$folder/.download
  local apt=(-qq -o "Dir::Etc::SourceList=$state/sources.list" -o Dir::Etc::SourceParts=/dev/null
    -o "Dir::State::Lists=$state/lists" -o "Dir::Cache=$state" -o "APT::Sandbox::User=$(id -un)")
  [[ ! -d $folder/$package ]] || return 0
  if [[ ! -f $state/updated ]]; then
    mkdir -p "$state/lists/partial"
    debian_sources deb-src "$suite" >"$state/sources.list"
    apt-get "${apt[@]}" --error-on=any update
    touch "$state/updated"
  fi
  # A mirror may list an update before it has the files.
  for version in $(apt-cache "${apt[@]}" showsrc --only-source "$package" | sed -n 's/^Version: //p' | sort -ruV); do
    rm -rf "$download"
    mkdir "$download"
    if (cd "$download" && apt-get "${apt[@]}" source --only-source --download-only "$package=$version" >/dev/null); then
      dpkg-source --extract --no-check "$download"/*.dsc "$download/tree" >/dev/null # apt has checked it
      mv "$download/tree" "$folder/$package"
      return
    fi
    echo "Warning: the mirror lacks $package $version. An older version may lack its security fixes." >&2
  done
  echo "The source of $package could not be had from $suite." >&2
  return 1
}

# bootstrap VARIANT SUITE ARCHITECTURE FOLDER [PACKAGE...]   Does nothing if the folder is there.
bootstrap() {
  local options=("--variant=$1" "--architectures=$3" --skip=check/qemu)
  [[ ! -d $4 ]] || return 0
  (($# == 4)) || options+=("--include=${*:5}")
  rm -rf "$4.partial"
  mkdir -p "$4.partial"
  debian_sources deb "$2" | mmdebstrap --quiet --mode=root "${options[@]}" "$2" "$4.partial" -
  mv "$4.partial" "$4"
}

# debian_root SUITE ARCHITECTURE FOLDER [PACKAGE...]   The least that Debian installs, and the packages.
debian_root() { bootstrap apt "$@"; }

# The same arguments, for only the packages and what they need. Their scripts aren't run, so any CPU will do.
debian_files() { bootstrap extract "$@"; }

# in_root FOLDER SHARED COMMAND...
# Runs it there with an empty environment, in the folder SHARED of this machine. The mounts end with the command.
in_root() {
  # shellcheck disable=SC2016  # the inner shell expands them
  unshare --mount bash -euc '
    mount --bind "$1" "$1"
    mkdir -p "$1"/{dev,proc,sys,tmp} "$1$2"
    for folder in /dev /proc /sys "$2"; do mount --rbind "$folder" "$1$folder"; done
    exec env -i HOME=/root LC_ALL=C.UTF-8 PATH=/usr/sbin:/usr/bin:/sbin:/bin unshare --root "$1" --wd "$2" "${@:3}"
  ' in_root "$@"
}
