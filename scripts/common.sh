# shellcheck shell=bash
# What the scripts share. Sourcing it moves to the project's root.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# Only Debian's own Python has LibreOffice's uno module.
run_python() { /usr/bin/python3 "$@"; }
export PYTHONPATH="$PWD" PYTHONDONTWRITEBYTECODE=1

# Installs those of the Debian packages that are missing.
need() {
  local package missing=() as_root=()
  if ! command -v dpkg-query > /dev/null; then
    echo "This is not Debian, so make sure of the equivalents of: $*" >&2
    return
  fi
  for package in "$@"; do
    if [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2> /dev/null) != installed ]]; then
      missing+=("$package")
    fi
  done
  ((${#missing[@]} > 0)) || return 0
  ((EUID == 0)) || as_root=(sudo)
  echo "Installing ${missing[*]}"
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" > /dev/null
}

# What the extension needs to be built and run, and then the packages given.
need_with_office() {
  need g++ cmake make libboost-dev libeigen3-dev libreoffice-calc libreoffice-dev python3-uno "$@"
}

# build FOLDER TARGET [CMAKE OPTION...]
build() {
  local folder=$1 target=$2
  shift 2
  echo "Building $target in $folder"
  cmake -S . -B "$folder" "$@" > /dev/null
  cmake --build "$folder" --target "$target" --parallel "$(nproc)" > /dev/null
}
