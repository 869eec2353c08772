//! The vertex stage, sixteen vertices at a time: object → eye (lighting, texgen, fog) → clip.
//!
//! It also projects each vertex on to the window, which is right unless the vertex turns out to need clipping.

mod lighting;
mod materials;
mod shaded;
mod state;
mod texgen;

pub use shaded::{COLOR_ONE, NEEDS_CLIPPING, Row, Shaded, Vertex, list};
pub use state::*;

use super::batch::{Batch, Span, Stream};
use super::primitive::ClipVolume;
use crate::math::simd::*;
use crate::math::{Mat4, Vec3, wide_length};
use crate::{each, outline, shared};
use lighting::Shader;
use materials::Materials;

/// The attributes of a vertex, the most used first.
pub const POSITION: usize = 0;
pub const COLOR: usize = 1;
pub const NORMAL: usize = 2;
/// The first of one for each texture unit.
pub const TEX_COORD: usize = 3;
pub const SECONDARY_COLOR: usize = TEX_COORD + super::TEXTURE_UNITS;
pub const FOG_COORD: usize = SECONDARY_COLOR + 1;
pub const ATTRIBUTES: usize = FOG_COORD + 1;

pub(super) fn shade_batch(batch: &mut Batch, shaded: &mut Shaded) {
    // Attributes are read four floats at a time, whatever their size.
    batch.floats.extend([0.0; 3]);
    shaded.count = batch.vertex_count as usize;
    let mut shader = Shader::default();
    let mut shader_is_for = None;
    let mut materials = Materials::new(&batch.materials, &batch.material_starts);
    for (index, span) in batch.spans.iter().enumerate() {
        let end = batch.spans.get(index + 1).map_or(batch.vertex_count, |next| next.first_vertex);
        let state = &*batch.vertex_states[span.state as usize];
        if let Some(lighting) = state.lighting.as_ref().filter(|_| shader_is_for != Some(span.state)) {
            shader.set_lights(lighting);
            shader_is_for = Some(span.state);
        }
        let varying = span.mesh.map_or(&batch.floats, |mesh| &batch.meshes[mesh as usize].floats);
        let source = Source { span, varying: bytemuck::cast_slice(varying), constants: &batch.floats };
        let count = (end - span.first_vertex) as usize;

        crate::dispatch!(s => shade_span(s, &source, count, state, (&shader, &mut materials), shaded));
    }
}

struct Source<'a> {
    span: &'a Span,
    varying: &'a [u32],
    constants: &'a [f32],
}

impl Source<'_> {
    /// One attribute of the span's vertices with these numbers.
    #[inline(always)]
    fn fetch<S: Simd>(&self, s: S, attribute: usize, vertices: Ints<S>) -> [Floats<S>; 4] {
        shared!(s, {
            let Stream { offset, stride, size } = self.span.layout[attribute];
            if stride == 0 {
                let value = &self.constants[offset as usize..][..4];
                return each!(i in [0, 1, 2, 3] => floats(s, value[i]));
            }
            let starts = vertices * i32::from(stride) + (self.span.start + offset) as i32;
            let mut value = as_floats(gather_clamped(s, self.varying, starts.bitcast()));
            if size < 4 {
                value[3] = floats(s, 1.0);
                if size < 3 {
                    value[2] = floats(s, 0.0);
                    value[1] = if size < 2 { value[2] } else { value[1] };
                }
            }
            value
        })
    }
}

/// The matrix for normals, with any rescaling folded in.
pub fn normal_matrix(modelview: &Mat4, scale: NormalScale) -> [Vec3; 3] {
    let matrix = modelview.normal_matrix();
    let divisor = match scale {
        NormalScale::AsGiven => 1.0,
        NormalScale::Rescale => wide_length(matrix[2]),
        // Only the direction will count, and this keeps it within a float's range.
        NormalScale::Normalize => matrix.as_flattened().iter().fold(0.0, |most, element| element.abs().max(most)),
    };
    let factor = if divisor > 0.0 { 1.0 / divisor } else { 1.0 };
    matrix.map(|column| column.map(|element| (element * factor) as f32))
}

