//! The client state of `glVertexPointer` and its like.

use crate::context::enums::*;
use crate::context::error::{non_negative, one_of};
use crate::context::objects::buffer::{Buffer, BufferBinding, name_of_bound};
use crate::context::objects::names::Shared;
use crate::context::state::texture_unit::unit_number;
use crate::context::types::GLenum;
use crate::context::{GlError, Outcome, Value};
use crate::pipeline::{ATTRIBUTES, COLOR, COLOR_INDEX, FOG_COORD, NORMAL, POSITION, SECONDARY_COLOR, TEX_COORD};
use std::sync::Arc;

/// Beyond the attributes, there is an array for each of these.
pub const EDGE_FLAG: usize = ATTRIBUTES;
pub const ARRAYS: usize = ATTRIBUTES + 1;

/// An array as the calls name it.
#[derive(Clone, Copy, PartialEq)]
pub enum ArrayKind {
    Vertex,
    Normal,
    Color,
    SecondaryColor,
    TexCoord,
    FogCoord,
    Index,
    EdgeFlag,
}

/// Each array's names for being enabled, and for its size, type, stride, pointer and buffer. Zero is no name.
#[rustfmt::skip]
const NAMES: [(ArrayKind, [GLenum; 6]); 8] = [
    (ArrayKind::Vertex, [GL_VERTEX_ARRAY, GL_VERTEX_ARRAY_SIZE, GL_VERTEX_ARRAY_TYPE, GL_VERTEX_ARRAY_STRIDE,
        GL_VERTEX_ARRAY_POINTER, GL_VERTEX_ARRAY_BUFFER_BINDING]),
    (ArrayKind::Normal, [GL_NORMAL_ARRAY, 0, GL_NORMAL_ARRAY_TYPE, GL_NORMAL_ARRAY_STRIDE,
        GL_NORMAL_ARRAY_POINTER, GL_NORMAL_ARRAY_BUFFER_BINDING]),
    (ArrayKind::Color, [GL_COLOR_ARRAY, GL_COLOR_ARRAY_SIZE, GL_COLOR_ARRAY_TYPE, GL_COLOR_ARRAY_STRIDE,
        GL_COLOR_ARRAY_POINTER, GL_COLOR_ARRAY_BUFFER_BINDING]),
    (ArrayKind::TexCoord, [GL_TEXTURE_COORD_ARRAY, GL_TEXTURE_COORD_ARRAY_SIZE, GL_TEXTURE_COORD_ARRAY_TYPE,
        GL_TEXTURE_COORD_ARRAY_STRIDE, GL_TEXTURE_COORD_ARRAY_POINTER, GL_TEXTURE_COORD_ARRAY_BUFFER_BINDING]),
    (ArrayKind::SecondaryColor, [GL_SECONDARY_COLOR_ARRAY, GL_SECONDARY_COLOR_ARRAY_SIZE, GL_SECONDARY_COLOR_ARRAY_TYPE,
        GL_SECONDARY_COLOR_ARRAY_STRIDE, GL_SECONDARY_COLOR_ARRAY_POINTER, GL_SECONDARY_COLOR_ARRAY_BUFFER_BINDING]),
    (ArrayKind::FogCoord, [GL_FOG_COORD_ARRAY, 0, GL_FOG_COORD_ARRAY_TYPE, GL_FOG_COORD_ARRAY_STRIDE,
        GL_FOG_COORD_ARRAY_POINTER, GL_FOG_COORD_ARRAY_BUFFER_BINDING]),
    (ArrayKind::Index, [GL_INDEX_ARRAY, 0, GL_INDEX_ARRAY_TYPE, GL_INDEX_ARRAY_STRIDE,
        GL_INDEX_ARRAY_POINTER, GL_INDEX_ARRAY_BUFFER_BINDING]),
    (ArrayKind::EdgeFlag, [GL_EDGE_FLAG_ARRAY, 0, 0, GL_EDGE_FLAG_ARRAY_STRIDE,
        GL_EDGE_FLAG_ARRAY_POINTER, GL_EDGE_FLAG_ARRAY_BUFFER_BINDING]),
];

