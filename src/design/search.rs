//! The cheapest course between two points: A* over a lattice and the given roads together.
//!
//! Each way into a place carries the road's own height, which follows the ground as closely as the
//! grade allows. So the grade is never exceeded, and cuttings, bridges, tunnels and hairpins all
//! come of the prices. A place keeps its best way for each of a few bands of height.

use super::Brief;
use super::section::{GIVEN_SHARE, GIVEN_SLACK_M};
use crate::class::{Class, Structure};
use crate::geom::{Bounds, Point, line};
use crate::grid::Frame;
use crate::network::{Arm, Network, NodeId, SegmentId};
use crate::queue::Queue;
use crate::site::rivers::{self, RIVER_KM2};
use crate::site::{Cover, Site};

/// A larger lattice is made coarser, which keeps a search to seconds.
const MOST_CELLS: f64 = 160_000.0;
/// No move goes farther than this many cells along an axis, which gives 48 headings.
const RADIUS: i32 = 4;
/// The edges of the bands, in metres above the ground. The middle band is on it.
const BANDS: [f64; 8] = [-25.0, -10.0, -5.0, -1.5, 1.5, 5.0, 10.0, 25.0];
const ON_GROUND: usize = 4;
/// A right angle costs this many metres of road, and leaving or joining a given road this many.
const TURN_M: f64 = 50.0;
const JUNCTION_M: f64 = 40.0;
/// No move turns by more than the angle of this cosine, so a hairpin takes two and has room.
const SHARPEST_COS: f64 = -0.2;

/// A point of a course, with the given segment that leads to it, unless new road does.
pub type Step = (Point, Option<SegmentId>);

/// An end of a course: where it is, and its node if that is on a given road.
pub type End = (Point, Option<NodeId>);

#[derive(Clone, Copy, PartialEq)]
enum Place {
    Cell(usize),
    Node(NodeId),
    Start,
    Goal,
}

#[derive(Clone, Copy)]
struct Way {
    place: Place,
    height: f64,
    /// In metres of new road on the level.
    cost: f32,
    /// The metres of the bridge or tunnel that it is on.
    span: f32,
    before: u32,
    by: Option<SegmentId>,
}

pub struct Search<'a> {
    site: &'a Site,
    network: &'a Network,
    brief: &'a Brief,
    /// The steepest rise of new road, as a ratio.
    rise: f64,
    ends: [End; 2],
    lattice: Frame,
    moves: Vec<[i32; 2]>,
    ways: Vec<Way>,
    /// For each place and band, the least cost so far; negative once that is settled.
    least: Vec<[f32; BANDS.len() + 1]>,
    queue: Queue,
}

/// Whether new road may run straight from `a` to `b`, on the ground or over water.
pub fn is_free(site: &Site, a: Point, b: Point) -> bool {
    let frame = site.frame();
    frame.cell_at(b).is_some()
        && frame.cells_along(a, b).all(|(cell, _)| matches!(site.cover[cell], Cover::Land | Cover::Water))
}

impl<'a> Search<'a> {
    /// New road keeps to this `share` of the grade, and within `window`.
    pub fn new(
        site: &'a Site,
        network: &'a Network,
        brief: &'a Brief,
        ends: [End; 2],
        share: f64,
        window: Bounds,
    ) -> Self {
        let window = window.intersection(site.frame().bounds());
        let lattice = Frame::covering(window, site.frame().cell.max((window.area() / MOST_CELLS).sqrt()));
        let is_shortest = |&[x, y]: &[i32; 2]| (2..=RADIUS).all(|divisor| x % divisor != 0 || y % divisor != 0);
        let square = (-RADIUS..=RADIUS).flat_map(|x| (-RADIUS..=RADIUS).map(move |y| [x, y]));
        Self {
            site,
            network,
            brief,
            rise: share * brief.max_grade / 100.0,
            ends,
            lattice,
            moves: square.filter(is_shortest).collect(),
            ways: Vec::new(),
            least: vec![[f32::INFINITY; BANDS.len() + 1]; lattice.len() + network.node_ids() + 2],
            queue: Queue::default(),
        }
    }

