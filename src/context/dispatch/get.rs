//! The one table behind `glGetBooleanv`, `glGetIntegerv`, `glGetFloatv` and `glGetDoublev`.

use super::attribute_stack::MAX_ATTRIBUTE_STACK_DEPTH;
use super::context::Context;
use super::lists::store::MAX_LIST_NESTING;
use crate::context::draw::feedback::MAX_NAME_STACK_DEPTH;
use crate::context::enums::*;
use crate::context::objects::buffer::name_of_bound;
use crate::context::objects::colormap::color_as_index;
use crate::context::objects::format::GENERAL_COMPRESSED_FORMATS;
use crate::context::objects::framebuffer::object::MAX_COLOR_ATTACHMENTS;
use crate::context::objects::renderbuffer::max_samples;
use crate::context::objects::surface::MAX_SURFACE_SIZE;
use crate::context::objects::texture::parameters::MAX_LOD_BIAS;
use crate::context::objects::texture::target::{BINDINGS, MAX_3D_TEXTURE_SIZE, MAX_TEXTURE_SIZE};
use crate::context::offer::is_offered;
use crate::context::state::all::State;
use crate::context::state::evaluators::MAX_EVAL_ORDER;
use crate::context::state::lighting::MAX_LIGHTS;
use crate::context::state::matrix::MAX_MATRIX_STACK_DEPTH;
use crate::context::state::pixel_maps::MAX_PIXEL_MAP_SIZE;
use crate::context::state::rasterization::{MAX_LINE_WIDTH, MAX_POINT_SIZE};
use crate::context::state::transform::MAX_CLIP_PLANES;
use crate::context::types::GLenum;
use crate::context::value::table;
use crate::context::{GlError, Outcome, Value};
use crate::math::xyz;
use crate::pipeline::{
    COLOR, COLOR_INDEX, FOG_COORD, MAX_ANISOTROPY, NORMAL, SECONDARY_COLOR, TEX_COORD, TEXTURE_UNITS,
};
use crate::version::is_extended;

fn limit(name: GLenum) -> Option<Value> {
    table! { name;
        GL_MAX_LIGHTS => MAX_LIGHTS,
        GL_MAX_CLIP_PLANES => MAX_CLIP_PLANES,
        GL_MAX_MODELVIEW_STACK_DEPTH | GL_MAX_PROJECTION_STACK_DEPTH => MAX_MATRIX_STACK_DEPTH,
        GL_MAX_TEXTURE_STACK_DEPTH | GL_MAX_COLOR_MATRIX_STACK_DEPTH => MAX_MATRIX_STACK_DEPTH,
        GL_MAX_ATTRIB_STACK_DEPTH | GL_MAX_CLIENT_ATTRIB_STACK_DEPTH => MAX_ATTRIBUTE_STACK_DEPTH,
        GL_MAX_NAME_STACK_DEPTH => MAX_NAME_STACK_DEPTH,
        GL_MAX_LIST_NESTING => MAX_LIST_NESTING,
        GL_MAX_EVAL_ORDER => MAX_EVAL_ORDER,
        GL_MAX_PIXEL_MAP_TABLE => MAX_PIXEL_MAP_SIZE,
        GL_MAX_TEXTURE_SIZE | GL_MAX_CUBE_MAP_TEXTURE_SIZE | GL_MAX_RECTANGLE_TEXTURE_SIZE => MAX_TEXTURE_SIZE,
        GL_MAX_3D_TEXTURE_SIZE => MAX_3D_TEXTURE_SIZE,
        GL_MAX_TEXTURE_UNITS => TEXTURE_UNITS,
        GL_MAX_TEXTURE_LOD_BIAS => MAX_LOD_BIAS,
        GL_MAX_VIEWPORT_DIMS => [MAX_SURFACE_SIZE as u32; 2],
        GL_MAX_RENDERBUFFER_SIZE => MAX_SURFACE_SIZE,
        GL_MAX_COLOR_ATTACHMENTS => MAX_COLOR_ATTACHMENTS,
        GL_MAX_ELEMENTS_VERTICES | GL_MAX_ELEMENTS_INDICES => 1 << 20,
        GL_SUBPIXEL_BITS => 8,
        GL_POINT_SIZE_RANGE | GL_ALIASED_POINT_SIZE_RANGE => [1.0, MAX_POINT_SIZE],
        GL_LINE_WIDTH_RANGE | GL_ALIASED_LINE_WIDTH_RANGE => [1.0, MAX_LINE_WIDTH],
        GL_POINT_SIZE_GRANULARITY | GL_LINE_WIDTH_GRANULARITY => 1.0 / 128.0_f32,
        GL_STEREO => false,
        GL_AUX_BUFFERS => 0,
        GL_MAX_SAMPLES => max_samples(),
        GL_MAX_TEXTURE_MAX_ANISOTROPY => MAX_ANISOTROPY,
        GL_NUM_COMPRESSED_TEXTURE_FORMATS => if is_extended() { GENERAL_COMPRESSED_FORMATS.len() } else { 0 },
        GL_COMPRESSED_TEXTURE_FORMATS => if is_extended() { GENERAL_COMPRESSED_FORMATS.into() } else { Value::default() },
    }
}

