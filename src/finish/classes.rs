//! Classes from traffic, such that the roads of each class and above form one network.

use rayon::prelude::*;

use crate::class::Class;
use crate::geom::Point;
use crate::network::{Link, Links, Network, Tag};
use crate::queue::Queue;
use crate::sets::Sets;
use crate::site::Site;
use crate::traffic::Traffic;

/// What it takes to be of a class.
struct Level {
    class: Class,
    /// To be among this busiest share of the roads, by length, in town, and of those between villages in the country.
    share: (f64, f64),
    /// In the country also: this many trips, or this share of all trips if that is more.
    trips: (f64, f64),
    /// A stretch that is shorter, in metres, and leads to no other of the class, is not.
    shortest: f64,
}

const LEVELS: [Level; 3] = [
    Level { class: Class::Primary, share: (0.06, 0.2), trips: (300.0, 0.025), shortest: 900.0 },
    Level { class: Class::Secondary, share: (0.28, 1.0), trips: (200.0, 0.001), shortest: 900.0 },
    Level { class: Class::Tertiary, share: (0.36, 1.0), trips: (20.0, 0.0002), shortest: 450.0 },
];
/// From this many people per km² a road is wholly in town; below a fifth of it, in the country.
const TOWN_PER_KM2: f64 = 1500.0;
/// A town's trips are short and many, so its roads need only this share of a country road's.
const TOWN_LEAST: f64 = 0.9;
/// A side street must be this many times as busy to be promoted as a road that was built to carry traffic.
const SIDE_STREET: f64 = 1.6;
/// A road among slopes as steep as this is a mountain road.
const ALPINE_SLOPE: f64 = 0.3;
/// Two links are one street if it turns by less than this at their junction: 35 degrees.
const ONWARD_COS: f64 = 0.82;

/// What is known of each link.
struct Census<'a> {
    links: &'a Links,
    tags: Vec<Tag>,
    trips: Vec<f64>,
    /// From 0 in the country to 1 in town.
    urban: Vec<f64>,
    is_alpine: Vec<bool>,
    /// The links, the busiest first.
    by_trips: Vec<usize>,
}

/// The trips that earn a class.
struct Bar {
    country: f64,
    town: f64,
}

pub fn assign(network: &mut Network, site: &Site, exits: &[(Point, f64)]) {
    let links = Links::of(network);
    if links.links.is_empty() {
        return;
    }
    let traffic = Traffic::assign(network, &links, site, exits);
    let census = Census::take(network, &links, site, &traffic);
    let mut classes: Vec<Option<Class>> = vec![None; links.links.len()];
    for level in &LEVELS {
        let bar = census.bar(level, site.people.sum());
        let mut chosen: Vec<bool> =
            (0..classes.len()).map(|link| classes[link].is_some() || census.earns(link, level, &bar)).collect();
        let held = |link: usize| classes[link].is_some() || census.tags[link].is_classed();
        drop_scraps(&links, &mut chosen, level.shortest, &held);
        close_gaps(&links, &mut chosen, |link| {
            traffic.times[link] * (0.3 + 1.0 / (1.0 + 3.0 * census.trips[link] / bar.town)) as f32
        });
        for (class, _) in classes.iter_mut().zip(chosen).filter(|(_, chosen)| *chosen) {
            class.get_or_insert(level.class);
        }
    }
    for (i, link) in links.links.iter().enumerate() {
        let is_street = census.urban[i] > 0.0 || census.tags[i].class == Class::Residential;
        let minor = if is_street { Class::Residential } else { Class::Unclassified };
        for id in links.segments(link) {
            let tag = network.tag_mut(id);
            if !tag.is_classed() && (classes[i].is_some() || tag.class <= Class::Residential) {
                tag.class = classes[i].unwrap_or(minor);
            }
        }
    }
}

