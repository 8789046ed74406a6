//! The neighbouring cities on the map's edge, and the pairs of them that trade (3.5).

use std::f64::consts::TAU;

use super::History;
use crate::error::{Error, Result};
use crate::geom::Point;
use crate::random::Random;
use crate::sets::Sets;
use crate::site::{Cover, Site};

/// On an island, so many settlements besides the city stand for its hinterland.
const HINTERLAND: usize = 4;
/// At most so many sea lanes are generated; more would only fan out from the same harbour.
const SEA_LANES: usize = 3;

pub struct Cities {
    /// Where the city itself is likely to be: the chief settlement.
    pub hub: Point,
    /// The hub, and then each neighbour, with whether it lies over the sea.
    pub places: Vec<(Point, bool)>,
    /// In the order in which their roads are built, each with its trade if the user gave that.
    pub pairs: Vec<([usize; 2], Option<f64>)>,
    /// How many of the places, after the hub, are on the map's edge.
    neighbours: usize,
}

impl Cities {
    pub fn find(site: &Site, settings: &History, random: &mut Random) -> Result<Self> {
        let frame = site.frame();
        let on_land = |p: Point| site.open_cell_near(p, frame.bounds().size().length()).map(|cell| frame.centre(cell));
        let chief = site.settlements.iter().map(|place| place.at).find(|&p| site.is_open(p));
        let hub = chief
            .or_else(|| on_land(site.bounds.centre()))
            .ok_or_else(|| Error::new("there is no open land").cure("Check --avoid"))?;
        let given = if settings.city.is_empty() {
            site.given.neighbours.clone()
        } else {
            settings.city.iter().map(|city| city.on(site)).collect::<Result<_>>()?
        };
        let moved = |p: Point| {
            let p = frame.centre(frame.cell_nearest(p));
            if site.cover_at(p) == Cover::Water { Some((p, true)) } else { on_land(p).map(|p| (p, false)) }
        };
        let mut places = vec![(hub, false)];
        places.extend(if given.is_empty() {
            generated(site, settings, random)
        } else {
            given.iter().copied().filter_map(moved).collect()
        });
        let neighbours = places.len() - 1;
        if given.is_empty() && places.iter().filter(|place| !place.1).count() < 3 {
            for place in site.settlements.iter().filter(|place| site.is_open(place.at)) {
                if places.len() <= neighbours + HINTERLAND
                    && places.iter().all(|other| other.0.distance(place.at) > 0.15 * site.bounds.size().length())
                {
                    places.push((place.at, false));
                }
            }
        }
        if let Some(pair) =
            settings.pair.iter().find(|pair| pair.cities.iter().any(|&city| city as usize >= places.len()))
        {
            return Err(Error::new(format!(
                "the pair {:?} names a city beyond the {} that there are",
                pair.cities,
                places.len() - 1
            ))
            .cure("Number them from 1, in the order given"));
        }
        let stated = settings.pair.iter().map(|pair| (pair.cities.map(|city| city as usize), Some(pair.traffic)));
        let pairs = if settings.pair.is_empty() {
            pair_up(&places, random).into_iter().map(|pair| (pair, None)).collect()
        } else {
            stated.collect()
        };
        Ok(Self { hub, places, pairs, neighbours })
    }

    pub fn land_exits(&self) -> impl Iterator<Item = Point> + '_ {
        self.places[1..=self.neighbours].iter().filter(|place| !place.1).map(|place| place.0)
    }
}

/// One city in each of some even sectors round the middle: at the easiest place on the land border
/// near a ray, or else out at sea.
fn generated(site: &Site, settings: &History, random: &mut Random) -> Vec<(Point, bool)> {
    let (frame, middle, crate::settings::Span(least, most)) = (site.frame(), site.bounds.centre(), settings.neighbours);
    let count = least + (least..most).map(|_| u32::from(random.chance(0.5))).sum::<u32>();
    let (sector, offset) = (TAU / f64::from(count), random.between(0.0, TAU));
    let border = site.land_border();
    let sea: Vec<Point> = (0..frame.len())
        .filter(|&cell| frame.is_edge(cell) && site.cover[cell] == Cover::Water)
        .map(|cell| frame.centre(cell))
        .collect();
    let mut cities: Vec<(Point, bool)> = Vec::new();
    for i in 0..count {
        let ray = Point::at_angle(offset + sector * (f64::from(i) + random.about(0.25)));
        let off_ray = |p: Point| ray.turn_to(p - middle).abs() / sector;
        let best = |places: &[Point], trouble: &dyn Fn(Point) -> f64| {
            places.iter().copied().filter(|&p| off_ray(p) < 0.4).min_by(|&a, &b| trouble(a).total_cmp(&trouble(b)))
        };
        let by_land = best(&border, &|p| {
            off_ray(p) + 2.0 * site.slope(p) + site.ground.sample(p) / 300.0
                - p.distance(middle) / site.bounds.size().length()
        });
        let by_sea = best(&sea, &off_ray).filter(|_| cities.iter().filter(|city| city.1).count() < SEA_LANES);
        cities.extend(by_land.map(|p| (p, false)).or(by_sea.map(|p| (p, true))));
    }
    cities
}

/// The pairs that face each other most squarely across the city and still join everyone, in random
/// order. Trade by sea is with the city itself, since ships would otherwise sail past it.
fn pair_up(places: &[(Point, bool)], random: &mut Random) -> Vec<[usize; 2]> {
    let land: Vec<usize> = (1..places.len()).filter(|&i| !places[i].1).collect();
    let angle = |&[a, b]: &[usize; 2]| (places[a].0 - places[0].0).turn_to(places[b].0 - places[0].0).abs();
    let mut candidates: Vec<[usize; 2]> =
        land.iter().enumerate().flat_map(|(i, &a)| land[..i].iter().map(move |&b| [a, b])).collect();
    candidates.sort_by(|a, b| angle(b).total_cmp(&angle(a)));
    let mut joined = Sets::new(places.len());
    let mut pairs: Vec<[usize; 2]> = candidates.into_iter().filter(|&[a, b]| joined.join(a, b)).collect();
    pairs.extend((1..places.len()).filter(|&i| places[i].1 || Some(&i) == land.first()).map(|i| [i, 0]));
    random.shuffle(&mut pairs);
    pairs
}
