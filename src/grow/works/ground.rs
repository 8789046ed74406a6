//! What the ground costs a fast road, and the cheapest course over it that never turns sharply.
//!
//! The search is A* over coarse cells, with a state for each of sixteen headings. Costs are in
//! metres of road on flat, empty ground.

use crate::class::Class;
use crate::geom::Point;
use crate::grid::Grid;
use crate::network::Network;
use crate::queue::Queue;
use crate::site::{Cover, Site};

/// A course turns by one heading a move at most, so cells of this size give radii of about 500 m.
const CELL_M: f64 = 120.0;
const MOST_CELLS: f64 = 400_000.0;
/// Each of these adds the cost of a road: people per km² to be moved, a slope across, and a grade along.
const PEOPLE_PER_KM2: f64 = 500.0;
const SIDE_SLOPE: f64 = 0.2;
const GRADE: f32 = 0.04;
/// What is added by a bridge over water, and by a main road that is in the way.
const WATER: f64 = 15.0;
const MAIN_ROAD: f64 = 2.5;
/// A road costs this much more within the distance of a shore, a border or forbidden ground.
const EDGE: (f64, f32) = (1.5, 400.0);
/// A road far from any town costs this much more than one beside the largest, whose pull fades over the distance.
const REMOTE: (f64, f64) = (0.8, 2000.0);
/// Each change of heading costs this many metres of road on the same ground.
const TURN_M: f32 = 200.0;
/// The moves in columns and rows, in order round the compass.
const MOVES: [(isize, isize); 16] = [
    (1, 0),
    (2, 1),
    (1, 1),
    (1, 2),
    (0, 1),
    (-1, 2),
    (-1, 1),
    (-2, 1),
    (-1, 0),
    (-2, -1),
    (-1, -1),
    (-1, -2),
    (0, -1),
    (1, -2),
    (1, -1),
    (2, -1),
];

#[derive(Clone)]
pub struct Ground {
    /// The cost of a level metre; infinite where no road may go.
    pub friction: Grid<f32>,
    /// The cells that are mostly not of the area.
    pub beyond: Grid<bool>,
    height: Grid<f32>,
}

pub struct Course {
    pub points: Vec<Point>,
    pub cost: f64,
}

impl Ground {
    pub fn of(site: &Site, network: &Network) -> Self {
        let fine = site.frame();
        let factor = fine.cells_in(CELL_M).max((fine.len() as f64 / MOST_CELLS).sqrt().ceil() as usize);
        let counts = site.cover.summed_as(factor, |_| 1.0);
        let frame = counts.frame;
        let mean = |sums: Grid<f32>| Grid::from_fn(frame, |cell| sums[cell] / counts[cell]);
        let share =
            |[a, b]: [Cover; 2]| mean(site.cover.summed_as(factor, |cover| f32::from((cover == a) | (cover == b))));
        let (water, barred) = (share([Cover::Water; 2]), share([Cover::Forbidden, Cover::Unknown]));
        let beyond = share([Cover::Outside, Cover::Unknown]).map(|share| share > 0.5);
        let closed = Grid::from_fn(frame, |cell| beyond[cell] || barred[cell] > 0.0);
        let room = Grid::from_fn(frame, |cell| closed[cell] || water[cell] > 0.5 || frame.is_edge(cell)).distance();
        let slope = mean(site.ground.slopes().summed(factor));
        let (people, region) = (site.density(CELL_M), site.density(REMOTE.1));
        let densest = region.values.iter().copied().fold(f32::MIN_POSITIVE, f32::max);
        let mut main_road = Grid::filled(frame, false);
        for id in network.segments().filter(|&id| network[id].tag.class <= Class::Tertiary) {
            frame.cells_on(&network.line(id)).for_each(|cell| main_road[cell] = true);
        }
        let friction = Grid::from_fn(frame, |cell| {
            let p = frame.centre(cell);
            let building = 1.0
                + people.sample(p) / PEOPLE_PER_KM2
                + (f64::from(slope[cell]) / SIDE_SLOPE).powi(2)
                + WATER * f64::from(water[cell])
                + MAIN_ROAD * f64::from(main_road[cell]);
            let remoteness = 1.0 + REMOTE.0 * (1.0 - (region.sample(p) / f64::from(densest)).sqrt());
            let cramp = 1.0 + EDGE.0 * f64::from(room[cell] < EDGE.1);
            if closed[cell] { f32::INFINITY } else { (building * remoteness * cramp) as f32 }
        });
        Self { friction, beyond, height: mean(site.ground.summed(factor)).blurred(CELL_M) }
    }

