//! OpenStreetMap XML, for routers and traffic simulators.

use std::collections::BTreeMap;
use std::io::Write;
use std::path::Path;

use super::target::write_file;
use super::xml;
use crate::class::{Class, Structure};
use crate::error::Result;
use crate::geom::{Bounds, Point};
use crate::lonlat::LonLat;
use crate::map::{Road, RoadMap, flat, schema};
use crate::site::rivers::RIVER_KM2;

/// OSM allows no more nodes in a way.
const WAY_NODES: usize = 2000;

struct Node {
    degrees: Point,
    height: Option<f64>,
}

/// Node `i + 1` is the result's node of that id; the vertices between junctions follow.
pub fn write(map: &RoadMap, path: &Path) -> Result<()> {
    let to_degrees = LonLat::from_crs(&map.crs)?;
    let node = |p: [f64; 3]| Ok(Node { degrees: to_degrees.convert(flat(p))?, height: Some(p[2]) });
    let mut nodes: Vec<Node> = map.nodes.iter().map(|junction| node(junction.at)).collect::<Result<_>>()?;
    let mut rail_ends = BTreeMap::new();
    let mut ways: Vec<(u64, &Road, Vec<usize>)> = Vec::new();
    let clockwise = super::roundabouts::clockwise(map);
    for (index, road) in map.roads.iter().chain(&map.rails).enumerate() {
        let mut ids = Vec::with_capacity(road.line.len());
        for (i, &p) in road.line.iter().enumerate() {
            let end = [0, road.line.len() - 1].iter().position(|&end| end == i);
            let id = match end {
                Some(end) if road.class != Class::Rail => road.ends[end] as usize,
                Some(_) => *rail_ends.entry([p[0].to_bits(), p[1].to_bits()]).or_insert(nodes.len()),
                None => nodes.len(),
            };
            if id == nodes.len() {
                nodes.push(node(p)?);
            }
            ids.push(id + 1);
        }
        // In OSM a roundabout is one-way, so one with no direction of its own is drawn anticlockwise.
        if clockwise.get(index) == Some(&true) && !road.layout.is_oneway() {
            ids.reverse();
        }
        let own =
            if map.road_ids.is_empty() { index as u64 + 1 } else { map.road_ids.get(index).copied().unwrap_or(0) };
        ways.extend(short_ways(&ids).map(|ids| (own, road, ids)));
    }
    number_ways(&mut ways);
    let named = map.features(&schema::PLACES).iter().filter_map(|place| {
        Some((place.shape.centre(), place.values[0].text()?, place.values[1].number().unwrap_or(0.0)))
    });
    let places = named
        .map(|(at, name, people)| Ok((Node { degrees: to_degrees.convert(at)?, height: None }, name, people)))
        .collect::<Result<Vec<_>>>()?;

    let rivers = river_ways(map, &to_degrees, &mut nodes)?;

    write_file(path, |file| {
        writeln!(file, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>")?;
        // These roads do not exist, so no editor may send them to OpenStreetMap.
        writeln!(file, "<osm version=\"0.6\" generator=\"macadam {}\" upload=\"never\">", env!("CARGO_PKG_VERSION"))?;
        let [west, south, east, north] = Bounds::of(nodes.iter().map(|node| node.degrees)).edges();
        writeln!(
            file,
            " <bounds minlat=\"{south:.7}\" minlon=\"{west:.7}\" maxlat=\"{north:.7}\" maxlon=\"{east:.7}\"/>"
        )?;
        nodes.iter().zip(1..).try_for_each(|(node, id)| write_node(file, id, node, &[]))?;
        for ((node, name, people), id) in places.iter().zip(nodes.len() + 1..) {
            let kind = [(100_000.0, "city"), (5000.0, "town"), (200.0, "village")]
                .iter()
                .find(|(least, _)| people >= least)
                .map_or("hamlet", |kind| kind.1);
            write_node(
                file,
                id,
                node,
                &[("place", kind.into()), ("name", name.clone()), ("population", format!("{people:.0}"))],
            )?;
        }
        let tagged = ways.iter().map(|(id, road, ids)| (*id, tags(road), ids));
        let rivers = rivers.iter().zip(ways.last().map_or(0, |way| way.0) + 1..);
        let rivers = rivers.map(|((kind, ids), id)| (id, vec![("waterway", kind.to_string())], ids));
        for (id, tags, ids) in tagged.chain(rivers) {
            writeln!(file, " <way id=\"{id}\" version=\"1\">")?;
            ids.iter().try_for_each(|id| writeln!(file, "  <nd ref=\"{id}\"/>"))?;
            write_tags(file, &tags)?;
            writeln!(file, " </way>")?;
        }
        writeln!(file, "</osm>")
    })
}

fn short_ways(ids: &[usize]) -> impl Iterator<Item = Vec<usize>> + '_ {
    (0..ids.len() - 1).step_by(WAY_NODES - 1).map(|first| ids[first..ids.len().min(first + WAY_NODES)].to_vec())
}

