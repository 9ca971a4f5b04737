#!/usr/bin/env bash
# usage: packaging/check.sh BUILD DEB
# Tries the package, and cmake --install of the build, in scratch folders. It installs nothing into the system.
set -euo pipefail
checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$(realpath "$1")
deb=$(realpath "$2")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# The published yearly cost of the diesel engine.
cost=10.81

fail() {
    echo "Package check failed: $*" >&2
    exit 1
}

# With no display, no settings and nothing else of the caller's environment.
bare() {
    env -i HOME="$scratch/home" XDG_RUNTIME_DIR="$scratch/home" PATH=/usr/bin:/bin LANG=C.UTF-8 "$@"
}

try_prefix() {
    local prefix=$1 share=$1/share id=org.sojourn.Sojourn command
    local example=$share/sojourn/examples/diesel-engine.sojourn version
    ! grep -rlF -e "$checkout/" -e "$build/" "$prefix" || fail "those files name the checkout"

    [[ $(bare "$prefix/bin/sojourn-cli" solve "$example") == *"$cost"* ]] || fail "$prefix does not solve the example"
    rm -f report.pdf
    bare "$prefix/bin/sojourn" --report report.pdf "$example"
    [[ $(pdftotext report.pdf -) == *"$cost"* ]] || fail "the report of $prefix lacks the cost"

    desktop-file-validate "$share/applications/$id.desktop"
    appstreamcli validate --no-net "$share/metainfo/$id.metainfo.xml"
    [[ -s $share/icons/hicolor/scalable/apps/$id.svg ]] || fail "$prefix has no icon"
    XDG_DATA_HOME=$share update-mime-database "$share/mime"
    grep -qF 'application/x-sojourn-project:*.sojourn' "$share/mime/globs2" || fail "$prefix has no file type"

    version=$(dpkg-deb --field "$deb" Version)
    grep -qF "<release version=\"$version\"" "$share/metainfo/$id.metainfo.xml" || fail "AppStream lacks $version"
    [[ $(zcat "$share/doc/sojourn/changelog.gz") == "sojourn ($version)"* ]] || fail "the changelog lacks $version"

    [[ $(bare man -l "$share/man/man1/sojourn.1.gz") == *report*OUT.pdf* ]] || fail "the manual page lacks --report"
    bare man -l "$share/man/man1/sojourn-cli.1.gz" >manual.txt
    for command in solve policy "fit inspections"; do
        grep -qE "Usage: sojourn.cli $command " manual.txt || fail "the manual page lacks $command"
    done
    echo "${prefix#"$scratch"/}: solves an example and writes its report."
}

mkdir -m 700 home
dpkg-deb --extract "$deb" deb
try_prefix "$scratch/deb/usr"
for package in qt6-qpa-plugins libqt6svg6 libgvc6; do
    [[ $(dpkg-deb --field "$deb" Depends) == *$package* ]] || fail "it does not depend on the plugins in $package"
done
lintian --fail-on error "$deb"

# It is moved after installing, which shows that nothing in it depends on where it is.
cmake --install "$build" --prefix "$scratch/first" >/dev/null
mv first installed
try_prefix "$scratch/installed"

cp -r "$checkout/packaging/consumer" .
cmake -S consumer -B consumer/build -G Ninja -DCMAKE_PREFIX_PATH="$scratch/installed" --log-level=WARNING
cmake --build consumer/build
[[ $(bare consumer/build/consumer installed/share/sojourn/examples/diesel-engine.sojourn) == "$cost" ]] ||
    fail "the outside project gets another cost"
{
    echo Asset,Age,Grade
    for asset in $(seq 60); do
        printf '%s\n' "$asset,0,1" "$asset,4,$((1 + asset % 2))" "$asset,8,$((1 + asset % 2 + (asset % 3 == 0)))"
    done
} >records.csv
[[ $(bare consumer/build/plan records.csv) == "Inspect every "* ]] || fail "the outside project makes no plan"
echo "An outside project builds against Sojourn::core."

# What was released still compiles, links and gives the same figures.
/usr/bin/python3 -B "$checkout/packaging/check_released.py" "$scratch/installed" ||
    fail "a released header or function has gone"
cp -r "$checkout/tests/released/program" released
cmake -S released -B released/build -G Ninja -DCMAKE_PREFIX_PATH="$scratch/installed" --log-level=WARNING
cmake --build released/build --parallel "$(nproc)"
bare released/build/released "$checkout/tests/fixtures/format-1" released/figures.txt ||
    fail "a program written for the release gets other results"
