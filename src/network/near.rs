//! Finding roads by their place.

use super::{Network, NodeId, SegmentId, Spot};
use crate::geom::{Bounds, Point, segment};

/// No search for the nearest road starts with a smaller circle, in metres.
const FIRST_LOOK_M: f64 = 50.0;

impl Network {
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
}
