//! A* over cells and nodes together.
//!
//! A state is a cell or a node, and remembers only the best way into it. Turns are charged against
//! that way, which is not exact but needs a thirty-second of the memory of a state for each heading.

use super::lattice::{Lattice, Move, Stop};
use super::{Goal, Tolls};
use crate::class::Structure;
use crate::geom::Point;
use crate::network::{Network, NodeId};
use crate::queue::Queue;
use crate::site::Cover;

/// Leaving or joining a road costs this, so that no shortcut is built to save a few metres.
const JUNCTION: f32 = 50.0;
/// Each end of a bridge or tunnel costs this.
const ABUTMENT: f32 = 250.0;
/// A viaduct or tunnel is worth the name when it is this far from the ground somewhere.
const CLEAR_OF_GROUND_M: f32 = 16.0;

#[derive(Debug, Clone)]
pub struct Route {
    /// Each stop, with what carries the way to it. Two nodes in a row are joined by a segment.
    pub stops: Vec<(Stop, Structure)>,
    pub cost: f32,
}

impl Route {
    /// This route backwards, and then another that starts from the same stop.
    pub fn back_and_on(self, other: Self) -> Self {
        let carriers = std::iter::once(Structure::Ground).chain(self.stops.iter().rev().map(|stop| stop.1));
        let back = self.stops.iter().rev().map(|stop| stop.0).zip(carriers);
        Self { stops: back.chain(other.stops.into_iter().skip(1)).collect(), cost: self.cost + other.cost }
    }

    /// Whether any of it has yet to be built.
    pub fn is_new(&self) -> bool {
        self.stops.len() > 1 && self.stops.iter().any(|(stop, _)| matches!(stop, Stop::Cell(_)))
    }
}

/// The best way found into a state. All zeros is "none", so fresh memory needs no filling.
#[derive(Clone, Copy)]
struct Way([u32; 2]);

impl Way {
    const STATE_BITS: u32 = 29;
    const CLOSED: u32 = 1 << 31;

    fn new(cost: f32, from: usize, by: Structure) -> Self {
        Self([cost.to_bits() ^ f32::INFINITY.to_bits(), from as u32 | (by as u32) << Self::STATE_BITS])
    }

    fn cost(self) -> f32 {
        f32::from_bits(self.0[0] ^ f32::INFINITY.to_bits())
    }

    fn from(self) -> usize {
        (self.0[1] & ((1 << Self::STATE_BITS) - 1)) as usize
    }

    fn by(self) -> Structure {
        Structure::ALL[(self.0[1] >> Self::STATE_BITS & 3) as usize]
    }

    fn is_closed(self) -> bool {
        self.0[1] & Self::CLOSED != 0
    }
}

#[derive(Default)]
pub struct Scratch {
    ways: Vec<[u32; 2]>,
    touched: Vec<u32>,
    queue: Queue,
}

pub struct Search<'a> {
    lattice: &'a Lattice<'a>,
    network: &'a Network,
    scratch: &'a mut Scratch,
    goal: Goal<'a>,
    aim: Option<Point>,
    tolls: Tolls<'a>,
}

impl<'a> Search<'a> {
    pub fn new(
        lattice: &'a Lattice,
        network: &'a Network,
        scratch: &'a mut Scratch,
        goal: Goal<'a>,
        tolls: Tolls<'a>,
    ) -> Self {
        scratch.touched.drain(..).for_each(|state| scratch.ways[state as usize] = [0; 2]);
        let states = lattice.cells.len() + network.node_ids();
        if scratch.ways.len() < states {
            scratch.ways = vec![[0; 2]; states + states / 4];
        }
        scratch.queue.clear();
        let mut search = Self { lattice, network, scratch, goal, aim: tolls.bound_for, tolls };
        if let Goal::Stop(stop) = goal {
            search.aim = Some(search.position(search.state(stop)));
        }
        search
    }

