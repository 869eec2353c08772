//! Takes each span of a batch through the matrices, and calls the other steps on the way.

use super::color::{pack_color, pack_index};
use super::fetch::VertexFetcher;
use super::lighting::PreparedLighting;
use super::materials::Materials;
use super::texgen;
use crate::math::simd::*;
use crate::math::{Mat4, Vec3, wide_length};
use crate::pipeline::types::{
    Batch, COLOR, COLOR_INDEX, ClipVolume, FOG_COORD, FogSource, NEEDS_CLIPPING, NORMAL, NormalScale, POSITION,
    PointAttenuation, SECONDARY_COLOR, TEX_COORD, TransformedVertices, VertexState, slot,
};
use crate::{each, outline};

pub fn transform_batch(batch: &mut Batch, transformed: &mut TransformedVertices) {
    // Attributes are read four floats at a time, whatever their size.
    batch.floats.extend([0.0; 3]);
    transformed.count = batch.vertex_count as usize;
    let mut lights = PreparedLighting::default();
    let mut lights_are_for = None;
    let mut materials = Materials::new(&batch.materials, &batch.material_starts);
    for (index, span) in batch.spans.iter().enumerate() {
        let end = batch.spans.get(index + 1).map_or(batch.vertex_count, |next| next.first_vertex);
        let state = &*batch.vertex_states[span.state as usize];
        if let Some(lighting) = state.lighting.as_ref().filter(|_| lights_are_for != Some(span.state)) {
            lights.set_lights(lighting);
            lights_are_for = Some(span.state);
        }
        let varying = span.mesh.map_or(&batch.floats, |mesh| &batch.meshes[mesh as usize].floats);
        let fetcher = VertexFetcher { span, varying: bytemuck::cast_slice(varying), constants: &batch.floats };
        let count = (end - span.first_vertex) as usize;

        crate::dispatch!(|s| transform_span(s, &fetcher, count, state, (&lights, &mut materials), transformed));
    }
}

/// The matrix for normals, with any rescaling folded in.
pub fn normal_matrix(modelview: &Mat4, scale: NormalScale) -> [Vec3; 3] {
    let matrix = modelview.normal_matrix();
    let divisor = match scale {
        NormalScale::AsGiven => 1.0,
        NormalScale::Rescale => wide_length(matrix[2]),
        // Only the direction will count, and this keeps it within a float's range.
        NormalScale::Normalize => matrix.as_flattened().iter().fold(0.0, |max, element| element.abs().max(max)),
    };
    let factor = if divisor > 0.0 { 1.0 / divisor } else { 1.0 };
    matrix.map(|column| column.map(|element| (element * factor) as f32))
}

