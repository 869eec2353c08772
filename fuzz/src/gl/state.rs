//! Transformation, lighting, texturing and fragment state, and the queries.

use super::images::{TARGETS, complete_framebuffer, complete_texture};
use super::*;

fn face(s: &mut Entropy) -> u32 {
    s.among(&[GL_FRONT_AND_BACK, GL_FRONT, GL_BACK])
}

fn factor(s: &mut Entropy) -> u32 {
    accepted!(s, |e| glBlendFunc(e, GL_ONE))
}

fn equation(s: &mut Entropy) -> u32 {
    accepted!(s, |e| glBlendEquation(e))
}

fn action(s: &mut Entropy) -> u32 {
    accepted!(s, |e| glStencilOp(e, e, e))
}

fn capability(s: &mut Entropy) -> u32 {
    accepted!(s, |e| glDisable(e))
}

fn queried(s: &mut Entropy) -> u32 {
    // SAFETY: the array has room for any answer.
    accepted!(s, |e| unsafe { glGetDoublev(e, [0.0; 64].as_mut_ptr()) })
}

fn texture_parameter(s: &mut Entropy) -> u32 {
    // SAFETY: the array has room for any answer.
    accepted!(s, |e| unsafe { glGetTexParameteriv(GL_TEXTURE_2D, e, [0; 4].as_mut_ptr()) })
}

fn environment_parameter(s: &mut Entropy) -> u32 {
    // SAFETY: the array has room for any answer.
    accepted!(s, |e| unsafe { glGetTexEnviv(GL_TEXTURE_ENV, e, [0; 4].as_mut_ptr()) })
}

fn integers(s: &mut Entropy) -> [i32; 4] {
    [(); 4].map(|()| s.integer(9))
}

/// Sets a parameter of the texture environment to one of the values that it takes.
macro_rules! environment {
    ($s:ident, $name:expr, $count:expr) => {
        glTexEnvi(
            GL_TEXTURE_ENV,
            $s.from($name, $count),
            accepted!($s, |e| glTexEnvi(GL_TEXTURE_ENV, $name, e as _)) as _,
        )
    };
}

macro_rules! parameter {
    ($s:ident, $name:expr) => {
        glTexParameteri(
            $s.among(&TARGETS),
            $name,
            accepted!($s, |e| glTexParameteri(GL_TEXTURE_2D, $name, e as _)) as _,
        )
    };
}

/// Runs of calls that chance alone would seldom put together.
pub const PREPARATIONS: &[Call] = calls! { s:
    (0..s.below(30)).for_each(|_| glEnable(capability(s)));
    complete_texture(s);
    complete_texture(s);
    complete_framebuffer(s);
    { glEnable(GL_LIGHTING); glEnable(s.from(GL_LIGHT0, 8)) };
    { glEnable(GL_BLEND); glBlendFuncSeparate(factor(s), factor(s), factor(s), factor(s)) };
    { glEnable(GL_DEPTH_TEST); glDepthFunc(s.from(GL_NEVER, 8)) };
    { glEnable(s.pick(&[GL_POINT_SMOOTH, GL_POINT_SPRITE])); glPointSize(s.float() * 9.0) };
    { glEnable(s.pick(&[GL_LINE_SMOOTH, GL_LINE_STIPPLE])); glLineWidth(s.float() * 9.0) };
    { glEnable(GL_CLIP_PLANE0); glClipPlane(s.from(GL_CLIP_PLANE0, 9), s.doubles::<4>().as_ptr()) };
    { glEnable(GL_MAP2_VERTEX_4); glMap2f(GL_MAP2_VERTEX_4, 0.0, s.float(), 4, 3, 0.0, 1.0, 12, 3, memory()) };
    { glFeedbackBuffer(99, s.from(GL_2D, 5), answer()); glSelectBuffer(9, answer()); glRenderMode(s.from(GL_RENDER, 3)) };
    { glEnd(); glEndList(); glRenderMode(GL_RENDER); glBindFramebuffer(GL_FRAMEBUFFER, 0); glLoadIdentity() };
    { glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE as _); environment!(s, GL_COMBINE_RGB, 2) };
};

