//! Finds the boxes that a segment passes, without looking at the rest.

use super::grid::{Point, orientation};

const MAX_LEAF_SIZE: usize = 8;

/// The lowest and the highest corner.
type Bounds = [Point; 2];

pub struct BoxTree {
    items: Vec<(Bounds, usize)>,
    /// Node `n` has the children `2n + 1` and `2n + 2`, with a half of its items each.
    nodes: Vec<Bounds>,
}

fn union([a, b]: Bounds, [c, d]: Bounds) -> Bounds {
    [[a[0].min(c[0]), a[1].min(c[1])], [b[0].max(d[0]), b[1].max(d[1])]]
}

fn around([from, to]: [Point; 2]) -> Bounds {
    union([from; 2], [to; 2])
}

impl BoxTree {
    /// Each box is given by two opposite corners.
    pub fn new(boxes: impl Iterator<Item = [Point; 2]>) -> Self {
        let mut items: Vec<_> = boxes.map(around).zip(0..).collect();
        let mut nodes = vec![Bounds::default(); 2 * items.len().div_ceil(MAX_LEAF_SIZE).next_power_of_two()];
        divide(&mut nodes, 0, &mut items);
        Self { items, nodes }
    }

    /// Visits the number of every box that the segment touches.
    pub fn along(&self, segment: [Point; 2], mut visit: impl FnMut(usize)) {
        self.search(0, &self.items, segment, &mut visit);
    }

    fn search(&self, node: usize, items: &[(Bounds, usize)], segment: [Point; 2], visit: &mut impl FnMut(usize)) {
        if !touches(segment, self.nodes[node]) {
            return;
        }
        if items.len() <= MAX_LEAF_SIZE {
            items.iter().filter(|item| touches(segment, item.0)).for_each(|item| visit(item.1));
        } else {
            let (low, high) = items.split_at(items.len() / 2);
            self.search(2 * node + 1, low, segment, visit);
            self.search(2 * node + 2, high, segment, visit);
        }
    }
}

fn divide(nodes: &mut [Bounds], node: usize, items: &mut [(Bounds, usize)]) {
    nodes[node] = items.iter().map(|item| item.0).reduce(union).unwrap_or_default();
    if items.len() > MAX_LEAF_SIZE {
        let center = |[low, high]: Bounds| [low[0] + high[0], low[1] + high[1]];
        let [low, high] = items.iter().map(|item| [center(item.0); 2]).reduce(union).unwrap_or_default();
        let axis = usize::from(high[1] - low[1] > high[0] - low[0]);
        let middle = items.len() / 2;
        items.select_nth_unstable_by_key(middle, |item| center(item.0)[axis]);
        let (low, high) = items.split_at_mut(middle);
        divide(nodes, 2 * node + 1, low);
        divide(nodes, 2 * node + 2, high);
    }
}

fn touches([from, to]: [Point; 2], [low, high]: Bounds) -> bool {
    let [least, most] = around([from, to]);
    if (0..2).any(|axis| most[axis] < low[axis] || least[axis] > high[axis]) {
        return false;
    }
    let rises = (to[0] > from[0]) == (to[1] > from[1]);
    let farthest = if rises { [[low[0], high[1]], [high[0], low[1]]] } else { [low, high] };
    orientation(from, to, farthest[0]).signum() * orientation(from, to, farthest[1]).signum() <= 0
}
