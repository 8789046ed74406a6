//! The planar graph of straight segments, and the one gate through which roads enter it.

mod access;
mod check;
mod copy;
mod faces;
mod gate;
mod index;
mod lines;
mod links;
mod reshape;
mod rules;

use std::ops::Index;
use std::sync::Arc;

use crate::class::{Class, Layout, Structure};
use crate::geom::{Bounds, Point, segment};
use crate::identity::Identity;
use crate::provenance::ProvenanceId;
use crate::sets::Sets;
use crate::site::Site;
pub use copy::Originals;
pub use faces::Face;
pub use gate::{Gate, Laid};
use index::SegmentIndex;
pub use links::{Link, Links};
pub use rules::{Refusal, Refusals, Rules};

const NONE: u32 = u32::MAX;
/// No search for the nearest road starts with a smaller circle, in metres.
const FIRST_LOOK_M: f64 = 50.0;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct NodeId(pub u32);

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct SegmentId(pub u32);

impl NodeId {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl SegmentId {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// What is known of the road that a segment belongs to.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Tag {
    pub class: Class,
    pub structure: Structure,
    /// The recipe stage that grew it, counted from 1; 0 for a road that the user gave.
    pub stage: u8,
    /// A method's own note of its level or kind; 0 is the most important.
    pub rank: u8,
    pub roundabout: bool,
    /// A one-way segment is driven from its first end to its second.
    pub layout: Layout,
    /// When it was laid.
    pub step: u32,
    /// Its width in decimetres, or 0 for that of its class.
    pub width_dm: u16,
    /// The trade that it carries, in the `history` stage's units.
    pub traffic: f32,
    /// Which of the site's given roads it is, counted from 1; 0 for none.
    pub given: u32,
    pub provenance: ProvenanceId,
}

impl Tag {
    /// The `rank` of a road that was built as part of a through route, and keeps its class.
    pub const THROUGH_ROUTE: u8 = u8::MAX;

    /// A road of the user's, on the ground.
    pub fn given(class: Class) -> Self {
        Self {
            class,
            structure: Structure::Ground,
            stage: 0,
            rank: 0,
            roundabout: false,
            layout: Layout::default(),
            step: 0,
            width_dm: 0,
            traffic: 0.0,
            given: 0,
            provenance: ProvenanceId::default(),
        }
    }

    pub fn width_m(&self) -> f64 {
        if self.width_dm > 0 { f64::from(self.width_dm) / 10.0 } else { self.layout.width_m(self.class) }
    }

    #[inline]
    pub fn is_given(&self) -> bool {
        self.stage == 0
    }

    /// What a road of the user's says of itself.
    pub fn kept<'a>(&self, site: &'a Site) -> Option<&'a Arc<Identity>> {
        site.given.roads.get(self.given.checked_sub(1).filter(|_| self.is_given())? as usize)?.identity.as_ref()
    }

    /// Whether it is one of the user's paths, which no road may use as part of its way.
    #[inline]
    pub fn is_footpath(&self) -> bool {
        self.is_given() && self.class >= Class::Cycleway
    }

    #[inline]
    pub fn on_ground(&self) -> bool {
        self.structure == Structure::Ground
    }

    /// Whether finishing must leave its class alone.
    pub fn is_classed(&self) -> bool {
        self.is_given() || self.layout.is_engineered()
    }

    /// Whether finishing must leave its course alone.
    pub fn is_fixed(&self) -> bool {
        self.is_classed() || self.roundabout || !self.on_ground() || self.layout.is_oneway()
    }

    /// Whether it is a motorway or ramp, which other roads join only at its ends. A two-way road that
    /// a recipe merely classes as a motorway is not.
    #[inline]
    pub fn is_limited(&self) -> bool {
        self.layout.is_link() || (self.class == Class::Motorway && (self.is_given() || self.layout.is_oneway()))
    }
}

#[derive(Debug, Clone, Copy)]
pub struct Segment {
    pub ends: [NodeId; 2],
    /// The next arm round each end's node. An arm is twice a segment's id, plus the end.
    next: [u32; 2],
    pub tag: Tag,
}

#[derive(Debug, Clone, Copy)]
struct Node {
    at: Point,
    first_arm: u32,
    degree: u32,
}

/// A segment as seen from one of its nodes.
#[derive(Debug, Clone, Copy)]
pub struct Arm {
    pub segment: SegmentId,
    pub to: NodeId,
}

/// A place on a segment.
#[derive(Debug, Clone, Copy)]
pub struct Spot {
    pub segment: SegmentId,
    pub at: Point,
}

