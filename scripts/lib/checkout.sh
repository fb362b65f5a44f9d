# shellcheck shell=bash

# copy_checkout FOLDER   The files as they are now, committed or not, with their times.
copy_checkout() {
  git ls-files -z --cached --others --exclude-standard | tar --null --ignore-failed-read -T - -c | tar -C "$1" -x
}
