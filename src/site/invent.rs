//! A population for ground that has none: towns on the best sites, sized by Zipf's law.

use super::census::Count;
use super::housing::{Housing, terrain_appeal};
use super::settlements::spaced_peaks;
use super::{Cover, Place, Site};
use crate::geom::{Point, Shape};
use crate::grid::Grid;

/// Invented settlements usually lie at least this far apart.
const SPACING_M: f64 = 2600.0;
/// The logarithm of that varies by so much over so many metres, and by so much from one to the next.
const UNEVEN: (f64, f64, f64) = (0.7, 11_000.0, 0.45);
/// They lie this far inside an edge of the area that is land.
const INSET_M: f32 = 900.0;
/// However small the land, it is peopled as if it had this area, which makes a village.
const LEAST_KM2: f64 = 3.0;
/// Ground counts as gentle up to this slope.
const GENTLE: f64 = 0.15;
/// No settlement is founded on ground this much less appealing than the best.
const WORST_APPEAL: f32 = 3.0;
/// A stated total is shared among no more places than leaves the smallest about this many people.
const HAMLET: f64 = 40.0;

/// Unnamed places, the largest first, with `total` people or else as many as the land would bear.
pub fn places(site: &Site, housing: &Housing, total: Option<f64>) -> Vec<Place> {
    let frame = site.frame();
    let appeal = terrain_appeal(site);
    let best = appeal.values.iter().copied().fold(f32::NEG_INFINITY, f32::max);
    // A town needs room, so a site is judged by the good ground all round it.
    let room = appeal.map(|appeal| (appeal - best).exp()).summed(frame.cells_in(150.0)).blurred(350.0);
    let seed = housing.seed();
    // Towns on the map's edge would be cut in half, and their roads would run along it.
    let cut = Grid::from_fn(frame, |cell| {
        frame.is_edge(cell) && site.cover[cell] != Cover::Water
            || matches!(site.cover[cell], Cover::Outside | Cover::Unknown)
    })
    .distance();
    let deepest =
        (0..frame.len()).filter(|&cell| site.cover[cell] == Cover::Land).map(|cell| cut[cell]).fold(0.0, f32::max);
    let room = Grid::from_fn(room.frame, |cell| {
        let p = room.frame.centre(cell);
        if site.is_open(p) && cut.nearest(p) >= INSET_M.min(0.4 * deepest) {
            room[cell] * (0.5 * seed.noise(p, 3000.0)).exp() as f32
        } else {
            0.0
        }
    });
    let most = room.values.iter().copied().fold(0.0, f32::max);
    let spacing = |p: Point| {
        let own = 2.0 * seed.at(p.x as i64, p.y as i64) - 1.0;
        SPACING_M * (UNEVEN.0 * seed.part(1).noise(p, UNEVEN.1) + UNEVEN.2 * own).exp()
    };
    let mut sites = spaced_peaks(&room, most * (-WORST_APPEAL).exp(), &[], spacing);

    let open = (0..frame.len()).filter(|&cell| site.cover[cell] == Cover::Land);
    let gentle: f64 = open.map(|cell| if site.ground.cell_gradient(cell).length() <= GENTLE { 1.0 } else { 0.1 }).sum();
    let shares_of = |count: usize| (1..=count).map(|rank| 1.0 / rank as f64).sum::<f64>();
    if let Some(total) = total {
        sites.truncate((total / shares_of(sites.len()) / HAMLET).max(1.0) as usize);
    }
    let total = total.unwrap_or(housing.invented_per_km2 * (gentle * frame.cell_km2()).max(LEAST_KM2));
    let shares = shares_of(sites.len());
    sites
        .into_iter()
        .zip(1..)
        .map(|(at, rank)| Place { at, name: None, people: total / shares / f64::from(rank) })
        .collect()
}

/// The same places, sized to hold `total` people in all.
pub fn scaled(mut places: Vec<Place>, total: f64) -> Vec<Place> {
    let stated: f64 = places.iter().map(|place| place.people.max(1.0)).sum();
    places.iter_mut().for_each(|place| place.people = place.people.max(1.0) * total / stated);
    places
}

/// The places as if a census had counted their people.
pub fn counts(places: &[Place]) -> Vec<Count> {
    places
        .iter()
        .map(|place| Count { people: place.people, shapes: vec![Shape::Point(place.at)], share: 1.0 })
        .collect()
}
