//! The layers of a result, and their fields.

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Geometry {
    Point,
    PointZ,
    Line,
    LineZ,
    Polygon,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Field {
    Integer,
    Real,
    Text,
}

#[derive(Debug, PartialEq)]
pub struct Schema {
    pub name: &'static str,
    pub geometry: Geometry,
    pub fields: &'static [(&'static str, Field)],
    /// Whether a result has the layer even when it is empty.
    pub always: bool,
}

use Field::{Integer, Real, Text};

const fn usual(name: &'static str, geometry: Geometry, fields: &'static [(&'static str, Field)]) -> Schema {
    Schema { name, geometry, fields, always: true }
}

const fn optional(name: &'static str, geometry: Geometry, fields: &'static [(&'static str, Field)]) -> Schema {
    Schema { name, geometry, fields, always: false }
}

const ROAD_FIELDS: &[(&str, Field)] = &[
    ("source", Integer),
    ("target", Integer),
    ("highway", Text),
    ("structure", Text),
    ("length_m", Real),
    ("max_grade", Real),
    ("width_m", Real),
    ("speed_kph", Real),
    ("method", Text),
    ("step", Integer),
    ("junction", Text),
    ("traffic", Real),
    ("oneway", Integer),
    ("lanes", Integer),
    ("name", Text),
    ("ref", Text),
    ("given_id", Text),
    ("patch", Text),
    ("formerly", Text),
];

pub const ROADS: Schema = usual("roads", Geometry::LineZ, ROAD_FIELDS);
pub const NODES: Schema = usual("nodes", Geometry::PointZ, &[("degree", Integer)]);
pub const LAND: Schema = usual("land", Geometry::Polygon, &[("area_m2", Real), ("people", Real)]);
pub const BLOCKS: Schema =
    usual("blocks", Geometry::Polygon, &[("area_m2", Real), ("people", Real), ("step", Integer), ("age", Integer)]);
pub const PLACES: Schema = usual("places", Geometry::Point, &[("name", Text), ("people", Real)]);
pub const WATER: Schema = usual("water", Geometry::Polygon, &[("area_m2", Real)]);
pub const RIVERS: Schema = optional("rivers", Geometry::Line, &[("order", Integer), ("catchment_km2", Real)]);
pub const AVOID: Schema = optional("avoid", Geometry::Polygon, &[("area_m2", Real)]);
pub const ATTRACTORS: Schema = optional("attractors", Geometry::Point, &[("phase", Integer), ("reached", Integer)]);
pub const FLOW: Schema = optional("flow", Geometry::Point, &[("bearing", Real), ("strength", Real)]);
pub const NUCLEI: Schema =
    optional("nuclei", Geometry::Point, &[("kind", Text), ("strength", Real), ("step", Integer)]);
pub const HARBOURS: Schema = optional("harbours", Geometry::Point, &[("traffic", Real), ("step", Integer)]);
pub const PATCHES: Schema = optional("patches", Geometry::Point, &[("patch", Text), ("step", Integer)]);
pub const PLOTS: Schema = optional(
    "plots",
    Geometry::Polygon,
    &[("block", Integer), ("area_m2", Real), ("frontage_m", Real), ("people", Real)],
);
pub const LANDUSE: Schema = optional("landuse", Geometry::Polygon, &[("kind", Text), ("area_m2", Real)]);
pub const BUILDINGS: Schema = optional(
    "buildings",
    Geometry::Polygon,
    &[("use", Text), ("levels", Integer), ("height_m", Real), ("people", Real)],
);
pub const RAILS: Schema = optional(
    "rails",
    Geometry::LineZ,
    &[("structure", Text), ("length_m", Real), ("max_grade", Real), ("method", Text), ("step", Integer)],
);
pub const SEA_ROUTES: Schema =
    optional("sea_routes", Geometry::LineZ, &[("length_m", Real), ("traffic", Real), ("step", Integer)]);

/// The two layers of a library of patches.
pub const EDGES: Schema = usual(
    "edges",
    Geometry::LineZ,
    &[("patch", Text), ("kind", Text), ("tags", Text), ("found_tags", Text), ("dead_ends", Real), ("block_ha", Real)],
);
pub const CONNECTORS: Schema = usual("connectors", Geometry::Point, &[("patch", Text)]);

/// The layers that are held as plain features, and not made from the roads.
pub const PLAIN: [&Schema; 14] = [
    &LAND,
    &WATER,
    &RIVERS,
    &AVOID,
    &LANDUSE,
    &BLOCKS,
    &PLOTS,
    &BUILDINGS,
    &PLACES,
    &ATTRACTORS,
    &FLOW,
    &NUCLEI,
    &HARBOURS,
    &PATCHES,
];