    pub fn run(mut self) -> Option<Vec<Step>> {
        let [start, goal] =
            [(0, Place::Start), (1, Place::Goal)].map(|(end, free)| self.ends[end].1.map_or(free, Place::Node));
        let height = self.site.ground.sample(self.at(start));
        self.offer(Way { place: start, height, cost: 0.0, span: 0.0, before: 0, by: None });
        while let Some((_, number)) = self.queue.pop() {
            let way = self.ways[number as usize];
            let (index, band) = (self.index(way.place), self.band(way.place, way.height));
            if way.cost > self.least[index][band] {
                continue;
            }
            self.least[index][band] = -1.0;
            if way.place == goal && band == ON_GROUND {
                return Some(self.course(number));
            }
            self.leave(number, goal);
        }
        None
    }

    fn at(&self, place: Place) -> Point {
        match place {
            Place::Cell(cell) => self.lattice.centre(cell),
            Place::Node(node) => self.network.at(node),
            Place::Start => self.ends[0].0,
            Place::Goal => self.ends[1].0,
        }
    }

    fn index(&self, place: Place) -> usize {
        match place {
            Place::Start => 0,
            Place::Goal => 1,
            Place::Cell(cell) => 2 + cell,
            Place::Node(node) => 2 + self.lattice.len() + node.index(),
        }
    }

    /// A given road is on the ground wherever it is allowed at all.
    fn band(&self, place: Place, height: f64) -> usize {
        let above = height - self.site.ground.sample(self.at(place));
        let is_given = matches!(place, Place::Node(_)) && above.abs() <= GIVEN_SLACK_M;
        if is_given { ON_GROUND } else { BANDS.partition_point(|&edge| edge < above) }
    }

    /// Whether no better way is known: in the same band, or one on the ground that is settled or cheaper.
    fn is_best(&self, way: &Way) -> bool {
        let least = &self.least[self.index(way.place)];
        way.cost < least[ON_GROUND] && way.cost < least[self.band(way.place, way.height)]
    }

    fn offer(&mut self, way: Way) {
        if self.is_best(&way) {
            let (index, band) = (self.index(way.place), self.band(way.place, way.height));
            self.least[index][band] = way.cost;
            let cheapest = if self.network.segment_ids() == 0 { 1.0 } else { GIVEN_SHARE };
            let ahead = cheapest * self.at(way.place).distance(self.ends[1].0);
            self.queue.push(way.cost + ahead as f32, self.ways.len() as u32);
            self.ways.push(way);
        }
    }

    fn leave(&mut self, number: u32, goal: Place) {
        let (way, network) = (self.ways[number as usize], self.network);
        let here = self.at(way.place);
        if let Place::Node(node) = way.place {
            network.arms(node).for_each(|arm| self.drive(number, arm));
            if !self.may_join(node) {
                return;
            }
        }
        if goal == Place::Goal && here.distance(self.ends[1].0) <= f64::from(RADIUS) * self.lattice.cell {
            self.build(number, goal);
        }
        if let Place::Cell(cell) = way.place {
            let (column, row) = self.lattice.column_row(cell);
            for i in 0..self.moves.len() {
                let [x, y] = self.moves[i].map(|by| by as isize);
                let (column, row) = (column.wrapping_add_signed(x), row.wrapping_add_signed(y));
                if column < self.lattice.columns && row < self.lattice.rows {
                    self.build(number, Place::Cell(row * self.lattice.columns + column));
                }
            }
        } else {
            self.lattice.disc(here, 2.0 * self.lattice.cell).for_each(|cell| self.build(number, Place::Cell(cell)));
        }
        if !matches!(way.place, Place::Node(_)) {
            for node in network.nodes_near(here, 1.5 * self.lattice.cell) {
                if self.may_join(node) {
                    self.build(number, Place::Node(node));
                }
            }
        }
    }

    fn may_join(&self, node: NodeId) -> bool {
        self.network.has_access(node) && self.network.arms(node).any(|arm| self.network[arm.segment].tag.on_ground())
    }