/// Nodes and straight segments in flat arrays. Ids are never reused, and two ground segments meet
/// only at a node that they share.
#[derive(Clone)]
pub struct Network {
    nodes: Vec<Node>,
    segments: Vec<Segment>,
    index: SegmentIndex,
}

impl Network {
    /// An empty network that is fastest within `bounds`.
    pub fn new(bounds: Bounds) -> Self {
        Self { nodes: Vec::new(), segments: Vec::new(), index: SegmentIndex::new(bounds) }
    }

    /// One more than the highest node id.
    pub fn node_ids(&self) -> usize {
        self.nodes.len()
    }

    /// One more than the highest segment id.
    pub fn segment_ids(&self) -> usize {
        self.segments.len()
    }

    /// The nodes that have a road.
    pub fn nodes(&self) -> impl Iterator<Item = NodeId> + '_ {
        (0..self.nodes.len() as u32).map(NodeId).filter(|&node| self.degree(node) > 0)
    }

    pub fn segments(&self) -> impl Iterator<Item = SegmentId> + '_ {
        self.segments_since(0)
    }

    /// The segments made since [`Self::segment_ids`] was `first`.
    pub fn segments_since(&self, first: usize) -> impl Iterator<Item = SegmentId> + '_ {
        (first as u32..self.segments.len() as u32).map(SegmentId).filter(|&id| self.exists(id))
    }

    pub fn is_empty(&self) -> bool {
        self.segments().next().is_none()
    }

    #[inline]
    pub fn exists(&self, id: SegmentId) -> bool {
        self[id].ends[0].0 != NONE
    }

    #[inline]
    pub fn at(&self, node: NodeId) -> Point {
        self.nodes[node.index()].at
    }

    #[inline]
    pub fn degree(&self, node: NodeId) -> usize {
        self.nodes[node.index()].degree as usize
    }

    #[inline]
    pub fn line(&self, id: SegmentId) -> [Point; 2] {
        self[id].ends.map(|end| self.at(end))
    }

    #[inline]
    pub fn length(&self, id: SegmentId) -> f64 {
        let [a, b] = self.line(id);
        a.distance(b)
    }

    pub fn direction(&self, id: SegmentId) -> Point {
        let [a, b] = self.line(id);
        a.towards(b)
    }

    /// The segments at a node, the newest first.
    #[inline]
    pub fn arms(&self, node: NodeId) -> impl Iterator<Item = Arm> + Clone + '_ {
        let mut arm = self.nodes[node.index()].first_arm;
        std::iter::from_fn(move || {
            let (id, end) = (arm / 2, arm as usize % 2);
            let segment = self.segments.get(id as usize)?;
            arm = segment.next[end];
            Some(Arm { segment: SegmentId(id), to: segment.ends[1 - end] })
        })
    }

    /// Whether traffic may go along an arm, away from its node.
    pub fn may_drive(&self, arm: Arm) -> bool {
        !self[arm.segment].tag.layout.is_oneway() || self[arm.segment].ends[1] == arm.to
    }

    /// The unit vectors along which roads leave a node.
    pub fn headings(&self, node: NodeId) -> impl Iterator<Item = Point> + Clone + '_ {
        self.arms(node).map(move |arm| self.at(node).towards(self.at(arm.to)))
    }

    /// The gaps between neighbouring arms: the angle at which each starts, and its width.
    pub fn gaps(&self, node: NodeId) -> Vec<(f64, f64)> {
        let mut angles: Vec<f64> = self.headings(node).map(Point::angle).collect();
        angles.sort_by(f64::total_cmp);
        angles.extend(angles.first().map(|first| first + std::f64::consts::TAU));
        angles.windows(2).map(|pair| (pair[0], pair[1] - pair[0])).collect()
    }

    pub fn between(&self, a: NodeId, b: NodeId) -> Option<SegmentId> {
        self.arms(a).find(|arm| arm.to == b).map(|arm| arm.segment)
    }

    /// Where a road goes on after `arm`, unless it reaches a junction or its end.
    pub fn onward(&self, arm: Arm) -> Option<Arm> {
        if self.degree(arm.to) != 2 {
            return None;
        }
        self.arms(arm.to).find(|next| next.segment != arm.segment)
    }

    /// Calls `visit` for every segment that comes within `margin` of `a`-`b`, for some of them
    /// more than once, and for some that lie farther off.
    pub fn each_near(&self, a: Point, b: Point, margin: f64, mut visit: impl FnMut(SegmentId, [Point; 2])) {
        self.index.each_near(a, b, margin, |id| {
            if self.exists(id) {
                visit(id, self.line(id));
            }
        });
    }

    /// The nearest place within `reach` on a segment that is `wanted`.
    pub fn nearest(&self, p: Point, reach: f64, wanted: impl Fn(SegmentId) -> bool) -> Option<Spot> {
        // A road is mostly close by, and looking only there is far quicker.
        let mut radii = [reach / 9.0, reach / 3.0].into_iter().filter(|&radius| radius >= FIRST_LOOK_M).chain([reach]);
        radii.find_map(|radius| self.nearest_at_once(p, radius, &wanted))
    }

    fn nearest_at_once(&self, p: Point, reach: f64, wanted: impl Fn(SegmentId) -> bool) -> Option<Spot> {
        let (mut best, mut least) = (None, reach * reach);
        self.index.any_round(p, reach, |id| {
            if let Some(at) = self.nearest_on(id, p).filter(|at| at.distance_squared(p) < least && wanted(id)) {
                (best, least) = (Some(Spot { segment: id, at }), at.distance_squared(p));
            }
            false
        });
        best
    }

    #[inline]
    fn nearest_on(&self, id: SegmentId, p: Point) -> Option<Point> {
        let [a, b] = self[id].ends;
        self.exists(id).then(|| segment::nearest(self.at(a), self.at(b), p))
    }

    /// The nearest place within `reach` on a ground road.
    pub fn nearest_ground(&self, p: Point, reach: f64) -> Option<Spot> {
        self.nearest(p, reach, |id| self[id].tag.on_ground())
    }

    /// Whether there is such a place, which is quicker to tell.
    pub fn has_road_within(&self, p: Point, reach: f64) -> bool {
        let is_within = |id: SegmentId| {
            self.nearest_on(id, p).is_some_and(|at| at.distance_squared(p) < reach * reach) && self[id].tag.on_ground()
        };
        // All that lies in the squares round a smaller circle is near enough, so the first found there will do.
        self.index.any_round(p, reach / 2.0, is_within) || self.index.any_round(p, reach, is_within)
    }

    /// Whether a road ends at `node` only because the edge of the grid has cut it.
    pub fn is_cut_at(&self, node: NodeId, grid: Bounds) -> bool {
        self.degree(node) == 1 && !grid.grown(-1.0).contains(self.at(node))
    }

    /// The first place at which `a`-`b` meets a ground segment that is `wanted`.
    pub fn first_hit(&self, a: Point, b: Point, wanted: impl Fn(SegmentId) -> bool) -> Option<Spot> {
        let mut first: Option<(f64, SegmentId)> = None;
        self.index.each_along(a, b, |id| {
            if self.exists(id)
                && let [c, d] = self.line(id)
                && let Some(share) = segment::crossing(a, b, c, d)
                && first.is_none_or(|(least, _)| share < least)
                && self[id].tag.on_ground()
                && wanted(id)
            {
                first = Some((share, id));
            }
            first.map_or(f64::INFINITY, |(share, _)| share)
        });
        first.map(|(share, segment)| Spot { segment, at: a.lerp(b, share) })
    }

    /// The distance from `p`, going the `way`, to the first road within `reach` that runs across
    /// that way: one that lies alongside a street heading square to it.
    pub fn alongside(&self, p: Point, way: Point, reach: f64) -> Option<f64> {
        self.first_hit(p + way, p + way * reach, |id| self.direction(id).cross(way).abs() > 0.75)
            .map(|spot| spot.at.distance(p))
    }

    /// Whether a road runs within `reach` on either side of a street at `p`.
    pub fn is_crowded(&self, p: Point, heading: Point, reach: f64) -> bool {
        [heading.left(), -heading.left()].into_iter().any(|way| self.alongside(p, way, reach).is_some())
    }

    /// The first place that a road leaving `node` for `to` would meet.
    pub fn first_hit_from(&self, node: NodeId, to: Point) -> Option<Spot> {
        self.first_hit(self.at(node), to, |id| !self[id].ends.contains(&node))
    }

    /// The end of a spot's segment that is nearer to it.
    pub fn nearer_end(&self, spot: Spot) -> NodeId {
        let [a, b] = self[spot.segment].ends;
        if self.at(a).distance_squared(spot.at) <= self.at(b).distance_squared(spot.at) { a } else { b }
    }

    /// The nodes with a road within `reach` of `p`, in order of id.
    pub fn nodes_near(&self, p: Point, reach: f64) -> Vec<NodeId> {
        let mut nodes = Vec::new();
        self.each_near(p, p, reach, |id, _| {
            nodes.extend(self[id].ends.into_iter().filter(|&end| self.at(end).distance_squared(p) <= reach * reach))
        });
        nodes.sort_unstable();
        nodes.dedup();
        nodes
    }

    /// For each node, the lowest node id of its connected piece.
    pub fn pieces(&self) -> Vec<u32> {
        let mut sets = Sets::new(self.node_ids());
        for id in self.segments() {
            sets.join(self[id].ends[0].index(), self[id].ends[1].index());
        }
        (0..self.node_ids()).map(|node| sets.find(node) as u32).collect()
    }

    /// The length of road in each of [`Self::pieces`], by its name.
    pub fn piece_lengths(&self, pieces: &[u32]) -> Vec<f64> {
        let mut lengths = vec![0.0; pieces.len()];
        self.segments().for_each(|id| lengths[pieces[self[id].ends[0].index()] as usize] += self.length(id));
        lengths
    }

    pub fn tag_mut(&mut self, id: SegmentId) -> &mut Tag {
        &mut self.segments[id.index()].tag
    }

    pub fn remove(&mut self, id: SegmentId) {
        if self.exists(id) {
            (0..2).for_each(|end| self.detach(id, end));
            self.segments[id.index()].ends = [NodeId(NONE); 2];
        }
    }

    /// Swaps a segment's two ends.
    pub fn reverse(&mut self, id: SegmentId) {
        let [a, b] = self[id].ends;
        self.remove(id);
        self.attach(id, 0, b);
        self.attach(id, 1, a);
    }

    /// Removes a dead-end road from its tip back to the first junction or segment that is `kept`.
    pub fn retract(&mut self, mut tip: NodeId, mut kept: impl FnMut(&Tag) -> bool) {
        while self.degree(tip) == 1 {
            let Some(arm) = self.arms(tip).find(|arm| !kept(&self[arm.segment].tag)) else { return };
            self.remove(arm.segment);
            tip = arm.to;
        }
    }

    /// Puts a node on a segment. The segment keeps its id from its first end to the new node.
    pub fn split(&mut self, spot: Spot) -> NodeId {
        let (id, node) = (spot.segment, self.add_node(spot.at));
        let Segment { ends: [_, far], tag, .. } = self[id];
        self.detach(id, 1);
        self.attach(id, 1, node);
        self.add_segment(node, far, tag);
        node
    }

    /// Splits the ground segments, from id `first` on, that are longer than `longest`.
    pub fn densify(&mut self, first: usize, longest: f64) {
        for id in (first as u32..self.segments.len() as u32).map(SegmentId) {
            if self.exists(id) && self[id].tag.on_ground() {
                let [a, b] = self.line(id);
                let count = (a.distance(b) / longest).ceil() as usize;
                for i in (1..count).rev() {
                    self.split(Spot { segment: id, at: a.lerp(b, i as f64 / count as f64) });
                }
            }
        }
    }

    /// Frees the index. No road is found by its place after this, and none may be added.
    pub fn drop_index(&mut self) {
        self.index = SegmentIndex::new(Bounds::of([Point::ZERO]));
    }

    fn add_node(&mut self, at: Point) -> NodeId {
        self.nodes.push(Node { at, first_arm: NONE, degree: 0 });
        NodeId(self.nodes.len() as u32 - 1)
    }

    fn add_segment(&mut self, from: NodeId, to: NodeId, tag: Tag) -> SegmentId {
        let id = SegmentId(self.segments.len() as u32);
        self.segments.push(Segment { ends: [from, to], next: [NONE; 2], tag });
        self.attach(id, 0, from);
        self.attach(id, 1, to);
        self.index.insert(id, self.at(from), self.at(to));
        id
    }

    fn attach(&mut self, id: SegmentId, end: usize, to: NodeId) {
        let (segment, node) = (&mut self.segments[id.index()], &mut self.nodes[to.index()]);
        segment.ends[end] = to;
        segment.next[end] = std::mem::replace(&mut node.first_arm, id.0 * 2 + end as u32);
        node.degree += 1;
    }

    fn detach(&mut self, id: SegmentId, end: usize) {
        let (arm, after) = (id.0 * 2 + end as u32, self[id].next[end]);
        let node = &mut self.nodes[self.segments[id.index()].ends[end].index()];
        node.degree -= 1;
        let mut slot = &mut node.first_arm;
        while *slot != arm {
            let next = *slot as usize;
            slot = &mut self.segments[next / 2].next[next % 2];
        }
        *slot = after;
    }
}

impl Index<SegmentId> for Network {
    type Output = Segment;
    #[inline]
    fn index(&self, id: SegmentId) -> &Segment {
        &self.segments[id.index()]
    }
}

#[cfg(test)]
mod tests;
