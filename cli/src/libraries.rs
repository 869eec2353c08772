//! Makes a program load one OpenGL or the other, from a temporary folder that has it under every usual name.

use crate::embedded;
use crate::folder::{self, Folder};
use anyhow::{Context, Result, bail, ensure};
use ferrogl::abi::other_names::{UNVERSIONED, versioned};
use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::process::Command;

const LIBRARY: &str = "libGL.so.1";
const PROBE: &str = "libferrogl-probe.so";

/// What the Mesa side needs, with the Debian packages that hold it.
const MESA_PACKAGES: [(&str, &str); 4] = [
    (LIBRARY, "libgl1"),
    ("libGLX_mesa.so.0", "libglx-mesa0 libgl1-mesa-dri"),
    ("libGLU.so.1", "libglu1-mesa"),
    ("libglut.so.3", "freeglut3-dev"),
];

/// The folder also takes the files of one run, and goes away with this value.
pub struct Libraries {
    pub folder: Folder,
    preloads: Vec<&'static str>,
}

impl Libraries {
    pub fn ferrogl() -> Result<Self> {
        ensure!(!embedded::LIBRARY.is_empty(), "this command was built without its library; build it with `make`");
        let mut libraries = Self::empty()?;
        libraries.preload(LIBRARY, embedded::LIBRARY)?;
        // PyOpenGL tries the unversioned first, and would find the system's where its development packages are installed.
        versioned().chain(UNVERSIONED).try_for_each(|name| symlink(LIBRARY, libraries.file(name)))?;
        Ok(libraries)
    }

    /// The system's libraries, ahead of any ferrogl that the program's search path would find.
    pub fn mesa() -> Result<Self> {
        let installed = installed_libraries();
        // freeglut has two names, depending on the distribution.
        let find = |name: &str| installed.iter().find(|(known, _)| known.starts_with(name.trim_end_matches(".12")));
        let missing = MESA_PACKAGES.iter().filter(|(name, _)| find(name).is_none()).map(|(_, package)| *package);
        let missing: Vec<_> = missing.chain((!crate::xvfb::is_installed()).then_some("xvfb")).collect();
        if !missing.is_empty() {
            bail!(
                "compare needs Mesa, GLU, freeglut and Xvfb. On Debian or Ubuntu: apt-get install {}",
                missing.join(" ")
            );
        }
        let libraries = Self::empty()?;
        for name in versioned().chain([LIBRARY]) {
            find(name).map_or(Ok(()), |(_, path)| symlink(path, libraries.file(name))).with_context(folder::advice)?;
            // For the linker, and for a script that tries this name first.
            let unversioned = format!("{}.so", name.split('.').next().unwrap_or_default());
            find(name).inspect(|(_, path)| _ = symlink(path, libraries.file(&unversioned)));
        }
        Ok(libraries)
    }

    fn empty() -> Result<Self> {
        Ok(Self { folder: Folder::new()?, preloads: Vec::new() })
    }

    pub fn add_probe(&mut self) -> Result<()> {
        self.preload(PROBE, embedded::PROBE)
    }

    fn preload(&mut self, name: &'static str, code: &[u8]) -> Result<()> {
        self.preloads.insert(0, name);
        self.folder.write(name, code)
    }

    pub fn file(&self, name: &str) -> PathBuf {
        self.folder.file(name)
    }

    pub fn select_for(&self, command: &mut Command) {
        let inherited = |name| std::env::var_os(name).filter(|value| !value.is_empty());
        let search = [self.folder.path().into()].into_iter().chain(inherited("LD_LIBRARY_PATH"));
        command.env("LD_LIBRARY_PATH", search.collect::<Vec<_>>().join(OsStr::new(":")));

        // The caller's own preloads may wrap GL calls, so they go between the probe and the library.
        let ours = |name| self.preloads.contains(&name).then(|| self.file(name).into_os_string());
        let others = inherited("LD_PRELOAD").unwrap_or_default();
        let others = others.as_bytes().split(|byte| b": ".contains(byte)).map(OsStr::from_bytes);
        let others = others.filter(|path| !path.is_empty() && !is_opengl(path)).map(OsString::from);
        let preloads: Vec<_> = ours(PROBE).into_iter().chain(others).chain(ours(LIBRARY)).collect();
        command.env("LD_PRELOAD", preloads.join(OsStr::new(":")));

        // AddressSanitizer would refuse to start behind a preload.
        let options = ["verify_asan_link_order=0".into()].into_iter().chain(inherited("ASAN_OPTIONS"));
        command.env("ASAN_OPTIONS", options.collect::<Vec<_>>().join(OsStr::new(":")));
    }
}

fn is_opengl(path: &OsStr) -> bool {
    let name = Path::new(path).file_name().and_then(OsStr::to_str).unwrap_or_default();
    let mut known = versioned().chain([LIBRARY, "libferrogl.so"]);
    name.contains(".so") && known.any(|known| known.starts_with(name))
}

/// Names and paths from the loader's cache, whose lines read `libGL.so.1 (libc6,x86-64) => /lib/libGL.so.1`.
fn installed_libraries() -> Vec<(String, PathBuf)> {
    let listing = ["ldconfig", "/sbin/ldconfig"].iter().find_map(|tool| Command::new(tool).arg("-p").output().ok());
    let listing = listing.map(|output| String::from_utf8_lossy(&output.stdout).into_owned()).unwrap_or_default();
    let entry = |line: &str| Some((line.split_whitespace().next()?.to_owned(), line.split_once(" => ")?.1.into()));
    listing.lines().filter(|line| line.contains("64)") || line.contains("64,")).filter_map(entry).collect()
}
