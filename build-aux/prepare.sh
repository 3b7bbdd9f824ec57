# shellcheck shell=bash
# What the scripts share: installing packages and configuring a build folder.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# packages_for JOB
packages_for() {
  tac "$root/build-aux/packages" | sed -n "/^$1:/,\$s/^[a-z]*: //p" | tr ' ' '\n'
}

is_installed() {
  [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null) == installed* ]]
}

as_root() {
  if ((EUID == 0)); then
    "$@"
  elif command -v sudo >/dev/null; then
    sudo "$@"
  else
    echo "Run this as root, then try again: $*" >&2
    return 1
  fi
}

# install_packages JOB
install_packages() {
  local package wanted missing=()
  mapfile -t wanted < <(packages_for "$1")

  if ! command -v apt-get >/dev/null; then
    echo "If this fails, install your system's counterparts of these Debian packages:" >&2
    echo "  ${wanted[*]}" >&2
    return
  fi

  for package in "${wanted[@]}"; do
    is_installed "$package" || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0

  echo "Installing ${missing[*]}" >&2
  # One broken source fails the update, though the others may have all that is needed.
  as_root apt-get update -qq || true
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

# configure FOLDER [MESON_OPTION...]
configure() {
  local folder=$root/$1
  shift
  # A folder that came along in a copy of the tree still builds the original.
  if [[ -f $folder/meson-info/meson-info.json ]] &&
    ! python3 -c 'import json, os, sys
sys.exit(os.path.realpath(json.load(open(sys.argv[1]))["directories"]["source"])
         != os.path.realpath(sys.argv[2]))' "$folder/meson-info/meson-info.json" "$root"; then
    rm -rf "$folder"
  fi
  [[ -f $folder/build.ninja ]] || meson setup "$@" "$folder" "$root"
}
