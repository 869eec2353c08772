//! Which OpenGL a program is offered, and whether it is antialiased unasked.

use ferrogl::settings::variable;
use ferrogl::version::GlVersion;
use ferrogl::window::record::Record;
use serde_json::{Value, json};
use std::process::Command;

const VERSION: &str = "FERROGL_GL_VERSION";
const ANTIALIAS: &str = "FERROGL_ANTIALIAS";

#[derive(clap::Args, Clone, Copy)]
pub struct Mode {
    /// Smooth edges with four samples a pixel, though the program asks for none
    #[arg(long)]
    antialias: bool,

    /// The OpenGL to offer: 1.5 is just what the first release had, and 1.5+ adds samples and extensions [default: latest,
    /// or what the golden records]
    #[arg(long, value_name = "VERSION", value_parser = parse_version)]
    gl_version: Option<GlVersion>,
}

fn parse_version(text: &str) -> Result<GlVersion, String> {
    GlVersion::named(text).ok_or_else(|| format!("expected {}", GlVersion::expected()))
}

impl Mode {
    pub const FIRST_RELEASE: Self = Self { antialias: false, gl_version: Some(GlVersion::V1_5) };

    /// By the option or by the variable.
    pub fn names_version(self) -> bool {
        self.gl_version.is_some() || variable(VERSION).is_some()
    }

    /// What a run gets. A variable that makes no sense is left for the library to refuse.
    pub fn outcome(self) -> Record {
        let text = |name| variable(name).map(|value| value.to_string_lossy().trim().to_owned());
        let version = self.gl_version.or_else(|| GlVersion::named(&text(VERSION)?)).unwrap_or(GlVersion::LATEST);
        Record { version, antialiases: self.antialias || text(ANTIALIAS).is_some_and(|value| value == "1") }
    }

    /// Takes from the record what the user has left open, as far as it goes with the rest.
    pub fn or(self, record: Record) -> Self {
        let chosen = self.outcome();
        let keeps_version = self.names_version() || chosen.antialiases && record.version == GlVersion::V1_5;
        let keeps_antialias = variable(ANTIALIAS).is_some() || chosen.version == GlVersion::V1_5;
        Self {
            antialias: self.antialias || record.antialiases && !keeps_antialias,
            gl_version: if keeps_version { self.gl_version } else { Some(record.version) },
        }
    }

    pub fn select_for(self, command: &mut Command) {
        command.envs(self.gl_version.map(|version| (VERSION, version.name())));
        command.envs(self.antialias.then_some((ANTIALIAS, "1")));
    }
}

pub fn to_json(record: Record) -> Value {
    json!({ "gl_version": record.version.name(), "antialias": record.antialiases })
}
