//! The cells as a graph. No edge is stored: every cell has the same 36 moves.

use super::fords::Fords;
use super::{Costs, price};
use crate::class::Class;
use crate::geom::{Point, line};
use crate::grid::{Frame, Grid};
use crate::network::{Network, NodeId};
use crate::random::Seed;
use crate::site::{Cover, Site};

/// No move goes farther than this many cells along an axis.
pub const RADIUS: isize = 3;
/// Land outside the area costs this many times as much.
const OUTSIDE: f32 = 12.0;
/// New road beside an old one costs this many times as much, so that it leaves squarely.
const BESIDE_ROAD: f32 = 1.8;
/// Within this many metres of a main road it costs this many times as much, so that no road doubles another.
const NEAR_ROAD: (f64, f32) = (130.0, 1.4);
/// No move is steeper than this; earthworks bring it within the limit.
const STEEPEST_MOVE: f32 = 0.3;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Stop {
    Cell(usize),
    Node(NodeId),
}

#[derive(Clone, Copy)]
pub struct Cell {
    pub height: f32,
    /// The cost of a level metre.
    pub weight: f32,
    pub cover: Cover,
    /// Every move from here stays on the grid and on cells like this one.
    pub clear: bool,
    /// Steep enough for hairpins.
    pub steep: bool,
    pub beside_road: bool,
    /// On open, gentle ground every other cell is enough for a search, and no move ends on the rest.
    pub is_passed_over: bool,
    /// How many times dearer the roads near it make a new one.
    crowding: f32,
}

impl Cell {
    pub fn is_dry(&self) -> bool {
        matches!(self.cover, Cover::Land | Cover::Outside)
    }

    pub fn building_weight(&self) -> f32 {
        self.weight * self.crowding
    }
}

pub struct Move {
    pub columns: isize,
    pub rows: isize,
    pub stride: isize,
    pub length: f32,
    /// Its length, and more if it runs across a survey.
    toll: f32,
    pub heading: [f32; 2],
    /// The cells round its middle, as strides.
    pub middle: [isize; 4],
    /// The cells that it passes through or grazes.
    pub through: Vec<isize>,
}

pub struct Lattice<'a> {
    pub site: &'a Site,
    pub costs: &'a Costs,
    pub seed: Seed,
    pub frame: Frame,
    pub cells: Vec<Cell>,
    pub moves: Vec<Move>,
    fords: Fords<'a>,
    /// A node of the network in each cell that has one.
    node_in: Vec<u32>,
    pub segments_seen: usize,
    per_ruling: f32,
}

impl<'a> Lattice<'a> {
    pub fn new(site: &'a Site, costs: &'a Costs, seed: Seed) -> Self {
        let frame = site.frame();
        let kind = |cover: Cover| match cover {
            Cover::Land | Cover::Outside => 1,
            Cover::Water => 2,
            Cover::Forbidden | Cover::Unknown => 4,
        };
        let kinds_near = site.cover.map(kind).bits_within(RADIUS as usize + 1);
        let price = price::of_land(site, costs, seed);
        let fords = Fords::new(site, costs, RADIUS as usize);
        let cells = Grid::from_fn(frame, |cell| {
            let slope = if kind(site.cover[cell]) == 1 { site.ground.cell_gradient(cell).length() } else { 0.0 };
            let on_shore = f64::from(site.shore[cell]) < 1.5 * frame.cell || site.height[cell] <= site.sea_level as f32;
            let weight = || {
                price.sample(frame.centre(cell))
                    * (1.0 + (100.0 * slope / costs.side_slope).powi(2))
                    * fords.weight(cell)
                    * if on_shore { 2.5 } else { 1.0 }
            };
            let (clear, steep) = (kinds_near[cell] == kind(site.cover[cell]), 100.0 * slope > 1.6 * costs.ruling_grade);
            let (column, row) = frame.column_row(cell);
            Cell {
                height: site.ground[cell],
                weight: match site.cover[cell] {
                    Cover::Land => weight() as f32,
                    Cover::Outside => weight() as f32 * OUTSIDE,
                    _ => 1.0,
                },
                cover: site.cover[cell],
                clear,
                steep,
                is_passed_over: clear && !steep && (column + row) % 2 == 1,
                beside_road: false,
                crowding: 1.0,
            }
        });
        let per_ruling = 100.0 / costs.ruling_grade as f32;
        Self {
            site,
            costs,
            seed,
            frame,
            cells: cells.values,
            moves: moves(frame, costs),
            fords,
            node_in: vec![0; frame.len()],
            segments_seen: 0,
            per_ruling,
        }
    }

