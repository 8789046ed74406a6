//! Copies of a network: an excerpt to grow apart from the rest, and the whole in a better order.

use rayon::prelude::*;

use super::{Gate, NONE, Network, NodeId, SegmentId};
use crate::geom::Bounds;

/// The ids in the whole network of an excerpt's first nodes and segments.
pub struct Originals {
    nodes: Vec<NodeId>,
    segments: Vec<SegmentId>,
}

impl Network {
    /// A copy of the roads within `bounds`, and of some beyond.
    fn excerpt(&self, bounds: Bounds) -> (Self, Originals) {
        let mut segments = Vec::new();
        self.index.each_within(bounds, |id| segments.push(id));
        segments.sort_unstable();
        segments.dedup();
        segments.retain(|&id| self.exists(id));
        let mut nodes: Vec<NodeId> = segments.iter().flat_map(|&id| self[id].ends).collect();
        nodes.sort_unstable();
        nodes.dedup();
        let mut copy = Self::new(bounds);
        nodes.iter().for_each(|&node| _ = copy.add_node(self.at(node)));
        for &id in &segments {
            let [from, to] = self[id].ends.map(|end| NodeId(nodes.partition_point(|&node| node < end) as u32));
            copy.add_segment(from, to, self[id].tag);
        }
        (copy, Originals { nodes, segments })
    }

    /// Lays out the nodes and segments afresh so that neighbours on the ground are neighbours in
    /// memory, which makes every later pass over a large network quicker. All ids change.
    pub fn renumber(&mut self, bounds: Bounds) {
        let mut order: Vec<(u32, NodeId)> = self.nodes().map(|node| (bounds.z_order(self.at(node)), node)).collect();
        order.par_sort_unstable();
        let (mut copy, mut numbers) = (Self::new(bounds), vec![NodeId(NONE); self.node_ids()]);
        for (_, node) in order {
            numbers[node.index()] = copy.add_node(self.at(node));
            for arm in self.arms(node).filter(|arm| numbers[arm.to.index()].0 != NONE) {
                let [from, to] = self[arm.segment].ends.map(|end| numbers[end.index()]);
                copy.add_segment(from, to, self[arm.segment].tag);
            }
        }
        *self = copy;
    }
}

impl Gate<'_> {
    /// A gate onto a copy of the roads and rails within `bounds`, for growing apart from the rest.
    pub fn excerpt(&self, bounds: Bounds) -> (Self, Originals) {
        let (network, originals) = self.network.excerpt(bounds);
        let mut gate = Self::new(self.site, network);
        gate.apart = self.apart.excerpt(bounds).0;
        (gate, originals)
    }

    /// Takes in what an excerpt has laid, split and removed. Its own gate has judged all that, so
    /// it must have kept well inside its bounds, and nothing else may have changed the same roads.
    pub fn absorb(&mut self, excerpt: &Gate, Originals { mut nodes, segments }: Originals) {
        let (whole, part) = (&mut self.network, &excerpt.network);
        let copied = nodes.len();
        let new_nodes = (copied as u32..part.node_ids() as u32).map(NodeId);
        nodes.extend(
            new_nodes.map(|node| if part.degree(node) > 0 { whole.add_node(part.at(node)) } else { NodeId(NONE) }),
        );
        // A segment that was split now ends at a new node.
        for (copy, &original) in (0..).map(SegmentId).zip(&segments) {
            if !part.exists(copy) {
                whole.remove(original);
            } else if part[copy].ends[1].index() >= copied {
                whole.detach(original, 1);
                whole.attach(original, 1, nodes[part[copy].ends[1].index()]);
            }
        }
        for id in part.segments_since(segments.len()) {
            let [from, to] = part[id].ends.map(|end| nodes[end.index()]);
            whole.add_segment(from, to, part[id].tag);
        }
        self.refusals.add(excerpt.refusals);
    }
}
