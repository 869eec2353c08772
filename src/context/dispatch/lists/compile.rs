//! Turns each run of vertices and attributes in a list into indexed meshes, with equal vertices merged.

use super::step::Step;
use crate::context::draw::immediate::topology;
use crate::context::draw::mesh::{ListGeometry, MeshPart};
use crate::math::simd::bits_in;
use crate::math::{Vec3, Vec4, xyz};
use crate::pipeline::{ATTRIBUTES, Mesh, POSITION, Piece, Primitive, PrimitiveClass, Stream, Topology};
use std::ops::Range;
use std::sync::Arc;

/// A mesh is one thread's job, and is culled as a whole.
const MESH_VERTICES: u32 = 1536;
const MESH_PRIMITIVES: usize = 3072;
const HASH_BITS: u32 = 12;

/// The current values that the run has set so far.
#[derive(Clone, Copy, Default)]
struct KnownValues {
    attributes: u32,
    values: [Vec4; ATTRIBUTES],
    edge_flag: Option<bool>,
}

impl KnownValues {
    /// False for a step that sets no current value.
    fn take<C>(&mut self, step: &Step<C>) -> bool {
        match *step {
            Step::Attribute(attribute, value) if usize::from(attribute) < ATTRIBUTES => {
                self.attributes |= 1 << attribute;
                self.values[usize::from(attribute)] = value;
            }
            Step::EdgeFlag(flag) => self.edge_flag = Some(flag),
            _ => return false,
        }
        true
    }
}

/// The vertices between one `glBegin` and its `glEnd`.
#[derive(Default)]
struct BeginEndBlock {
    attributes: u32,
    knows_edge_flag: bool,
    values: Vec<Vec4>,
    hidden_edges: Vec<bool>,
    primitives: Vec<Primitive>,
}

#[derive(Default)]
struct MeshBuilder {
    known: KnownValues,
    has_primitives: bool,
    parts: Vec<MeshPart>,
    mesh: Mesh,
    attributes: u32,
    inheriting: Vec<Range<usize>>,
    /// By hash, a vertex of the mesh. Each hit is checked, so stale and lost ones do no harm.
    recent: Vec<u16>,
}

/// A generous guess at what [`optimize`] allocates.
pub fn bytes_needed<C>(steps: &[Step<C>]) -> usize {
    fn tally<C>(steps: &[Step<C>], attributes: &mut u32) -> [usize; 2] {
        steps.iter().fold([0; 2], |[vertices, others], step| match step {
            Step::Vertex(_) => [vertices + 1, others],
            Step::Attribute(attribute, _) => {
                *attributes |= 1 << attribute;
                [vertices, others]
            }
            Step::Draw(steps) => {
                let inner = tally(steps, attributes);
                [vertices + inner[0], others + inner[1]]
            }
            _ => [vertices, others + 1],
        })
    }
    let mut attributes = 1 << POSITION;
    let [vertices, others] = tally(steps, &mut attributes);
    // A vertex lies in a block, whose room doubles, and in up to three primitives of a mesh.
    let vertex_bytes = 5 * size_of::<Vec4>() * attributes.count_ones() as usize + 3 * size_of::<Primitive>();
    2 * size_of_val(steps) + vertices * vertex_bytes + others * (size_of::<ListGeometry>() + size_of::<Mesh>())
}

pub fn optimize<C>(steps: Vec<Step<C>>) -> Vec<Step<C>> {
    let (mut result, mut builder, mut block) = (Vec::new(), MeshBuilder::default(), BeginEndBlock::default());
    let mut steps = steps.into_iter();
    while !steps.as_slice().is_empty() {
        match builder.absorb(steps.as_slice(), &mut block) {
            Some(count) => drop(steps.nth(count - 1)),
            None => {
                result.extend(builder.finish());
                // A primitive that cannot become a mesh stays as it is, and so do the vertices of one begun elsewhere.
                let end =
                    steps.as_slice().iter().position(|step| matches!(step, Step::End | Step::Call(_) | Step::Draw(_)));
                result.extend(steps.by_ref().take(end.map_or(usize::MAX, |end| end + 1)));
            }
        }
    }
    result.extend(builder.finish());
    result.shrink_to_fit();
    result
}

impl BeginEndBlock {
    /// Reads up to the `glEnd`. `None` if there is none, or if the vertices do not all have the same attributes.
    fn read<C>(&mut self, steps: &[Step<C>], known: &mut KnownValues) -> Option<usize> {
        self.values.clear();
        self.hidden_edges.clear();
        for (index, step) in steps.iter().enumerate() {
            match *step {
                Step::End => return Some(index + 1),
                Step::Vertex(position) => {
                    let form = (known.attributes | 1 << POSITION, known.edge_flag.is_some());
                    if self.values.is_empty() {
                        (self.attributes, self.knows_edge_flag) = form;
                    } else if (self.attributes, self.knows_edge_flag) != form {
                        return None;
                    }
                    known.values[POSITION] = position;
                    self.values.extend(bits_in(self.attributes).map(|attribute| known.values[attribute]));
                    self.hidden_edges.push(known.edge_flag == Some(false));
                }
                _ if known.take(step) => {}
                _ => return None,
            }
        }
        None
    }
}

