//! Classes from traffic, such that the roads of each class and above form one network.

use rayon::prelude::*;

use crate::class::Class;
use crate::geom::Point;
use crate::network::{Links, Network, Tag};
use crate::queue::Queue;
use crate::sets::Sets;
use crate::site::Site;
use crate::traffic::Traffic;

/// What it takes to be of a class.
struct Level {
    class: Class,
    /// To be among this busiest share of the roads, by length, in town and in the country.
    share: (f64, f64),
    /// In the country also: this many trips, or this share of all trips if that is more.
    trips: (f64, f64),
    /// A stretch that is shorter, in metres, and leads to no other of the class, is not.
    shortest: f64,
}

const LEVELS: [Level; 3] = [
    Level { class: Class::Primary, share: (0.07, 0.3), trips: (300.0, 0.025), shortest: 900.0 },
    Level { class: Class::Secondary, share: (0.28, 1.0), trips: (450.0, 0.008), shortest: 600.0 },
    Level { class: Class::Tertiary, share: (0.36, 1.0), trips: (20.0, 0.0002), shortest: 450.0 },
];
/// From this many people per km² a road is wholly in town; below a fifth of it, in the country.
const TOWN_PER_KM2: f64 = 1500.0;
/// A road across this slope is a mountain road.
const ALPINE_SLOPE: f64 = 0.3;
/// Two links are one street if it turns by less than this at their junction: 35 degrees.
const ONWARD_COS: f64 = 0.82;

pub fn assign(network: &mut Network, site: &Site, exits: &[(Point, f64)]) {
    let links = Links::of(network);
    if links.links.is_empty() {
        return;
    }
    let traffic = Traffic::assign(network, &links, site, exits);
    let trips = along_streets(network, &links, &traffic.trips);
    let density = site.density(260.0);
    let mean_density = |link| {
        links.segments(link).map(|id| density.sample(network.line(id)[0]) * network.length(id)).sum::<f64>()
            / link.length
    };
    let urban: Vec<f64> =
        links.links.par_iter().map(|link| ((mean_density(link) / TOWN_PER_KM2 - 0.2) / 0.8).clamp(0.0, 1.0)).collect();
    let tags: Vec<_> = links.links.iter().map(|link| links.tag(network, link)).collect();

    let mut by_trips: Vec<usize> = (0..trips.len()).collect();
    by_trips.par_sort_by(|&a, &b| trips[b].total_cmp(&trips[a]));
    let trips_at = |share: f64, counts: &dyn Fn(usize) -> f64| {
        let length = |link: usize| links.links[link].length * counts(link);
        let mut left = share * (0..trips.len()).map(length).sum::<f64>();
        let last = by_trips.iter().find(|&&link| {
            left -= length(link);
            left < 0.0
        });
        last.map_or(0.0, |&link| trips[link])
    };
    let is_alpine = |link: usize| {
        let link = &links.links[link];
        let rise: f64 = links.segments(link).map(|id| site.slope(network.line(id)[0]) * network.length(id)).sum();
        rise > ALPINE_SLOPE * link.length
    };
    let people = site.people.sum();
    let mut classes: Vec<Option<Class>> = vec![None; trips.len()];
    for level in &LEVELS {
        let country = level.trips.0.min(people / 10.0).max(level.trips.1 * people.min(200_000.0));
        let country = country.max(trips_at(level.share.1, &|link| 1.0 - urban[link]));
        let town = trips_at(level.share.0, &|link| urban[link]).max(country);
        let earns = |link: usize| match tags[link] {
            tag if tag.is_given() => tag.class <= level.class,
            tag if tag.rank == Tag::THROUGH_ROUTE && tag.class <= level.class => true,
            // In the mountains there are few roads, and each is a main one.
            tag if level.class == Class::Secondary && tag.class <= Class::Unclassified && is_alpine(link) => true,
            // A road that was built between settlements stays a main road, however few use it.
            tag if tag.class <= level.class
                && level.class != Class::Primary
                && (urban[link] == 0.0 || tag.class < Class::Tertiary) =>
            {
                true
            }
            // A street must be busier to be promoted than a road that was built to carry traffic.
            tag => {
                tag.class.is_street()
                    && trips[link]
                        >= if tag.class >= Class::Residential {
                            1.6 * town
                        } else {
                            country + (town - country) * urban[link]
                        }
            }
        };
        let mut chosen: Vec<bool> = (0..trips.len()).map(|link| classes[link].is_some() || earns(link)).collect();
        let held = |link: usize| classes[link].is_some() || tags[link].is_given();
        drop_scraps(&links, &mut chosen, level.shortest, &held);
        close_gaps(&links, &mut chosen, |link| {
            traffic.times[link] * (0.3 + 1.0 / (1.0 + 3.0 * trips[link] / town)) as f32
        });
        classes
            .iter_mut()
            .zip(chosen)
            .filter(|(_, chosen)| *chosen)
            .for_each(|(class, _)| _ = class.get_or_insert(level.class));
    }

    for (i, link) in links.links.iter().enumerate() {
        let minor = if urban[i] > 0.0 || tags[i].class == Class::Residential {
            Class::Residential
        } else {
            Class::Unclassified
        };
        for id in links.segments(link) {
            let tag = network.tag_mut(id);
            if !tag.is_given() && (classes[i].is_some() || tag.class <= Class::Residential) {
                tag.class = classes[i].unwrap_or(minor);
            }
        }
    }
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
