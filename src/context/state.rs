//! The state that `glPushAttrib` can save, as plain groups with the specification's initial values.

use super::capabilities::Enabled;
use super::enums::*;
use super::types::GLenum;
use crate::math::{Vec3, Vec4};
use crate::pipeline::{Light, Material, TEXTURE_UNITS, WindowVertex};

pub const LIGHTS: usize = 8;
pub const CLIP_PLANES: usize = 8;
pub const MAX_POINT_SIZE: f32 = 255.0;
pub const MAX_LINE_WIDTH: f32 = 255.0;
const BLACK: Vec4 = [0.0, 0.0, 0.0, 1.0];
const WHITE: Vec4 = [1.0; 4];

/// Declares structs whose fields have their initial values beside them.
macro_rules! groups {
    ($($(#[$about:meta])* $group:ident { $($(#[$field_about:meta])* $field:ident: $kind:ty = $initial:expr,)* })*) => {$(
        $(#[$about])*
        #[derive(Clone, Copy, PartialEq)]
        pub struct $group { $($(#[$field_about])* pub $field: $kind,)* }

        impl Default for $group {
            fn default() -> Self {
                Self { $($field: $initial,)* }
            }
        }
    )*};
}

#[derive(Clone, Default)]
pub struct State {
    pub enabled: Enabled,
    pub transform: Transform,
    pub viewport: Viewport,
    pub lighting: Lighting,
    pub fog: Fog,
    pub point: Point,
    pub line: Line,
    pub polygon: Polygon,
    pub polygon_stipple: PolygonStipple,
    pub scissor: [i32; 4],
    pub color: ColorBuffer,
    pub depth: DepthBuffer,
    pub stencil: StencilBuffer,
    pub accum_clear: Vec4,
    pub multisample: Multisample,
    pub active_texture: usize,
    pub units: [TextureUnit; TEXTURE_UNITS],
    pub raster: RasterPosition,
    pub transfer: Transfer,
    pub grid: Grid,
    pub hints: Hints,
    pub list_base: u32,
}

groups! {
    Transform {
        matrix_mode: GLenum = GL_MODELVIEW,
        /// In eye space.
        clip_planes: [Vec4; CLIP_PLANES] = [[0.0; 4]; CLIP_PLANES],
    }
    Viewport {
        area: [i32; 4] = [0; 4],
        depth_range: [f64; 2] = [0.0, 1.0],
    }
    Lighting {
        lights: [Light; LIGHTS] = std::array::from_fn(|index| Light {
            ambient: BLACK,
            diffuse: if index == 0 { WHITE } else { BLACK },
            specular: if index == 0 { WHITE } else { BLACK },
            position: [0.0, 0.0, 1.0, 0.0],
            spot_direction: [0.0, 0.0, -1.0],
            spot_exponent: 0.0,
            spot_cutoff: 180.0,
            attenuation: [1.0, 0.0, 0.0],
        }),
        /// The colours that follow the current one are stale until `Context::settle_materials`.
        materials: [Material; 2] = [Material { colors: [[0.2, 0.2, 0.2, 1.0], [0.8, 0.8, 0.8, 1.0], BLACK, BLACK], shininess: 0.0 }; 2],
        color_indexes: [Vec3; 2] = [[0.0, 1.0, 1.0]; 2],
        scene_ambient: Vec4 = [0.2, 0.2, 0.2, 1.0],
        local_viewer: bool = false,
        two_sided: bool = false,
        color_control: GLenum = GL_SINGLE_COLOR,
        /// The face and the parameter.
        color_material: [GLenum; 2] = [GL_FRONT_AND_BACK, GL_AMBIENT_AND_DIFFUSE],
        shade_model: GLenum = GL_SMOOTH,
    }
    Fog {
        mode: GLenum = GL_EXP,
        color: Vec4 = [0.0; 4],
        density: f32 = 1.0,
        start: f32 = 0.0,
        end: f32 = 1.0,
        index: f32 = 0.0,
        source: GLenum = GL_FRAGMENT_DEPTH,
    }
    Point {
        size: f32 = 1.0,
        least: f32 = 0.0,
        most: f32 = MAX_POINT_SIZE,
        fade_threshold: f32 = 1.0,
        attenuation: Vec3 = [1.0, 0.0, 0.0],
        replaces_coords: [bool; TEXTURE_UNITS] = [false; TEXTURE_UNITS],
    }
    Line {
        width: f32 = 1.0,
        /// The repeat and the pattern.
        stipple: (u32, u16) = (1, 0xFFFF),
    }
    Polygon {
        cull_face: GLenum = GL_BACK,
        front_face: GLenum = GL_CCW,
        modes: [GLenum; 2] = [GL_FILL; 2],
        /// The factor and the units.
        offset: [f32; 2] = [0.0; 2],
    }
    PolygonStipple {
        /// From the bottom, with the leftmost pixel in the lowest bit.
        rows: [u32; 32] = [u32::MAX; 32],
    }
    ColorBuffer {
        clear: Vec4 = [0.0; 4],
        mask: [bool; 4] = [true; 4],
        alpha_test: (GLenum, f32) = (GL_ALWAYS, 0.0),
        /// Source and destination for colour, then for alpha.
        blend_factors: [GLenum; 4] = [GL_ONE, GL_ZERO, GL_ONE, GL_ZERO],
        blend_equations: [GLenum; 2] = [GL_FUNC_ADD; 2],
        blend_color: Vec4 = [0.0; 4],
        logic_op: GLenum = GL_COPY,
        index_clear: f32 = 0.0,
        index_mask: u32 = u32::MAX,
    }
    DepthBuffer {
        function: GLenum = GL_LESS,
        mask: bool = true,
        clear: f64 = 1.0,
    }
    StencilBuffer {
        /// The function, the reference and the mask.
        test: (GLenum, i32, u32) = (GL_ALWAYS, 0, u32::MAX),
        actions: [GLenum; 3] = [GL_KEEP; 3],
        write_mask: u32 = u32::MAX,
        clear: i32 = 0,
    }
    Multisample {
        /// The value, and whether it is inverted.
        coverage: (f32, bool) = (1.0, false),
    }
    TextureUnit {
        /// A bit for each of `texture::TARGETS`, and above them one for each generated coordinate.
        enabled: u32 = 0,
        mode: GLenum = GL_MODULATE,
        color: Vec4 = [0.0; 4],
        lod_bias: f32 = 0.0,
        /// For colour and for alpha.
        combiners: [Combiner; 2] = [Combiner::default(), Combiner { operands: [GL_SRC_ALPHA; 3], ..Combiner::default() }],
        generator_modes: [GLenum; 4] = [GL_EYE_LINEAR; 4],
        /// The object planes, then the eye planes.
        planes: [[Vec4; 4]; 2] = [[[1.0, 0.0, 0.0, 0.0], [0.0, 1.0, 0.0, 0.0], [0.0; 4], [0.0; 4]]; 2],
    }
    Combiner {
        function: GLenum = GL_MODULATE,
        sources: [GLenum; 3] = [GL_TEXTURE, GL_PREVIOUS, GL_CONSTANT],
        operands: [GLenum; 3] = [GL_SRC_COLOR, GL_SRC_COLOR, GL_SRC_ALPHA],
        scale: f32 = 1.0,
    }
    RasterPosition {
        vertex: WindowVertex = WindowVertex { window: BLACK, color: WHITE, secondary: BLACK, fog: 0.0, tex_coords: [BLACK; TEXTURE_UNITS] },
        is_valid: bool = true,
    }
    Transfer {
        maps_color: bool = false,
        maps_stencil: bool = false,
        index_shift: i32 = 0,
        index_offset: i32 = 0,
        /// At the start, after convolution and after the colour matrix.
        stages: [ScaleBias; 3] = [ScaleBias::default(); 3],
        depth_scale: f32 = 1.0,
        depth_bias: f32 = 0.0,
        zoom: [f32; 2] = [1.0; 2],
        /// For what is loaded into the three colour tables, and into the three filters.
        tables: [ScaleBias; 3] = [ScaleBias::default(); 3],
        filters: [ScaleBias; 3] = [ScaleBias::default(); 3],
        /// Each filter's border mode and colour.
        borders: [(GLenum, Vec4); 3] = [(GL_REDUCE, [0.0; 4]); 3],
    }
    ScaleBias {
        scale: Vec4 = WHITE,
        bias: Vec4 = [0.0; 4],
    }
    Grid {
        /// The segments and the domain of the 1D grid, then of the 2D grid's u and v.
        axes: [(i32, [f32; 2]); 3] = [(1, [0.0, 1.0]); 3],
    }
    Hints {
        /// In the order of `rasterization::HINTS`.
        modes: [GLenum; 7] = [GL_DONT_CARE; 7],
    }
}

impl ScaleBias {
    pub fn apply(&self, color: Vec4) -> Vec4 {
        std::array::from_fn(|i| color[i] * self.scale[i] + self.bias[i])
    }
}
