//! What kind of way a road is, in OpenStreetMap's words, and the design figures for each.

use serde::{Deserialize, Serialize};

/// No road is steeper than this, in percent.
pub const STEEPEST: f64 = 25.0;

/// Classes of way, the most important first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Class {
    Rail,
    Motorway,
    Trunk,
    Primary,
    Secondary,
    Tertiary,
    Unclassified,
    Residential,
    LivingStreet,
    Service,
    Track,
    Cycleway,
    Footway,
    Path,
}

/// What a class is built to.
pub struct Standard {
    pub name: &'static str,
    pub width_m: f64,
    pub speed_kph: f64,
    /// In percent.
    pub max_grade: f64,
    pub min_radius_m: f64,
}

impl Class {
    pub const ALL: [Self; 14] = [
        Self::Rail,
        Self::Motorway,
        Self::Trunk,
        Self::Primary,
        Self::Secondary,
        Self::Tertiary,
        Self::Unclassified,
        Self::Residential,
        Self::LivingStreet,
        Self::Service,
        Self::Track,
        Self::Cycleway,
        Self::Footway,
        Self::Path,
    ];

    pub const fn standard(self) -> Standard {
        let (name, width_m, speed_kph, max_grade, min_radius_m) = match self {
            Self::Rail => ("rail", 5.0, 80.0, 4.0, 150.0),
            Self::Motorway => ("motorway", 20.0, 110.0, 8.0, 60.0),
            Self::Trunk => ("trunk", 14.0, 90.0, 10.0, 30.0),
            Self::Primary => ("primary", 10.0, 70.0, 14.0, 18.0),
            Self::Secondary => ("secondary", 8.0, 60.0, 16.0, 14.0),
            Self::Tertiary => ("tertiary", 7.0, 50.0, 18.0, 11.0),
            Self::Unclassified => ("unclassified", 5.0, 40.0, 22.0, 8.0),
            Self::Residential => ("residential", 6.0, 30.0, 22.0, 8.0),
            Self::LivingStreet => ("living_street", 4.5, 10.0, 22.0, 5.0),
            Self::Service => ("service", 4.0, 20.0, STEEPEST, 5.0),
            Self::Track => ("track", 3.0, 15.0, STEEPEST, 5.0),
            Self::Cycleway => ("cycleway", 2.5, 15.0, STEEPEST, 3.0),
            Self::Footway => ("footway", 2.0, 5.0, STEEPEST, 0.0),
            Self::Path => ("path", 1.5, 5.0, STEEPEST, 0.0),
        };
        Standard { name, width_m, speed_kph, max_grade, min_radius_m }
    }

    pub fn name(self) -> &'static str {
        self.standard().name
    }

    /// The class of an OSM `highway` value; a slip road takes that of its road.
    pub fn parse(name: &str) -> Option<Self> {
        match name.trim().to_lowercase().trim_end_matches("_link") {
            "road" => Some(Self::Unclassified),
            "pedestrian" | "steps" => Some(Self::Footway),
            "bridleway" => Some(Self::Path),
            name => Self::ALL.into_iter().find(|class| class.name() == name),
        }
    }

    /// Whether this is a public street or road for cars.
    pub fn is_street(self) -> bool {
        (Self::Motorway..=Self::LivingStreet).contains(&self)
    }
}

/// What carries a road.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Structure {
    Ground,
    Bridge,
    Tunnel,
    Ferry,
}

impl Structure {
    pub const ALL: [Self; 4] = [Self::Ground, Self::Bridge, Self::Tunnel, Self::Ferry];

    pub fn name(self) -> &'static str {
        ["ground", "bridge", "tunnel", "ferry"][self as usize]
    }

    pub fn parse(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|structure| structure.name().eq_ignore_ascii_case(name.trim()))
    }
}
