//! NURBS curves and surfaces: an object's properties, and the order in which its calls must come.
//!
//! A finished shape is split at its knots into Bézier pieces. Each is sampled as finely as the tolerance asks, the
//! trimming loops cut the triangles, and the result is drawn or handed to the program's callbacks.

mod mesh;
mod output;
mod sampling;
mod shape;
mod spline;
mod target;
mod trim;

pub use output::Evaluator;
pub use shape::BezierPiece;
pub use spline::Knots;

use super::ErrorCode;
use super::enums::*;
use super::matrix::View;
use crate::context::client as gl;
use sampling::Sampling;
use shape::NurbsShape;
use spline::{Point, Spline, afford};
use target::{MapRole, describe, is_for_surfaces, role_of};
use trim::TrimCurve;

/// The program's array of control points.
pub struct ControlPoints<'a> {
    pub target: u32,
    /// In floats, along each parameter.
    pub strides: [i32; 2],
    /// Reads the float at an index. None for a null array.
    pub read: Option<&'a dyn Fn(usize) -> f32>,
}

impl ControlPoints<'_> {
    fn gather(&self, counts: [usize; 2]) -> Result<Vec<Point>, ErrorCode> {
        let (_, size) = describe(self.target).ok_or(GLU_NURBS_ERROR35)?;
        let read = self.read.ok_or(GLU_NURBS_ERROR36)?;
        let [Ok(u_stride), Ok(v_stride)] = self.strides.map(usize::try_from) else { return Err(GLU_NURBS_ERROR34) };
        afford::<Point>(counts[0].saturating_mul(counts[1]))?;
        let point = |start: usize| {
            let mut point = [0.0, 0.0, 0.0, 1.0];
            (0..size).for_each(|i| point[i] = read(start + i).into());
            if self.target == GLU_MAP1_TRIM_3 { [point[0], point[1], 0.0, point[2]] } else { point }
        };
        Ok((0..counts[0]).flat_map(|u| (0..counts[1]).map(move |v| u * u_stride + v * v_stride)).map(point).collect())
    }

    fn spline(&self, knots: [Knots; 2]) -> Result<Spline, ErrorCode> {
        Ok(Spline { target: self.target, points: self.gather(knots.each_ref().map(Knots::point_count))?, knots })
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum NurbsStage {
    Idle,
    Curve,
    Surface,
    Trim,
    /// Between `gluBeginCurve` and `gluEndCurve` inside a trimming loop.
    TrimCurve,
}

pub struct Nurbs {
    sampling: Sampling,
    loads_matrices: bool,
    display_mode: u32,
    mode: u32,
    stage: NurbsStage,
    shape: NurbsShape,
    /// A shape that had an error is not drawn.
    is_spoilt: bool,
    /// For the program's callbacks, with whether they are of a surface.
    pub finished: Option<(Vec<BezierPiece>, bool)>,
}

impl Default for Nurbs {
    fn default() -> Self {
        let identity = std::array::from_fn(|i| f64::from(u8::from(i % 5 == 0)));
        let sampling = Sampling {
            method: GLU_PATH_LENGTH,
            path_tolerance: 50.0,
            error_tolerance: 0.5,
            rates: [100.0; 2],
            culls: false,
            view: View { model_view: identity, projection: identity, viewport: [0, 0, 2, 2] },
        };
        Self {
            sampling,
            loads_matrices: true,
            display_mode: GLU_FILL,
            mode: GLU_NURBS_RENDERER,
            stage: NurbsStage::Idle,
            shape: NurbsShape::default(),
            is_spoilt: false,
            finished: None,
        }
    }
}

impl Nurbs {
    pub fn set_property(&mut self, name: u32, value: f32) -> Result<(), ErrorCode> {
        let one_of = |choices: &[u32]| choices.iter().copied().find(|&choice| choice as f32 == value);
        let positive = if value > 0.0 { Ok(value) } else { Err(GLU_INVALID_VALUE) };
        match name {
            GLU_AUTO_LOAD_MATRIX => self.loads_matrices = value != 0.0,
            GLU_CULLING => self.sampling.culls = value != 0.0,
            GLU_SAMPLING_TOLERANCE => self.sampling.path_tolerance = positive?,
            GLU_PARAMETRIC_TOLERANCE => self.sampling.error_tolerance = positive?,
            GLU_U_STEP => self.sampling.rates[0] = positive?,
            GLU_V_STEP => self.sampling.rates[1] = positive?,
            GLU_DISPLAY_MODE => {
                self.display_mode =
                    one_of(&[GLU_FILL, GLU_OUTLINE_POLYGON, GLU_OUTLINE_PATCH]).ok_or(GLU_INVALID_VALUE)?;
            }
            GLU_SAMPLING_METHOD => {
                let in_window = one_of(&[GLU_PATH_LENGTH, GLU_PARAMETRIC_ERROR, GLU_DOMAIN_DISTANCE]);
                let in_object = one_of(&[GLU_OBJECT_PATH_LENGTH, GLU_OBJECT_PARAMETRIC_ERROR]);
                self.sampling.method = in_window.or(in_object).ok_or(GLU_INVALID_VALUE)?;
            }
            GLU_NURBS_MODE => {
                self.mode = one_of(&[GLU_NURBS_RENDERER, GLU_NURBS_TESSELLATOR]).ok_or(GLU_INVALID_ENUM)?;
            }
            _ => return Err(GLU_INVALID_ENUM),
        }
        Ok(())
    }

    pub fn property(&self, name: u32) -> Result<f32, ErrorCode> {
        Ok(match name {
            GLU_AUTO_LOAD_MATRIX => self.loads_matrices.into(),
            GLU_CULLING => self.sampling.culls.into(),
            GLU_SAMPLING_TOLERANCE => self.sampling.path_tolerance,
            GLU_PARAMETRIC_TOLERANCE => self.sampling.error_tolerance,
            GLU_U_STEP => self.sampling.rates[0],
            GLU_V_STEP => self.sampling.rates[1],
            GLU_DISPLAY_MODE => self.display_mode as f32,
            GLU_SAMPLING_METHOD => self.sampling.method as f32,
            GLU_NURBS_MODE => self.mode as f32,
            _ => return Err(GLU_INVALID_ENUM),
        })
    }

    pub fn load_view(&mut self, view: View) {
        self.sampling.view = view;
    }

    /// The begin call of a curve, a surface or a trimming loop. A shape that was left unfinished is dropped.
    pub fn begin(&mut self, what: NurbsStage) -> Result<(), ErrorCode> {
        match (what, self.stage) {
            (NurbsStage::Curve, NurbsStage::Trim) => self.stage = NurbsStage::TrimCurve,
            (NurbsStage::Trim, NurbsStage::Surface) => {
                self.stage = NurbsStage::Trim;
                if !crate::heap::make_room(&mut self.shape.trims, 1) {
                    return self.spoil(GLU_OUT_OF_MEMORY);
                }
                self.shape.trims.push(Vec::new());
            }
            (NurbsStage::Trim, NurbsStage::Trim | NurbsStage::TrimCurve) => return self.spoil(GLU_NURBS_ERROR16),
            (NurbsStage::Trim, _) => return self.spoil(GLU_NURBS_ERROR15),
            (_, unfinished) => {
                self.shape = NurbsShape { is_surface: what == NurbsStage::Surface, ..NurbsShape::default() };
                (self.stage, self.is_spoilt) = (what, false);
                return match unfinished {
                    NurbsStage::Idle => Ok(()),
                    NurbsStage::Curve | NurbsStage::TrimCurve => Err(GLU_NURBS_ERROR6),
                    NurbsStage::Surface | NurbsStage::Trim => Err(GLU_NURBS_ERROR27),
                };
            }
        }
        Ok(())
    }

    pub fn end(&mut self, what: NurbsStage) -> Result<(), ErrorCode> {
        match (what, self.stage) {
            (NurbsStage::Curve, NurbsStage::TrimCurve) => self.stage = NurbsStage::Trim,
            (NurbsStage::Trim, NurbsStage::Trim) => self.stage = NurbsStage::Surface,
            (NurbsStage::Curve, NurbsStage::Curve) | (NurbsStage::Surface, NurbsStage::Surface) => {
                return self.finish();
            }
            (NurbsStage::Surface, NurbsStage::Trim | NurbsStage::TrimCurve) => {
                self.stage = NurbsStage::Idle;
                return Err(GLU_NURBS_ERROR12);
            }
            (NurbsStage::Curve, _) => return self.spoil(GLU_NURBS_ERROR7),
            (NurbsStage::Surface, _) => return self.spoil(GLU_NURBS_ERROR13),
            _ => return self.spoil(GLU_NURBS_ERROR17),
        }
        Ok(())
    }

    /// Adds a map to the open curve, surface or loop. With none open it is a shape by itself.
    pub fn add_spline(
        &mut self,
        what: NurbsStage,
        knots: Result<[Knots; 2], ErrorCode>,
        points: &ControlPoints<'_>,
    ) -> Result<(), ErrorCode> {
        let spline = match knots.and_then(|knots| points.spline(knots)) {
            Ok(spline) if is_for_surfaces(spline.target) == (what == NurbsStage::Surface) => spline,
            Ok(_) => return self.spoil(GLU_NURBS_ERROR35),
            Err(code) => return self.spoil(code),
        };
        match (self.stage, role_of(spline.target) == Some(MapRole::Trim)) {
            (NurbsStage::Trim | NurbsStage::TrimCurve, true) => self.add_trim(TrimCurve::Spline(spline)),
            (NurbsStage::Trim | NurbsStage::TrimCurve, false) => return self.spoil(GLU_NURBS_ERROR14),
            (_, true) => return self.spoil(GLU_NURBS_ERROR22),
            (NurbsStage::Idle, _) => {
                self.begin(what)?;
                self.shape.splines.push(spline);
                return self.finish();
            }
            (open, _) if open == what => self.shape.splines.push(spline),
            _ => return self.spoil(GLU_NURBS_ERROR8),
        }
        Ok(())
    }

    pub fn add_linear_trim(&mut self, count: i32, points: &ControlPoints<'_>) -> Result<(), ErrorCode> {
        let gathered = match (self.stage, role_of(points.target), usize::try_from(count)) {
            (NurbsStage::Idle | NurbsStage::Surface, ..) => Err(GLU_NURBS_ERROR19),
            (NurbsStage::Curve, ..) => Err(GLU_NURBS_ERROR9),
            (_, _, Err(_)) => Err(GLU_NURBS_ERROR33),
            (_, Some(MapRole::Trim), Ok(count)) => points.gather([count, 1]),
            _ => Err(GLU_NURBS_ERROR22),
        };
        gathered.map(|points| self.add_trim(TrimCurve::Linear(points))).or_else(|code| self.spoil(code))
    }

    fn add_trim(&mut self, curve: TrimCurve) {
        if let Some(curves) = self.shape.trims.last_mut() {
            curves.push(curve);
        }
    }

    fn spoil(&mut self, code: ErrorCode) -> Result<(), ErrorCode> {
        self.is_spoilt = true;
        Err(code)
    }

    fn finish(&mut self) -> Result<(), ErrorCode> {
        self.stage = NurbsStage::Idle;
        let shape = std::mem::take(&mut self.shape);
        if self.is_spoilt {
            return Ok(());
        }
        let view = if self.loads_matrices { View::current() } else { self.sampling.view };
        let pieces = shape.pieces(&Sampling { view, ..self.sampling }, self.display_mode == GLU_OUTLINE_PATCH)?;
        if self.mode == GLU_NURBS_TESSELLATOR {
            self.finished = Some((pieces, shape.is_surface));
        } else {
            let polygon_mode = if self.display_mode == GLU_FILL { gl::GL_FILL } else { gl::GL_LINE };
            output::draw(&pieces, shape.is_surface, polygon_mode);
        }
        Ok(())
    }
}
