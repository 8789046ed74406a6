//! Filling one cell: the paper's algorithms 1 to 3.

use std::collections::VecDeque;

use super::cells::{Cell, Cells};
use super::placement::Placement;
use super::{CONNECTABLE, DEAD_END, Shared, is_connectable, new_streets};
use crate::geom::{Point, line};
use crate::network::{Gate, Links, NodeId, Refusals, Tag};
use crate::patch::Patch;
use crate::random::Random;

/// No patch is tried between vertices farther apart than this, or in more room than this, in metres.
const FARTHEST_M: f64 = 320.0;
const LEFTOVER_M: f64 = 65.0;
/// The depth-first rating's steps down and up.
const PENALTY: f64 = 0.2;
const REWARD: f64 = 0.1;

pub struct Filler<'a> {
    pub(super) shared: &'a Shared<'a>,
    pub(super) gate: Gate<'a>,
    cells: &'a Cells,
    pub(super) cell: &'a Cell,
    /// How many more times each patch may be used here.
    pub(super) quota: Vec<u32>,
    pub(super) random: Random,
    /// The candidate vertices, each with the step at which it is taken.
    pub(super) queue: VecDeque<(NodeId, u32)>,
    step: u32,
}

impl<'a> Filler<'a> {
    pub(super) fn new(
        shared: &'a Shared<'a>,
        whole: &Gate<'a>,
        cells: &'a Cells,
        number: usize,
        quota: Vec<u32>,
        random: Random,
    ) -> Self {
        let cell = &cells.cells[number];
        let (gate, step) = (whole.excerpt(cell.bounds.grown(150.0)).0, shared.tag.step + 1);
        // A pinned patch has left vertices to grow from.
        let pinned = gate.network.nodes().filter(|&node| {
            is_connectable(&gate, node, shared.tag.stage)
                && gate.network.arms(node).all(|arm| gate.network[arm.segment].tag.step < step)
        });
        let queue = pinned.filter(|&node| cells.holds(cell, gate.network.at(node))).map(|node| (node, step)).collect();
        Self { shared, gate, cells, cell, quota, random, queue, step }
    }

    /// Algorithm 1. Returns the cell's new streets.
    pub(super) fn fill(mut self) -> (Vec<(Vec<Point>, Tag)>, Refusals) {
        self.start();
        while let Some((vertex, step)) = self.queue.pop_front() {
            self.step = step;
            let Some(direction) = self.propagation_direction(vertex) else { continue };
            let filtered = self.filter(vertex, direction);
            let suitable = self
                .breadth_first(vertex, direction, &filtered)
                .or_else(|| self.depth_first(vertex, direction, &filtered));
            match suitable {
                Some((number, placement)) => self.attach(number, &placement),
                None if self.leave_as_dead_end(vertex) => {}
                None => self.street(vertex, direction),
            }
        }
        self.cut_leftovers();
        (new_streets(&self.gate, self.shared.tag.stage, self.shared.tag.step), self.gate.refusals)
    }

    /// Patches with dead ends need more room than others, and so fit too seldom. To make up for it, a
    /// street that nothing fits is often left as a dead end, the more so the more the library has.
    fn leave_as_dead_end(&mut self, tip: NodeId) -> bool {
        let usable = || self.shared.patches.iter().zip(&self.quota).filter(|(_, quota)| **quota > 0);
        let share =
            usable().filter(|(patch, _)| patch.has("cul_de_sac")).count() as f64 / usable().count().max(1) as f64;
        let Some(arm) = self.gate.network.arms(tip).next() else { return false };
        let left = self.random.chance((2.0 * share).min(0.8));
        if left {
            self.gate.network.tag_mut(arm.segment).rank = DEAD_END;
        }
        left
    }

    /// Removes the stubs that invited a street and got none.
    fn cut_leftovers(&mut self) {
        let (links, first_step) = (Links::of(&self.gate.network), self.shared.tag.step);
        for link in links.links.iter().filter(|link| link.length < LEFTOVER_M) {
            let stub =
                links.end_nodes(link).into_iter().find(|&end| is_connectable(&self.gate, end, self.shared.tag.stage));
            if links
                .segments(link)
                .all(|id| self.gate.network.exists(id) && self.gate.network[id].tag.step > first_step)
                && stub.is_some()
            {
                links.segments(link).for_each(|id| self.gate.network.remove(id));
            }
        }
    }

    fn is_inside(&self, p: Point) -> bool {
        self.cells.holds(self.cell, p)
            && self.cell.bounds.grown(60.0).contains(p)
            && self.shared.demand.scale(p).is_some()
    }

    pub(super) fn fits(&self, placement: &Placement) -> bool {
        placement.fits(&self.gate, self.shared, &|p| self.is_inside(p))
    }