    pub fn run(mut self, starts: &[Stop]) -> Option<Route> {
        for state in starts.iter().map(|&stop| self.state(stop)).collect::<Vec<_>>() {
            self.offer(state, 0.0, state, Structure::Ground);
        }
        // The way on from where a route meets a road is not paid from its budget.
        let from = starts.first().map(|&stop| self.position(self.state(stop)));
        let onward = self.tolls.bound_for.filter(|_| self.tolls.guide.is_none()).zip(from);
        let still_ahead = onward.map_or(0.0, |(to, from)| self.tolls.least * to.distance(from) as f32);
        while let Some((estimate, state)) = self.scratch.queue.pop() {
            let (state, way) = (state as usize, self.way(state as usize));
            if way.is_closed() {
                continue;
            }
            if estimate > self.tolls.budget + still_ahead {
                return None;
            }
            self.scratch.ways[state][1] |= Way::CLOSED;
            match (self.stop(state), self.goal) {
                (stop, Goal::Stop(goal)) if stop == goal => return Some(self.route_to(state)),
                (Stop::Node(node), Goal::Node(wanted)) if wanted(node) => return Some(self.route_to(state)),
                _ if self.strays(state) => {}
                (Stop::Node(node), _) => self.leave_node(node, way),
                (Stop::Cell(cell), _) => self.leave_cell(cell, way),
            }
        }
        None
    }

    fn strays(&self, state: usize) -> bool {
        let p = self.position(state);
        self.tolls.within.zip(self.aim).is_some_and(|((from, most), aim)| p.distance(from) + p.distance(aim) > most)
    }

    fn way(&self, state: usize) -> Way {
        Way(self.scratch.ways[state])
    }

    fn state(&self, stop: Stop) -> usize {
        match stop {
            Stop::Cell(cell) => cell,
            Stop::Node(node) => self.lattice.cells.len() + node.index(),
        }
    }

    fn stop(&self, state: usize) -> Stop {
        state.checked_sub(self.lattice.cells.len()).map_or(Stop::Cell(state), |node| Stop::Node(NodeId(node as u32)))
    }

    fn position(&self, state: usize) -> Point {
        self.lattice.position(self.network, self.stop(state))
    }

    #[inline]
    fn offer(&mut self, state: usize, cost: f32, from: usize, by: Structure) {
        let known = self.way(state);
        if cost < known.cost() && !known.is_closed() {
            if known.cost().is_infinite() {
                self.scratch.touched.push(state as u32);
            }
            self.scratch.ways[state] = Way::new(cost, from, by).0;
            let ahead = self.aim.map_or(0.0, |aim| {
                let p = self.position(state);
                let guessed = self.tolls.guide.map(|guide| guide.sample(p) as f32).filter(|guess| guess.is_finite());
                guessed.unwrap_or_else(|| self.tolls.least * aim.distance(p) as f32)
            });
            self.scratch.queue.push(cost + ahead, state as u32);
        }
    }

    fn leave_node(&mut self, node: NodeId, way: Way) {
        let (state, here, network) = (self.state(Stop::Node(node)), self.network.at(node), self.network);
        let (cell, costs) = (self.lattice.frame.cell_nearest(here), self.lattice.costs);
        let heading =
            if way.from() >= self.lattice.cells.len() { self.position(way.from()).towards(here) } else { Point::ZERO };
        let mut landing = false;
        for arm in network.arms(node).filter(|arm| !network[arm.segment].tag.is_footpath()) {
            let (structure, to) = (network[arm.segment].tag.structure, network.at(arm.to));
            landing |= structure == Structure::Ferry;
            let weight = if self.tolls.by_length {
                1.0
            } else if structure == Structure::Ferry {
                2.0 * costs.ferry as f32
            } else if network[arm.segment].tag.is_given() {
                // Real roads often lie on what a DEM shows as a steep side. Charging for that lays rivals beside them.
                1.0
            } else {
                1.2 * self.lattice.cells[cell].weight.min(4.0)
            };
            let turn = if heading == Point::ZERO { 0.0 } else { (1.0 - heading.dot(here.towards(to)) as f32) / 2.0 };
            let cost =
                (self.tolls.reuse)(arm.segment) * weight * here.distance(to) as f32 + self.tolls.road_turning * turn;
            self.offer(self.state(Stop::Node(arm.to)), way.cost() + cost, state, structure);
        }
        if self.tolls.building.is_infinite() {
            return;
        }
        // A bridge or tunnel comes to ground at its end, unless it was cut in the air or the rock.
        let grounded = (network.degree(node) == 1 && !network.is_cut_at(node, self.lattice.frame.bounds()))
            || network.arms(node).any(|arm| network[arm.segment].tag.on_ground());
        if grounded && network.has_access(node) && self.lattice.cells[cell].is_dry() {
            self.offer(cell, way.cost() + JUNCTION, state, Structure::Ground);
        }
        if landing && self.lattice.cells[cell].is_dry() {
            for side in self.lattice.frame.sides(cell).filter(|&side| self.lattice.cells[side].cover == Cover::Water) {
                self.offer(side, way.cost() + costs.harbour as f32 * self.tolls.old_harbour, state, Structure::Ferry);
            }
        }
    }

