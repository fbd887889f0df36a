# shellcheck shell=bash
# shellcheck disable=SC2034  # The scripts use the variables.
# What the scripts share. Sourcing it moves to the project's root.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# Only Debian's own Python has LibreOffice's uno module.
run_python() { /usr/bin/python3 "$@"; }
export PYTHONPATH="$PWD" PYTHONDONTWRITEBYTECODE=1

# The LibreOffice that is tested beside the system's, and where it is unpacked.
current_version=25.2
current_office=$PWD/build/libreoffice-$current_version
libcxx=$PWD/build/libcxx-16

# Debian packages that several scripts need. Clang's headers are for our clang-tidy plugin.
mingw=g++-mingw-w64-x86-64-posix
linters=(clang-format clang-tidy flake8 mypy shellcheck libclang-14-dev llvm-14-dev)
baselines=(python3-scipy python3-simpy3 coinor-cbc)

as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# Installs those of the Debian packages that are missing.
need() {
  local package missing=()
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
  echo "Installing ${missing[*]}"
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" > /dev/null
}

# What the extension needs to be built and run, and then the packages given.
need_with_office() {
  need g++ cmake make libboost-dev libeigen3-dev libreoffice-calc libreoffice-dev python3-uno "$@"
}

# Prints a step for each tenth of the progress that make or ninja reports, and passes errors on.
show_progress() {
  local line percent shown=0
  while IFS= read -r line; do
    if [[ $line =~ ^\[\ *([0-9]+)%\] ]]; then
      percent=$((BASH_REMATCH[1] / 10 * 10))
      if ((percent > shown)); then
        printf ' %d%%' "$percent"
        shown=$percent
      fi
    elif [[ $line != ninja:* ]]; then
      printf '\n%s' "$line"
    fi
  done
  echo
}

# build FOLDER "TARGET..." [CMAKE OPTION...]
build() {
  local folder=$1 targets
  read -ra targets <<< "$2"
  shift 2
  printf 'Building %s in %s:' "${targets[*]}" "$folder"
  cmake -S . -B "$folder" --no-warn-unused-cli "$@" > /dev/null
  NINJA_STATUS='[%p] ' cmake --build "$folder" --target "${targets[@]}" --parallel "$(nproc)" |
    show_progress
}