/// The kind and the node ids of each waterway. Reaches that meet share a node.
fn river_ways(map: &RoadMap, to_degrees: &LonLat, nodes: &mut Vec<Node>) -> Result<Vec<(&'static str, Vec<usize>)>> {
    let (mut known, mut ways) = (BTreeMap::new(), Vec::new());
    for river in map.features(&schema::RIVERS) {
        let mut ids = Vec::new();
        for &p in river.shape.outline() {
            let id = *known.entry(p.to_array().map(f64::to_bits)).or_insert(nodes.len());
            if id == nodes.len() {
                nodes.push(Node { degrees: to_degrees.convert(p)?, height: None });
            }
            ids.push(id + 1);
        }
        let kind = if river.values[1].number().is_some_and(|km2| km2 >= RIVER_KM2) { "river" } else { "stream" };
        ways.extend(short_ways(&ids).map(|ids| (kind, ids)));
    }
    Ok(ways)
}

/// Gives new ids to the ways that have none or a repeated one, and puts all in order.
fn number_ways(ways: &mut [(u64, &Road, Vec<usize>)]) {
    let (mut last, mut before) = (ways.iter().map(|way| way.0).max().unwrap_or(0), 0);
    for (id, ..) in ways.iter_mut() {
        if std::mem::replace(&mut before, *id) == *id || *id == 0 {
            last += 1;
            *id = last;
        }
    }
    ways.sort_by_key(|way| way.0);
}

fn write_node(file: &mut dyn Write, id: usize, node: &Node, tags: &[(&str, String)]) -> std::io::Result<()> {
    writeln!(file, " <node id=\"{id}\" version=\"1\" lat=\"{:.7}\" lon=\"{:.7}\">", node.degrees.y, node.degrees.x)?;
    write_tags(file, node.height.map(|height| ("ele", format!("{height:.1}"))).as_slice())?;
    write_tags(file, tags)?;
    writeln!(file, " </node>")
}

fn write_tags(file: &mut dyn Write, tags: &[(&str, String)]) -> std::io::Result<()> {
    tags.iter().try_for_each(|(key, value)| {
        writeln!(file, "  <tag k=\"{key}\" v=\"{}\"/>", xml(&value.chars().take(255).collect::<String>()))
    })
}

fn tags(road: &Road) -> Vec<(&'static str, String)> {
    let class = road.highway();
    let mut tags = match (road.class, road.structure) {
        (Class::Rail, _) => vec![("railway", class)],
        (_, Structure::Ferry) => {
            vec![("route", "ferry".into()), ("ferry", class), ("motor_vehicle", "yes".into()), ("foot", "yes".into())]
        }
        _ => vec![("highway", class), ("maxspeed", road.speed_kph().to_string()), ("width", road.width_m.to_string())],
    };
    match road.structure {
        Structure::Bridge => tags.extend([("bridge", "yes".into()), ("layer", "1".into())]),
        Structure::Tunnel => tags.extend([("tunnel", "yes".into()), ("layer", "-1".into())]),
        Structure::Ground | Structure::Ferry => {}
    }
    if road.roundabout {
        tags.push(("junction", "roundabout".into()));
    }
    if road.layout.is_oneway() {
        tags.push(("oneway", "yes".into()));
    } else if (road.class == Class::Motorway || road.layout.is_link()) && !road.roundabout {
        tags.push(("oneway", "no".into()));
    }
    tags.extend(road.stated(|identity| &identity.name).map(|name| ("name", name)));
    tags.extend(road.stated(|identity| &identity.reference).map(|reference| ("ref", reference)));
    tags.extend(road.lanes().map(|lanes| ("lanes", lanes.to_string())));
    tags
}
