//! The people whom no road has come near.

use crate::geom::Point;
use crate::grid::Grid;
use crate::network::Network;
use crate::site::settlements::spaced_peaks;
use crate::site::{Cover, Site};

/// Groups of people more than `reach` metres from a road, the largest first.
pub fn groups(site: &Site, network: &Network, reach: f64) -> Vec<(Point, f64)> {
    let factor = site.frame().cells_in(reach / 3.0);
    let open =
        Grid::from_fn(site.frame(), |cell| if site.cover[cell] == Cover::Land { site.people[cell] } else { 0.0 })
            .summed(factor);
    let frame = open.frame;
    let roads =
        network.segments().map(|id| network.line(id)).flat_map(|[a, b]| frame.cells_along(a, b)).map(|(cell, _)| cell);
    let distance = Grid::of_cells(frame, roads).distance();
    let beyond = Grid::from_fn(frame, |cell| if f64::from(distance[cell]) > reach { open[cell] } else { 0.0 });
    // A lane serves those within about this far of its end.
    let sigma = 0.8 * reach;
    let around = beyond.blurred(sigma);
    let per_cell = (std::f64::consts::TAU * (sigma / frame.cell).powi(2)) as f32;
    let people = Grid::from_fn(frame, |cell| {
        if beyond[cell] > 0.0 && site.is_open(frame.centre(cell)) { around[cell] * per_cell } else { 0.0 }
    });
    spaced_peaks(&people, 2.0, &[], |_| 3.0 * reach).into_iter().map(|p| (p, people.nearest(p).into())).collect()
}
