//! Each way to install ends with a cube on a machine that has neither the checkout nor another OpenGL.

use crate::support::picture::Picture;
use crate::support::{compile, on_ferrogl, plain, root, scratch, stdout, succeed};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

/// Runs a script in `folder`. `$ROOT` is the checkout, and `$HERE` the folder.
fn shell(folder: &Path, script: &str) -> String {
    let mut shell = plain("sh");
    shell.args(["-ec", script]).current_dir(folder).env("ROOT", root()).env("HERE", folder);
    for inherited in ["MAKEFLAGS", "MAKELEVEL", "PREFIX", "DESTDIR", "PROFILE", "SUDO_USER"] {
        shell.env_remove(inherited);
    }
    stdout(&succeed(&mut shell))
}

static CUBE: LazyLock<PathBuf> = LazyLock::new(|| compile("../examples/cube.c", &[]));

static EXPECTED: LazyLock<Vec<u8>> = LazyLock::new(|| {
    let file = scratch().join("cube.png");
    succeed(on_ferrogl(&*CUBE).env("FERROGL_OUTPUT", &file));
    let picture = Picture::read(&file);
    assert_ne!(picture.pixel(320, 240), picture.pixel(0, 0));
    std::fs::read(file).unwrap()
});

/// `launcher` is a command's start, which must find every library of OpenGL in a folder whose name holds `home`.
fn check_cube(folder: &Path, launcher: &str, cube: &Path, home: &str) {
    let cube = cube.display();
    let loaded = shell(folder, &format!("{launcher} ldd '{cube}' | grep -E 'lib(.?GL|OpenGL|glut|OSMesa)'"));
    assert!(loaded.lines().all(|line| line.contains(home)), "{loaded}");
    shell(folder, &format!("rm -f cube.png; FERROGL_OUTPUT=cube.png {launcher} '{cube}'"));
    assert!(std::fs::read(folder.join("cube.png")).unwrap() == *EXPECTED, "in {}", folder.display());
}

fn check_command(folder: &Path, prefix: &str) {
    check_cube(folder, &format!("'{prefix}/bin/ferrogl' run --"), &CUBE, "/ferrogl-");
}

fn check_pkg_config(folder: &Path, prefix: &str) {
    let flags = format!("$(PKG_CONFIG_PATH=\"$HERE/{prefix}/lib/pkgconfig\" pkg-config --cflags --libs ferrogl)");
    shell(folder, &format!("eval cc '\"$ROOT/examples/cube.c\"' \"{flags}\" -o cube"));
    check_cube(folder, "", &folder.join("cube"), "/lib/ferrogl/");
}

/// The existing build, installed under a prefix with a space in it.
fn installed() -> PathBuf {
    let folder = scratch();
    shell(&folder, "make -C \"$ROOT\" -o all install PREFIX=\"$HERE/my prefix\"");
    folder
}

#[test]
fn pkg_config_gives_a_program_that_needs_no_variable() {
    check_pkg_config(&installed(), "my prefix");
}

#[test]
fn cmake_finds_opengl_and_glut_with_one_option() {
    let folder = installed();
    // The second run is as on a machine with no other OpenGL.
    for (name, option) in [("beside", ""), ("alone", "'-DCMAKE_IGNORE_PATH=/usr/include;/usr/include/GL'")] {
        let source = "\"$ROOT/c-tests/with_peers/installing\"";
        let prefix = "-DCMAKE_PREFIX_PATH=\"$HERE/my prefix/lib/ferrogl\"";
        shell(&folder, &format!("cmake -S {source} -B {name} {prefix} {option}; cmake --build {name}"));
        check_cube(&folder, "", &folder.join(name).join("cube"), "/lib/ferrogl/");
    }
}