#[derive(Clone)]
pub struct Array {
    pub size: usize,
    pub kind: GLenum,
    /// As given: zero for none between the elements.
    pub stride: usize,
    pub address: usize,
    pub buffer: BufferBinding,
}

#[derive(Clone)]
pub struct VertexArrays {
    pub arrays: [Array; ARRAYS],
    /// A bit for each array.
    pub enabled: u32,
    pub active_texture: usize,
    pub buffer: BufferBinding,
    pub index_buffer: BufferBinding,
    /// The first element and the count of `glLockArraysEXT`, which is only a hint.
    pub locked: [i32; 2],
}

impl Default for VertexArrays {
    fn default() -> Self {
        let array = |number: usize| Array {
            size: match number {
                NORMAL | SECONDARY_COLOR => 3,
                FOG_COORD | EDGE_FLAG | COLOR_INDEX => 1,
                _ => 4,
            },
            kind: if number == EDGE_FLAG { GL_UNSIGNED_BYTE } else { GL_FLOAT },
            stride: 0,
            address: 0,
            buffer: None,
        };
        Self {
            arrays: std::array::from_fn(array),
            enabled: 0,
            active_texture: 0,
            buffer: None,
            index_buffer: None,
            locked: [0; 2],
        }
    }
}

impl VertexArrays {
    fn number(&self, slot: ArrayKind) -> usize {
        [POSITION, NORMAL, COLOR, SECONDARY_COLOR, TEX_COORD + self.active_texture, FOG_COORD, COLOR_INDEX, EDGE_FLAG]
            [slot as usize]
    }

    /// The array that has this name in the given column of [`NAMES`].
    fn named(&self, name: GLenum, column: usize) -> Option<usize> {
        NAMES.iter().find(|(_, names)| name != 0 && names[column] == name).map(|&(slot, _)| self.number(slot))
    }

    /// An offset into a buffer that is gone must not be taken for an address.
    pub fn forget_buffer(&mut self, buffer: &Shared<Buffer>) {
        for array in &mut self.arrays {
            if array.buffer.take_if(|bound| Arc::ptr_eq(bound, buffer)).is_some() {
                array.address = 0;
            }
        }
    }

    pub fn query(&self, name: GLenum) -> Option<Value> {
        let array = |column: usize| self.named(name, column).map(|number| &self.arrays[number]);
        (array(1).map(|array| array.size.into()))
            .or_else(|| array(2).map(|array| array.kind.into()))
            .or_else(|| array(3).map(|array| array.stride.into()))
            .or_else(|| array(5).map(|array| name_of_bound(&array.buffer).into()))
    }

    pub fn address(&self, name: GLenum) -> Option<usize> {
        self.named(name, 4).map(|number| self.arrays[number].address)
    }

    pub fn set(&mut self, slot: ArrayKind, size: i32, kind: GLenum, stride: i32, address: usize) -> Outcome {
        const KINDS: [GLenum; 8] =
            [GL_FLOAT, GL_DOUBLE, GL_SHORT, GL_INT, GL_BYTE, GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_UNSIGNED_INT];
        let (sizes, kinds): (_, &[GLenum]) = match slot {
            ArrayKind::Vertex => (2..=4, &KINDS[..4]),
            ArrayKind::Normal => (3..=3, &KINDS[..5]),
            ArrayKind::Color | ArrayKind::SecondaryColor => (3..=4, &KINDS),
            ArrayKind::TexCoord => (1..=4, &KINDS[..4]),
            ArrayKind::FogCoord => (1..=1, &KINDS[..2]),
            ArrayKind::Index => (1..=1, &[GL_FLOAT, GL_DOUBLE, GL_SHORT, GL_INT, GL_UNSIGNED_BYTE]),
            ArrayKind::EdgeFlag => (1..=1, &[GL_UNSIGNED_BYTE]),
        };
        let (stride, kind) = (non_negative(stride)?, one_of(kind, kinds)?);
        GlError::value("this array cannot have so many components").unless(sizes.contains(&size))?;
        self.arrays[self.number(slot)] =
            Array { size: size as usize, kind, stride, address, buffer: self.buffer.clone() };
        Ok(())
    }

