//! Which OpenGL the library offers, and whether the program could have told it from the first release's.

use crate::settings;
use once_cell::sync::Lazy;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum GlVersion {
    /// Just what the first release offered: its extensions, no samples and no colour indices.
    V1_5,
    /// OpenGL 1.5 with all of `context/extensions.txt`.
    V1_5Extended,
}

impl GlVersion {
    pub const ALL: [Self; 2] = [Self::V1_5, Self::V1_5Extended];
    pub const LATEST: Self = Self::V1_5Extended;

    /// As `FERROGL_GL_VERSION` and expected pictures spell it.
    pub fn name(self) -> &'static str {
        match self {
            Self::V1_5 => "1.5",
            Self::V1_5Extended => "1.5+",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|version| version.name() == name).or((name == "latest").then_some(Self::LATEST))
    }

    /// For a message about a name that is none of them.
    pub fn expected() -> String {
        format!("{} or latest", Self::ALL.map(Self::name).join(", "))
    }
}

static CHOSEN: Lazy<GlVersion> = Lazy::new(|| {
    settings::parsed("FERROGL_GL_VERSION", &GlVersion::expected(), GlVersion::named).unwrap_or(GlVersion::LATEST)
});

static ANTIALIASES: Lazy<bool> = Lazy::new(|| {
    let is_on = settings::switch("FERROGL_ANTIALIAS");
    if is_on && *CHOSEN == GlVersion::V1_5 {
        settings::fail(format_args!("FERROGL_ANTIALIAS needs samples, and FERROGL_GL_VERSION=1.5 has none"));
    }
    is_on
});

/// Reads the variables, so that a wrong value is reported before any work is done.
pub fn check_settings() {
    Lazy::force(&CHOSEN);
    Lazy::force(&ANTIALIASES);
}

pub fn chosen() -> GlVersion {
    *CHOSEN
}

/// Whether the user, or the command for an expected picture, has named a version or asked for antialiasing.
pub fn is_set() -> bool {
    settings::variable("FERROGL_GL_VERSION").is_some() || antialiases()
}

/// Whether every window gets samples, asked for or not.
pub fn antialiases() -> bool {
    *ANTIALIASES
}

/// Whether more is offered than the first release had.
///
/// Ask only where the program sees the answer. The command is told that it has, and then knows that a picture from
/// the first release may differ for that reason.
pub fn is_extended() -> bool {
    static WAS_SEEN: AtomicBool = AtomicBool::new(false);
    let is_extended = *CHOSEN > GlVersion::V1_5;
    if is_extended && !WAS_SEEN.swap(true, Relaxed) {
        settings::tell_command(settings::SAW_VERSION, "");
    }
    is_extended
}
