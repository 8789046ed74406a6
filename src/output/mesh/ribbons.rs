//! Each road as a ribbon of its width, cut back at junctions, and a fan that closes each junction.

use super::Part;
use crate::class::Structure;
use crate::geom::{Point, line};
use crate::map::{Road, RoadMap, flat};
use crate::output::style::Colour;

/// The end of a ribbon at a junction: its right and left corners, looking away from the junction.
struct Mouth {
    heading: Point,
    corners: [(Point, f64); 2],
    part: usize,
}

pub fn parts(map: &RoadMap, origin: Point) -> Vec<Part> {
    let mut parts = vec![
        Part::new("main_roads", Colour(0x3c3c40)),
        Part::new("streets", Colour(0x69696c)),
        Part::new("bridges", Colour(0x8c7a68)),
        Part::new("tunnels", Colour(0x26262a)),
        Part::new("rails", Colour(0x5a3f2e)),
    ];
    let part_of = |road: &Road| match road.structure {
        Structure::Bridge => 2,
        Structure::Tunnel => 3,
        _ => usize::from(road.class > crate::class::Class::Tertiary),
    };
    let roads = || map.roads.iter().filter(|road| road.structure != Structure::Ferry);
    let mut arms: Vec<Vec<(Point, f64)>> = vec![Vec::new(); map.nodes.len()];
    for road in roads() {
        (0..2).for_each(|end| arms[road.ends[end] as usize].push((heading(road, end), f64::from(road.width_m) / 2.0)));
    }

    let mut mouths: Vec<Vec<Mouth>> = map.nodes.iter().map(|_| Vec::new()).collect();
    for road in roads() {
        let cuts = [0, 1].map(|end| {
            setback(heading(road, end), f64::from(road.width_m) / 2.0, &arms[road.ends[end] as usize])
                .min(0.45 * road.length_m())
        });
        let corners = ribbon(&mut parts[part_of(road)], road, cuts, origin);
        (0..2).for_each(|end| {
            mouths[road.ends[end] as usize].push(Mouth {
                heading: heading(road, end),
                corners: corners[end],
                part: part_of(road),
            })
        });
    }
    for (node, mut mouths) in map.nodes.iter().zip(mouths).filter(|(_, mouths)| mouths.len() > 1) {
        mouths.sort_by(|a, b| a.heading.angle().total_cmp(&b.heading.angle()));
        let part = &mut parts[mouths.iter().map(|mouth| mouth.part).min().unwrap_or(0)];
        let centre = part.vertex(flat(node.at) - origin, node.at[2]);
        let rim: Vec<u32> =
            mouths.iter().flat_map(|mouth| mouth.corners).map(|(p, height)| part.vertex(p, height)).collect();
        part.triangles.extend((0..rim.len()).map(|i| [centre, rim[i], rim[(i + 1) % rim.len()]]));
    }
    map.rails.iter().for_each(|rail| _ = ribbon(&mut parts[4], rail, [0.0; 2], origin));
    parts
}

fn heading(road: &Road, end: usize) -> Point {
    let last = road.line.len() - 1;
    if end == 0 {
        flat(road.line[0]).towards(flat(road.line[1]))
    } else {
        flat(road.line[last]).towards(flat(road.line[last - 1]))
    }
}

/// How far from a junction a road's edges come clear of its neighbours'.
fn setback(heading: Point, half_width: f64, arms: &[(Point, f64)]) -> f64 {
    let clear_of = |&(other, other_half): &(Point, f64)| {
        let (cos, sin) = (heading.dot(other), heading.cross(other).abs().max(0.3));
        if other == heading { 0.0 } else { ((other_half + half_width * cos) / sin).clamp(0.0, 4.0 * other_half) + 0.5 }
    };
    arms.iter().map(clear_of).fold(0.0, f64::max)
}

/// Adds a road, less `cuts` at its ends, and returns the corners at each end.
fn ribbon(part: &mut Part, road: &Road, cuts: [f64; 2], origin: Point) -> [[(Point, f64); 2]; 2] {
    let points: Vec<Point> = road.points().map(|p| p - origin).collect();
    let at = line::chainage(&points);
    let (from, to) = (cuts[0], at[at.len() - 1] - cuts[1]);
    let station = |along: f64| {
        let leg = at.partition_point(|&at| at <= along).clamp(1, at.len() - 1);
        let share = (along - at[leg - 1]) / (at[leg] - at[leg - 1]);
        (
            points[leg - 1].lerp(points[leg], share),
            road.line[leg - 1][2] + (road.line[leg][2] - road.line[leg - 1][2]) * share,
        )
    };
    let inner = at.iter().copied().filter(|&along| along > from + 0.3 && along < to - 0.3);
    let (centre, heights): (Vec<Point>, Vec<f64>) = [from].into_iter().chain(inner).chain([to]).map(station).unzip();
    let [left, right] = [0.5, -0.5].map(|side| line::offset(&centre, side * f64::from(road.width_m)));
    for i in 0..centre.len() {
        let (r, l) = (part.vertex(right[i], heights[i]), part.vertex(left[i], heights[i]));
        if i > 0 {
            part.triangles.extend([[r - 2, r, l], [r - 2, l, l - 2]]);
        }
    }
    let last = centre.len() - 1;
    [[(right[0], heights[0]), (left[0], heights[0])], [(left[last], heights[last]), (right[last], heights[last])]]
}
