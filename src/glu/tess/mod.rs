//! The polygon tessellator: its properties, and the order in which its calls must come.

mod polygon;
mod projection;

pub use polygon::{Combination, Polygon, PrimitiveVertex, Tessellation};

use super::ErrorCode;
use super::enums::*;
use crate::heap;
use crate::math::float_mode;
use projection::ContourVertex;

const LARGEST_COORDINATE: f64 = 1e150;

#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
pub enum TessStage {
    #[default]
    Idle,
    Polygon,
    Contour,
}

pub struct Tessellator {
    pub polygon: Polygon,
    stage: TessStage,
    is_out_of_memory: bool,
    /// Only a hint, which exact arithmetic has no use for.
    tolerance: f64,
    /// For the program's error callback.
    pub errors: Vec<ErrorCode>,
}

impl Default for Tessellator {
    fn default() -> Self {
        let polygon = Polygon {
            contours: Vec::new(),
            normal: [0.0; 3],
            winding_rule: GLU_TESS_WINDING_ODD,
            is_boundary_only: false,
        };
        Self { polygon, stage: TessStage::Idle, is_out_of_memory: false, tolerance: 0.0, errors: Vec::new() }
    }
}

impl Tessellator {
    pub fn set_property(&mut self, name: u32, value: f64) {
        let _mode = float_mode::Guard::enter();
        let rule = (GLU_TESS_WINDING_ODD..=GLU_TESS_WINDING_ABS_GEQ_TWO).find(|&rule| f64::from(rule) == value);
        match (name, rule) {
            (GLU_TESS_WINDING_RULE, Some(rule)) => self.polygon.winding_rule = rule,
            (GLU_TESS_BOUNDARY_ONLY, _) => self.polygon.is_boundary_only = value != 0.0,
            (GLU_TESS_TOLERANCE, _) if (0.0..=1.0).contains(&value) => self.tolerance = value,
            (GLU_TESS_WINDING_RULE | GLU_TESS_TOLERANCE, _) => self.errors.push(GLU_INVALID_VALUE),
            _ => self.errors.push(GLU_INVALID_ENUM),
        }
    }

    pub fn property(&mut self, name: u32) -> f64 {
        match name {
            GLU_TESS_WINDING_RULE => self.polygon.winding_rule.into(),
            GLU_TESS_BOUNDARY_ONLY => u8::from(self.polygon.is_boundary_only).into(),
            GLU_TESS_TOLERANCE => self.tolerance,
            _ => {
                self.errors.push(GLU_INVALID_ENUM);
                0.0
            }
        }
    }

    /// Reports each call that the program left out, and acts as if it had come. An unfinished polygon is dropped.
    pub fn require(&mut self, stage: TessStage) {
        while self.stage != stage {
            let (missing, next) = match self.stage {
                TessStage::Idle => (GLU_TESS_MISSING_BEGIN_POLYGON, TessStage::Polygon),
                TessStage::Polygon if stage == TessStage::Idle => (GLU_TESS_MISSING_END_POLYGON, TessStage::Idle),
                TessStage::Polygon => (GLU_TESS_MISSING_BEGIN_CONTOUR, TessStage::Contour),
                TessStage::Contour => (GLU_TESS_MISSING_END_CONTOUR, TessStage::Polygon),
            };
            self.errors.push(missing);
            self.enter(next);
        }
    }

    fn enter(&mut self, stage: TessStage) {
        self.stage = stage;
        match stage {
            TessStage::Idle => (self.polygon.contours, self.is_out_of_memory) = (Vec::new(), false),
            TessStage::Polygon => {}
            TessStage::Contour if self.is_out_of_memory => {}
            TessStage::Contour if heap::make_room(&mut self.polygon.contours, 1) => {
                self.polygon.contours.push(Vec::new())
            }
            TessStage::Contour => self.give_up(),
        }
    }

    /// The polygon stays empty to its end.
    fn give_up(&mut self) {
        (self.polygon.contours, self.is_out_of_memory) = (Vec::new(), true);
        self.errors.push(GLU_OUT_OF_MEMORY);
    }

    pub fn advance(&mut self, from: TessStage, to: TessStage) {
        self.require(from);
        self.enter(to);
    }

    pub fn add_vertex(&mut self, given: [f64; 3], data: usize) {
        let _mode = float_mode::Guard::enter();
        self.require(TessStage::Contour);
        let position =
            given.map(|value| if value.is_nan() { 0.0 } else { value.clamp(-LARGEST_COORDINATE, LARGEST_COORDINATE) });
        if position != given {
            self.errors.push(GLU_TESS_COORD_TOO_LARGE);
        }
        if let Some(contour) = self.polygon.contours.last_mut() {
            if heap::make_room(contour, 1) { contour.push(ContourVertex { position, data }) } else { self.give_up() }
        }
    }

    pub fn end_polygon(&mut self) -> Polygon {
        self.require(TessStage::Polygon);
        (self.stage, self.is_out_of_memory) = (TessStage::Idle, false);
        Polygon { contours: std::mem::take(&mut self.polygon.contours), ..self.polygon }
    }
}