fn vertex_value(state: &State, name: GLenum) -> Option<Value> {
    let (current, matrices) = (&state.current, &state.matrices);
    let (raster, texture_stack) = (&state.raster.vertex, &matrices.textures[state.active_texture]);
    table! { name;
        GL_CURRENT_COLOR => Value::fractions(current.attributes[COLOR]),
        GL_CURRENT_SECONDARY_COLOR => Value::fractions(current.attributes[SECONDARY_COLOR]),
        GL_CURRENT_NORMAL => Value::fractions(xyz(current.attributes[NORMAL])),
        GL_CURRENT_TEXTURE_COORDS => current.attributes[TEX_COORD + state.active_texture],
        GL_CURRENT_FOG_COORD => current.attributes[FOG_COORD][0],
        GL_CURRENT_INDEX => current.attributes[COLOR_INDEX][0],
        GL_EDGE_FLAG => current.edge_flag,
        GL_CURRENT_RASTER_POSITION => raster.window,
        GL_CURRENT_RASTER_POSITION_VALID => state.raster.is_valid,
        GL_CURRENT_RASTER_DISTANCE => raster.fog,
        GL_CURRENT_RASTER_COLOR => Value::fractions(raster.color),
        GL_CURRENT_RASTER_SECONDARY_COLOR => Value::fractions(raster.secondary),
        GL_CURRENT_RASTER_TEXTURE_COORDS => raster.tex_coords[state.active_texture],
        GL_MATRIX_MODE => state.transform.matrix_mode,
        GL_MODELVIEW_MATRIX => matrices.modelview.current.to_array(),
        GL_PROJECTION_MATRIX => matrices.projection.current.to_array(),
        GL_TEXTURE_MATRIX => texture_stack.current.to_array(),
        GL_COLOR_MATRIX => matrices.color.current.to_array(),
        GL_TRANSPOSE_MODELVIEW_MATRIX => matrices.modelview.current.transpose().to_array(),
        GL_TRANSPOSE_PROJECTION_MATRIX => matrices.projection.current.transpose().to_array(),
        GL_TRANSPOSE_TEXTURE_MATRIX => texture_stack.current.transpose().to_array(),
        GL_TRANSPOSE_COLOR_MATRIX => matrices.color.current.transpose().to_array(),
        GL_MODELVIEW_STACK_DEPTH => matrices.modelview.depth(),
        GL_PROJECTION_STACK_DEPTH => matrices.projection.depth(),
        GL_TEXTURE_STACK_DEPTH => texture_stack.depth(),
        GL_COLOR_MATRIX_STACK_DEPTH => matrices.color.depth(),
        GL_VIEWPORT => state.viewport.area,
        GL_DEPTH_RANGE => Value::fractions(state.viewport.depth_range),
        GL_SHADE_MODEL => state.lighting.shade_model,
        GL_COLOR_MATERIAL_FACE => state.lighting.color_material_face,
        GL_COLOR_MATERIAL_PARAMETER => state.lighting.color_material_mode,
        GL_LIGHT_MODEL_AMBIENT => Value::fractions(state.lighting.scene_ambient),
        GL_LIGHT_MODEL_LOCAL_VIEWER => state.lighting.local_viewer,
        GL_LIGHT_MODEL_TWO_SIDE => state.lighting.two_sided,
        GL_LIGHT_MODEL_COLOR_CONTROL => state.lighting.color_control,
        GL_MAP1_GRID_SEGMENTS => state.grid.axes[0].0,
        GL_MAP1_GRID_DOMAIN => state.grid.axes[0].1,
        GL_MAP2_GRID_SEGMENTS => [1, 2].map(|axis| state.grid.axes[axis].0),
        GL_MAP2_GRID_DOMAIN => [2, 3, 4, 5].map(|end| state.grid.axes[end / 2].1[end % 2]),
    }
}