    pub(super) fn attach(&mut self, number: usize, placement: &Placement) {
        self.quota[number] -= 1;
        let loose = placement.lay(&mut self.gate, self.shared, Tag { step: self.step, ..self.shared.tag });
        self.queue.extend(loose.into_iter().map(|node| (node, self.step + 1)));
    }

    /// The patches that are `wanted` and not used up, in random order.
    pub(super) fn shuffled(&mut self, wanted: impl Fn(&Patch) -> bool) -> Vec<usize> {
        let mut order: Vec<usize> =
            (0..self.quota.len()).filter(|&i| self.quota[i] > 0 && wanted(&self.shared.patches[i])).collect();
        self.random.shuffle(&mut order);
        order
    }

    /// The bisector of the widest angle at a vertex that nothing has joined meanwhile.
    fn propagation_direction(&self, vertex: NodeId) -> Option<Point> {
        let gaps = Some(vertex)
            .filter(|&vertex| self.gate.network.degree(vertex) == 1)
            .map(|vertex| self.gate.network.gaps(vertex))?;
        gaps.into_iter().max_by(|a, b| a.1.total_cmp(&b.1)).map(|(start, width)| Point::at_angle(start + width / 2.0))
    }

    /// The patches that might fit the work area, which is judged by how far three rays get.
    fn filter(&mut self, vertex: NodeId, direction: Point) -> Vec<usize> {
        let at = self.gate.network.at(vertex);
        let free = |turn: f64| {
            self.gate
                .network
                .first_hit_from(vertex, at + direction.turned(turn) * FARTHEST_M)
                .map_or(f64::INFINITY, |spot| spot.at.distance(at))
        };
        let room =
            [0.0, 0.6, -0.6].map(free).into_iter().fold(0.0, f64::max) / self.shared.demand.scale(at).unwrap_or(1.0);
        self.shuffled(|patch| patch.body_m < room && patch.joins_tips)
    }

    fn enough(&self) -> usize {
        Some(self.shared.settings.candidates as usize).filter(|&count| count > 0).unwrap_or(usize::MAX)
    }

    /// Algorithm 2: the patch that best bridges from the vertex to another in its line of sight.
    fn breadth_first(&self, vertex: NodeId, direction: Point, filtered: &[usize]) -> Option<(usize, Placement<'a>)> {
        let (network, rules, patches) = (&self.gate.network, &self.shared.snapping, self.shared.patches);
        let (at, tolerance) = (network.at(vertex), rules.snap / 2.0);
        let in_sight = |&other: &NodeId| {
            network
                .first_hit(at, network.at(other), |id| {
                    !network[id].ends.iter().any(|&end| end == vertex || end == other)
                })
                .is_none()
        };
        let near = |&other: &NodeId| {
            other != vertex
                && network.degree(other) == 1
                && (rules.min_length..FARTHEST_M).contains(&network.at(other).distance(at))
                && at.towards(network.at(other)).dot(direction) > 0.2
        };
        let mut rated: Vec<(f64, usize, Placement)> = Vec::new();
        for target in network
            .nodes_near(at + direction * (FARTHEST_M / 4.0), FARTHEST_M / 2.0)
            .into_iter()
            .filter(|&other| near(&other) && is_connectable(&self.gate, other, self.shared.tag.stage))
            .filter(in_sight)
        {
            let (across, onward) = (network.at(target) - at, -network.headings(target).next()?);
            let apart = across.length();
            for &number in filtered {
                for pair in patches[number].pairs.iter().filter(|pair| (pair.apart - apart).abs() <= tolerance) {
                    // Stretched by what little it takes to reach, the patch must run on from both streets.
                    let turn = across.times(Point::new(pair.across.x, -pair.across.y)) / pair.apart.powi(2);
                    if [direction, onward]
                        .iter()
                        .zip(pair.inward)
                        .all(|(street, inward)| inward.times(turn).unit().dot(*street) > 0.85)
                    {
                        let placement = Placement::new(
                            &patches[number],
                            patches[number].vertices[pair.ends[0]].at,
                            at,
                            turn,
                            pair.ends.to_vec(),
                        );
                        rated.push((1.0 - (pair.apart - apart).abs() / apart, number, placement));
                    }
                }
            }
        }
        rated.sort_by(|a, b| b.0.total_cmp(&a.0));
        rated
            .into_iter()
            .find(|(_, _, placement)| self.fits(placement))
            .map(|(_, number, placement)| (number, placement))
    }