    /// Closes the ground within `reach` of a line.
    pub fn close_along(&mut self, line: &[Point], reach: f64) {
        let frame = self.friction.frame;
        let distance = Grid::of_cells(frame, frame.cells_on(line)).distance();
        (0..frame.len())
            .filter(|&cell| f64::from(distance[cell]) <= reach)
            .for_each(|cell| self.friction[cell] = f32::INFINITY);
    }

    /// The cheapest course within a `budget`, from any of `starts` to a cell from which `ahead` expects no cost.
    pub fn search(&self, starts: &[usize], ahead: impl Fn(usize) -> f32, budget: f32) -> Option<Course> {
        let (frame, headings) = (self.friction.frame, MOVES.len());
        // A cost of 0 is "not reached", so that the memory which a search does not need is never touched.
        let mut costs = vec![0f32; frame.len() * headings];
        let (mut before, mut is_settled) = (vec![0u32; costs.len()], vec![false; costs.len()]);
        let mut queue = Queue::default();
        for state in starts.iter().flat_map(|&cell| cell * headings..(cell + 1) * headings) {
            (costs[state], before[state]) = (1.0, state as u32);
            queue.push(ahead(state / headings), state as u32);
        }
        while let Some((_, state)) = queue.pop().filter(|&(estimate, _)| estimate <= budget) {
            let (state, cell) = (state as usize, state as usize / headings);
            if std::mem::replace(&mut is_settled[state], true) {
                continue;
            }
            if ahead(cell) == 0.0 {
                let back = |&state: &usize| Some(before[state] as usize).filter(|&earlier| earlier != state);
                let states: Vec<usize> = std::iter::successors(Some(state), back).collect();
                let points = states.iter().rev().map(|state| frame.centre(state / headings)).collect();
                return Some(Course { points, cost: costs[state].into() });
            }
            for turn in [0, 1, headings - 1] {
                let heading = (state + turn) % headings;
                let Some((to, cost)) = self.step(cell, MOVES[heading]) else { continue };
                let cost = costs[state] + cost + if turn == 0 { 0.0 } else { TURN_M * self.friction[cell] };
                let next = to * headings + heading;
                if cost.is_finite() && !is_settled[next] && (costs[next] == 0.0 || cost < costs[next]) {
                    (costs[next], before[next]) = (cost, state as u32);
                    queue.push(cost + ahead(to), next as u32);
                }
            }
        }
        None
    }

    /// Where a move ends and what it costs, if it stays on the grid.
    fn step(&self, from: usize, (east, north): (isize, isize)) -> Option<(usize, f32)> {
        let frame = self.friction.frame;
        let (column, row) = frame.column_row(from);
        let cell = |east: isize, north: isize| {
            let (column, row) = (column.checked_add_signed(east)?, row.checked_add_signed(north)?);
            (column < frame.columns && row < frame.rows).then(|| row * frame.columns + column)
        };
        let to = cell(east, north)?;
        let between = [cell(east / 2, north / 2)?, cell(east - east / 2, north - north / 2)?];
        let friction = [from, between[0], between[1], to].iter().map(|&cell| self.friction[cell]).sum::<f32>() / 4.0;
        let length = frame.cell as f32 * ((east * east + north * north) as f32).sqrt();
        let steepness = (self.height[to] - self.height[from]).abs() / length / GRADE;
        // Beyond the class's grade a road is soon in a tunnel or on a viaduct.
        Some((to, length * (friction + steepness.powi(2) + (steepness / 1.5).powi(6))))
    }
}
