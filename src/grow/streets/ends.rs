//! Loose ends: streets that stopped at the edge of town, at a slope, or beside another street.

use super::town::Town;
use super::trace::{CUL_DE_SAC, rules};
use crate::class::Class;
use crate::geom::{Point, line};
use crate::grow::Growth;
use crate::network::{Links, NodeId, Tag};

/// A dead end shorter than this is a stub, in metres.
const STUB_M: f64 = 28.0;
/// One longer than this serves houses that nothing else does, and stays.
const LANE_M: f64 = 130.0;

/// Carries each loose end on or round a corner to a road nearby. Of the rest, short ones are cut back.
pub fn tidy(growth: &mut Growth, town: &Town, first_segment: usize) {
    let (stage, mut random) = (growth.stage, growth.seed.named("ends").stream());
    let links = Links::of(growth.network());
    for link in &links.links {
        let network = growth.network();
        let Some(tip) = links.end_nodes(link).into_iter().find(|&end| network.degree(end) == 1) else { continue };
        let Some(arm) = network
            .arms(tip)
            .find(|arm| arm.segment.index() >= first_segment && network[arm.segment].tag.stage == stage)
        else {
            continue;
        };
        let (tag, at) = (network[arm.segment].tag, network.at(tip));
        let heading = network.at(arm.to).towards(at);
        // Where cul-de-sacs are the fashion, and in villages, more loose ends are left as they are.
        let rural = 1.0 / (1.0 + town.wide.sample(at) / 500.0);
        let liked = tag.rank == CUL_DE_SAC || random.chance(town.pattern(at).cul_de_sacs + 0.6 * rural);
        if liked && link.length >= STUB_M + if tag.rank == CUL_DE_SAC { 0.0 } else { 25.0 } {
            continue;
        }
        if !close(growth, town, tip, heading, link.length, tag) && link.length < LANE_M {
            growth.gate.network.retract(tip, |laid| laid.stage != stage);
        }
    }
}

fn close(growth: &mut Growth, town: &Town, tip: NodeId, heading: Point, loose: f64, tag: Tag) -> bool {
    let (network, at) = (growth.network(), growth.network().at(tip));
    let pattern = town.pattern(at);
    let spacing = pattern.spacing(town.wide.sample(at));
    let rules = rules(pattern.max_grade + 2.0);
    // A corner made too soon after a junction would enclose a scrap of a block.
    let ways = [heading, heading.left(), -heading.left()].into_iter().take(if loose > 0.6 * spacing { 3 } else { 1 });
    let meet = |way: Point| {
        let spot = network.first_hit_from(tip, at + way * (1.35 * spacing)).or_else(|| {
            let other = network
                .nodes_near(at + way * spacing, 0.4 * spacing)
                .into_iter()
                .find(|&node| node != tip && network.degree(node) == 1)?;
            Some(crate::network::Spot { segment: network.arms(other).next()?.segment, at: network.at(other) })
        })?;
        let square = network.direction(spot.segment).dot(way).abs() < 0.65;
        let welcome = network[spot.segment].tag.class > Class::Tertiary
            || growth.seed.at(tip.0.into(), 0) < pattern.access.powi(4);
        Some(growth.gate.place_on(spot, &rules))
            .filter(|meeting| square && welcome && (way == heading || meeting.distance(at) > 26.0))
    };
    let mut meetings: Vec<Point> = ways.filter_map(meet).collect();
    meetings.sort_by(|a, b| a.distance(at).total_cmp(&b.distance(at)));
    meetings.into_iter().any(|meeting| {
        let open = line::steps(at, meeting, 20.0).all(|p| town.is_built(p, 0.15));
        open && growth.gate.propose(tip, meeting, tag, &rules).is_ok()
    })
}
