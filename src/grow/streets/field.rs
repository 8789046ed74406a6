//! The smooth fields of direction that streets follow. Each is a cross: see [`Point::to_cross`].

use crate::geom::Point;
use crate::grid::{Frame, Grid};
use crate::network::Network;
use crate::random::Seed;
use crate::site::Site;

/// The directions of the roads within about `sigma` metres; of length 1 on a lone straight road.
pub fn of_roads(network: &Network, frame: Frame, sigma: f64) -> Grid<Point> {
    let mut field = Grid::filled(frame, Point::ZERO);
    let per_metre = sigma * std::f64::consts::TAU.sqrt() / frame.cell.powi(2);
    for id in network.segments().filter(|&id| network[id].tag.on_ground()) {
        let [a, b] = network.line(id);
        let count = (a.distance(b) / frame.cell).ceil();
        for cell in (0..count as usize).filter_map(|i| frame.cell_at(a.lerp(b, (i as f64 + 0.5) / count))) {
            field[cell] += (b - a).to_cross() * (per_metre * a.distance(b) / count);
        }
    }
    field.blurred(sigma)
}

/// The pull of the shore and of the contours.
pub fn of_terrain(site: &Site, p: Point) -> Point {
    let contours = site.contour_cross(p);
    // Squaring the weight leaves gentle ground, and the DEM's noise on it, with little say.
    site.shore_cross(p, 420.0) * 1.6 + contours * (2.2 * contours.length())
}

/// The quarter that a point lies in: a cell of the Voronoi diagram of a jittered lattice.
pub struct Quarter {
    pub centre: Point,
    pub seed: Seed,
}

impl Quarter {
    pub fn at(p: Point, size: f64, seed: Seed) -> Self {
        let (x, y) = ((p.x / size).floor() as i64, (p.y / size).floor() as i64);
        let quarter = |i: i64| {
            let (x, y) = (x + i % 3 - 1, y + i / 3 - 1);
            let seed = seed.part(x as u64).part(y as u64);
            let jitter = Point::new((seed.0 & 0xffff) as f64, (seed.0 >> 16 & 0xffff) as f64) / 65536.0;
            Self { centre: (Point::new(x as f64, y as f64) + jitter) * size, seed }
        };
        (1..9).map(quarter).fold(quarter(0), |best, next| {
            if next.centre.distance_squared(p) < best.centre.distance_squared(p) { next } else { best }
        })
    }
}

/// The centres round which radial streets turn: the peaks of the people, taken broadly.
pub fn town_centres(site: &Site) -> Vec<Point> {
    let broad = site.people.summed(site.frame().cells_in(200.0)).blurred(900.0);
    let frame = broad.frame;
    let is_peak = |&p: &Point| frame.disc(p, 2500.0).all(|cell| broad[cell] <= broad.nearest(p));
    crate::site::settlements::spaced_peaks(&broad, 0.0, &[], |_| 2500.0).into_iter().filter(is_peak).collect()
}
