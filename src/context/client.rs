//! OpenGL as safe Rust, for GLU and GLUT. The calls take the same way as a program's, into display lists too.
//!
//! Calls without pointers are generated under their C names. Those below stand in for the ones with pointers.

use super::argument::Argument;
use super::dispatch::context::Context;
use super::dispatch::gate;
use super::draw::arrays::elements::Elements;
use super::draw::arrays::reader::ArrayReader;
use super::draw::arrays::source::ArrayReaders;
use super::error::{GlError, Outcome};
use super::memory::ClientMemory;
use super::objects::texture::target::is_proxy;
use super::pixels::bitmap::draw_bitmap;
use super::pixels::format::ImageSpec;
use super::pixels::store::Unpacked;
use super::state::evaluators::read_map;
use super::value::Value;
use crate::pipeline::{NORMAL, POSITION, TEX_COORD};
use std::borrow::Cow;

pub use super::dispatch::api::*;
pub use super::enums::*;
pub use super::pixels::read::HAS_READ_BACK;
pub use super::types::*;

/// Raises `GL_OUT_OF_MEMORY` in the name of `call`.
pub fn report_lack_of_memory(call: &str) {
    gate::run(|context| checked::<()>(context, call, |_| Err(GlError::OUT_OF_MEMORY)));
}

/// Does the work outside `glBegin`, and raises any error in the name of `call`.
fn checked<R: Default>(context: &mut Context, call: &str, work: impl FnOnce(&mut Context) -> Outcome<R>) -> R {
    let outcome = context.drawer.outside_begin_end().and_then(|()| work(context));
    outcome.unwrap_or_else(|error| {
        context.raise(error, call, &[Argument::Pointer]);
        R::default()
    })
}

fn query<const N: usize>(call: &str, work: impl FnOnce(&mut Context) -> Outcome<Value>) -> [f64; N] {
    let mut values = gate::run(|context| checked(context, call, work)).converted();
    std::array::from_fn(|_| values.next().unwrap_or_default())
}

/// `glGetDoublev`. Zeros if there is no context.
pub fn get<const N: usize>(name: GLenum) -> [f64; N] {
    query("glGetDoublev", |context| context.get(name))
}

/// `glGetIntegerv` of one value.
pub fn get_integer(name: GLenum) -> i32 {
    get::<1>(name)[0] as i32
}

/// `glGetTexLevelParameteriv`.
pub fn get_level_parameter(target: GLenum, level: i32, name: GLenum) -> i32 {
    query::<1>("glGetTexLevelParameteriv", |context| {
        context.drawer.objects.textures.level_parameter(&context.drawer.state, target, level, name)
    })[0] as i32
}

/// `glTexImage1D`, `2D` or `3D`, with no border, from rows that have no padding whatever `glPixelStore` says.
/// Sizes beyond `dimensions` are 1. A proxy target takes no pixels.
#[allow(clippy::too_many_arguments, reason = "they are those of glTexImage")]
pub fn tex_image(
    dimensions: usize,
    target: GLenum,
    level: i32,
    internal_format: i32,
    size: [i32; 3],
    format: GLenum,
    kind: GLenum,
    pixels: Vec<u8>,
) {
    let image = Unpacked::tight(ImageSpec::of(size, format, kind), Cow::Owned(pixels));
    gate::listed_unless(is_proxy(target), move |context| {
        checked(context, "glTexImage", |context| {
            context.pixels.set_texture_image(
                &mut context.drawer,
                dimensions,
                (target, level),
                internal_format,
                0,
                &image,
            )
        });
    });
}

/// `glBitmap`, from rows of whole bytes, the bottom one first and the high bit leftmost, whatever `glPixelStore` says.
pub fn bitmap(size: [i32; 2], origin: [f32; 2], advance: [f32; 2], bits: &[u8]) {
    let image = Unpacked::tight(ImageSpec::of_bitmap(size[0], size[1]), Cow::Owned(bits.to_vec()));
    gate::listed(move |context| {
        checked(context, "glBitmap", |context| draw_bitmap(&mut context.drawer, origin, advance, &image))
    });
}

/// Vertices for [`draw_mesh`]. `normals` and `tex_coords` are empty, or as long as `positions`.
#[derive(Clone, Copy, Default)]
pub struct MeshArrays<'a> {
    pub positions: &'a [[f32; 3]],
    pub normals: &'a [[f32; 3]],
    pub tex_coords: &'a [[f32; 2]],
}

/// `glDrawElements` from these arrays alone. The program's own arrays and the current values are not touched.
pub fn draw_mesh(mode: GLenum, arrays: MeshArrays<'_>, indices: &[u32]) {
    let mut readers = ArrayReaders::default();
    let given = [
        (POSITION, ArrayReader::of_floats(arrays.positions)),
        (NORMAL, ArrayReader::of_floats(arrays.normals)),
        (TEX_COORD, ArrayReader::of_floats(arrays.tex_coords)),
    ];
    given
        .into_iter()
        .for_each(|(attribute, reader)| readers[attribute] = Some(reader).filter(|reader| !reader.bytes.is_empty()));
    let elements = Elements::Indexed { bytes: bytemuck::cast_slice(indices), width: size_of::<u32>() };
    gate::run(|context| checked(context, "glDrawElements", |context| context.draw_from(mode, &readers, elements)));
}

/// `glMap1f` or `glMap2f`, with each axis's domain, stride and order.
pub fn map(target: GLenum, axes: &[([f32; 2], i32, i32)], memory: &dyn ClientMemory, points: *const f32) {
    let map = read_map(memory, target, axes, points);
    gate::listed(move |context| checked(context, "glMap", |context| context.drawer.state.set_map(&map)));
}