    pub fn notice(&mut self, network: &Network) {
        for id in network.segments_since(self.segments_seen).filter(|&id| network[id].tag.on_ground()) {
            if network[id].tag.is_footpath() {
                self.shun_path(network.line(id));
                continue;
            }
            if network[id].tag.is_limited() {
                self.fords.add_motorway(&network.line(id));
            }
            for node in network[id].ends.into_iter().filter(|&end| network.has_access(end)) {
                let cell = self.frame.cell_nearest(network.at(node));
                if std::mem::replace(&mut self.node_in[cell], node.0 + 1) == 0
                    && network[id].tag.class <= Class::Tertiary
                {
                    let band = self.frame.disc(network.at(node), NEAR_ROAD.0);
                    band.for_each(|near| self.cells[near].crowding = self.cells[near].crowding.max(NEAR_ROAD.1));
                }
                for near in self.frame.sides(cell).chain([cell]) {
                    (self.cells[near].beside_road, self.cells[near].crowding) = (true, BESIDE_ROAD);
                    self.cells[near].is_passed_over = false;
                }
            }
        }
        self.segments_seen = network.segment_ids();
    }

    /// A road crosses a footpath once and squarely, since it must meet it at its own height.
    fn shun_path(&mut self, line: [Point; 2]) {
        let frame = self.frame;
        for near in frame.cells_on(&line).flat_map(|cell| frame.disc(frame.centre(cell), 2.0 * frame.cell)) {
            (self.cells[near].beside_road, self.cells[near].crowding) = (true, BESIDE_ROAD);
        }
    }

    #[inline]
    pub fn position(&self, network: &Network, stop: Stop) -> Point {
        match stop {
            Stop::Cell(cell) => self.frame.centre(cell),
            Stop::Node(node) => network.at(node),
        }
    }

    pub fn node_in(&self, cell: usize) -> Option<NodeId> {
        self.node_in[cell].checked_sub(1).map(NodeId)
    }

    /// Makes the ground round `p` dearer, after a road could not be built there.
    pub fn shun(&mut self, p: Point) {
        self.frame.disc(p, 2.0 * self.frame.cell).for_each(|cell| self.cells[cell].weight *= 8.0);
    }

    /// How many times dearer a grade makes a road. Climbing a given height is cheapest at the
    /// ruling grade, and soon much dearer above it.
    pub fn grade_factor(&self, grade: f32) -> f32 {
        let share = grade * self.per_ruling;
        let excess = (share - 1.25).max(0.0);
        1.0 + share * share + 14.0 * excess * excess
    }

    /// The cost of a move over land from `from`, unless it is too steep.
    #[inline]
    pub fn land_cost(&self, from: usize, step: &Move) -> Option<f32> {
        let at = |stride: isize| &self.cells[from.wrapping_add_signed(stride)];
        let (start, end) = (at(0), at(step.stride));
        let (height, weight) = step.middle.iter().fold((0.0, 0.0), |(height, weight), &stride| {
            (height + at(stride).height / 4.0, weight + at(stride).weight / 4.0)
        });
        let grade = (end.height - start.height).abs() / step.length;
        // A hump or dip in the middle is partly dug away.
        let hump = ((2.0 * height - start.height - end.height).abs() - 1.5).max(0.0) / step.length;
        let weight = (start.building_weight() + end.building_weight()) / 4.0 + weight / 2.0;
        (grade + hump <= STEEPEST_MOVE)
            .then(|| step.toll * weight * self.grade_factor(grade + hump) + self.fords.of_move(from, &step.through))
    }