impl<'a> Census<'a> {
    fn take(network: &Network, links: &'a Links, site: &Site, traffic: &Traffic) -> Self {
        let trips = along_streets(network, links, &traffic.trips);
        let mean = |link: &Link, value: &dyn Fn(Point) -> f64| {
            links.segments(link).map(|id| value(network.line(id)[0]) * network.length(id)).sum::<f64>() / link.length
        };
        let density = site.density(260.0);
        let urban = |link| ((mean(link, &|p| density.sample(p)) / TOWN_PER_KM2 - 0.2) / 0.8).clamp(0.0, 1.0);
        let tags: Vec<Tag> = links.links.iter().map(|link| links.tag(network, link)).collect();
        let is_alpine = |(link, tag): (&Link, &Tag)| {
            tag.class <= Class::Unclassified && mean(link, &|p| relief(site, p)) > ALPINE_SLOPE
        };
        let mut by_trips: Vec<usize> = (0..trips.len()).collect();
        by_trips.par_sort_by(|&a, &b| trips[b].total_cmp(&trips[a]));
        Self {
            links,
            urban: links.links.par_iter().map(urban).collect(),
            is_alpine: links.links.par_iter().zip(&tags).map(is_alpine).collect(),
            tags,
            trips,
            by_trips,
        }
    }

    /// The trips that this busiest `share` of the roads exceed, each of which `counts` for some of its length.
    fn trips_at(&self, share: f64, counts: impl Fn(usize) -> f64) -> f64 {
        let length = |link: usize| self.links.links[link].length * counts(link);
        let mut left = share * (0..self.trips.len()).map(length).sum::<f64>();
        let last = self.by_trips.iter().find(|&&link| {
            left -= length(link);
            left < 0.0
        });
        last.map_or(0.0, |&link| self.trips[link])
    }

    fn bar(&self, level: &Level, people: f64) -> Bar {
        let least = level.trips.0.min(people / 10.0).max(level.trips.1 * people.min(200_000.0));
        let country = least.max(self.trips_at(level.share.1, |link| {
            if self.tags[link].class < Class::Unclassified { 1.0 - self.urban[link] } else { 0.0 }
        }));
        Bar { country, town: self.trips_at(level.share.0, |link| self.urban[link]).max(TOWN_LEAST * country) }
    }

    fn earns(&self, link: usize, level: &Level, bar: &Bar) -> bool {
        let (tag, urban) = (self.tags[link], self.urban[link]);
        let was_built_so = tag.class <= level.class;
        match level.class {
            _ if tag.is_classed() => was_built_so,
            _ if tag.rank == Tag::THROUGH_ROUTE && was_built_so => true,
            // In the mountains there are few roads, and each is a main one.
            Class::Secondary if self.is_alpine[link] => true,
            // A road that was built between settlements stays a main road, however few use it.
            Class::Secondary | Class::Tertiary if was_built_so && (urban == 0.0 || tag.class < Class::Tertiary) => true,
            _ if tag.class >= Class::Residential => {
                tag.class.is_street() && self.trips[link] >= SIDE_STREET * bar.town.max(bar.country)
            }
            _ => self.trips[link] >= bar.country + (bar.town - bar.country) * urban,
        }
    }
}

/// The mean slope of the country round `p`.
fn relief(site: &Site, p: Point) -> f64 {
    (0..3).map(|i| site.slope(p + Point::on_bearing(120.0 * f64::from(i)) * 300.0)).sum::<f64>() / 3.0
}

/// Evens out the trips along each street, so that its class does not flicker from block to block.
fn along_streets(network: &Network, links: &Links, trips: &[f64]) -> Vec<f64> {
    let mut onward: Vec<(usize, usize)> = Vec::new();
    for junction in 0..links.junctions.len() {
        let ways = links.ways(junction);
        for (i, &a) in ways.iter().enumerate() {
            let straight =
                ways[..i].iter().filter(|&&b| links.heading(network, a).dot(links.heading(network, b)) < -ONWARD_COS);
            onward.extend(straight.map(|&b| (a as usize / 2, b as usize / 2)));
        }
    }
    // The logarithm is averaged, so that a busy road does not lend its class to a quiet lane beyond.
    let mut logs: Vec<f64> = trips.iter().map(|trips| (trips + 5.0).ln()).collect();
    for _ in 0..6 {
        let before = logs.clone();
        for &(a, b) in &onward {
            let pull = |link: usize| {
                (before[a + b - link] - before[link]).clamp(-0.7, 0.7) * (25.0 / links.links[link].length).min(0.3)
            };
            logs[a] += pull(a);
            logs[b] += pull(b);
        }
    }
    logs.into_iter().map(|log| log.exp() - 5.0).collect()
}

