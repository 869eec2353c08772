//! The program that the user named: a file to run, or sources to build first.

use crate::compiler::{self, Build, mentions};
use crate::libraries::Libraries;
use anyhow::{Context, Result, anyhow};
use std::ffi::OsString;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::Command;

pub struct Program {
    /// As the user wrote it.
    name: OsString,
    arguments: Vec<OsString>,
    code: Code,
}

enum Code {
    Executable(PathBuf),
    Objects(Build),
}

fn find(name: &Path) -> Result<PathBuf> {
    let shown = name.display();
    which::which(name).map_err(|_| match name.extension() {
        Some(ending) if ending == "py" && name.is_file() => anyhow!("write python3 {shown} to run {shown}"),
        _ if which::which(Path::new(".").join(name)).is_ok() => anyhow!("write ./{shown} to run {shown}"),
        _ if name.exists() => anyhow!("{shown} is neither an executable program nor a C or C++ file"),
        _ => anyhow!("{shown}: no such program"),
    })
}

impl Program {
    /// From the words before `--` and those after it. The sources end there at the latest.
    pub fn prepare(before: &[OsString], after: &[OsString]) -> Result<Self> {
        let first = if before.is_empty() { after } else { before };
        let name = first.first().context("no program is given: name it or its source, as in ./cube or cube.c")?.clone();
        let sources = first.iter().take_while(|word| compiler::is_source(word)).count();
        let code = match sources {
            0 => Code::Executable(find(name.as_ref())?),
            _ => Code::Objects(Build::compile(&first[..sources])?),
        };
        Ok(Self { name, arguments: before.iter().chain(after).skip(sources.max(1)).cloned().collect(), code })
    }

    pub fn machine_code(&self) -> Vec<u8> {
        match &self.code {
            Code::Executable(path) => std::fs::read(path).unwrap_or_default(),
            Code::Objects(build) => build.code.clone(),
        }
    }

    /// Only GLUT and OSMesa do without an X server. A script or a toolkit may hide anything.
    pub fn may_need_x(&self) -> bool {
        let code = self.machine_code();
        let mentions_one = |names: &[&str]| names.iter().any(|name| mentions(&code, name));
        // freeglut's record is the other way to come by a display.
        mentions_one(&["XOpenDisplay", "fgDisplay"]) || !mentions_one(&["glutInit", "OSMesaMakeCurrent"])
    }

    pub fn command(&self, libraries: &Libraries) -> Result<Command> {
        let mut command = Command::new(match &self.code {
            Code::Executable(path) => path.clone(),
            Code::Objects(build) => build.link(libraries, &self.name.to_string_lossy())?,
        });
        command.arg0(&self.name).args(&self.arguments);
        libraries.select_for(&mut command);
        Ok(command)
    }
}
