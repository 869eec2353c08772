//! `glPixelStore` and the pixel buffers: where an image's bytes lie, on the way in or out.

use super::format::ImageSpec;
use crate::context::objects::buffer::{BufferBinding, Storage, write_to};
use crate::context::objects::surface::MAX_SURFACE_SIZE;
use crate::context::state::all::State;
use crate::context::state::pixel_maps::{INDEX_TO_RED, MAX_PIXEL_MAP_SIZE, RED_TO_RED, map_number};
use crate::context::types::GLenum;
use crate::context::{ClientMemory, GlError, Number, Outcome};
use crate::image::{Layout, Pixels, Store};
use crate::math::saturate;
use std::borrow::Cow;

#[derive(Clone, Default)]
pub struct PixelStore {
    pub store: Store,
    pub buffer: BufferBinding,
}

/// A program's image as it is when the call is made. A display list gets a copy, and keeps any error for later.
pub struct Unpacked<'a> {
    pub layout: Outcome<Layout>,
    /// `None` for a null pointer.
    bytes: Outcome<Option<Cow<'a, [u8]>>>,
}

impl Default for Unpacked<'_> {
    fn default() -> Self {
        Self { layout: Err(GlError::OUT_OF_MEMORY), bytes: Ok(None) }
    }
}

impl<'a> Unpacked<'a> {
    /// Rows with nothing between them. Too few bytes count as none.
    pub fn tight(spec: ImageSpec, bytes: Cow<'a, [u8]>) -> Self {
        let layout = spec.layout(&Store::TIGHT);
        Self { layout, bytes: Ok(layout.is_ok_and(|layout| bytes.len() >= layout.bytes()).then_some(bytes)) }
    }

    /// The layout and the bytes, if there are any.
    #[inline]
    pub fn given(&self) -> Outcome<Option<(&Layout, &[u8])>> {
        let layout = self.layout.as_ref().map_err(|&error| error)?;
        Ok(self.bytes.as_ref().map_err(|&error| error)?.as_deref().map(|bytes| (layout, bytes)))
    }

    /// The layout and each row's bytes, if there are any.
    pub fn rows(&self) -> Outcome<Option<(Layout, impl Iterator<Item = &[u8]> + Clone)>> {
        Ok(self.given()?.map(|(layout, bytes)| (*layout, layout.rows().map(|row| &bytes[row]))))
    }
}

/// A row's bytes, and the values to put in them.
type RowWriter<'a, T> = &'a dyn Fn(&Layout, &mut [u8], &[T]);

impl PixelStore {
    fn check_alignment(&self, layout: &Layout, address: usize) -> Outcome {
        let is_aligned = self.buffer.is_none() || address.is_multiple_of(layout.format.element.bytes());
        GlError::operation("the offset is not a multiple of the type's size").unless(is_aligned)
    }

    /// With `must_copy` the image outlives the call, as in a display list.
    pub fn unpack(
        &self,
        memory: &'static dyn ClientMemory,
        spec: ImageSpec,
        address: usize,
        must_copy: bool,
    ) -> Unpacked<'static> {
        let mut layout = spec.layout(&self.store);
        let bytes = layout.and_then(|given| {
            if self.buffer.is_none() && !must_copy {
                return Ok(memory.read(address, given.bytes()).map(Cow::Borrowed));
            }
            self.check_alignment(&given, address)?;
            let storage = Storage::of(&self.buffer, memory)?;
            // No call takes a longer side, so the program need not have so many bytes.
            let is_plausible = given.size.iter().all(|&side| side <= 2 * MAX_SURFACE_SIZE);
            let Some(bytes) = storage.read_within(address, given.bytes())?.filter(|_| is_plausible) else {
                return Ok(None);
            };
            let (compact, copy) = given.compacted(bytes).ok_or(GlError::OUT_OF_MEMORY)?;
            layout = Ok(compact);
            Ok(Some(Cow::Owned(copy)))
        });
        Unpacked { layout, bytes }
    }

    /// The arguments of `glPixelMap`.
    pub fn read_pixel_map<T: Number>(
        &self,
        memory: &'static dyn ClientMemory,
        map: GLenum,
        size: i32,
        values: *const T,
    ) -> Outcome<Vec<f32>> {
        let (number, size) = (map_number(map)?, size as usize);
        GlError::value("a map cannot have this size")
            .unless((1..=MAX_PIXEL_MAP_SIZE).contains(&size) && (number >= RED_TO_RED || size.is_power_of_two()))?;
        let storage = Storage::of(&self.buffer, memory)?;
        let numbers = storage
            .read_within(values as usize, size * size_of::<T>())?
            .unwrap_or_default()
            .chunks(size_of::<T>())
            .map(bytemuck::pod_read_unaligned::<T>);
        Ok(numbers
            .map(|value| if number < INDEX_TO_RED { value.to_float() } else { saturate(value.to_fraction()) })
            .collect())
    }

    /// Calls `fill` with the bytes that an image of this layout takes, in the pack buffer or the program's memory.
    pub fn pack(
        &self,
        memory: &dyn ClientMemory,
        layout: &Layout,
        address: usize,
        fill: &mut dyn FnMut(&mut [u8]),
    ) -> Outcome {
        self.check_alignment(layout, address)?;
        write_to(&self.buffer, memory, address, layout.bytes(), fill)
    }

    pub fn pack_rows<T: bytemuck::Pod>(
        &self,
        memory: &dyn ClientMemory,
        spec: ImageSpec,
        address: usize,
        pixels: &Pixels<T>,
        write: RowWriter<'_, T>,
    ) -> Outcome {
        let layout = spec.layout(&self.store)?;
        self.pack(memory, &layout, address, &mut |bytes| {
            layout.rows().zip(pixels.rows()).for_each(|(row, values)| write(&layout, &mut bytes[row], values))
        })
    }

    pub fn get_pixel_map<T: Number>(
        &self,
        state: &State,
        memory: &dyn ClientMemory,
        map: GLenum,
        out: *mut T,
    ) -> Outcome {
        let number = map_number(map)?;
        let scale = T::MAX_INTEGER.filter(|_| number >= INDEX_TO_RED).unwrap_or(1.0);
        let values: Vec<T> =
            state.pixel_maps.0[number].iter().map(|&value| T::nearest(f64::from(value) * scale)).collect();
        let bytes: &[u8] = bytemuck::cast_slice(&values);
        write_to(&self.buffer, memory, out as usize, bytes.len(), &mut |out| out.copy_from_slice(bytes))
    }
}