    fn leave_cell(&mut self, cell: usize, way: Way) {
        let lattice = self.lattice;
        let here = lattice.cells[cell];
        if self.tolls.building.is_infinite() {
            return;
        }
        if !here.is_dry() {
            return self.sail_from(cell, way);
        }
        if here.beside_road
            && let Some(node) = lattice.node_in(cell).filter(|&node| self.network.degree(node) > 0)
        {
            self.offer(self.state(Stop::Node(node)), way.cost() + JUNCTION, cell, Structure::Ground);
        }
        let heading = self.heading(cell, way);
        let turning = if heading == [0.0; 2] { 0.0 } else { lattice.costs.turning as f32 * here.weight / 2.0 };
        // On open, gentle ground no good road turns sharply, so those moves are not tried.
        let sharpest = match here {
            _ if turning == 0.0 => -0.97,
            _ if here.clear && !here.steep => 0.6,
            // Nor does a hairpin straddle another road.
            _ if here.beside_road && here.steep => 0.0,
            _ => -0.97,
        };
        for step in &lattice.moves {
            let straightness = heading[0] * step.heading[0] + heading[1] * step.heading[1];
            if straightness < sharpest || !(here.clear || self.passes(cell, step, |cell| lattice.cells[cell].is_dry()))
            {
                continue;
            }
            let (to, so_far) = (cell.wrapping_add_signed(step.stride), way.cost() + turning * (1.0 - straightness));
            let known = self.way(to);
            if !known.is_closed()
                && (!lattice.cells[to].is_passed_over
                    || matches!(self.goal, Goal::Stop(Stop::Cell(goal)) if goal == to))
                && so_far + step.length * self.tolls.building < known.cost()
                && self.tolls.built_up.is_none_or(|built| self.passes(cell, step, |cell| !built[cell]))
                && let Some(cost) = lattice.land_cost(cell, step)
            {
                self.offer(to, so_far + cost * self.tolls.building, cell, Structure::Ground);
            }
        }
        if way.by() == Structure::Ground {
            self.span_from(cell, way, heading);
        }
    }

    fn heading(&self, cell: usize, way: Way) -> [f32; 2] {
        let from_cell = way.from() < self.lattice.cells.len();
        let heading = if from_cell { self.position(way.from()).towards(self.position(cell)) } else { Point::ZERO };
        [heading.x as f32, heading.y as f32]
    }

    /// Whether a move stays on the grid and on cells that are `open`.
    fn passes(&self, cell: usize, step: &Move, open: impl Fn(usize) -> bool) -> bool {
        let frame = self.lattice.frame;
        let (column, row) = frame.column_row(cell);
        column.wrapping_add_signed(step.columns) < frame.columns
            && row.wrapping_add_signed(step.rows) < frame.rows
            && step.through.iter().all(|&stride| open(cell.wrapping_add_signed(stride)))
    }

    /// Offers ferries and bridges from a shore, and viaducts and tunnels from steep ground.
    fn span_from(&mut self, cell: usize, way: Way, heading: [f32; 2]) {
        let (lattice, costs) = (self.lattice, self.lattice.costs);
        let on_shore = !lattice.cells[cell].clear && f64::from(lattice.site.shore[cell]) <= 1.01 * lattice.frame.cell;
        if on_shore && costs.ferries {
            for side in lattice.frame.sides(cell).filter(|&side| lattice.cells[side].cover == Cover::Water) {
                self.offer(side, way.cost() + self.harbour_cost(cell), cell, Structure::Ferry);
            }
        }
        // A portal within a few cells serves as well as the best one, and looking costs time.
        if on_shore || (lattice.cells[cell].steep && cell.wrapping_mul(0x9e37_79b9) >> 8 & 15 == 0) {
            for step in lattice.moves.iter().filter(|step| step.columns.abs().max(step.rows.abs()) < 3) {
                if (heading == [0.0; 2]
                    || heading[0] * step.heading[0] + heading[1] * step.heading[1] > if on_shore { -0.1 } else { 0.7 })
                    && let Some((to, length, by)) = self.span(cell, step)
                {
                    let per_metre =
                        if by == Structure::Tunnel { costs.tunnel } else { costs.bridge } as f32 * self.tolls.bridge;
                    self.offer(to, way.cost() + 2.0 * ABUTMENT + length * per_metre, cell, by);
                }
            }
        }
    }

