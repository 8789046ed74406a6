//! Nodes, ways and multipolygons, and their XML.

use std::collections::HashMap;
use std::io::{Result as Written, Write};
use std::path::Path;

use crate::error::Result;
use crate::geom::{Bounds, Point, Polygon};
use crate::lonlat::LonLat;
use crate::output::target::write_file;
use crate::output::xml;

/// OSM allows no more nodes in a way, and no more characters in a tag's value.
const WAY_NODES: usize = 2000;
const VALUE_LENGTH: usize = 255;
/// Osmosis refuses an element without these. A fixed date keeps equal maps equal.
const EDITED: &str = "version=\"1\" timestamp=\"2000-01-01T00:00:00Z\"";

pub type Tags = Vec<(&'static str, String)>;

struct Node {
    degrees: Point,
    height: Option<f64>,
    tags: Tags,
}

struct Way {
    nodes: Vec<usize>,
    tags: Tags,
}

struct Multipolygon {
    /// Each way's id and role.
    members: Vec<(u64, &'static str)>,
    tags: Tags,
}

/// The nodes that the ways of one layer have in common.
#[derive(Default)]
pub struct Shared(HashMap<[u64; 2], usize>);

/// Nodes count from 1, in the order that they are added.
pub struct Document {
    to_degrees: LonLat,
    nodes: Vec<Node>,
    /// In the order of their ids.
    ways: Vec<(u64, Way)>,
    multipolygons: Vec<Multipolygon>,
}

impl Document {
    pub fn new(crs: &str) -> Result<Self> {
        Ok(Self { to_degrees: LonLat::from_crs(crs)?, nodes: Vec::new(), ways: Vec::new(), multipolygons: Vec::new() })
    }

    pub fn node(&mut self, at: Point, height: Option<f64>, tags: Tags) -> Result<usize> {
        self.nodes.push(Node { degrees: self.to_degrees.convert(at)?, height, tags });
        Ok(self.nodes.len())
    }

    pub fn shared_node(&mut self, shared: &mut Shared, at: Point, height: Option<f64>) -> Result<usize> {
        let key = at.to_array().map(f64::to_bits);
        if let Some(&id) = shared.0.get(&key) {
            return Ok(id);
        }
        let id = self.node(at, height, Tags::new())?;
        shared.0.insert(key, id);
        Ok(id)
    }

    /// Adds ways that have ids of their own, before any others. Where an id is missing or taken, and for the rest of a
    /// way that is too long, there is a new one.
    pub fn numbered_ways(&mut self, mut ways: Vec<(Option<u64>, Vec<usize>, Tags)>) {
        ways.sort_by_key(|way| way.0);
        let mut unnumbered = Vec::new();
        for (id, nodes, tags) in ways {
            for way in short_ways(&nodes, &tags) {
                match id.filter(|&id| id > self.last_way()) {
                    Some(id) => self.ways.push((id, way)),
                    None => unnumbered.push(way),
                }
            }
        }
        self.ways.extend((self.last_way() + 1..).zip(unnumbered));
    }

    fn last_way(&self) -> u64 {
        self.ways.last().map_or(0, |way| way.0)
    }

    /// Returns the ids of its ways.
    pub fn line(&mut self, shared: &mut Shared, line: &[Point], tags: &Tags) -> Result<std::ops::Range<u64>> {
        let mut nodes: Vec<usize> = line.iter().map(|&p| self.shared_node(shared, p, None)).collect::<Result<_>>()?;
        nodes.dedup();
        let first = self.last_way() + 1;
        self.ways.extend((first..).zip(short_ways(&nodes, tags)));
        Ok(first..self.last_way() + 1)
    }

    /// One closed way if that will do, or else a multipolygon.
    pub fn area(&mut self, shared: &mut Shared, parts: &[Polygon], mut tags: Tags) -> Result<()> {
        if let [polygon] = parts
            && polygon.rings.len() == 1
            && polygon.outer().len() <= WAY_NODES
        {
            return self.line(shared, polygon.outer(), &tags).map(drop);
        }
        let mut members = Vec::new();
        for (i, ring) in parts.iter().flat_map(|polygon| polygon.rings.iter().enumerate()) {
            let role = if i == 0 { "outer" } else { "inner" };
            members.extend(self.line(shared, ring, &Tags::new())?.map(|id| (id, role)));
        }
        tags.push(("type", "multipolygon".into()));
        self.multipolygons.push(Multipolygon { members, tags });
        Ok(())
    }

    pub fn write(&self, path: &Path) -> Result<()> {
        write_file(path, |file| {
            writeln!(file, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>")?;
            // These roads do not exist, so no editor may send them to OpenStreetMap.
            let version = env!("CARGO_PKG_VERSION");
            writeln!(file, "<osm version=\"0.6\" generator=\"macadam {version}\" upload=\"never\">")?;
            let [west, south, east, north] = Bounds::of(self.nodes.iter().map(|node| node.degrees)).edges();
            writeln!(
                file,
                " <bounds minlat=\"{south:.7}\" minlon=\"{west:.7}\" maxlat=\"{north:.7}\" maxlon=\"{east:.7}\"/>"
            )?;
            self.nodes.iter().zip(1..).try_for_each(|(node, id)| node.write(file, id))?;
            self.ways.iter().try_for_each(|(id, way)| way.write(file, *id))?;
            self.multipolygons.iter().zip(1..).try_for_each(|(multipolygon, id)| multipolygon.write(file, id))?;
            writeln!(file, "</osm>")
        })
    }
}

fn short_ways(nodes: &[usize], tags: &Tags) -> impl Iterator<Item = Way> {
    let way =
        |first: usize| Way { nodes: nodes[first..nodes.len().min(first + WAY_NODES)].to_vec(), tags: tags.clone() };
    (0..nodes.len().saturating_sub(1)).step_by(WAY_NODES - 1).map(way)
}

impl Node {
    fn write(&self, file: &mut dyn Write, id: u64) -> Written<()> {
        write!(file, " <node id=\"{id}\" {EDITED} lat=\"{:.7}\" lon=\"{:.7}\"", self.degrees.y, self.degrees.x)?;
        if self.height.is_none() && self.tags.is_empty() {
            return writeln!(file, "/>");
        }
        writeln!(file, ">")?;
        write_tags(file, self.height.map(|height| ("ele", format!("{height:.1}"))).as_slice())?;
        write_tags(file, &self.tags)?;
        writeln!(file, " </node>")
    }
}

impl Way {
    fn write(&self, file: &mut dyn Write, id: u64) -> Written<()> {
        writeln!(file, " <way id=\"{id}\" {EDITED}>")?;
        self.nodes.iter().try_for_each(|id| writeln!(file, "  <nd ref=\"{id}\"/>"))?;
        write_tags(file, &self.tags)?;
        writeln!(file, " </way>")
    }
}

impl Multipolygon {
    fn write(&self, file: &mut dyn Write, id: u64) -> Written<()> {
        writeln!(file, " <relation id=\"{id}\" {EDITED}>")?;
        for (way, role) in &self.members {
            writeln!(file, "  <member type=\"way\" ref=\"{way}\" role=\"{role}\"/>")?;
        }
        write_tags(file, &self.tags)?;
        writeln!(file, " </relation>")
    }
}

fn write_tags(file: &mut dyn Write, tags: &[(&str, String)]) -> Written<()> {
    tags.iter().try_for_each(|(key, value)| {
        writeln!(file, "  <tag k=\"{key}\" v=\"{}\"/>", xml(&value.chars().take(VALUE_LENGTH).collect::<String>()))
    })
}