#[test]
fn the_man_page_and_the_completions_know_every_option() {
    let share = installed().join("my prefix/share");
    let page = shell(&share, "groff -man -ww -Tascii -P-cbou man/man1/ferrogl.1 2>&1");
    assert!(!page.contains("warning") && page.contains("FERROGL_OUTPUT"), "{page}");
    let help = shell(
        &share,
        "for verb in run compare explain; do ../bin/ferrogl $verb -h; done | grep -oP '^ +(-., )?\\K--[a-z-]+'",
    );
    let zsh = shell(&share, "cat zsh/site-functions/_ferrogl");
    let fish = shell(&share, "cat fish/vendor_completions.d/ferrogl.fish");
    for option in help.split_whitespace() {
        assert!(page.contains(option) && zsh.contains(option) && fish.contains(&option[2..]), "{option}");
    }
    let complete = "source bash-completion/completions/ferrogl; COMP_WORDS=(ferrogl run --fra); COMP_CWORD=2; \
                    _ferrogl ferrogl --fra run; echo ${COMPREPLY[@]}";
    assert_eq!(shell(&share, &format!("bash -c '{complete}'")), "--frames\n");
}

#[test]
fn destdir_holds_everything_and_uninstall_takes_only_that() {
    let folder = scratch();
    let make = |target| format!("make -C \"$ROOT\" -o all {target} DESTDIR=\"$HERE/stage\" PREFIX=/opt/x > /dev/null");
    shell(&folder, &format!("mkdir -p stage/opt/x/bin; touch stage/opt/x/bin/other; {0}; {0}", make("install")));
    assert_eq!(
        shell(&folder, "ls stage/opt/x/lib stage/opt/x/include | grep -v : | xargs"),
        "ferrogl ferrogl pkgconfig\n"
    );
    assert_eq!(shell(&folder, "head -n 1 stage/opt/x/lib/pkgconfig/ferrogl.pc"), "prefix=/opt/x\n");
    check_command(&folder, "stage/opt/x");
    assert_eq!(shell(&folder, &format!("{}; find stage ! -type d", make("uninstall"))), "stage/opt/x/bin/other\n");
}

#[test]
fn the_tarball_and_the_deb_work_where_they_are_unpacked() {
    let folder = scratch();
    shell(
        &folder,
        "make -C \"$ROOT\" -o all dist; mkdir tarball; tar -C tarball --strip-components=1 -xf \"$ROOT\"/build/dist/*.tar.gz
         dpkg-deb -x \"$ROOT\"/build/dist/*.deb deb; dpkg-deb -f \"$ROOT\"/build/dist/*.deb Depends | grep 'libc6 (>= 2'",
    );
    for prefix in ["tarball", "deb/usr"] {
        check_command(&folder, prefix);
        shell(
            &folder.join(prefix),
            "cd share/doc/ferrogl; ls LICENSE-MIT LICENSE-APACHE NOTICE; grep -q png NOTICE-CRATES",
        );
    }
    check_pkg_config(&folder, "tarball");
}

/// The two builds are unoptimised and take turns in one target folder, so that their dependencies are built once.
#[test]
fn a_fresh_clone_installs_by_make_and_by_cargo() {
    let folder = root().join("build/scratch/fresh");
    shell(root(), &format!("rm -rf '{0}'; mkdir -p '{0}/origin'", folder.display()));
    shell(
        &folder,
        "(cd \"$ROOT\"; git ls-files -z --cached --others --exclude-standard | tar --null -T - -c) | tar -C origin -x
         (cd origin; git init; git add .; git -c user.name=test -c user.email=test@invalid commit -m all)
         git clone origin clone
         export CARGO_TARGET_DIR=\"$ROOT/target/installing\" CARGO_INCREMENTAL=0 CARGO_PROFILE_DEV_DEBUG=0
         make -C clone install PROFILE=dev PREFIX=\"$HERE/by-make\"
         cargo install --debug --locked --git \"file://$HERE/origin\" --root by-git
         (cd clone; cargo clean --package ferrogl --package ferrogl-cli)
         rm -rf origin clone",
    );
    for prefix in ["by-make", "by-git"] {
        check_command(&folder, prefix);
    }
}
