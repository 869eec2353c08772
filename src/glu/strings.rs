//! GLU's version, its extensions, and the customary wording of each error, which programs print.

use super::enums::*;
use crate::context::client as gl;
use std::ffi::CStr;

pub fn describe(name: u32) -> Option<&'static CStr> {
    match name {
        GLU_VERSION => Some(c"1.3"),
        GLU_EXTENSIONS => Some(c"GLU_EXT_nurbs_tessellator GLU_EXT_object_space_tess "),
        _ => None,
    }
}

/// Whether `name` is a whole word of the list.
pub fn has_extension(name: &[u8], list: &[u8]) -> bool {
    !name.is_empty() && list.split(|&byte| byte == b' ').any(|word| word == name)
}

pub fn error(code: super::ErrorCode) -> Option<&'static CStr> {
    Some(match code {
        gl::GL_NO_ERROR => c"no error",
        gl::GL_INVALID_ENUM | GLU_INVALID_ENUM => c"invalid enumerant",
        gl::GL_INVALID_VALUE | GLU_INVALID_VALUE => c"invalid value",
        gl::GL_INVALID_OPERATION | GLU_INVALID_OPERATION => c"invalid operation",
        gl::GL_OUT_OF_MEMORY | GLU_OUT_OF_MEMORY => c"out of memory",
        gl::GL_STACK_OVERFLOW => c"stack overflow",
        gl::GL_STACK_UNDERFLOW => c"stack underflow",
        gl::GL_INVALID_FRAMEBUFFER_OPERATION => c"invalid framebuffer operation",
        gl::GL_TABLE_TOO_LARGE => c"table too large",
        GLU_INCOMPATIBLE_GL_VERSION => c"incompatible gl version",
        GLU_TESS_MISSING_BEGIN_POLYGON => c"gluTessBeginPolygon() must precede a gluTessEndPolygon()",
        GLU_TESS_MISSING_BEGIN_CONTOUR => c"gluTessBeginContour() must precede a gluTessEndContour()",
        GLU_TESS_MISSING_END_POLYGON => c"gluTessEndPolygon() must follow a gluTessBeginPolygon()",
        GLU_TESS_MISSING_END_CONTOUR => c"gluTessEndContour() must follow a gluTessBeginContour()",
        GLU_TESS_COORD_TOO_LARGE => c"a coordinate is too large",
        GLU_TESS_NEED_COMBINE_CALLBACK => c"need combine callback",
        GLU_NURBS_ERROR1 => c"spline order un-supported",
        GLU_NURBS_ERROR2 => c"too few knots",
        GLU_NURBS_ERROR3 => c"valid knot range is empty",
        GLU_NURBS_ERROR4 => c"decreasing knot sequence",
        GLU_NURBS_ERROR5 => c"knot multiplicity greater than order of spline",
        GLU_NURBS_ERROR6 => c"gluEndCurve() must follow gluBeginCurve()",
        GLU_NURBS_ERROR7 => c"gluBeginCurve() must precede gluEndCurve()",
        GLU_NURBS_ERROR10 | GLU_NURBS_ERROR11 => c"missing or extra domain data",
        GLU_NURBS_ERROR8 => c"missing or extra geometric data",
        GLU_NURBS_ERROR9 => c"can't draw piecewise linear trimming curves",
        GLU_NURBS_ERROR12 => c"gluEndTrim() must precede gluEndSurface()",
        GLU_NURBS_ERROR13 => c"gluBeginSurface() must precede gluEndSurface()",
        GLU_NURBS_ERROR14 => c"curve of improper type passed as trim curve",
        GLU_NURBS_ERROR15 => c"gluBeginSurface() must precede gluBeginTrim()",
        GLU_NURBS_ERROR16 => c"gluEndTrim() must follow gluBeginTrim()",
        GLU_NURBS_ERROR17 => c"gluBeginTrim() must precede gluEndTrim()",
        GLU_NURBS_ERROR18 => c"invalid or missing trim curve",
        GLU_NURBS_ERROR19 => c"gluBeginTrim() must precede gluPwlCurve()",
        GLU_NURBS_ERROR20 => c"piecewise linear trimming curve referenced twice",
        GLU_NURBS_ERROR21 => c"piecewise linear trimming curve and nurbs curve mixed",
        GLU_NURBS_ERROR22 => c"improper usage of trim data type",
        GLU_NURBS_ERROR23 => c"nurbs curve referenced twice",
        GLU_NURBS_ERROR24 => c"nurbs curve and piecewise linear trimming curve mixed",
        GLU_NURBS_ERROR25 => c"nurbs surface referenced twice",
        GLU_NURBS_ERROR26 => c"invalid property",
        GLU_NURBS_ERROR27 => c"gluEndSurface() must follow gluBeginSurface()",
        GLU_NURBS_ERROR28 => c"intersecting or misoriented trim curves",
        GLU_NURBS_ERROR29 => c"intersecting trim curves",
        GLU_NURBS_ERROR30 => c"UNUSED",
        GLU_NURBS_ERROR31 => c"unconnected trim curves",
        GLU_NURBS_ERROR32 => c"unknown knot error",
        GLU_NURBS_ERROR33 => c"negative vertex count encountered",
        GLU_NURBS_ERROR34 => c"negative byte-stride encountered",
        GLU_NURBS_ERROR35 => c"unknown type descriptor",
        GLU_NURBS_ERROR36 => c"null control point reference",
        GLU_NURBS_ERROR37 => c"duplicate point on piecewise linear trimming curve",
        _ => return None,
    })
}