pub const CALLS: &[Call] = calls! { s:
    glEnable(capability(s));
    glDisable(capability(s));
    glHint(accepted!(s, |e| glHint(e, GL_NICEST)), s.from(GL_DONT_CARE, 3));
    glGetIntegerv(queried(s), answer());
    glGetFloatv(queried(s), answer());
    glGetBooleanv(queried(s), answer());
    glGetString(s.from(GL_VENDOR, 4));
    glGetError();
    (0..s.pick(&[1, 1, 40])).for_each(|_| glPushAttrib(s.bits()));
    glPopAttrib();
    glFinish();

    glMatrixMode(s.among(&[GL_MODELVIEW, GL_PROJECTION, GL_TEXTURE, GL_COLOR]));
    (0..s.pick(&[1, 70])).for_each(|_| glPushMatrix());
    glPopMatrix();
    glLoadIdentity();
    glLoadMatrixf(s.floats::<16>().as_ptr());
    glMultTransposeMatrixd(s.doubles::<16>().as_ptr());
    glTranslatef(s.float(), s.float(), s.float());
    glRotated(s.double() * 90.0, s.double(), s.double(), s.double());
    glScalef(s.float(), s.float(), s.float());
    glFrustum(s.double(), s.double(), s.double(), s.double(), s.double(), s.double());
    glOrtho(s.double(), s.double(), s.double(), s.double(), s.double(), s.double());
    glViewport(s.integer(20), s.integer(20), s.integer(200), s.integer(200));
    glDepthRange(s.double(), s.double());
    glGetClipPlane(s.from(GL_CLIP_PLANE0, 9), answer());

    glLightfv(s.from(GL_LIGHT0, 9), s.from(GL_AMBIENT, 10), s.floats::<4>().as_ptr());
    glLightiv(s.from(GL_LIGHT0, 9), s.from(GL_AMBIENT, 10), integers(s).as_ptr());
    glLightModelfv(s.from(GL_LIGHT_MODEL_LOCAL_VIEWER, 3), s.floats::<4>().as_ptr());
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, s.from(GL_SINGLE_COLOR, 2) as _);
    glColorMaterial(face(s), accepted!(s, |e| glColorMaterial(GL_FRONT, e)));
    glShadeModel(s.from(GL_FLAT, 2));
    glGetLightiv(s.from(GL_LIGHT0, 9), s.from(GL_AMBIENT, 10), answer());
    glGetMaterialiv(face(s), s.from(GL_EMISSION, 4), answer());
    glFogfv(s.from(GL_FOG_INDEX, 6), s.floats::<4>().as_ptr());
    glFogi(GL_FOG_MODE, s.among(&[GL_LINEAR, GL_EXP, GL_EXP2]) as _);
    glFogi(GL_FOG_COORD_SRC, s.from(GL_FOG_COORD, 2) as _);

    glPointSize(s.float());
    glPointParameterfv(s.from(GL_POINT_SIZE_MIN, 4), s.floats::<4>().as_ptr());
    glLineWidth(s.float());
    glLineStipple(s.integer(4), s.bits() as u16);
    glCullFace(face(s));
    glFrontFace(s.from(GL_CW, 2));
    glPolygonMode(face(s), s.from(GL_POINT, 3));
    glPolygonOffset(s.float(), s.float());
    glSampleCoverage(s.float(), s.byte());
    glScissor(s.integer(20), s.integer(20), s.integer(99), s.integer(99));
    glAlphaFunc(s.from(GL_NEVER, 8), s.float());
    glStencilFunc(s.from(GL_NEVER, 8), s.integer(4), s.bits());
    glStencilOp(action(s), action(s), action(s));
    glBlendEquationSeparate(equation(s), equation(s));
    glBlendColor(s.float(), s.float(), s.float(), s.float());
    glLogicOp(s.from(GL_CLEAR, 16));
    glColorMask(s.byte() & 2, s.byte(), s.byte() & 1, s.byte());
    glDepthMask(s.byte() & 1);
    glStencilMask(s.bits());
    glDrawBuffer(s.among(&[GL_BACK, GL_FRONT, GL_FRONT_AND_BACK, GL_NONE, GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1]));
    glReadBuffer(s.among(&[GL_BACK, GL_FRONT, GL_NONE, GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1]));
    glClearColor(s.float(), s.float(), s.float(), s.float());
    glClearDepth(s.double());
    glClearStencil(s.integer(4));
    glClearAccum(s.float(), s.float(), s.float(), s.float());
    glAccum(s.from(GL_ACCUM, 5), s.float());

    glActiveTexture(s.from(GL_TEXTURE0, 9));
    glTexParameterfv(s.among(&TARGETS), texture_parameter(s), s.floats::<4>().as_ptr());
    glTexParameteriv(s.among(&TARGETS), texture_parameter(s), integers(s).as_ptr());
    glGetTexParameteriv(s.among(&TARGETS), texture_parameter(s), answer());
    parameter!(s, GL_TEXTURE_MIN_FILTER);
    parameter!(s, GL_TEXTURE_MAG_FILTER);
    parameter!(s, GL_TEXTURE_WRAP_S);
    parameter!(s, GL_TEXTURE_WRAP_T);
    parameter!(s, GL_TEXTURE_WRAP_R);
    parameter!(s, GL_TEXTURE_COMPARE_MODE);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY, s.float() * 20.0);
    environment!(s, GL_TEXTURE_ENV_MODE, 1);
    environment!(s, GL_SRC0_RGB, 11);
    environment!(s, GL_OPERAND0_RGB, 11);
    glTexEnvfv(GL_TEXTURE_ENV, environment_parameter(s), s.floats::<4>().as_ptr());
    glTexEnvf(GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS, s.float());
    glTexEnvi(GL_POINT_SPRITE, GL_COORD_REPLACE, s.integer(2));
    glGetTexEnviv(s.from(GL_TEXTURE_ENV, 1), environment_parameter(s), answer());
    glTexGeni(s.from(GL_S, 4), GL_TEXTURE_GEN_MODE, accepted!(s, |e| glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, e as _)) as _);
    glTexGendv(s.from(GL_S, 4), s.from(GL_TEXTURE_GEN_MODE, 3), s.doubles::<4>().as_ptr());
    glGetTexGeniv(s.from(GL_S, 4), s.from(GL_TEXTURE_GEN_MODE, 3), answer());
};
