//! The lighting equation (OpenGL 1.5, section 2.14.1).
//!
//! The lights' ambient, diffuse and specular contributions are summed apart, and multiplied by the material once.

use super::color::{pack_color, pack_index};
use super::materials::Materials;
use crate::each;
use crate::math::simd::*;
use crate::math::{Vec3, normalize, xyz};
use crate::pipeline::types::{Light, Lighting, Material, TransformedVertices, slot};

/// The lighting state, with all worked out that is the same for each vertex.
#[derive(Default)]
pub struct PreparedLighting {
    lights: Vec<PreparedLight>,
    /// For each side that is lit, which of the material's colours the vertex's colour stands in for.
    tracks_color: Vec<[bool; 4]>,
    /// The scene's, and that of each light which does not fade.
    constant_ambient: Vec3,
    local_viewer: bool,
    separate_specular: bool,
    pub uses_eye: bool,
    pub uses_color: bool,
}

struct PreparedLight {
    light: Light,
    is_local: bool,
    /// The light's place if it is local, else the unit vector towards it.
    position: Vec3,
    /// Between a distant light and a distant viewer.
    halfway: Vec3,
    is_attenuated: bool,
    /// The unit vector against the spot's direction, and the cosine of its cutoff.
    spot: Option<(Vec3, f32)>,
    has_specular: bool,
}

impl PreparedLight {
    fn new(light: &Light) -> Self {
        let (w, direction) = (light.position[3], normalize(xyz(light.position)));
        let cutoff = libm::cos(f64::from(light.spot_cutoff).to_radians()) as f32;
        Self {
            light: *light,
            is_local: w != 0.0,
            position: if w != 0.0 { xyz(light.position).map(|coordinate| coordinate / w) } else { direction },
            halfway: normalize([direction[0], direction[1], direction[2] + 1.0]),
            is_attenuated: w != 0.0 && light.attenuation != [1.0, 0.0, 0.0],
            spot: (light.spot_cutoff != 180.0).then(|| (normalize(light.spot_direction).map(|x| -x), cutoff)),
            has_specular: xyz(light.specular) != [0.0; 3],
        }
    }

    fn fades(&self) -> bool {
        self.is_attenuated || self.spot.is_some()
    }

    /// The unit vector towards the light, and how much of the light arrives.
    #[inline(always)]
    fn reach<S: Simd>(&self, s: S, point: [Floats<S>; 3]) -> ([Floats<S>; 3], Floats<S>) {
        let mut direction = each!(0..3, |i| floats(s, self.position[i]));
        let mut strength = floats(s, 1.0);
        if self.is_local {
            let distance;
            (direction, distance) = unit_and_length(each!(0..3, |i| direction[i] - point[i]));
            if self.is_attenuated {
                let [constant, linear, quadratic] = self.light.attenuation;
                strength /= (distance * quadratic + linear) * distance + constant;
            }
        }
        if let Some((axis, cutoff)) = self.spot {
            let cosine = direction[0] * axis[0] + direction[1] * axis[1] + direction[2] * axis[2];
            strength = cosine
                .simd_ge(cutoff)
                .select(strength * power(cosine, floats(s, self.light.spot_exponent)), floats(s, 0.0));
        }
        (direction, strength)
    }
}

/// A base below zero counts as zero, and anything to the power of zero is 1.
#[inline(always)]
fn power<S: Simd>(base: Floats<S>, exponent: Floats<S>) -> Floats<S> {
    (base.at_least(f32::MIN_POSITIVE).log2() * exponent).at_least(-40.0).exp2()
}

impl PreparedLighting {
    pub fn set_lights(&mut self, lighting: &Lighting) {
        self.lights.clear();
        self.lights.extend(lighting.lights.iter().map(PreparedLight::new));
        self.constant_ambient = xyz(lighting.scene_ambient);
        for light in self.lights.iter().filter(|light| !light.fades()) {
            self.constant_ambient = std::array::from_fn(|i| self.constant_ambient[i] + light.light.ambient[i]);
        }
        self.local_viewer = lighting.local_viewer;
        self.separate_specular = lighting.separate_specular;
        self.uses_eye = lighting.local_viewer || self.lights.iter().any(|light| light.is_local);
        self.uses_color = lighting.tracks_color != [[false; 4]; 2];
        self.tracks_color.clear();
        self.tracks_color.extend(&lighting.tracks_color[..=usize::from(lighting.two_sided)]);
    }

