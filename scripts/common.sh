# Shared by the other scripts. Everything here writes to standard error, because standard output
# may be carrying a picture.
# shellcheck shell=bash

top=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
jobs=$(getconf _NPROCESSORS_ONLN)

build_packages=(
    gcc libc6-dev make autoconf automake libtool pkg-config check
    libxml2-dev zlib1g-dev libpng-dev libjpeg-dev libwebp-dev libtiff-dev libgif-dev
    liblcms2-dev libfreetype-dev libharfbuzz-dev libfribidi-dev libfontconfig-dev
    libunistring-dev libgumbo-dev libavif-dev libopenjp2-7-dev nettle-dev libdeflate-dev
    fonts-liberation2 fonts-urw-base35 poppler-data
)
# shellcheck disable=SC2034  # The scripts that read this file use it.
test_packages=(
    "${build_packages[@]}" g++ parallel mandoc qpdf fonts-dejavu-core
    python3 python3-pytest python3-numpy python3-pil python3-pip python3-setuptools python3-wheel
)

say() {
    echo "${0##*/}: $*" >&2
}

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# Installs those of the named Debian packages that nothing installed provides.
need_packages() {
    if ! command -v apt-get >/dev/null; then
        [ -f "$top/build/Makefile" ] || say "this needs your system's versions of: $*"
        return
    fi

    local present package missing=()
    present=$(dpkg-query -W -f '${db:Status-Status} ${Package} ${Provides} \n' |
        sed -n 's/^installed//p' | tr ',\n' '  ')
    for package in "$@"; do
        [[ $present == *" $package "* ]] || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0

    say "installing ${missing[*]}"
    as_root apt-get update -qq >&2 </dev/null
    as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq --no-install-recommends "${missing[@]}" >&2 </dev/null
}

# configure_in FOLDER [ARGUMENT]...: without arguments, any earlier configuration will do. With
# new ones the folder is cleaned, since make does not rebuild for a change of flags.
configure_in() {
    local name=$1 folder=$top/$1
    shift
    if [ -f "$folder/Makefile" ]; then
        [ $# -gt 0 ] || return 0
        [ "$*" != "$(cat "$folder/config.arguments" 2>/dev/null)" ] || return 0
        make_in "$name" distclean
    fi

    say "configuring $name"
    [ -x "$top/configure" ] || (cd "$top" && mkdir -p .autotools && autoreconf --install 2>&1 </dev/null |
        { grep -v -e installing -e '^libtoolize' >&2 || true; })
    mkdir -p "$folder"
    (cd "$folder" && ../configure --quiet "$@" >&2 </dev/null)
    echo "$*" >"$folder/config.arguments"
}

# make_in FOLDER [ARGUMENT]...
make_in() {
    local folder=$top/$1
    shift
    make --silent --no-print-directory -j"$jobs" -C "$folder" "$@" >&2 </dev/null
}

# check_in FOLDER [ARGUMENT]...: runs the tests, and sums up Check's reports of them.
check_in() {
    local folder=$top/$1 status=0
    find "$folder" -path '*/tests/*' -name '*.log' -delete
    make_in "$@" VERBOSE=1 check || status=$?
    find "$folder" -path '*/tests/*' -name '*.log' -exec cat {} + | tr -d , |
        awk '$2 == "Checks:" { all += $3; failed += $5 + $7 }
             END { print all - failed " passed, " failed + 0 " failed" }'
    return "$status"
}
