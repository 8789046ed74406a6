//! Removing what no engineer would build: slivers, tiny links, stubs and stray pieces.

use super::Finish;
use crate::network::{Gate, Link, Links, Network, Rules, SegmentId};

/// A piece with less than this share of the roads is a stray.
const STRAY_SHARE: f64 = 0.01;

pub fn tidy(gate: &mut Gate, settings: &Finish) {
    if settings.drop_strays {
        drop_strays(&mut gate.network);
    }
    // Each repair can uncover another, but seldom a third.
    for _ in 0..3 {
        let links = Links::of(&gate.network);
        let changes = open_slivers(&mut gate.network, &links, settings.min_block_width)
            + cut_stubs(&mut gate.network, &links, settings.min_dead_end)
            + merge_junctions(gate, &links, settings.min_link);
        if changes * 2000 <= links.links.len() {
            break;
        }
    }
}

fn drop_strays(network: &mut Network) {
    let pieces = network.pieces();
    let lengths = network.piece_lengths(&pieces);
    let least = (STRAY_SHARE * lengths.iter().sum::<f64>()).min(lengths.iter().copied().fold(0.0, f64::max));
    let piece = |network: &Network, id: SegmentId| pieces[network[id].ends[0].index()] as usize;
    let mut kept: Vec<bool> = lengths.iter().map(|&length| length >= least).collect();
    network.segments().filter(|&id| network[id].tag.is_given()).for_each(|id| kept[piece(network, id)] = true);
    let strays: Vec<SegmentId> = network.segments().filter(|&id| !kept[piece(network, id)]).collect();
    strays.into_iter().for_each(|id| network.remove(id));
}

/// Whether a link is still there as it was, and may be changed.
fn is_free(network: &Network, links: &Links, link: &Link) -> bool {
    links.segments(link).all(|id| network.exists(id) && !network[id].tag.is_fixed())
}

/// Removes the least important side of each sliver. A face that has lost one loses no other, so
/// nothing is cut off.
fn open_slivers(network: &mut Network, links: &Links, min_width: f64) -> usize {
    let mut opened = 0;
    for face in links.faces(network, |_| true) {
        let sides = || face.links().map(|link| &links.links[link]);
        // For a long, thin face this is its width; for a square, half of it.
        let width = 2.0 * face.area / sides().map(|link| link.length).sum::<f64>();
        // The ground between carriageways and ramps is meant to be narrow.
        let is_plain =
            |id: SegmentId| network.exists(id) && !network[id].tag.roundabout && !network[id].tag.layout.is_oneway();
        if width >= 0.75 * min_width || !sides().all(|link| links.segments(link).all(is_plain)) {
            continue;
        }
        let rank = |link: &&Link| (links.tag(network, link).class, link.length as u64);
        if let Some(side) = sides().filter(|link| is_free(network, links, link)).max_by_key(rank) {
            links.segments(side).for_each(|id| network.remove(id));
            opened += 1;
        }
    }
    opened
}

fn cut_stubs(network: &mut Network, links: &Links, shortest: f64) -> usize {
    let mut cut = 0;
    for link in links.links.iter().filter(|link| link.length < shortest) {
        let degrees = links.end_nodes(link).map(|end| network.degree(end));
        if degrees.contains(&1) && degrees.iter().any(|&degree| degree > 2) && is_free(network, links, link) {
            links.segments(link).for_each(|id| network.remove(id));
            cut += 1;
        }
    }
    cut
}

fn merge_junctions(gate: &mut Gate, links: &Links, shortest: f64) -> usize {
    let rules = Rules { max_degree: 6, ..Rules::SURVEYED.with_min_angle(15.0) };
    let mut merged = 0;
    for link in links.links.iter().filter(|link| link.length < shortest) {
        let [a, b] = links.end_nodes(link);
        if a != b && gate.network.degree(a) > 2 && gate.network.degree(b) > 2 && is_free(&gate.network, links, link) {
            let segments: Vec<SegmentId> = links.segments(link).collect();
            merged += usize::from(gate.merge(a, b, &segments, &rules) || gate.merge(b, a, &segments, &rules));
        }
    }
    merged
}