fn raster_value(state: &State, name: GLenum) -> Option<Value> {
    table! { name;
        GL_FOG_MODE => state.fog.mode,
        GL_FOG_COLOR => Value::fractions(state.fog.color),
        GL_FOG_DENSITY => state.fog.density,
        GL_FOG_START => state.fog.start,
        GL_FOG_END => state.fog.end,
        GL_FOG_INDEX => state.fog.index,
        GL_FOG_COORD_SRC => state.fog.source,
        GL_POINT_SIZE => state.point.size,
        GL_POINT_SIZE_MIN => state.point.min_size,
        GL_POINT_SIZE_MAX => state.point.max_size,
        GL_POINT_FADE_THRESHOLD_SIZE => state.point.fade_threshold,
        GL_POINT_DISTANCE_ATTENUATION => state.point.attenuation,
        GL_LINE_WIDTH => state.line.width,
        GL_LINE_STIPPLE_REPEAT => state.line.stipple_repeat,
        GL_LINE_STIPPLE_PATTERN => [state.line.stipple_pattern],
        GL_CULL_FACE_MODE => state.polygon.cull_face,
        GL_FRONT_FACE => state.polygon.front_face,
        GL_POLYGON_MODE => state.polygon.modes,
        GL_POLYGON_OFFSET_FACTOR => state.polygon.offset_factor,
        GL_POLYGON_OFFSET_UNITS => state.polygon.offset_units,
        GL_SAMPLE_COVERAGE_VALUE => state.multisample.coverage,
        GL_SAMPLE_COVERAGE_INVERT => state.multisample.inverts_coverage,
        GL_SCISSOR_BOX => state.scissor.area,
        GL_ALPHA_TEST_FUNC => state.color.alpha_function,
        GL_ALPHA_TEST_REF => Value::fractions([state.color.alpha_reference]),
        GL_STENCIL_FUNC => state.stencil.active().function,
        GL_STENCIL_REF => state.stencil.active().reference,
        GL_STENCIL_VALUE_MASK => state.stencil.active().value_mask,
        GL_STENCIL_FAIL => state.stencil.active().actions[0],
        GL_STENCIL_PASS_DEPTH_FAIL => state.stencil.active().actions[1],
        GL_STENCIL_PASS_DEPTH_PASS => state.stencil.active().actions[2],
        GL_STENCIL_WRITEMASK => state.stencil.active().write_mask,
        GL_ACTIVE_STENCIL_FACE_EXT => GL_FRONT + state.stencil.active_face as u32,
        GL_STENCIL_CLEAR_VALUE => state.stencil.clear,
        GL_DEPTH_FUNC => state.depth.function,
        GL_DEPTH_WRITEMASK => state.depth.mask,
        GL_DEPTH_CLEAR_VALUE => Value::fractions([state.depth.clear]),
        GL_BLEND_SRC | GL_BLEND_SRC_RGB => state.color.blend_factors[0],
        GL_BLEND_DST | GL_BLEND_DST_RGB => state.color.blend_factors[1],
        GL_BLEND_SRC_ALPHA => state.color.blend_factors[2],
        GL_BLEND_DST_ALPHA => state.color.blend_factors[3],
        GL_BLEND_EQUATION => state.color.blend_equations[0],
        GL_BLEND_EQUATION_ALPHA => state.color.blend_equations[1],
        GL_BLEND_COLOR => Value::fractions(state.color.blend_color),
        GL_LOGIC_OP_MODE => state.color.logic_op,
        GL_COLOR_WRITEMASK => state.color.mask.map(u8::from),
        GL_COLOR_CLEAR_VALUE => Value::fractions(state.color.clear),
        GL_INDEX_WRITEMASK => state.color.index_mask,
        GL_INDEX_CLEAR_VALUE => state.color.index_clear,
        GL_ACCUM_CLEAR_VALUE => Value::fractions(state.accum.clear),
    }
}

