//! A call as the program made it, and the part that it plays in a frame.

use crate::context::Argument;
use crate::context::argument::describe;
use crate::context::enums::*;
use serde::ser::{Serialize, SerializeMap, Serializer};

#[derive(Clone, Copy, PartialEq, serde::Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Role {
    Push,
    Pop,
    Load,
    Transform,
    Camera,
    Projection,
    Viewport,
    Clear,
    List,
    Draw,
    Text,
    Other,
}

/// By the start of the name. The first row that fits counts.
const ROLES: [(Role, &[&str]); 12] = [
    (Role::Other, &["glDrawBuffer", "glClearColor", "glClearDepth", "glClearIndex", "glClearStencil", "glClearAccum"]),
    (Role::Push, &["glPushMatrix"]),
    (Role::Pop, &["glPopMatrix"]),
    (Role::Transform, &["glTranslate", "glRotate", "glScale", "glMultMatrix", "glMultTranspose", "gluPickMatrix"]),
    (Role::Other, &["glBeginQuery"]),
    (
        Role::Draw,
        &[
            "glBegin",
            "glDraw",
            "glMultiDraw",
            "glRect",
            "glEvalMesh",
            "glCopyPixels",
            "glutSolid",
            "glutWire",
            "gluSphere",
            "gluCylinder",
            "gluDisk",
            "gluPartialDisk",
        ],
    ),
    (Role::Text, &["glBitmap", "glutBitmap", "glutStroke"]),
    (Role::Load, &["glLoadIdentity", "glLoadMatrix", "glLoadTranspose"]),
    (Role::Camera, &["gluLookAt"]),
    (Role::Projection, &["glFrustum", "glOrtho", "gluPerspective", "gluOrtho2D"]),
    (Role::Viewport, &["glViewport"]),
    (Role::List, &["glCallList"]),
];

const MODES: [&str; 10] = [
    "POINTS",
    "LINES",
    "LINE_LOOP",
    "LINE_STRIP",
    "TRIANGLES",
    "TRIANGLE_STRIP",
    "TRIANGLE_FAN",
    "QUADS",
    "QUAD_STRIP",
    "POLYGON",
];

impl Role {
    pub fn of(name: &str) -> Self {
        let row = ROLES.iter().find(|(_, starts)| starts.iter().any(|start| name.starts_with(start)));
        row.map_or(if name == "glClear" { Self::Clear } else { Self::Other }, |row| row.0)
    }

    pub fn draws(self) -> bool {
        matches!(self, Self::Draw | Self::Text)
    }

    pub fn is_for_a_matrix(self) -> bool {
        matches!(self, Self::Push | Self::Pop | Self::Load | Self::Transform | Self::Camera | Self::Projection)
    }
}

#[derive(Clone, PartialEq)]
pub struct Call {
    /// Empty if only the place is known.
    pub name: &'static str,
    pub role: Role,
    pub arguments: Vec<Argument>,
    pub site: Option<usize>,
}

impl Call {
    /// The first few arguments. Those that are missing or pointers are zero.
    pub fn numbers<const N: usize>(&self) -> [f64; N] {
        std::array::from_fn(|index| match self.arguments.get(index) {
            Some(&Argument::Number(number)) => number,
            Some(&Argument::Enum(value)) => value.into(),
            _ => 0.0,
        })
    }

    /// Whether the two are alike enough to be shown as one.
    pub fn repeats(&self, other: &Self) -> bool {
        (self.name, self.site) == (other.name, other.site)
            && (self.role == Role::Text || self.arguments == other.arguments)
    }
}

impl std::fmt::Display for Call {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let (text, first) = (describe(self.name, &self.arguments), self.numbers::<1>()[0] as u32);
        match (self.role, self.arguments.first(), MODES.get(first as usize)) {
            _ if !self.name.starts_with("gl") => out.write_str(self.name),
            (Role::Text, ..) => out.write_str(self.name),
            (Role::Clear, ..) => {
                let buffers = [
                    (GL_COLOR_BUFFER_BIT, "GL_COLOR_BUFFER_BIT"),
                    (GL_DEPTH_BUFFER_BIT, "GL_DEPTH_BUFFER_BIT"),
                    (GL_STENCIL_BUFFER_BIT, "GL_STENCIL_BUFFER_BIT"),
                    (GL_ACCUM_BUFFER_BIT, "GL_ACCUM_BUFFER_BIT"),
                ];
                let (bits, names): (Vec<u32>, Vec<_>) = buffers.into_iter().filter(|(bit, _)| first & bit != 0).unzip();
                let is_all_named = first != 0 && bits.iter().sum::<u32>() == first;
                if is_all_named { write!(out, "glClear({})", names.join(" | ")) } else { out.write_str(&text) }
            }
            // Small enums have many names.
            (Role::Draw, Some(Argument::Enum(_)), Some(mode)) => {
                write!(out, "{}(GL_{mode}{}", self.name, &text[text.find([',', ')']).unwrap_or_default()..])
            }
            _ => out.write_str(&text),
        }
    }
}

impl Serialize for Call {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_map(None)?;
        if !self.name.is_empty() {
            fields.serialize_entry("function", self.name)?;
            fields.serialize_entry("call", &self.to_string())?;
        }
        fields.serialize_entry("source", &self.site)?;
        fields.end()
    }
}
