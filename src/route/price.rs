//! What land costs a road, apart from its slope.

use super::Costs;
use crate::geom::Point;
use crate::grid::Grid;
use crate::random::Seed;
use crate::site::{Cover, Site};

const CELL_M: f64 = 120.0;
/// Prices vary by this share of `wander`.
const VARIES: f64 = 0.5;
/// A road earns half of what it can where there are this many people per km².
const EARNING_PER_KM2: f64 = 300.0;
/// A hilltop stands this many metres above the ground within about this many, and a valley floor as far below.
const HILL_M: (f64, f64) = (25.0, 800.0);
/// A deeper valley draws a road more, up to this many times that depth.
const DEEPEST: f64 = 2.0;
/// Within this many metres of the area's edge a road costs this many times as much, so that it
/// leaves or turns inward, and does not run along a line that the real world lacks.
const EDGE: (f64, f64) = (260.0, 1.4);
/// In a town of this many people per km², ground with nobody on it is a park, and costs this many times as much.
const PARK: (f64, f64) = (1500.0, 2.5);
/// A road at 45 degrees to a survey costs this many times as much as one along it.
const ACROSS_SURVEY: f64 = 2.2;

/// The cost of a level metre, on a coarse grid.
pub fn of_land(site: &Site, costs: &Costs, seed: Seed) -> Grid<f32> {
    let factor = site.frame().cells_in(CELL_M);
    let (counts, people) = (site.people.summed(factor), site.density(2.0 * CELL_M));
    let (frame, town) = (counts.frame, people.blurred(4.0 * CELL_M));
    let height = Grid::from_fn(frame, |cell| site.ground.nearest(frame.centre(cell)));
    let round_about = height.blurred(HILL_M.1);
    let is_beyond = |cell: usize| {
        let p = frame.centre(cell);
        (frame.is_edge(cell) || !site.land.nearest(p)) && site.cover_at(p) != Cover::Water && site.is_inland(p)
    };
    let edge = Grid::from_fn(frame, is_beyond).distance();
    Grid::from_fn(frame, |cell| {
        let p = frame.centre(cell);
        let noise = 0.65 * seed.noise(p, 900.0) + 0.35 * seed.part(1).noise(p, 350.0);
        let luck = 1.0 + costs.wander * (1.0 + VARIES * noise);
        let remoteness = 1.0 + costs.remoteness / (1.0 + people.sample(p) / EARNING_PER_KM2);
        let above = (f64::from(height[cell] - round_about[cell]) / HILL_M.0).clamp(-DEEPEST, 1.0);
        let at_edge = if f64::from(edge[cell]) < EDGE.0 { EDGE.1 } else { 1.0 };
        let in_park = if counts[cell] == 0.0 && town.sample(p) > PARK.0 { PARK.1 } else { 1.0 };
        (luck * remoteness * (1.0 + costs.uplands).powf(above / 2.0) * at_edge * in_park).max(1.0) as f32
    })
}

/// How many times dearer a road is for going this `way`.
pub fn of_heading(costs: &Costs, way: Point) -> f32 {
    let askew = |bearing: f64| (2.0 * Point::on_bearing(bearing).turn_to(way)).sin().abs();
    costs.bearing.map_or(1.0, |bearing| 1.0 + (ACROSS_SURVEY - 1.0) * askew(bearing)) as f32
}
