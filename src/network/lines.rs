//! Taking whole lines through the gate, a segment at a time.

use super::{Arm, Gate, Network, NodeId, Refusal, Rules, Tag};
use crate::geom::{Bounds, Point, line, segment};
use crate::site::{GivenRoad, Site};

impl Network {
    /// Lines that exist already, with a node wherever two meet on the ground.
    pub fn of_lines(roads: &[GivenRoad]) -> Self {
        let bounds = Bounds::of(
            roads.iter().flat_map(|road| road.line.iter().copied()).chain(roads.is_empty().then_some(Point::ZERO)),
        )
        .grown(1.0);
        let nowhere = Site::nowhere();
        let mut gate = Gate::new(&nowhere, Self::new(bounds));
        gate.lay_given(roads, bounds);
        gate.network
    }
}

impl Gate<'_> {
    /// Lays roads that exist already, as far as they lie within `bounds`.
    pub fn lay_given(&mut self, roads: &[GivenRoad], bounds: Bounds) {
        for (road, given) in roads.iter().zip(1..) {
            for run in bounds.clip_line(&road.line) {
                self.lay_line(
                    &run,
                    Tag {
                        structure: road.structure,
                        roundabout: road.roundabout,
                        layout: road.layout,
                        given,
                        ..Tag::given(road.class)
                    },
                    &Rules::AS_GIVEN,
                );
            }
        }
    }

    /// Lays a road from a node to a point, on through every road that it crosses. A refusal
    /// comes with the node that was reached.
    pub fn lay_through(
        &mut self,
        mut from: NodeId,
        to: Point,
        tag: Tag,
        rules: &Rules,
    ) -> Result<NodeId, (NodeId, Refusal)> {
        let mut left = self.network.at(from).distance(to);
        while left > rules.snap.max(rules.min_length) && !(rules.obey_ground && self.has_flown_past(from, to)) {
            let (here, heading) = (self.network.at(from), self.network.at(from).towards(to));
            // Where a road already goes this way, follow it.
            let along = |arm: &Arm| {
                segment::distance(here, to + heading * rules.snap, self.network.at(arm.to)) <= rules.weld
                    && !(rules.obey_ground && self.network[arm.segment].tag.is_limited())
            };
            let known = self.network.arms(from).filter(along).find(|arm| self.network.at(arm.to).distance(to) < left);
            from = match known {
                Some(arm) => arm.to,
                None => match self.propose(from, to, tag, rules) {
                    Ok(laid) if laid.clipped => return Err((laid.node, Refusal::Outside)),
                    Ok(laid) => laid.node,
                    Err(Refusal::Motorway) if rules.may_cross && tag.on_ground() => {
                        self.fly_over(from, heading, tag, rules).ok_or((from, Refusal::Motorway))?
                    }
                    Err(refusal) => return Err((from, refusal)),
                },
            };
            let now_left = self.network.at(from).distance(to);
            if now_left >= left || self.network.at(from).towards(to).dot(heading) < 0.5 {
                break;
            }
            left = now_left;
        }
        Ok(from)
    }

    /// Lays a line as well as it can: after a refusal it starts afresh at the next vertex.
    pub fn lay_line(&mut self, points: &[Point], tag: Tag, rules: &Rules) {
        let Some((&first, rest)) = points.split_first() else { return };
        let mut node = self.anchor_any(first, rules);
        for (i, &point) in rest.iter().enumerate() {
            // The last vertex of a bridge or tunnel may meet the end of another.
            let landing = (i + 1 == rest.len()).then(|| self.structure_end(point, rules.snap)).flatten();
            node = match landing {
                Some(end) if end != node && self.network.between(node, end).is_none() && !tag.on_ground() => {
                    self.network.add_segment(node, end, tag);
                    end
                }
                _ if !tag.on_ground() && i + 1 < rest.len() && !rules.obey_ground => self.pier(node, point, tag, rules),
                _ => self.lay_leg(node, point, tag, rules),
            };
        }
    }

    /// Carries a bridge or tunnel on to a vertex at which it meets nothing.
    fn pier(&mut self, from: NodeId, to: Point, tag: Tag, rules: &Rules) -> NodeId {
        if self.network.at(from).distance(to) < rules.min_length {
            return from;
        }
        let node = self.network.add_node(to);
        self.network.add_segment(from, node, tag);
        node
    }

    /// Lays as much of a leg as it can. A road that exists already is never given up: a refused leg
    /// is halved, until only what lies on another road, or within a metre of the trouble, is left out.
    fn lay_leg(&mut self, from: NodeId, to: Point, tag: Tag, rules: &Rules) -> NodeId {
        let reached = self.lay_through(from, to, tag, rules);
        let end = reached.unwrap_or_else(|(stuck, _)| stuck);
        let at = self.network.at(end);
        let is_laid = |p: Point| self.network.nearest(p, rules.snap, |_| true).is_some();
        if rules.obey_ground || at.distance(to) <= 1.0 {
            reached.unwrap_or_else(|_| self.anchor_any(to, rules))
        } else if line::steps(at, to, 1.0).all(is_laid) || at.distance(to) > self.network.at(from).distance(to) {
            self.anchor_any(to, rules)
        } else {
            let middle = self.lay_leg(end, at.lerp(to, 0.5), tag, rules);
            let has_gained = self.network.at(middle).distance(to) < 0.8 * at.distance(to);
            if has_gained { self.lay_leg(middle, to, tag, rules) } else { self.anchor_any(to, rules) }
        }
    }
}
