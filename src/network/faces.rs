//! The faces of the planar graph: the ground that streets enclose.

use super::{Links, Network};
use crate::geom::{Point, Polygon, ring_area};

/// A bounded face, without the dead ends that reach into it or any separate piece inside it.
pub struct Face {
    /// The ways round it (see [`Links::ways`]), anticlockwise.
    pub ways: Vec<u32>,
    pub area: f64,
}

impl Face {
    pub fn links(&self) -> impl Iterator<Item = usize> + Clone + '_ {
        self.ways.iter().map(|&way| way as usize / 2)
    }

    pub fn polygon(&self, network: &Network, links: &Links) -> Polygon {
        Polygon::new(ring(&self.ways, network, links))
    }
}

fn ring(ways: &[u32], network: &Network, links: &Links) -> Vec<Point> {
    let mut ring = Vec::new();
    for &way in ways {
        ring.pop();
        let points = links.nodes(&links.links[way as usize / 2]).map(|node| network.at(node));
        if way % 2 == 0 { ring.extend(points) } else { ring.extend(points.rev()) }
    }
    ring
}

impl Links {
    /// The faces enclosed by the links that are all on the ground and `wanted`.
    pub fn faces(&self, network: &Network, wanted: impl Fn(usize) -> bool) -> Vec<Face> {
        let grounded = |link: usize| self.segments(&self.links[link]).all(|id| network[id].tag.on_ground());
        let mut open: Vec<bool> = (0..2 * self.links.len()).map(|way| wanted(way / 2) && grounded(way / 2)).collect();

        // Keeping a face on the left means leaving each junction by the next way clockwise.
        let mut next = vec![0; open.len()];
        let mut fan: Vec<(f64, u32)> = Vec::new();
        for junction in 0..self.junctions.len() {
            fan.clear();
            fan.extend(
                self.ways(junction)
                    .iter()
                    .filter(|&&way| open[way as usize])
                    .map(|&way| (self.heading(network, way).angle(), way)),
            );
            fan.sort_by(|a, b| a.0.total_cmp(&b.0));
            for (i, &(_, way)) in fan.iter().enumerate() {
                next[way as usize ^ 1] = fan[(i + fan.len() - 1) % fan.len()].1;
            }
        }

        // A walk that comes back to a junction has closed a loop: the face's own, which runs
        // anticlockwise, or one round a dead end or an island, which does not.
        let mut faces = Vec::new();
        let mut left_at = vec![usize::MAX; self.junctions.len()];
        let mut walk: Vec<u32> = Vec::new();
        for start in 0..open.len() {
            let mut way = start as u32;
            while std::mem::take(&mut open[way as usize]) {
                left_at[self.far_end(way ^ 1)] = walk.len();
                walk.push(way);
                if let Some(ways) = walk.get(left_at[self.far_end(way)]..) {
                    ways.iter().for_each(|&way| left_at[self.far_end(way)] = usize::MAX);
                    let retraced = ways.len() == 2 && ways[0] ^ 1 == ways[1];
                    let area = if retraced { 0.0 } else { ring_area(&ring(ways, network, self)) };
                    let ways = walk.split_off(walk.len() - ways.len());
                    if area > 0.0 {
                        faces.push(Face { ways, area });
                    }
                }
                way = next[way as usize];
            }
        }
        faces
    }
}