    fn enable(&mut self, number: usize, is_on: bool) {
        self.enabled = self.enabled & !(1 << number) | u32::from(is_on) << number;
    }

    pub fn set_enabled(&mut self, name: GLenum, is_on: bool) -> Outcome {
        self.enable(self.named(name, 0).ok_or(GlError::enumerant("there is no such array"))?, is_on);
        Ok(())
    }

    pub fn is_enabled(&self, name: GLenum) -> Option<bool> {
        self.named(name, 0).map(|number| self.enabled >> number & 1 != 0)
    }

    pub fn set_active_texture(&mut self, unit: GLenum) -> Outcome {
        self.active_texture = unit_number(unit)?;
        Ok(())
    }

    pub fn set_interleaved(&mut self, format: GLenum, stride: i32, address: usize) -> Outcome {
        // The components of the texture coordinates, colour, normal and position. Colours of size -4 are bytes.
        let sizes: [i32; 4] = match format {
            GL_V2F => [0, 0, 0, 2],
            GL_V3F => [0, 0, 0, 3],
            GL_C4UB_V2F => [0, -4, 0, 2],
            GL_C4UB_V3F => [0, -4, 0, 3],
            GL_C3F_V3F => [0, 3, 0, 3],
            GL_N3F_V3F => [0, 0, 3, 3],
            GL_C4F_N3F_V3F => [0, 4, 3, 3],
            GL_T2F_V3F => [2, 0, 0, 3],
            GL_T4F_V4F => [4, 0, 0, 4],
            GL_T2F_C4UB_V3F => [2, -4, 0, 3],
            GL_T2F_C3F_V3F => [2, 3, 0, 3],
            GL_T2F_N3F_V3F => [2, 0, 3, 3],
            GL_T2F_C4F_N3F_V3F => [2, 4, 3, 3],
            GL_T4F_C4F_N3F_V4F => [4, 4, 3, 4],
            _ => return Err(GlError::enumerant("there is no such format")),
        };
        let bytes = |size: i32| if size < 0 { 4 } else { 4 * size };
        let stride = if non_negative(stride)? == 0 { sizes.map(bytes).iter().sum() } else { stride };
        // A null pointer must not turn into small ones.
        let (mut address, is_null) = (address, address == 0 && self.buffer.is_none());
        for (slot, size) in
            [ArrayKind::TexCoord, ArrayKind::Color, ArrayKind::Normal, ArrayKind::Vertex].into_iter().zip(sizes)
        {
            self.enable(self.number(slot), size != 0);
            if size != 0 {
                self.set(slot, size.abs(), if size < 0 { GL_UNSIGNED_BYTE } else { GL_FLOAT }, stride, address)?;
                address = address.wrapping_add(if is_null { 0 } else { bytes(size) as usize });
            }
        }
        [EDGE_FLAG, COLOR_INDEX, SECONDARY_COLOR, FOG_COORD].into_iter().for_each(|number| self.enable(number, false));
        Ok(())
    }

    pub fn lock(&mut self, first: i32, count: i32) -> Outcome {
        GlError::NEGATIVE_SIZE.unless(first >= 0 && count > 0)?;
        GlError::operation("the arrays are locked already").unless(self.locked[1] == 0)?;
        self.locked = [first, count];
        Ok(())
    }

    pub fn unlock(&mut self) -> Outcome {
        GlError::operation("the arrays are not locked").unless(std::mem::take(&mut self.locked)[1] != 0)
    }
}
