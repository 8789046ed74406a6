//! Cutting blocks into plots, each with a frontage on a street.
//!
//! The roads and rails are taken out of a block. What is left is halved across its longer side,
//! again and again, as long as both halves keep a frontage.

use geo::{BooleanOps, Buffer};
use rayon::prelude::*;

use super::blocks::Block;
use crate::geom::{Point, Polygon, Shape, line, ring_area, segment};
use crate::map::Feature;
use crate::network::Network;
use crate::random::{Random, Seed};
use crate::value::Value;

/// The least frontage of a plot, in metres.
const FRONTAGE_M: f64 = 6.0;
/// A plot's least area over its perimeter squared: that of a strip five times as deep as it is wide.
const LEAST_FULLNESS: f64 = 5.0 / 144.0;
/// The pavement between a road's edge and a plot.
const VERGE_M: f64 = 1.0;
/// In a thinly peopled block, plots are as large as gives each this many people.
const HOUSEHOLD: f64 = 2.0;

/// A ring's vertices, each with whether the side that follows it fronts a street.
type Lot = Vec<(Point, bool)>;

pub fn of_blocks(blocks: &[Block], [roads, rails]: [&Network; 2], plot_m2: f64) -> Vec<Feature> {
    let cut = |(i, block): (usize, &Block)| {
        let (polygon, people) = (&Polygon::new(block.ring.to_vec()), block.people);
        if people < HOUSEHOLD {
            return Vec::new();
        }
        let (mut plots, mut random) = (Vec::new(), Seed(i as u64).stream());
        for lot in buildable(polygon, roads, rails) {
            divide(lot, plot_m2.max(polygon.area() * HOUSEHOLD / people), &mut random, &mut plots);
        }
        let total: f64 = plots.iter().map(area).sum();
        let plot = |lot: &Lot| Feature {
            shape: Shape::Polygon(outline(lot)),
            values: vec![
                Value::Integer(i as i64 + 1),
                Value::rounded(area(lot), 1),
                Value::rounded(frontage(lot), 1),
                Value::rounded(people * area(lot) / total, 3),
            ],
        };
        plots.iter().map(plot).collect()
    };
    blocks.par_iter().enumerate().flat_map_iter(cut).collect()
}

fn outline(lot: &Lot) -> Polygon {
    Polygon::new(lot.iter().map(|vertex| vertex.0).collect())
}

fn area(lot: &Lot) -> f64 {
    ring_area(outline(lot).outer()).abs()
}

fn frontage(lot: &Lot) -> f64 {
    (0..lot.len()).filter(|&i| lot[i].1).map(|i| lot[i].0.distance(lot[(i + 1) % lot.len()].0)).sum()
}

/// The parts of a block that no road or railway takes.
fn buildable(block: &Polygon, roads: &Network, rails: &Network) -> Vec<Lot> {
    let (origin, bounds) = (block.outer()[0], block.bounds());
    let local = |points: &[Point]| points.iter().map(|&p| (p - origin).to_array()).collect::<geo::LineString>();
    let half_width = |network: &Network, id| network[id].tag.width_m() / 2.0 + VERGE_M;
    let mut ways: Vec<(u32, [Point; 2])> = Vec::new();
    for network in [roads, rails] {
        network.each_near(bounds.centre(), bounds.centre(), bounds.size().length() / 2.0, |id, [a, b]| {
            if bounds.grown(1.0).clip(a, b).is_some() {
                ways.push(((10.0 * half_width(network, id)) as u32, [a, b]));
            }
        });
    }
    ways.sort_by_key(|way| way.0);
    let mut land = geo::MultiPolygon::new(vec![geo::Polygon::new(local(block.outer()), Vec::new())]);
    for same in ways.chunk_by(|a, b| a.0 == b.0) {
        let style = geo::buffer::BufferStyle::new(f64::from(same[0].0) / 10.0).line_cap(geo::buffer::LineCap::Square);
        land = land.difference(
            &same.iter().map(|way| local(&way.1)).collect::<geo::MultiLineString>().buffer_with_style(style),
        );
    }
    let fronts = |p: Point| {
        roads.nearest_ground(p, 30.0).is_some_and(|spot| spot.at.distance(p) <= 1.5 * half_width(roads, spot.segment))
    };
    let lot = |part: &geo::Polygon| {
        let ring = line::simplify(
            &part.exterior().coords().map(|corner| origin + Point::new(corner.x, corner.y)).collect::<Vec<_>>(),
            0.3,
        );
        ring.windows(2).map(|side| (side[0], fronts(side[0].lerp(side[1], 0.5)))).collect::<Lot>()
    };
    land.iter()
        .filter(|part| part.interiors().is_empty())
        .map(lot)
        .filter(|lot| lot.len() > 2 && area(lot) > 30.0 && frontage(lot) >= FRONTAGE_M)
        .collect()
}

fn divide(lot: Lot, wanted_m2: f64, random: &mut Random, plots: &mut Vec<Lot>) {
    let halves =
        outline(&lot).tightest_rectangle().filter(|_| area(&lot) > 1.45 * wanted_m2).and_then(|[a, b, c, _]| {
            let (long, short) = if a.distance(b) > b.distance(c) { (b - a, c - b) } else { (c - b, b - a) };
            // Once a lot is two plots deep, it is parted down its back before it is cut any shorter.
            let is_two_deep = (1.7..4.2).contains(&(short.length() / wanted_m2.sqrt()));
            let cuts = if is_two_deep { [(short, 0.0), (long, 0.08)] } else { [(long, 0.08), (short, 0.0)] };
            let is_sound = |half: &Lot| {
                frontage(half) >= FRONTAGE_M
                    && area(half) > 0.25 * wanted_m2
                    && area(half) > LEAST_FULLNESS * line::length(outline(half).outer()).powi(2)
            };
            cuts.into_iter().find_map(|(axis, jitter)| {
                split(&lot, a.lerp(c, 0.5) + axis * random.about(jitter), axis)
                    .filter(|halves| halves.iter().all(is_sound))
            })
        });
    match halves {
        Some(halves) => halves.into_iter().for_each(|half| divide(half, wanted_m2, random, plots)),
        None => plots.push(lot),
    }
}

/// Cuts a lot along its longest chord on the line through `on` that is square to `axis`.
fn split(lot: &Lot, on: Point, axis: Point) -> Option<[Lot; 2]> {
    let reach = axis.left().unit() * 1e4;
    let crossing = |i: usize| {
        segment::crossing(on - reach, on + reach, lot[i].0, lot[(i + 1) % lot.len()].0).map(|share| (share, i))
    };
    let mut crossings: Vec<(f64, usize)> = (0..lot.len()).filter_map(crossing).collect();
    crossings.sort_by(|a, b| a.0.total_cmp(&b.0));
    let chord = crossings
        .chunks_exact(2)
        .filter(|_| crossings.len().is_multiple_of(2))
        .max_by(|a, b| (a[1].0 - a[0].0).total_cmp(&(b[1].0 - b[0].0)))?;
    let half = |from: (f64, usize), to: (f64, usize)| {
        let at = |share: f64| (on - reach).lerp(on + reach, share);
        let between = (1..=(to.1 + lot.len() - from.1) % lot.len()).map(|step| lot[(from.1 + step) % lot.len()]);
        [(at(from.0), lot[from.1].1)].into_iter().chain(between).chain([(at(to.0), false)]).collect()
    };
    Some([half(chord[0], chord[1]), half(chord[1], chord[0])])
}