/// Unchooses small pieces, and the short spurs of larger ones.
fn drop_scraps(links: &Links, chosen: &mut [bool], shortest: f64, held: &dyn Fn(usize) -> bool) {
    let arms = |chosen: &[bool], junction: usize| links.around(junction).filter(|&(link, _)| chosen[link]).count();
    for tip in 0..links.junctions.len() {
        let (mut spur, mut length, mut at) = (Vec::new(), 0.0, tip);
        while length < shortest && arms(chosen, at) == 1 + usize::from(at != tip) {
            let Some((link, next)) = links.around(at).find(|&(link, _)| chosen[link] && spur.last() != Some(&link))
            else {
                break;
            };
            spur.push(link);
            (length, at) = (length + links.links[link].length, next);
        }
        if length < shortest && !spur.iter().any(|&link| held(link)) {
            spur.into_iter().for_each(|link| chosen[link] = false);
        }
    }
    let mut pieces = pieces_of(links, chosen);
    let mut lengths = vec![0.0; links.junctions.len()];
    let mut piece = |link: usize| pieces.find(links.links[link].ends[0] as usize);
    (0..chosen.len())
        .filter(|&link| chosen[link])
        .for_each(|link| lengths[piece(link)] += if held(link) { shortest } else { links.links[link].length });
    (0..chosen.len()).for_each(|link| chosen[link] &= lengths[piece(link)] >= shortest);
}

fn pieces_of(links: &Links, chosen: &[bool]) -> Sets {
    let mut pieces = Sets::new(links.junctions.len());
    links
        .links
        .iter()
        .zip(chosen)
        .filter(|(_, chosen)| **chosen)
        .for_each(|(link, _)| _ = pieces.join(link.ends[0] as usize, link.ends[1] as usize));
    pieces
}

/// Chooses the cheapest further links that join all the chosen ones (Mehlhorn's Steiner tree).
fn close_gaps(links: &Links, chosen: &mut [bool], cost: impl Fn(usize) -> f32) {
    let mut pieces = pieces_of(links, chosen);
    // For each junction: the cost to the nearest chosen link, the junction there, and the first step back.
    let mut nearest: Vec<_> =
        (0..links.junctions.len()).map(|junction| (f32::INFINITY, junction, None::<(usize, usize)>)).collect();
    let mut queue = Queue::default();
    for junction in (0..nearest.len()).filter(|&junction| links.around(junction).any(|(link, _)| chosen[link])) {
        nearest[junction].0 = 0.0;
        queue.push(0.0, junction as u32);
    }
    while let Some((so_far, here)) = queue.pop() {
        let here = here as usize;
        for (link, there) in links.around(here) {
            if so_far <= nearest[here].0 && so_far + cost(link) < nearest[there].0 {
                nearest[there] = (so_far + cost(link), nearest[here].1, Some((link, here)));
                queue.push(nearest[there].0, there as u32);
            }
        }
    }
    for (i, link) in links.links.iter().enumerate() {
        let [a, b] = link.ends.map(|end| nearest[end as usize]);
        if a.0.is_finite() && pieces.find(a.1) != pieces.find(b.1) {
            queue.push(a.0 + b.0 + cost(i), i as u32);
        }
    }
    while let Some((_, bridge)) = queue.pop() {
        let ends = links.links[bridge as usize].ends.map(|end| end as usize);
        if pieces.join(nearest[ends[0]].1, nearest[ends[1]].1) {
            chosen[bridge as usize] = true;
            ends.iter()
                .flat_map(|&end| std::iter::successors(nearest[end].2, |&(_, back)| nearest[back].2))
                .for_each(|(link, _)| chosen[link] = true);
        }
    }
}
