# shellcheck shell=bash
# Sourced by the tools: installs what is missing, then sets `project`, `cache`, `cmake_arguments` and PATH.

project=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
cache=${XDG_CACHE_HOME:-$HOME/.cache}/routewright
mapfile -t build_packages < <(grep -v '^#' "$project/tools/setup/packages.txt" | xargs -n1)

# Read from the host at run time, wherever the libraries come from.
desktop_packages=(ca-certificates fontconfig-config fonts-dejavu-core fonts-inter xkb-data)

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

install_packages() {
  local package missing=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  echo "Installing ${missing[*]}" >&2
  # One unreachable third-party source should not stop the distribution's own packages.
  as_root apt-get update -qq >&2 || true
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# python_with NAME REQUIREMENTS: prints the folder of a cached Python environment with those packages.
python_with() {
  local folder
  folder=$cache/$1-$(sha256sum "$2" | cut -c1-12)
  if [[ ! -e $folder/complete ]]; then
    python3 -c 'import ensurepip' 2>/dev/null || install_packages python3-venv
    python3 -m venv --clear "$folder" >&2 && "$folder/bin/pip" install --quiet --requirement "$2" >&2 || return
    touch "$folder/complete"
  fi
  echo "$folder"
}

# On recent kernels a sanitizer cannot place its shadow memory unless addresses are predictable.
with_fixed_addresses() {
  if setarch --addr-no-randomize true 2>/dev/null; then
    setarch --addr-no-randomize "$@"
  else
    "$@"
  fi
}

# Debian 13 and Ubuntu 25.04 are the first with both GCC 14 and Qt Location.
host_packages_suffice() {
  local ID='' VERSION_ID=''
  eval "$(grep -E '^(ID|VERSION_ID)=' /etc/os-release)"
  case $ID in
    debian) dpkg --compare-versions "${VERSION_ID:-99}" ge 13 ;;
    ubuntu) dpkg --compare-versions "$VERSION_ID" ge 25.04 ;;
    *) return 1 ;;
  esac
}

if ! command -v apt-get >/dev/null; then
  echo "The set-up needs Debian or Ubuntu. Elsewhere, see docs/building.md." >&2
  exit 1
fi

mkdir -p "$cache"
if host_packages_suffice; then
  install_packages "${desktop_packages[@]}" "${build_packages[@]}"
  toolchain=host
  cmake_arguments=()
  PATH=$PATH:/usr/lib/qt6/bin
else
  install_packages "${desktop_packages[@]}"
  toolchain=$cache/sysroot-$(printf '%s\n' "${build_packages[@]}" | sha256sum | cut -c1-12)
  if [[ ! -e $toolchain/complete ]]; then
    install_packages mmdebstrap patchelf debian-archive-keyring
    flock "$cache/sysroot.lock" "$project/tools/setup/make-sysroot" "$toolchain" "${build_packages[@]}" >&2
  fi
  cmake_arguments=(--toolchain "$toolchain/toolchain.cmake")
  PATH=$toolchain/tools:$PATH
fi

# Relative paths let every clone share one compiler cache.
export PATH CCACHE_DIR=${CCACHE_DIR:-$cache/ccache} CCACHE_BASEDIR=$project CCACHE_NOHASHDIR=1
export CCACHE_SLOPPINESS=pch_defines,time_macros,include_file_mtime,include_file_ctime