    /// A harbour needs low ground.
    fn harbour_cost(&self, shore: usize) -> f32 {
        let above_sea = (self.lattice.cells[shore].height - self.lattice.site.sea_level as f32).clamp(0.0, 60.0);
        self.lattice.costs.harbour as f32
            * self.tolls.new_harbour
            * (1.0 + above_sea / 15.0)
            * self.lattice.cells[shore].weight.clamp(1.0, 40.0).sqrt()
    }

    /// Where a straight bridge or tunnel from a cell comes to ground again, and its length.
    fn span(&self, from: usize, step: &Move) -> Option<(usize, f32, Structure)> {
        let (lattice, costs) = (self.lattice, self.lattice.costs);
        let (start, grade) = (lattice.cells[from].height, 0.6 * costs.ruling_grade as f32 / 100.0);
        let (mut cell, mut length, mut farthest, mut wet, mut by) = (from, 0.0, 0f32, false, None);
        loop {
            let over = |cell: usize| {
                lattice.cells[cell].cover != Cover::Unknown && lattice.cells[cell].cover != Cover::Forbidden
            };
            if !self.passes(cell, step, over) {
                return None;
            }
            wet |= !self.passes(cell, step, |cell| lattice.cells[cell].is_dry());
            (cell, length) = (cell.wrapping_add_signed(step.stride), length + step.length);
            let rise = lattice.cells[cell].height - start;
            let by = *by.get_or_insert(if wet || rise < 0.0 { Structure::Bridge } else { Structure::Tunnel });
            let (longest, off_ground) =
                if by == Structure::Bridge { (costs.max_bridge, -rise) } else { (costs.max_tunnel, rise) };
            if length > longest as f32 {
                return None;
            }
            farthest = farthest.max(off_ground);
            if lattice.cells[cell].is_dry() && off_ground <= grade * length {
                let worthy = wet || farthest - off_ground.max(0.0) > CLEAR_OF_GROUND_M;
                let open = self.tolls.built_up.is_none_or(|built| !built[cell]);
                return (worthy && open && rise.abs() <= grade * length + 2.0).then_some((cell, length, by));
            }
        }
    }

    fn sail_from(&mut self, cell: usize, way: Way) {
        let lattice = self.lattice;
        let per_metre = lattice.costs.ferry as f32 * self.tolls.building;
        for step in lattice.moves.iter().filter(|step| step.columns.abs().max(step.rows.abs()) < 3) {
            if lattice.cells[cell].clear || self.passes(cell, step, |cell| lattice.cells[cell].cover == Cover::Water) {
                // Boats keep off the rocks.
                let inshore = if lattice.cells[cell].clear { 1.0 } else { 1.5 };
                self.offer(
                    cell.wrapping_add_signed(step.stride),
                    way.cost() + step.length * per_metre * inshore,
                    cell,
                    Structure::Ferry,
                );
            }
        }
        for side in lattice.frame.sides(cell).filter(|&side| !lattice.cells[cell].clear && lattice.cells[side].is_dry())
        {
            let ferries = |node: &NodeId| {
                self.network.arms(*node).any(|arm| self.network[arm.segment].tag.structure == Structure::Ferry)
            };
            match lattice.node_in(side).filter(ferries) {
                Some(quay) => self.offer(
                    self.state(Stop::Node(quay)),
                    way.cost() + lattice.costs.harbour as f32 * self.tolls.old_harbour,
                    cell,
                    Structure::Ferry,
                ),
                None => self.offer(side, way.cost() + self.harbour_cost(side), cell, Structure::Ferry),
            }
        }
    }

    fn route_to(&self, end: usize) -> Route {
        let back =
            std::iter::successors(Some(end), |&state| Some(self.way(state).from()).filter(|&from| from != state));
        let mut stops: Vec<_> = back.map(|state| (self.stop(state), self.way(state).by())).collect();
        stops.reverse();
        Route { stops, cost: self.way(end).cost() }
    }
}