    /// The cost of a straight road between any two points; infinite if it leaves dry land.
    pub fn line_cost(&self, a: Point, b: Point) -> f32 {
        if self.frame.cell_at(b).is_none() || self.frame.cells_along(a, b).any(|(cell, _)| !self.cells[cell].is_dry()) {
            return f32::INFINITY;
        }
        let (mut last, mut height, mut cost) = (a, self.site.ground.sample(a), self.fords.of_line(a, b));
        let askew = price::of_heading(self.costs, b - a);
        for p in line::steps(a, b, 1.5 * self.frame.cell) {
            let (length, next) = (last.distance(p).max(0.01), self.site.ground.sample(p));
            let weight = self.cells[self.frame.cell_nearest(last.lerp(p, 0.5))].building_weight();
            cost += length as f32 * askew * weight * self.grade_factor(((next - height).abs() / length) as f32);
            (last, height) = (p, next);
        }
        cost
    }

    pub fn friction(&self, factor: usize) -> Grid<f32> {
        let coarse = self.frame.coarsened(factor);
        let sea =
            if self.costs.ferries { (4.0 * self.costs.ferry).max(self.costs.bridge) } else { self.costs.bridge * 4.0 }
                as f32;
        let ease = Grid::from_fn(self.frame, |cell| match self.cells[cell].cover {
            Cover::Land | Cover::Outside => {
                1.0 / (self.cells[cell].weight
                    * (1.0 + 0.5 * self.per_ruling * self.site.ground.cell_gradient(cell).length() as f32))
            }
            Cover::Water => 1.0 / sea,
            _ => 0.0,
        });
        let ease = ease.summed(factor);
        Grid::from_fn(coarse, |cell| (factor * factor) as f32 / ease[cell])
    }
}

/// One move in each direction that joins two cell centres within the radius.
fn moves(frame: Frame, costs: &Costs) -> Vec<Move> {
    let coprime = |a: isize, b: isize| (2..=RADIUS).all(|divisor| a % divisor != 0 || b % divisor != 0);
    let stride = |columns: isize, rows: isize| rows * frame.columns as isize + columns;
    let square = || (-RADIUS..=RADIUS).flat_map(|rows| (-RADIUS..=RADIUS).map(move |columns| (columns, rows)));
    let step = |(columns, rows): (isize, isize)| {
        let way = Point::new(columns as f64, rows as f64);
        let halves = |n: isize| [n.div_euclid(2), n - n.div_euclid(2)];
        let ([x0, x1], [y0, y1]) = (halves(columns), halves(rows));
        let square_round = |x: isize, y: isize| crate::geom::Bounds::of([Point::new(x as f64, y as f64)]).grown(0.501);
        Move {
            columns,
            rows,
            stride: stride(columns, rows),
            length: (way.length() * frame.cell) as f32,
            toll: (way.length() * frame.cell) as f32 * price::of_heading(costs, way),
            heading: way.unit().to_array().map(|part| part as f32),
            middle: [stride(x0, y0), stride(x1, y0), stride(x0, y1), stride(x1, y1)],
            through: square()
                .filter(|&(x, y)| (x, y) != (0, 0) && square_round(x, y).clip(Point::ZERO, way).is_some())
                .map(|(x, y)| stride(x, y))
                .collect(),
        }
    };
    // Two cells along an axis is the shortest such move between cells that are not passed over.
    let is_axial = |columns: isize, rows: isize| columns * rows == 0 && (columns + rows).abs() == 2;
    square().filter(|&(columns, rows)| coprime(columns, rows) || is_axial(columns, rows)).map(step).collect()
}