    /// Algorithm 3: the best rated patch that can be appended in about the direction of propagation.
    fn depth_first(&mut self, vertex: NodeId, direction: Point, filtered: &[usize]) -> Option<(usize, Placement<'a>)> {
        let (at, patches) = (self.gate.network.at(vertex), self.shared.patches);
        let (scale, deviation) = (
            self.shared.demand.scale(at)?,
            self.shared.settings.parametric.angle_deviation / 100.0 * std::f64::consts::FRAC_PI_2,
        );
        let (mut best, mut found): (Option<(f64, usize, Placement)>, _) = (None, 0);
        for &number in filtered {
            let mut connectors: Vec<(usize, Point)> = patches[number].connectors().collect();
            self.random.shuffle(&mut connectors);
            for (root, inward) in connectors {
                let turn =
                    direction.turned(self.random.about(deviation)).times(Point::new(inward.x, -inward.y)) * scale;
                let placement =
                    Placement::new(&patches[number], patches[number].vertices[root].at, at, turn, vec![root]);
                if self.fits(&placement) {
                    let rating = self.rating(&placement, vertex);
                    best = best.filter(|best| best.0 >= rating).or(Some((rating, number, placement)));
                    found += 1;
                    if self.shared.settings.candidates > 0 {
                        break;
                    }
                }
            }
            if found >= self.enough() {
                break;
            }
        }
        best.map(|(_, number, placement)| (number, placement))
    }

    /// From 1: down for whatever would hinder later growth, and up for a dead end that fills a corner.
    fn rating(&self, placement: &Placement, root: NodeId) -> f64 {
        let (network, stage, reach) = (&self.gate.network, self.shared.tag.stage, 1.4 * self.shared.settings.clearance);
        let by_dead_end = |p: Point| {
            network.nearest(p, reach, |id| (network[id].tag.stage, network[id].tag.rank) == (stage, DEAD_END)).is_some()
        };
        let blocked_connectors = (0..placement.patch.vertices.len())
            .filter(|&i| placement.is_loose(i) && by_dead_end(placement.vertex(i)))
            .count();
        let of_edge = |edge: &crate::patch::Edge| {
            let middle = placement.at(line::point_at(&edge.points, line::length(&edge.points) / 2.0));
            let blocks = network
                .nodes_near(middle, reach)
                .into_iter()
                .any(|node| node != root && is_connectable(&self.gate, node, stage));
            let tip = edge.ends.into_iter().find(|&end| {
                edge.dead_end && placement.patch.vertices[end].degree == 1 && !placement.patch.vertices[end].connectable
            });
            let is_snug = |tip: usize| {
                network.nearest(placement.vertex(tip), reach, |id| !network[id].ends.contains(&root)).is_some()
            };
            tip.map_or(0.0, |tip| if is_snug(tip) { REWARD } else { -PENALTY }) - if blocks { PENALTY } else { 0.0 }
        };
        1.0 - PENALTY * blocked_connectors as f64 + placement.local_edges().map(of_edge).sum::<f64>()
    }

    /// Where no patch fits: one parametric street, straight on if it can be.
    pub(super) fn street(&mut self, vertex: NodeId, direction: Point) {
        let (at, parametric) = (self.gate.network.at(vertex), &self.shared.settings.parametric);
        let length = self.shared.demand.scale(at).unwrap_or(1.0)
            * (parametric.length + self.random.about(parametric.length_deviation));
        let (tag, side) = (Tag { step: self.step, rank: CONNECTABLE, ..self.shared.tag }, self.random.sign());
        let ways = [direction, direction.left() * side, direction.left() * -side];
        for (i, way) in ways.into_iter().enumerate().take(if self.gate.network.degree(vertex) == 1 { 3 } else { 1 }) {
            let (to, network) = (at + way * length, &self.gate.network);
            let meets = network.first_hit_from(vertex, to + way * parametric.snap).is_some_and(|spot| {
                !network.is_crowded(at.lerp(spot.at, 0.6), way, 0.7 * self.shared.settings.clearance)
            });
            let open = i == 0
                && self.is_inside(to)
                && !network.is_crowded(at.lerp(to, 0.7), way, self.shared.settings.clearance);
            let rules = crate::network::Rules { reach: parametric.snap, min_length: 8.0, ..self.shared.snapping };
            if let Some(laid) = (meets || open).then(|| self.gate.propose(vertex, to, tag, &rules).ok()).flatten() {
                return self.queue.extend((!laid.met).then_some((laid.node, self.step + 1)));
            }
        }
    }

    /// Parametric growth from a vertex that has no street.
    pub(super) fn fall_back(&mut self, vertex: NodeId) {
        let (shared, tag) = (self.shared, Tag { step: self.step, rank: CONNECTABLE, ..self.shared.tag });
        let first = Point::at_angle(self.random.about(3.0));
        shared.settings.parametric.branch(
            &mut self.gate,
            shared.demand,
            (vertex, first),
            (tag, &shared.snapping),
            &mut self.random,
            |laid| self.queue.push_back((laid.node, tag.step + 1)),
        );
    }
}