    /// Writes the colours of sixteen vertices, from number `first` on.
    #[inline(always)]
    pub fn light<S: Simd>(
        &self,
        s: S,
        eye: &[Floats<S>; 4],
        normal: &[Floats<S>; 3],
        (color, materials): (&[Floats<S>; 4], &Materials<'_>),
        out: &mut TransformedVertices,
        first: usize,
    ) {
        let point = self.point_of(s, eye);
        let (mut primary, mut secondary) = ([words(s, 0); 4], [words(s, 0); 4]);
        let mut normal = *normal;
        for index in 0..self.tracks_color.len() {
            let tracks_color = self.tracks_color[index];
            let is_shiny = tracks_color[Material::SPECULAR] || !materials.is_matte(index);
            let shininess = if is_shiny { Some(materials.shininess(s, index)) } else { None };
            let [ambient, diffuse, specular] = self.gather_light(s, shininess, point, normal);
            let [by_ambient, by_diffuse, by_specular, emission] =
                each!(0..4, |term| if tracks_color[term] { *color } else { materials.color(s, index, term) });
            let mut sum = each!(0..3, |i| emission[i] + ambient[i] * by_ambient[i] + diffuse[i] * by_diffuse[i]);
            let shine = each!(0..3, |i| specular[i] * by_specular[i]);
            if self.separate_specular {
                let [rb, ga] = pack_color([shine[0], shine[1], shine[2], floats(s, 0.0)]);
                secondary = if index == 0 { [rb, ga, rb, ga] } else { [secondary[0], secondary[1], rb, ga] };
            } else {
                sum = each!(0..3, |i| sum[i] + shine[i]);
            }
            let [rb, ga] = pack_color([sum[0], sum[1], sum[2], by_diffuse[3]]);
            primary = if index == 0 { [rb, ga, rb, ga] } else { [primary[0], primary[1], rb, ga] };
            normal = each!(0..3, |i| -normal[i]);
        }
        scatter_rows(primary, out.rows_mut(slot::PRIMARY, first));
        if self.separate_specular {
            scatter_rows(secondary, out.rows_mut(slot::SECONDARY, first));
        }
    }

    /// As [`Self::light`], in colour-index mode (OpenGL 1.5, section 2.14.5).
    #[inline(always)]
    pub fn light_indices<S: Simd>(
        &self,
        s: S,
        eye: &[Floats<S>; 4],
        normal: &[Floats<S>; 3],
        materials: &Materials<'_>,
        out: &mut TransformedVertices,
        first: usize,
    ) {
        let (point, mut normal, mut packed) = (self.point_of(s, eye), *normal, [words(s, 0); 4]);
        for side in 0..self.tracks_color.len() {
            let [_, diffuse, specular] = self.gather_light(s, Some(materials.shininess(s, side)), point, normal);
            let [diffuse, specular] =
                each!([diffuse, specular], |light| light[0] * 0.30 + light[1] * 0.59 + light[2] * 0.11);
            let ([darkest, dull, brightest, _], shine) = (materials.indices(s, side), specular.at_most(1.0));
            let index = darkest + diffuse * (-shine + 1.0) * (dull - darkest) + shine * (brightest - darkest);
            let [rb, ga] = pack_index(index.at_most(brightest));
            packed = if side == 0 { [rb, ga, rb, ga] } else { [packed[0], packed[1], rb, ga] };
            normal = each!(0..3, |i| -normal[i]);
        }
        scatter_rows(packed, out.rows_mut(slot::PRIMARY, first));
    }

    #[inline(always)]
    fn point_of<S: Simd>(&self, s: S, eye: &[Floats<S>; 4]) -> [Floats<S>; 3] {
        let mut point = [eye[0], eye[1], eye[2]];
        if self.uses_eye && !eye[3].simd_eq(1.0).all_true() {
            let w = eye[3].simd_eq(0.0).select(floats(s, 1.0), eye[3]);
            point = each!(0..3, |i| point[i] / w);
        }
        point
    }

    /// The ambient, diffuse and specular light on one side.
    #[inline(always)]
    fn gather_light<S: Simd>(
        &self,
        s: S,
        shininess: Option<Floats<S>>,
        point: [Floats<S>; 3],
        normal: [Floats<S>; 3],
    ) -> [[Floats<S>; 3]; 3] {
        let zero = floats(s, 0.0);
        let mut ambient = each!(0..3, |i| floats(s, self.constant_ambient[i]));
        let (mut diffuse, mut specular) = ([zero; 3], [zero; 3]);
        for prepared in &self.lights {
            let light = &prepared.light;
            let (direction, strength) = prepared.reach(s, point);
            if prepared.fades() {
                ambient = each!(0..3, |i| ambient[i] + strength * light.ambient[i]);
            }
            let incidence = dot3(normal, direction);
            let is_lit = incidence.simd_gt(0.0);
            let amount = is_lit.select(incidence * strength, zero);
            diffuse = each!(0..3, |i| diffuse[i] + amount * light.diffuse[i]);
            if let Some(shininess) = shininess
                && prepared.has_specular
                && is_lit.any_true()
            {
                let halfway = if self.local_viewer {
                    // Out of line, or the compiler would work it out before the loop for any viewer.
                    let from_viewer = crate::outline!(s, unit(point));
                    unit(each!(0..3, |i| direction[i] - from_viewer[i]))
                } else if prepared.is_local {
                    unit([direction[0], direction[1], direction[2] + 1.0])
                } else {
                    each!(0..3, |i| floats(s, prepared.halfway[i]))
                };
                let amount = is_lit.select(power(dot3(normal, halfway), shininess) * strength, zero);
                specular = each!(0..3, |i| specular[i] + amount * light.specular[i]);
            }
        }
        [ambient, diffuse, specular]
    }
}