#[inline(always)]
fn shade_span<S: Simd>(
    s: S,
    source: &Source<'_>,
    count: usize,
    state: &VertexState,
    (shader, materials): (&Shader, &mut Materials<'_>),
    out: &mut Shaded,
) {
    let modelview = &source.span.modelview;
    let to_clip = state.projection * *modelview;
    let uses_normals = state.uses_normals();
    let to_eye_normal = if uses_normals { normal_matrix(modelview, state.normal_scale) } else { Default::default() };
    let has_extra = state.fog.is_some() || state.point_attenuation.is_some();
    let has_planes = !state.volume.planes.is_empty();
    let has_texgen = state.tex_coords.iter().any(|unit| unit.generators != [None; 4]);
    let uses_eye = has_extra || has_planes || has_texgen || state.lighting.is_some() && shader.uses_eye;
    let zero = floats(s, 0.0);

    for done in (0..count).step_by(LANES) {
        let first = source.span.first_vertex as usize + done;
        // Spare lanes repeat the last vertex, since stray bits could be slow denormals.
        let vertices = (lane_numbers(s) + done as i32).min(count as i32 - 1);

        let object = source.fetch(s, POSITION, vertices);
        let eye = if uses_eye { transform(modelview, object) } else { [zero; 4] };
        let clip = transform(&to_clip, object);
        scatter_rows(as_words(clip), out.rows_mut(list::CLIP, first));
        scatter_rows(project(s, &state.volume, clip, eye), out.rows_mut(list::WINDOW, first));

        if has_planes {
            scatter_rows(as_words(eye), out.rows_mut(list::EYE, first));
        }

        let mut normal = [zero; 3];
        if uses_normals {
            let ([x, y, z, _], [a, b, c]) = (source.fetch(s, NORMAL, vertices), &to_eye_normal);
            normal = each!(row in [0, 1, 2] => x * a[row] + y * b[row] + z * c[row]);
            if state.normal_scale == NormalScale::Normalize {
                normal = unit(normal);
            }
        }

        if state.lighting.is_some() {
            let color = if shader.uses_color { source.fetch(s, COLOR, vertices) } else { [zero; 4] };
            materials.choose(first as u32..(first + LANES.min(count - done)) as u32);
            outline!(s, shader.light(s, &eye, &normal, (&color, materials), out, first));
        } else {
            let [rb, ga] = pack_color(source.fetch(s, COLOR, vertices));
            scatter_rows([rb, ga, rb, ga], out.rows_mut(list::PRIMARY, first));
            if state.has_secondary {
                let [rb, ga] = pack_color(source.fetch(s, SECONDARY_COLOR, vertices));
                scatter_rows([rb, ga, rb, ga], out.rows_mut(list::SECONDARY, first));
            }
        }

        if has_extra {
            let from_attribute = state.fog == Some(FogSource::Attribute);
            let fog = if from_attribute { source.fetch(s, FOG_COORD, vertices)[0] } else { eye[2].abs() };
            let size = match &state.point_attenuation {
                Some(attenuation) => point_size(attenuation, eye),
                None => zero,
            };
            scatter_rows(as_words([fog, size, zero, zero]), out.rows_mut(list::EXTRA, first));
        }

        for unit in &state.tex_coords {
            let mut coords = source.fetch(s, TEX_COORD + unit.unit, vertices);
            if has_texgen {
                outline!(s, texgen::generate(&unit.generators, &object, &eye, &normal, &mut coords));
            }
            if let Some(matrix) = &unit.matrix {
                coords = transform(matrix, coords);
            }
            scatter_rows(as_words(coords), out.rows_mut(list::TEX_COORD + unit.unit, first));
        }
    }
}

/// Clip → NDC → window, as rows of [`list::WINDOW`]. `Viewport::project` does the same for one vertex.
#[inline(always)]
fn project<S: Simd>(s: S, volume: &ClipVolume, clip: [Floats<S>; 4], eye: [Floats<S>; 4]) -> [Words<S>; 4] {
    let (viewport, [x, y, z, w]) = (&volume.viewport, clip);
    let inverse_w = floats(s, 1.0) / w;
    let window = each!(i in [0, 1, 2] => clip[i] * inverse_w * viewport.scale[i] + viewport.center[i]);

    // Each test is for "inside", so that NaN is outside.
    let [left, right, bottom, top] = viewport.guard_band;
    let insides = [
        x.simd_ge(w * left),
        x.simd_le(w * right),
        y.simd_ge(w * bottom),
        y.simd_le(w * top),
        z.simd_ge(-w),
        z.simd_le(w),
    ];
    let mut is_inside = w.simd_ge(f32::MIN_POSITIVE) & w.simd_le(f32::MAX);
    // Where a limit above has overflowed, it lets infinity in.
    is_inside &= (window[0] + window[1]).abs().simd_le(f32::MAX);
    for inside in insides {
        is_inside &= inside;
    }
    let mut fourth: Words<S> = inverse_w.bitcast();
    if !is_inside.all_true() || !volume.planes.is_empty() {
        let mut outside = words(s, 0);
        for plane in 0..insides.len() {
            outside |= insides[plane].select(words(s, 0), words(s, 1 << plane));
        }
        for plane in 0..volume.planes.len() {
            let inside = dot4(eye, volume.planes[plane]).simd_ge(0.0);
            outside |= inside.select(words(s, 0), words(s, 1 << (insides.len() + plane)));
            is_inside &= inside;
        }
        fourth = is_inside.select(fourth, outside | NEEDS_CLIPPING);
    }
    [window[0].bitcast(), window[1].bitcast(), window[2].bitcast(), fourth]
}

/// Clamps a colour and packs it as red with blue, and green with alpha.
#[inline(always)]
fn pack_color<S: Simd>(color: [Floats<S>; 4]) -> [Words<S>; 2] {
    shared!(color[0].simd, {
        let [r, g, b, a] = each!(i in [0, 1, 2, 3] => (color[i].limited(0.0, 1.0) * COLOR_ONE + 0.5).truncated());
        [(r | b << 16).bitcast(), (g | a << 16).bitcast()]
    })
}

#[inline(always)]
fn point_size<S: Simd>(attenuation: &PointAttenuation, eye: [Floats<S>; 4]) -> Floats<S> {
    // As in Mesa, the distance is taken along the view axis.
    let (distance, [a, b, c]) = (eye[2].abs(), attenuation.coefficients);
    let divisor = ((distance * c + b) * distance + a).sqrt();
    (floats(distance.simd, attenuation.size) / divisor).limited(attenuation.least, attenuation.most)
}