#[inline(always)]
fn transform_span<S: Simd>(
    s: S,
    fetcher: &VertexFetcher<'_>,
    count: usize,
    state: &VertexState,
    (lights, materials): (&PreparedLighting, &mut Materials<'_>),
    out: &mut TransformedVertices,
) {
    let modelview = &fetcher.span.modelview;
    let to_clip = state.projection * *modelview;
    let uses_normals = state.uses_normals();
    let to_eye_normal = if uses_normals { normal_matrix(modelview, state.normal_scale) } else { Default::default() };
    let has_extra = state.fog.is_some() || state.point_attenuation.is_some();
    let has_planes = !state.volume.planes.is_empty();
    let has_texgen = state.tex_coords.iter().any(|unit| unit.generators != [None; 4]);
    let uses_eye = has_extra || has_planes || has_texgen || state.lighting.is_some() && lights.uses_eye;
    let zero = floats(s, 0.0);

    for done in (0..count).step_by(LANES) {
        let first = fetcher.span.first_vertex as usize + done;
        // Spare lanes repeat the last vertex, since stray bits could be slow denormals.
        let vertices = (lane_numbers(s) + done as i32).min(count as i32 - 1);

        let object = fetcher.fetch(s, POSITION, vertices);
        let eye = if uses_eye { transform(modelview, object) } else { [zero; 4] };
        let clip = transform(&to_clip, object);
        scatter_rows(as_words(clip), out.rows_mut(slot::CLIP, first));
        scatter_rows(project(s, &state.volume, clip, eye), out.rows_mut(slot::WINDOW, first));

        if has_planes {
            scatter_rows(as_words(eye), out.rows_mut(slot::EYE, first));
        }

        let mut normal = [zero; 3];
        if uses_normals {
            let ([x, y, z, _], [a, b, c]) = (fetcher.fetch(s, NORMAL, vertices), &to_eye_normal);
            normal = each!(0..3, |row| x * a[row] + y * b[row] + z * c[row]);
            if state.normal_scale == NormalScale::Normalize {
                normal = unit(normal);
            }
        }

        if state.lighting.is_some() {
            let color = if lights.uses_color { fetcher.fetch(s, COLOR, vertices) } else { [zero; 4] };
            materials.choose(first as u32..(first + LANES.min(count - done)) as u32);
            if state.is_indexed {
                outline!(s, lights.light_indices(s, &eye, &normal, materials, out, first));
            } else {
                outline!(s, lights.light(s, &eye, &normal, (&color, materials), out, first));
            }
        } else if state.is_indexed {
            let [rb, ga] = outline!(s, pack_index(fetcher.fetch(s, COLOR_INDEX, vertices)[0]));
            scatter_rows([rb, ga, rb, ga], out.rows_mut(slot::PRIMARY, first));
        } else {
            let [rb, ga] = pack_color(fetcher.fetch(s, COLOR, vertices));
            scatter_rows([rb, ga, rb, ga], out.rows_mut(slot::PRIMARY, first));
            if state.has_secondary {
                let [rb, ga] = pack_color(fetcher.fetch(s, SECONDARY_COLOR, vertices));
                scatter_rows([rb, ga, rb, ga], out.rows_mut(slot::SECONDARY, first));
            }
        }

        if has_extra {
            let from_attribute = state.fog == Some(FogSource::Attribute);
            let fog = if from_attribute { fetcher.fetch(s, FOG_COORD, vertices)[0] } else { eye[2].abs() };
            let size = match &state.point_attenuation {
                Some(attenuation) => point_size(attenuation, eye),
                None => zero,
            };
            scatter_rows(as_words([fog, size, zero, zero]), out.rows_mut(slot::EXTRA, first));
        }

        for unit in &state.tex_coords {
            let mut coords = fetcher.fetch(s, TEX_COORD + unit.unit, vertices);
            if has_texgen {
                outline!(s, texgen::generate(&unit.generators, &object, &eye, &normal, &mut coords));
            }
            if let Some(matrix) = &unit.matrix {
                coords = transform(matrix, coords);
            }
            scatter_rows(as_words(coords), out.rows_mut(slot::TEX_COORD + unit.unit, first));
        }
    }
}

/// Clip → NDC → window, as rows of [`slot::WINDOW`]. `Viewport::project` does the same for one vertex.
#[inline(always)]
fn project<S: Simd>(s: S, volume: &ClipVolume, clip: [Floats<S>; 4], eye: [Floats<S>; 4]) -> [Words<S>; 4] {
    let (viewport, [x, y, z, w]) = (&volume.viewport, clip);
    let inverse_w = floats(s, 1.0) / w;
    let window = each!(0..3, |i| clip[i] * inverse_w * viewport.scale[i] + viewport.center[i]);

    // Each test is for "inside", so that NaN is outside.
    let [left, right, bottom, top] = viewport.guard_band;
    let clipped_z = if volume.clamps_depth { floats(s, 0.0) } else { z };
    let insides = [
        x.simd_ge(w * left),
        x.simd_le(w * right),
        y.simd_ge(w * bottom),
        y.simd_le(w * top),
        clipped_z.simd_ge(-w),
        clipped_z.simd_le(w),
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

#[inline(always)]
fn point_size<S: Simd>(attenuation: &PointAttenuation, eye: [Floats<S>; 4]) -> Floats<S> {
    // As in Mesa, the distance is taken along the view axis.
    let (distance, [a, b, c]) = (eye[2].abs(), attenuation.coefficients);
    let divisor = ((distance * c + b) * distance + a).sqrt();
    (floats(distance.simd, attenuation.size) / divisor).clamped(attenuation.min, attenuation.max)
}
