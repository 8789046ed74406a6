//! What streams and motorways add to the cost of a road: a culvert or a bridge for each crossing.

use super::Costs;
use crate::geom::Point;
use crate::grid::Grid;
use crate::site::Site;
use crate::site::rivers::{self, RIVER_KM2};

/// A culvert costs this many metres of road for each metre of the stream's width.
const CULVERT_PER_M: f64 = 30.0;
/// A road in a stream's bed costs this many times as much as one on its bank.
const IN_BED: f64 = 2.5;
/// The bed reaches this far beyond the water.
const BANK_M: f64 = 18.0;
/// Marks the cells from which a move may reach a stream. The other bits hold a size.
const NEAR: u8 = 0x80;
/// A size counts these parts of a doubling of the catchment, from that of the smallest stream.
const SIZES_PER_DOUBLING: f64 = 4.0;
const SMALLEST_KM2: f64 = 0.05;
/// A motorway takes as long a bridge as a river of this catchment.
const MOTORWAY_KM2: f64 = 600.0;

pub struct Fords<'a> {
    site: &'a Site,
    costs: &'a Costs,
    reach: usize,
    cells: Grid<u8>,
    by_size: [f32; NEAR as usize],
}

impl<'a> Fords<'a> {
    /// No move is longer than `reach` cells.
    pub fn new(site: &'a Site, costs: &'a Costs, reach: usize) -> Self {
        let by_size = std::array::from_fn(|size| match size {
            0 => 0.0,
            _ => toll(costs, SMALLEST_KM2 * (size as f64 / SIZES_PER_DOUBLING).exp2()),
        });
        let mut fords = Self { site, costs, reach, cells: Grid::filled(site.frame(), 0), by_size };
        site.rivers.reaches.iter().for_each(|stream| fords.add(&stream.line, stream.catchment_km2));
        fords
    }

    pub fn add_motorway(&mut self, line: &[Point]) {
        self.add(line, MOTORWAY_KM2);
    }

    fn add(&mut self, line: &[Point], catchment_km2: f64) {
        let frame = self.cells.frame;
        let around = Point::new(1.0, 1.0) * (self.reach as f64 * frame.cell);
        let size = (SIZES_PER_DOUBLING * (catchment_km2 / SMALLEST_KM2).log2()).round().clamp(1.0, (!NEAR).into());
        for cell in frame.cells_on(line) {
            self.cells[cell] = self.cells[cell].max(NEAR | size as u8);
            let near = frame.rows_within(frame.centre(cell) - around, frame.centre(cell) + around);
            near.flatten().for_each(|near| self.cells[near] |= NEAR);
        }
    }

    /// How many times dearer a stream makes a road in a cell.
    pub fn weight(&self, cell: usize) -> f64 {
        let stream = (self.cells[cell] != 0).then(|| self.site.rivers.near(self.cells.frame.centre(cell))).flatten();
        let in_bed = stream.is_some_and(|(metres, catchment)| metres < rivers::width_m(catchment) / 2.0 + BANK_M);
        if in_bed { IN_BED } else { 1.0 }
    }

    /// The cost of the largest stream in the cells that a move passes `through`, as strides.
    #[inline]
    pub fn of_move(&self, from: usize, through: &[isize]) -> f32 {
        if self.cells[from] == 0 {
            return 0.0;
        }
        let largest = through.iter().map(|&stride| self.cells[from.wrapping_add_signed(stride)] & !NEAR).max();
        self.by_size[usize::from(largest.unwrap_or(0))]
    }

    /// The cost of the largest stream that `a`-`b` crosses.
    pub fn of_line(&self, a: Point, b: Point) -> f32 {
        self.site.rivers.crossing(a, b).map_or(0.0, |catchment| toll(self.costs, catchment))
    }
}

fn toll(costs: &Costs, catchment_km2: f64) -> f32 {
    match rivers::span_m(catchment_km2) {
        _ if catchment_km2 < RIVER_KM2 => (CULVERT_PER_M * rivers::width_m(catchment_km2)) as f32,
        span if span <= costs.max_bridge => (span * costs.bridge) as f32,
        _ => f32::INFINITY,
    }
}
