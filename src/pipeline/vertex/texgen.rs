//! Texture coordinate generation (OpenGL 1.5, section 2.11.4).

use crate::each;
use crate::math::simd::*;
use crate::pipeline::types::TexGen;

#[inline(always)]
pub fn generate<S: Simd>(
    generators: &[Option<TexGen>; 4],
    object: &[Floats<S>; 4],
    eye: &[Floats<S>; 4],
    normal: &[Floats<S>; 3],
    coords: &mut [Floats<S>; 4],
) {
    let (mut reflection, mut sphere_scale) = (*normal, normal[0]);
    if generators.contains(&Some(TexGen::SphereMap)) || generators.contains(&Some(TexGen::ReflectionMap)) {
        let view = unit([eye[0], eye[1], eye[2]]);
        let twice_along_normal = dot3(view, *normal) * 2.0;
        reflection = each!(0..3, |i| view[i] - normal[i] * twice_along_normal);
        let halfway = [reflection[0], reflection[1], reflection[2] + 1.0];
        sphere_scale = floats(eye[0].simd, 0.5) / dot3(halfway, halfway).at_least(f32::MIN_POSITIVE).sqrt();
    }
    for i in 0..4 {
        coords[i] = match generators[i] {
            None => continue,
            Some(TexGen::ObjectPlane(plane)) => dot4(*object, plane),
            Some(TexGen::EyePlane(plane)) => dot4(*eye, plane),
            Some(TexGen::SphereMap) => reflection[i % 3] * sphere_scale + 0.5,
            Some(TexGen::ReflectionMap) => reflection[i % 3],
            Some(TexGen::NormalMap) => normal[i % 3],
        };
    }
}
