//! Where roads leave an area whose edge is land.

use crate::geom::Point;
use crate::grid::Grid;
use crate::network::Network;
use crate::route::surface;
use crate::site::Site;

/// An exit may cost this many metres of road times the root of the population.
const BUDGET: f64 = 38.0;

/// The cheapest places on the land border that are well apart: valley floors and passes. Each
/// comes with its importance, which falls with its cost.
pub fn choose(site: &Site, network: &Network, friction: &Grid<f32>, chief: Option<Point>) -> Vec<(Point, f64)> {
    let border = site.land_border();
    if border.is_empty() {
        return Vec::new();
    }
    let roads: Vec<usize> =
        network.nodes().map(|node| network.at(node)).chain(chief).map(|p| friction.frame.cell_nearest(p)).collect();
    let cost = surface::spread(friction, &roads).cost;
    let mut candidates: Vec<(f64, Point)> =
        border.into_iter().map(|p| (f64::from(cost.nearest(p)) + 3000.0 * site.slope(p), p)).collect();
    candidates.sort_by(|a, b| a.0.total_cmp(&b.0));

    let (budget, spacing) =
        (BUDGET * site.people.sum().sqrt(), (0.3 * site.bounds.area().sqrt()).clamp(1200.0, 25_000.0));
    let mut exits: Vec<(Point, f64)> = Vec::new();
    for (cost, p) in candidates.into_iter().filter(|(cost, _)| cost.is_finite()) {
        if (cost <= budget || exits.is_empty()) && exits.iter().all(|exit| exit.0.distance(p) >= spacing) {
            exits.push((p, 1.0 / (1.0 + (cost / 2500.0).powi(2))));
        }
    }
    exits
}