impl Context {
    pub fn get(&mut self, name: GLenum) -> Outcome<Value> {
        GlError::UNKNOWN_NAME.unless(is_offered(name))?;
        (vertex_value(&self.drawer.state, name))
            .or_else(|| raster_value(&self.drawer.state, name))
            .or_else(|| self.is_enabled(name).ok().map(Value::from))
            .or_else(|| self.pixels.store_value(name))
            .or_else(|| self.drawer.state.transfer.query(name))
            .or_else(|| self.drawer.state.pixel_maps.size(name))
            .or_else(|| self.other_value(name))
            .or_else(|| self.drawer.arrays.query(name))
            .or_else(|| limit(name))
            .or_else(|| self.debug_output.query(name))
            .or_else(|| self.drawer.objects.framebuffers.query(name))
            .ok_or(GlError::UNKNOWN_NAME)
    }

    pub fn get_address(&self, name: GLenum) -> Outcome<usize> {
        match name {
            GL_FEEDBACK_BUFFER_POINTER => Ok(self.drawer.feedback.values.address),
            GL_SELECTION_BUFFER_POINTER => Ok(self.drawer.feedback.hits.address),
            GL_DEBUG_CALLBACK_FUNCTION => Ok(self.debug_output.addresses[0]),
            GL_DEBUG_CALLBACK_USER_PARAM => Ok(self.debug_output.addresses[1]),
            _ => self.drawer.arrays.address(name).ok_or(GlError::UNKNOWN_NAME),
        }
    }

    fn other_value(&self, name: GLenum) -> Option<Value> {
        let hint = self.drawer.state.hints.mode(name).map(Value::from);
        let texture = BINDINGS
            .iter()
            .position(|&binding| binding == name)
            .map(|target| self.drawer.objects.textures.active_name(&self.drawer.state, target).into());
        hint.or(texture).or(table! { name;
            GL_CURRENT_RASTER_INDEX => match self.drawer.objects.framebuffers.is_indexed() {
                true => color_as_index(self.drawer.state.raster.vertex.color),
                false => 1.0,
            },
            GL_ACTIVE_TEXTURE => GL_TEXTURE0 + self.drawer.state.active_texture as u32,
            GL_CLIENT_ACTIVE_TEXTURE => GL_TEXTURE0 + self.drawer.arrays.active_texture as u32,
            GL_ARRAY_BUFFER_BINDING => name_of_bound(&self.drawer.arrays.buffer),
            GL_ELEMENT_ARRAY_BUFFER_BINDING => name_of_bound(&self.drawer.arrays.index_buffer),
            GL_PIXEL_PACK_BUFFER_BINDING => name_of_bound(&self.pixels.pack.buffer),
            GL_PIXEL_UNPACK_BUFFER_BINDING => name_of_bound(&self.pixels.unpack.buffer),
            GL_ARRAY_ELEMENT_LOCK_FIRST_EXT => self.drawer.arrays.locked[0],
            GL_ARRAY_ELEMENT_LOCK_COUNT_EXT => self.drawer.arrays.locked[1],
            // EXT_vertex_array's counts are hints, which are not kept.
            GL_VERTEX_ARRAY_COUNT_EXT | GL_NORMAL_ARRAY_COUNT_EXT | GL_COLOR_ARRAY_COUNT_EXT => 0,
            GL_INDEX_ARRAY_COUNT_EXT | GL_TEXTURE_COORD_ARRAY_COUNT_EXT | GL_EDGE_FLAG_ARRAY_COUNT_EXT => 0,
            GL_LIST_BASE => self.drawer.state.list_base,
            GL_LIST_INDEX => self.lists.open_name(),
            GL_LIST_MODE => self.lists.open_mode(),
            GL_ATTRIB_STACK_DEPTH => self.attribute_stacks.server.len(),
            GL_CLIENT_ATTRIB_STACK_DEPTH => self.attribute_stacks.client.len(),
            GL_RENDER_MODE => self.drawer.feedback.mode,
            GL_NAME_STACK_DEPTH => self.drawer.feedback.names.len(),
            GL_SELECTION_BUFFER_SIZE => self.drawer.feedback.hits.size,
            GL_FEEDBACK_BUFFER_SIZE => self.drawer.feedback.values.size,
            GL_FEEDBACK_BUFFER_TYPE => self.drawer.feedback.kind,
        })
    }
}
