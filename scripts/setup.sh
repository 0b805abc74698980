# Sourced by the other scripts: installs what is missing and builds. All that it prints goes to standard error.
# shellcheck shell=bash

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$root/build
venv=$build/venv

as_root() {
    if [ "$(id -u)" -eq 0 ]; then
        "$@"
    elif command -v sudo >/dev/null; then
        sudo "$@"
    else
        echo "This needs root, and there is no sudo. Run as root: $*" >&2
        exit 3
    fi
}

install_debian_packages() {
    local wanted installed package missing=()
    mapfile -t wanted <"$1"
    installed=$(dpkg-query --show --showformat '${db:Status-Status} ${Package}\n' "${wanted[@]}" 2>/dev/null || true)
    for package in "${wanted[@]}"; do
        grep -qxF "installed $package" <<<"$installed" || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    echo "Installing ${missing[*]}"
    as_root apt-get update -qq
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

# A copy of the list in the venv records that it is installed.
install_python_packages() {
    local record=$venv/${1##*/}
    [ -x "$venv/bin/pip" ] || /usr/bin/python3 -m venv --clear "$venv"
    cmp -s "$1" "$record" && return 0
    echo "Installing $(xargs <"$1")"
    "$venv/bin/python" -m pip install --quiet --disable-pip-version-check --requirement "$1" && cp "$1" "$record"
}

# install_node_packages omit|include: package.json without or with its devDependencies.
# A copy of the lock file in node_modules records which is installed.
install_node_packages() {
    local lock=$root/package-lock.json record=$root/node_modules/.installed
    if cmp -s "$lock" "$record-include" || cmp -s "$lock" "$record-$1"; then return 0; fi
    command -v npm >/dev/null || install_debian_packages <(echo npm)
    echo "Installing the packages of package.json"
    npm ci --loglevel error --prefix "$root" "--$1=dev" && cp "$lock" "$record-$1"
}

# require GROUP...: everything that scripts/requirements lists for these groups. `run` also has the dependencies of
# package.json, which install beside those from PyPI, and `web` is all of that file.
require() {
    local group list
    for group; do
        list=$root/scripts/requirements/$group
        if [ -f "$list.apt" ]; then install_debian_packages "$list.apt"; fi
        case $group in
        run) install_node_packages omit ;;
        web) install_node_packages include ;;
        esac &
        if [ -f "$list.pip" ]; then install_python_packages "$list.pip"; fi
        wait $!
    done
} </dev/null >&2

# compile FOLDER "TARGET..." [CMAKE_OPTION...]: silent when there is nothing to do.
compile() {
    local folder=$1 targets option configure=false
    read -ra targets <<<"$2"
    shift 2
    [ -f "$folder/build.ninja" ] || configure=true
    for option; do
        option=${option#-D}
        grep -qsx "${option%%=*}:[A-Z]*=${option#*=}" "$folder/CMakeCache.txt" || configure=true
    done
    if $configure; then cmake -S "$root" -B "$folder" -G Ninja --log-level=WARNING "$@"; fi
    cmake --build "$folder" --target "${targets[@]}" --parallel "$(nproc)" |
        { grep --line-buffered -vE '^ninja: no work to do|Re-checking globbed directories' || true; }
} </dev/null >&2
