//! Builds C and C++ files against the headers that the command carries.

use crate::children::supervise;
use crate::folder::{self, Folder};
use crate::libraries::Libraries;
use crate::{embedded, signals};
use anyhow::{Context, Result, ensure};
use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::{Read, Write};
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// A call that shows a need for a library which is not ours.
const OTHER_LIBRARIES: [(&str, &str); 4] =
    [("glewInit", "-lGLEW"), ("glfwInit", "-lglfw"), ("SDL_Init", "-lSDL2"), ("XOpenDisplay", "-lX11")];

#[derive(Clone, Copy, PartialEq)]
struct Language {
    /// The variables that name the compiler and its flags, as for make.
    compiler: &'static str,
    flags: &'static str,
    usual_compilers: [&'static str; 3],
}

const C: Language = Language { compiler: "CC", flags: "CFLAGS", usual_compilers: ["cc", "gcc", "clang"] };
const CPP: Language = Language { compiler: "CXX", flags: "CXXFLAGS", usual_compilers: ["c++", "g++", "clang++"] };

impl Language {
    fn of(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()? {
            "c" => Some(C),
            "C" | "cc" | "cp" | "cpp" | "CPP" | "cxx" | "c++" => Some(CPP),
            _ => None,
        }
    }

    fn command(self) -> Result<Command> {
        let mut words = words_of(self.compiler)?.into_iter();
        let usual = || self.usual_compilers.into_iter().find(|name| which::which(name).is_ok()).map(OsString::from);
        let advice =
            || format!("there is no compiler; install {}, or name one in {}", self.usual_compilers[1], self.compiler);
        let mut command = Command::new(words.next().or_else(usual).with_context(advice)?);
        // Lines for `explain`. The user's flags come later, and overrule.
        command.args(words).arg("-g").args(words_of(self.flags)?);
        Ok(command)
    }
}

/// A variable's words, quoted as in a shell.
fn words_of(variable: &str) -> Result<Vec<OsString>> {
    let words = shlex::bytes::split(std::env::var_os(variable).unwrap_or_default().as_bytes());
    Ok(words
        .with_context(|| format!("{variable} has an unclosed quote"))?
        .into_iter()
        .map(OsString::from_vec)
        .collect())
}

/// By its name, unless it can be run as it is.
pub fn is_source(word: &OsStr) -> bool {
    let mut start = [0; 4];
    let mut is_runnable = || {
        let read = which::which(word).ok().and_then(|path| File::open(path).ok()?.read_exact(&mut start).ok());
        read.is_some() && matches!(&start, b"\x7fELF" | [b'#', b'!', ..])
    };
    Language::of(word.as_ref()).is_some() && !is_runnable()
}

/// The object files of one program.
pub struct Build {
    folder: Folder,
    objects: Vec<PathBuf>,
    linker: Language,
    /// The objects, one after the other.
    pub code: Vec<u8>,
}

impl Build {
    pub fn compile(sources: &[OsString]) -> Result<Self> {
        let mut build = Self { folder: Folder::new()?, objects: Vec::new(), linker: C, code: Vec::new() };
        let headers = build.folder.file("include");
        embedded::HEADERS
            .iter()
            .try_for_each(|(name, text)| build.folder.write(headers.join(name), text.as_bytes()))?;
        for source in sources.iter().map(Path::new) {
            source.metadata().with_context(|| format!("cannot read {}", source.display()))?;
            let language = Language::of(source).unwrap_or(C);
            // Files in two folders may have one name.
            let mut object = build.folder.file(source.file_name().unwrap_or_default()).with_extension("o");
            while build.objects.contains(&object) {
                object.as_mut_os_string().push(".o");
            }
            let mut command = language.command()?;
            command.args(words_of("CPPFLAGS")?).arg("-I").arg(&headers).args(["-pthread", "-c", "-o"]).arg(&object);
            command.arg(if source.as_os_str().as_bytes().starts_with(b"-") {
                Path::new(".").join(source)
            } else {
                source.into()
            });
            ensure!(build.run(command, language, &build.folder)?, "{} does not compile", source.display());
            build
                .code
                .extend(std::fs::read(&object).with_context(|| format!("{} made no object file", language.compiler))?);
            build.objects.push(object);
            build.linker = if language == CPP { CPP } else { build.linker };
        }
        Ok(build)
    }

    /// Gives the program, which lies among the libraries.
    pub fn link(&self, libraries: &Libraries, name: &str) -> Result<PathBuf> {
        let (program, mut command) = (libraries.file("program"), self.linker.command()?);
        command.arg("-L").arg(libraries.folder.path()).args(words_of("LDFLAGS")?).arg("-o").arg(&program);
        command.args(&self.objects).args(words_of("LDLIBS")?).arg("-Wl,--as-needed");
        let calls = |function| mentions(&self.code, function);
        command.args(OTHER_LIBRARIES.iter().filter(|(function, _)| calls(function)).map(|(_, flag)| flag));
        // Mesa's OSMesa has GL calls of its own, which must come first.
        let opengl = ["libOSMesa.so", "libglut.so", "libGLU.so", "libGL.so", "libEGL.so"];
        let opengl = opengl.iter().skip(usize::from(!calls("OSMesaMakeCurrent"))).map(|name| libraries.file(name));
        command.args(opengl.filter(|path| path.exists())).args(["-lm", "-ldl", "-pthread"]);
        let is_linked = self.run(command, self.linker, &libraries.folder)?;
        ensure!(is_linked, "{name} does not link; name all its source files, and put other libraries in LDLIBS");
        Ok(program)
    }

    /// Tells whether the compiler succeeded, and passes on what it said without our folders' names.
    fn run(&self, mut command: Command, language: Language, other: &Folder) -> Result<bool> {
        let (path, tool) = (self.folder.file("diagnostics"), command.get_program().display().to_string());
        let log = File::create(&path).with_context(folder::advice)?;
        command.stdin(Stdio::null()).stdout(log.try_clone()?).stderr(log);
        let ending = supervise(command, None, || {});
        let ending = ending.with_context(|| format!("cannot run {tool}; {} names the compiler", language.compiler))?;
        signals::stop_if_interrupted()?;
        let said = String::from_utf8_lossy(&std::fs::read(path)?).into_owned();
        let ours = [self.folder.file("include/"), self.folder.file(""), other.file("")];
        let said = ours.iter().fold(said, |said, prefix| said.replace(&*prefix.to_string_lossy(), ""));
        let _ = std::io::stderr().write_all(said.as_bytes());
        Ok(ending.is_success())
    }
}

/// Whether machine code has a symbol of this name.
pub fn mentions(code: &[u8], name: &str) -> bool {
    memchr::memmem::find(code, format!("{name}\0").as_bytes()).is_some()
}
