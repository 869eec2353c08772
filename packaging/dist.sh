#!/bin/sh
# Packs what `make` built into build/dist: a tarball that works wherever it is unpacked, and a Debian package.
set -eu
umask 022
version=$(build/bin/ferrogl --version | cut -d ' ' -f 2)
name=ferrogl-$version-$(uname -m)-linux
stage=build/dist/stage
rm -rf build/dist
mkdir -p $stage

# The licences of the crates that are compiled in.
host=$($CARGO -vV | sed -n 's/^host: //p')
$CARGO metadata --locked --format-version 1 --filter-platform "$host" > $stage/metadata
$CARGO tree --locked --package ferrogl-cli --edges normal,no-proc-macro --prefix none --format '{p} {l}' > $stage/crates
grep -v '^ferrogl' $stage/crates | sed 's/ (\*)$//' | sort -u | while read -r crate number licence; do
    printf '\n======== %s %s: %s\n' "$crate" "$number" "$licence"
    folder=$(grep -o "\"manifest_path\":\"[^\"]*/$crate\(-${number#v}\)\?/Cargo.toml" $stage/metadata | cut -d '"' -f 4)
    # LICENSE-APACHE lies beside this file once for all.
    find "${folder%/*}" -maxdepth 1 -type f -iname 'licen[cs]e*' ! -iname '*apache*' -exec cat {} +
done > $stage/NOTICE-CRATES

DESTDIR=$stage PREFIX=/$name PKG_CONFIG_PREFIX='${pcfiledir}/../..' sh packaging/install.sh install
cp $stage/NOTICE-CRATES "$stage/$name/share/doc/ferrogl"
tar -C $stage --sort=name --owner=0 --group=0 -czf "build/dist/$name.tar.gz" "$name"

if command -v dpkg-deb > /dev/null; then
    DESTDIR=$stage/deb PREFIX=/usr sh packaging/install.sh install
    share=$stage/deb/usr/share
    cp $stage/NOTICE-CRATES $share/doc/ferrogl
    cat LICENSE-MIT NOTICE > $share/doc/ferrogl/copyright
    gzip -9n $share/man/man1/ferrogl.1
    mv $share/zsh/site-functions $share/zsh/vendor-completions
    glibc=$(nm -D build/bin/ferrogl build/lib/libGL.so.1 | sed -n 's/.*@GLIBC_\([0-9]\)/\1/p' | sort -V | tail -n 1)
    size=$(du -sk $stage/deb | cut -f 1)
    mkdir $stage/deb/DEBIAN
    sed "s/@VERSION@/$version/; s/@ARCHITECTURE@/$(dpkg --print-architecture)/; s/@GLIBC@/$glibc/; s/@SIZE@/$size/" \
        packaging/control.in > $stage/deb/DEBIAN/control
    dpkg-deb --root-owner-group --build $stage/deb build/dist > /dev/null
else
    echo "dpkg-deb is not installed, so there is no .deb" >&2
fi
rm -rf $stage
ls build/dist/*
