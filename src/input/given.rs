//! What the features of the user's further layers mean.

use super::counts::is_obvious;
use super::number::{Holds, read_column};
use super::overlay::Features;
use super::table::Table;
use crate::class::{Class, Layout, Structure};
use crate::error::{Result, suggest};
use crate::geom::{Point, Polygon, Shape};
use crate::site::flow::{Kind, Primitive};
use crate::site::{GivenRoad, Place};

/// The usual population of each kind of place in OpenStreetMap.
const KINDS: &[(&str, f64)] = &[
    ("city", 50_000.0),
    ("town", 4000.0),
    ("suburb", 1500.0),
    ("quarter", 800.0),
    ("village", 500.0),
    ("neighbourhood", 300.0),
    ("hamlet", 80.0),
    ("locality", 15.0),
    ("isolated_dwelling", 8.0),
    ("farm", 8.0),
];
const UNKNOWN_KIND: f64 = 300.0;

fn numbers(table: &Table, field: Option<usize>, holds: Holds) -> Vec<Option<f64>> {
    field.map_or(vec![None; table.rows.len()], |field| read_column(table.column(field), holds, None).numbers)
}

pub fn places(features: &Features) -> Vec<Place> {
    let table = &features.table;
    let name = table.find(&["name", "nome", "nombre", "nom", "placename", "title", "label", "town", "city"]);
    let kind = table.find(&["place", "fclass", "kind", "type"]);
    let stated = numbers(table, table.fields.iter().position(|field| is_obvious(field)), Holds::Counts);
    // A raw OSM file also holds shops, gates and whole countries.
    let raw_osm = table.find(&["other_tags"]).is_some();
    let place = |(row, shapes): (usize, &Vec<Shape>)| {
        let usual = table
            .text(row, kind)
            .and_then(|kind| KINDS.iter().find(|(name, _)| kind.eq_ignore_ascii_case(name)))
            .map(|kind| kind.1)
            .or((!raw_osm).then_some(UNKNOWN_KIND))?;
        Some(Place {
            at: shapes.first()?.centre(),
            name: table.text(row, name),
            people: stated[row].filter(|&people| people > 0.0).unwrap_or(usual),
        })
    };
    features.shapes.iter().enumerate().filter_map(place).collect()
}

pub fn points(features: &Features) -> Vec<Point> {
    features.parts().map(|(_, shape)| shape.centre()).collect()
}

pub fn polygons(features: &Features) -> Vec<Polygon> {
    features.parts().filter_map(|(_, shape)| shape.as_polygon().cloned()).collect()
}

/// How a one-way road is driven, beside how it is drawn.
#[derive(PartialEq)]
enum Direction {
    Along,
    Against,
}

impl Direction {
    /// From a `oneway` field. Geofabrik's `F` and `T` are "from" and "to", where another layer's are false and true.
    fn parse(value: &str, is_geofabrik: bool) -> Option<Self> {
        match (value, is_geofabrik) {
            ("yes" | "true" | "1", _) | ("f", true) | ("t", false) => Some(Self::Along),
            ("-1" | "reverse", _) | ("t", true) => Some(Self::Against),
            _ => None,
        }
    }
}