    /// Offers the way on along a given road.
    fn drive(&mut self, number: u32, arm: Arm) {
        let (way, tag) = (self.ways[number as usize], self.network[arm.segment].tag);
        let (length, ground) = (self.network.length(arm.segment), self.site.ground.sample(self.network.at(arm.to)));
        let most = self.brief.max_grade / 100.0 * length;
        // A bridge or tunnel makes for the height at which it comes to ground.
        let height = self.landing(arm).clamp(way.height - most, way.height + most);
        let is_road = tag.class <= Class::Service && tag.structure != Structure::Ferry;
        if is_road && self.network.may_drive(arm) && (!tag.on_ground() || (height - ground).abs() <= GIVEN_SLACK_M) {
            let (place, cost) = (Place::Node(arm.to), way.cost + (GIVEN_SHARE * length) as f32);
            self.offer(Way { place, height, cost, span: 0.0, before: number, by: Some(arm.segment) });
        }
    }

    /// The ground's height at the end of an arm, or of the bridge or tunnel that it is part of.
    fn landing(&self, first: Arm) -> f64 {
        let is_span = |arm: &Arm| !self.network[arm.segment].tag.on_ground();
        let onward = |arm: &Arm| {
            self.network.onward(*arm).filter(|next| is_span(arm) && is_span(next) && next.segment != first.segment)
        };
        let last = std::iter::successors(Some(first), onward).last().unwrap_or(first);
        self.site.ground.sample(self.network.at(last.to))
    }

    /// Offers new road, straight to a place.
    fn build(&mut self, number: u32, place: Place) {
        let (way, site) = (self.ways[number as usize], self.site);
        let (from, to) = (self.at(way.place), self.at(place));
        let (length, heading) = (from.distance(to), from.towards(to));
        let came =
            if way.by.is_some() { Point::ZERO } else { self.at(self.ways[way.before as usize].place).towards(from) };
        let straightness = if came == Point::ZERO { 1.0 } else { came.dot(heading) };
        if straightness < SHARPEST_COS || length == 0.0 {
            return;
        }
        let is_junction = way.by.is_some() || matches!(place, Place::Node(_));
        let cost = f64::from(way.cost) + TURN_M * (1.0 - straightness) + if is_junction { JUNCTION_M } else { 0.0 };
        let height = site.ground.sample(to).clamp(way.height - self.rise * length, way.height + self.rise * length);
        let mut next = Way { place, height, cost: (cost + length) as f32, span: way.span, before: number, by: None };
        let is_off_road = matches!(place, Place::Node(_)) && self.band(place, height) != ON_GROUND;
        if !is_off_road
            && self.is_best(&next)
            && is_free(site, from, to)
            && let Some(price) = self.price([from, to], [way.height, height], &mut next.span)
        {
            self.offer(Way { cost: (cost + price / self.brief.prices.road) as f32, ..next });
        }
    }

    /// What a straight between two heights costs, unless it makes the `span` that it is on too long.
    fn price(&self, [from, to]: [Point; 2], heights: [f64; 2], span: &mut f32) -> Option<f64> {
        let (site, brief, length) = (self.site, self.brief, from.distance(to));
        let (mut last, mut price) = (from, 0.0);
        for p in line::steps(from, to, site.frame().cell.max(self.lattice.cell / 2.0)) {
            let (middle, metres) = (last.lerp(p, 0.5), last.distance(p));
            let height = heights[0] + (heights[1] - heights[0]) * from.distance(middle) / length;
            let (cell, above) = (site.frame().cell_nearest(middle), height - site.ground.sample(middle));
            let (across, is_wet) =
                (from.towards(to).cross(site.ground.cell_gradient(cell)), site.cover[cell] == Cover::Water);
            *span = if brief.structure(above, is_wet) == Structure::Ground { 0.0 } else { *span + metres as f32 };
            if f64::from(*span) > brief.max_span_m {
                return None;
            }
            (last, price) = (p, price + metres * brief.metre_cost(above, across, is_wet));
        }
        let river = site.rivers.crossing(from, to).filter(|&km2| km2 >= RIVER_KM2).map_or(0.0, rivers::span_m);
        (river <= brief.max_span_m).then_some(price + river * brief.prices.bridge)
    }

    fn course(&self, last: u32) -> Vec<Step> {
        let back = std::iter::successors(Some(last), |&number| (number > 0).then(|| self.ways[number as usize].before));
        let mut steps: Vec<Step> =
            back.map(|number| self.ways[number as usize]).map(|way| (self.at(way.place), way.by)).collect();
        steps.reverse();
        steps
    }
}