impl MeshBuilder {
    /// Takes in the first few steps if it can, and returns their count.
    fn absorb<C>(&mut self, steps: &[Step<C>], block: &mut BeginEndBlock) -> Option<usize> {
        match *steps {
            [Step::Draw(ref steps), ..] => {
                let known = self.known;
                let is_absorbed = self.absorb(steps, block).is_some();
                self.known = known;
                is_absorbed.then_some(1)
            }
            [Step::Begin(mode), ref rest @ ..] => {
                let mut known = self.known;
                let (topology, count) = (topology(mode).ok()?, block.read(rest, &mut known)?);
                self.known = known;
                self.has_primitives = true;
                self.add(topology, block);
                Some(count + 1)
            }
            _ => self.known.take(steps.first()?).then_some(1),
        }
    }

    fn add(&mut self, topology: Topology, block: &mut BeginEndBlock) {
        block.primitives.clear();
        Piece::whole(topology).assemble(
            block.hidden_edges.len(),
            |i| i as u32,
            |i| block.hidden_edges[i],
            &mut block.primitives,
        );
        let (class, width) = (topology.class(), block.attributes.count_ones() as usize);
        let inherits =
            !block.knows_edge_flag && matches!(topology, Topology::Triangles | Topology::Quads | Topology::Polygon);
        for &Primitive { vertices: [a, b, c], flags } in &block.primitives {
            let is_full = self.mesh.vertex_count >= MESH_VERTICES || self.mesh.primitives.len() >= MESH_PRIMITIVES;
            if is_full || (self.mesh.class, self.attributes) != (class, block.attributes) {
                self.close_mesh();
                self.open_mesh(class, block.attributes);
            }
            let [a, b, c] =
                [a, b, c].map(|vertex| self.vertex(block.values[vertex as usize * width..][..width].as_flattened()));
            let index = self.mesh.primitives.len();
            self.mesh.primitives.push(Primitive::new([a, b, c], flags));
            match self.inheriting.last_mut() {
                _ if !inherits => {}
                Some(range) if range.end == index => range.end += 1,
                _ => self.inheriting.push(index..index + 1),
            }
        }
    }

    fn vertex(&mut self, floats: &[f32]) -> u32 {
        let words: &[u32] = bytemuck::cast_slice(floats);
        let mix = |hash: u64, &[low, high]: &[u32; 2]| {
            (hash.rotate_left(23) ^ (u64::from(high) << 32 | u64::from(low))).wrapping_mul(0x9E37_79B9_7F4A_7C15)
        };
        let slot = &mut self.recent[(words.as_chunks().0.iter().fold(0, mix) >> (64 - HASH_BITS)) as usize];
        let stored: &[u32] = bytemuck::cast_slice(&self.mesh.floats);
        if stored.get(usize::from(*slot) * words.len()..).and_then(|rest| rest.get(..words.len())) != Some(words) {
            debug_assert!(self.mesh.vertex_count <= u16::MAX.into(), "a slot holds 16 bits");
            *slot = self.mesh.vertex_count as u16;
            self.mesh.floats.extend_from_slice(floats);
            self.mesh.vertex_count += 1;
        }
        (*slot).into()
    }

    fn open_mesh(&mut self, class: PrimitiveClass, attributes: u32) {
        (self.mesh.class, self.attributes) = (class, attributes);
        self.recent.resize(1 << HASH_BITS, 0);
        for (place, attribute) in bits_in(attributes).enumerate() {
            self.mesh.layout[attribute] =
                Stream { offset: 4 * place as u32, stride: 4 * attributes.count_ones() as u16, size: 4 };
        }
    }

    fn close_mesh(&mut self) {
        let (mut mesh, attributes) = (std::mem::take(&mut self.mesh), std::mem::take(&mut self.attributes));
        if mesh.primitives.is_empty() {
            return;
        }
        let mut positions = mesh.floats.as_chunks::<4>().0.iter().step_by(attributes.count_ones() as usize);
        mesh.bounds =
            positions.try_fold([[f32::INFINITY; 3], [f32::NEG_INFINITY; 3]], |[least, most]: [Vec3; 2], &position| {
                let point = xyz(position);
                (position[3] == 1.0)
                    .then(|| [[0, 1, 2].map(|i| least[i].min(point[i])), [0, 1, 2].map(|i| most[i].max(point[i]))])
            });
        mesh.floats.shrink_to_fit();
        mesh.primitives.shrink_to_fit();
        self.parts.push(MeshPart { mesh: Arc::new(mesh), inheriting: std::mem::take(&mut self.inheriting) });
    }

    /// Ends the run. Whatever comes next may change any current value.
    fn finish<C>(&mut self) -> Option<Step<C>> {
        self.close_mesh();
        let (known, parts) = (std::mem::take(&mut self.known), std::mem::take(&mut self.parts));
        let attributes: Vec<_> =
            bits_in(known.attributes).map(|attribute| (attribute, known.values[attribute])).collect();
        let has_primitives = std::mem::take(&mut self.has_primitives);
        let is_empty = !has_primitives && attributes.is_empty() && known.edge_flag.is_none();
        (!is_empty).then(|| {
            Step::Geometry(Box::new(ListGeometry { has_primitives, parts, attributes, edge_flag: known.edge_flag }))
        })
    }
}
