#!/bin/sh
# install.sh install|uninstall: puts what `make` built under $DESTDIR$PREFIX, or takes it away.
set -eu
umask 022
case $PREFIX in
/* | '') prefix=${PREFIX%/} ;;
'~' | '~/'*) prefix=$HOME${PREFIX#'~'} ;;
*) prefix=$PWD/${PREFIX%/} ;;
esac
root=${DESTDIR:-}$prefix

# Each file outside our own folders, with the command that prints it.
each_shared_file() {
    "$1" lib/pkgconfig/ferrogl.pc pkg_config_file
    "$1" share/man/man1/ferrogl.1 build/bin/ferrogl manual
    "$1" share/bash-completion/completions/ferrogl build/bin/ferrogl completions bash
    "$1" share/zsh/site-functions/_ferrogl build/bin/ferrogl completions zsh
    "$1" share/fish/vendor_completions.d/ferrogl.fish build/bin/ferrogl completions fish
}

pkg_config_file() {
    printf 'prefix=%s\n' "${PKG_CONFIG_PREFIX:-$prefix}" | sed "s/[ '\"#]/\\\\&/g"
    sed "s/@VERSION@/$(build/bin/ferrogl --version | cut -d ' ' -f 2)/" packaging/ferrogl.pc.in
}

write() {
    file=$root/$1
    shift
    mkdir -p "${file%/*}"
    "$@" > "$file"
}

remove() {
    rm -f "$root/$1"
}

case $1 in
install)
    install -D -m 755 build/bin/ferrogl "$root/bin/ferrogl"
    for folder in include/*; do
        install -D -m 644 -t "$root/include/ferrogl/${folder##*/}" "$folder"/*.h
    done
    install -D -m 644 -t "$root/share/doc/ferrogl" LICENSE-APACHE LICENSE-MIT NOTICE docs/*.md
    for library in build/lib/lib* build/lib/aliases/*; do
        if [ -L "$library" ]; then
            mkdir -p "$root/lib/ferrogl/aliases"
            ln -sf "$(readlink "$library")" "$root/lib/ferrogl/${library#build/lib/}"
        else
            install -D -m 644 -t "$root/lib/ferrogl" "$library"
        fi
    done
    # This makes the folder a prefix in CMake's eyes.
    ln -sfn ../../include/ferrogl "$root/lib/ferrogl/include"
    each_shared_file write
    ;;
uninstall)
    rm -rf "$root/lib/ferrogl" "$root/include/ferrogl" "$root/share/doc/ferrogl"
    remove bin/ferrogl
    each_shared_file remove
    ;;
esac
