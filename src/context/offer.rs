//! What `FERROGL_GL_VERSION=1.5` takes away.

use super::enums::*;
use super::error::{GlError, Outcome};
use super::types::GLenum;
use crate::version::{GlVersion, chosen, is_extended};

/// The line of `extensions.txt` after which the first release's end.
const LATER: &str = "# Not in 1.5\n";

pub fn extensions() -> impl Iterator<Item = &'static str> {
    extensions_of(if is_extended() { chosen() } else { GlVersion::V1_5 })
}

/// For the command, which has Mesa claim the same.
pub fn extensions_of(version: GlVersion) -> impl Iterator<Item = &'static str> {
    let (first, later) = include_str!("extensions.txt").split_once(LATER).unwrap_or_default();
    first.lines().chain(later.lines().filter(move |_| version > GlVersion::V1_5))
}

/// To ask for one of the first release's, or for one that is never offered, tells a program nothing of the version.
pub fn has_extension(name: &[u8]) -> bool {
    let is_in = |version| extensions_of(version).any(|offered| offered.as_bytes() == name);
    is_in(GlVersion::V1_5) || is_in(GlVersion::LATEST) && is_extended()
}

/// False for a capability or a query that came with a later extension, if that is not offered.
#[inline]
pub fn is_offered(name: GLenum) -> bool {
    !matches!(
        name,
        GL_DEPTH_CLAMP | GL_STENCIL_TEST_TWO_SIDE_EXT | GL_ACTIVE_STENCIL_FACE_EXT | GL_MAX_TEXTURE_MAX_ANISOTROPY
    ) || is_extended()
}

/// The first step of a call that came with a later extension.
pub fn if_extended() -> Outcome {
    GlError::operation("FERROGL_GL_VERSION=1.5 does not offer it").unless(is_extended())
}