/// The lines of a layer as roads, each with its row and with what its OSM tags or our own fields say of each. `usual`
/// is the class of a line that states none.
pub fn roads(table: &Table, shapes: &[Vec<Shape>], usual: Class) -> Vec<(usize, GivenRoad)> {
    let (highway, other_tags) = (table.find(&["highway", "fclass"]), table.find(&["other_tags"]));
    let fields =
        ["structure", "bridge", "tunnel", "junction", "oneway", "lanes"].map(|name| (name, table.find(&[name])));
    // A raw OSM file also holds rivers, walls and power lines.
    let raw_osm = other_tags.is_some() && table.find(&["waterway"]).is_some();
    let [is_result, is_geofabrik] = ["structure", "fclass"].map(|name| table.find(&[name]).is_some());
    let mut roads = Vec::new();
    for (row, shapes) in shapes.iter().enumerate() {
        let packed = table.text(row, other_tags).unwrap_or_default();
        let [structure, bridge, tunnel, junction, oneway, lanes] = fields.map(|(name, field)| {
            let in_packed = || {
                packed
                    .split_once(&format!("\"{name}\"=>\""))
                    .and_then(|(_, rest)| rest.split('"').next())
                    .map(str::to_owned)
            };
            table.text(row, field).or_else(in_packed).map(|value| value.to_lowercase())
        });
        let [bridge, tunnel] =
            [bridge, tunnel].map(|flag| flag.filter(|value| !["no", "f", "false", "0"].contains(&value.as_str())));
        let tagged = bridge.map(|_| Structure::Bridge).or(tunnel.map(|_| Structure::Tunnel));
        let structure = structure.as_deref().and_then(Structure::parse).or(tagged).unwrap_or(Structure::Ground);
        let stated = table.text(row, highway).as_deref().and_then(Class::parse).filter(|&class| class != Class::Rail);
        let Some(class) = stated.or((!raw_osm).then_some(usual)) else { continue };
        let (roundabout, highway) =
            (junction.as_deref() == Some("roundabout"), table.text(row, highway).unwrap_or_default());
        // OSM leaves these untagged. A result of ours, which has a `structure`, implies nothing.
        let is_implied = !is_result && (roundabout || (raw_osm && highway == "motorway"));
        let direction =
            oneway.map_or(is_implied.then_some(Direction::Along), |value| Direction::parse(&value, is_geofabrik));
        let layout = Layout::stated(&highway, direction.is_some(), lanes.and_then(|lanes| lanes.parse().ok()));
        for shape in shapes.iter().filter(|shape| !matches!(shape, Shape::Point(_))) {
            let mut line = shape.outline().to_vec();
            if direction == Some(Direction::Against) {
                line.reverse();
            }
            roads.push((row, GivenRoad { line, class, structure, roundabout, layout }));
        }
    }
    roads
}

pub fn flow(features: &Features) -> Result<Vec<Primitive>> {
    const NAMES: [&str; 4] = ["uniform", "source", "sink", "vortex"];
    let table = &features.table;
    let [strength, bearing, radius] = ["strength", "bearing", "radius"]
        .map(|name| numbers(table, table.find(&[name, &format!("{name}_m")]), Holds::Measures));
    let primitive = |(row, shape): (usize, &Shape)| {
        let word = table.text(row, table.find(&["kind", "type"])).unwrap_or_default();
        let Some(i) = NAMES.iter().position(|name| word.eq_ignore_ascii_case(name)) else {
            return Err(features
                .source
                .error(format!("the `kind` of feature {} is `{word}`, which is no flow primitive", row + 1))
                .cure(suggest(&word, &NAMES)));
        };
        Ok(Primitive {
            kind: [Kind::Uniform, Kind::Source, Kind::Sink, Kind::Vortex][i],
            at: shape.centre(),
            strength: strength[row].unwrap_or(1.0),
            bearing: bearing[row].unwrap_or(0.0),
            radius: radius[row].filter(|&radius| radius > 0.0),
        })
    };
    features.parts().map(primitive).collect()
}

pub fn districts(features: &Features) -> Result<Vec<(Polygon, String)>> {
    let table = &features.table;
    let field = table.find(&["pattern", "preset"]);
    if field.is_none() && !features.shapes.is_empty() {
        return Err(features
            .source
            .error("it has no field `pattern`")
            .cure("Add a text field `pattern` with values such as grid, organic, suburb or radial"));
    }
    Ok(features
        .parts()
        .filter_map(|(row, shape)| Some((shape.as_polygon()?.clone(), table.text(row, field)?)))
        .collect())
}
