//! The looks of a map, stated once. The preview draws them, and they are written out for QGIS and
//! Mapnik; `styles/` holds that output.

mod mapnik;
mod qgis;

use std::path::Path;

use super::target::{Overwrite, Target, write_file};
use crate::class::{Class, Layout};
use crate::error::{Error, Result, suggest};
use crate::map::schema;
use crate::site::rivers;
pub use qgis::qml;

/// A way of drawing a result.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Look {
    /// A road atlas: cased roads in colour, on shaded relief.
    #[default]
    Atlas,
    /// Black lines on white.
    Plain,
    /// Roads coloured by their grade.
    Diagnostic,
}

impl std::str::FromStr for Look {
    type Err = Error;
    fn from_str(name: &str) -> Result<Self> {
        let found = Self::ALL.into_iter().find(|look| look.name().eq_ignore_ascii_case(name));
        found.ok_or_else(|| {
            Error::new(format!("there is no look `{name}`")).cure(suggest(name, &Self::ALL.map(Self::name)))
        })
    }
}

/// Red, green and blue, as `0xrrggbb`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Colour(pub u32);

impl Colour {
    pub fn parts(self) -> [u8; 3] {
        [16, 8, 0].map(|shift| (self.0 >> shift) as u8)
    }
}

impl std::fmt::Display for Colour {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "#{:06x}", self.0)
    }
}

/// The colours of everything but roads.
pub struct Palette {
    pub land: Colour,
    pub water: Colour,
    pub shore: Colour,
    pub river: Colour,
    pub block: Colour,
    pub avoid: Colour,
    pub ferry: Colour,
    pub ink: Colour,
    /// How dark the hillshade is, from 0 to 1.
    pub relief: f64,
}

/// How the roads of some classes are drawn.
pub struct RoadStyle {
    pub label: &'static str,
    pub classes: &'static [Class],
    pub fill: Colour,
    pub casing: Option<Colour>,
    /// The one colour that it has on a map too small for casings.
    pub far: Colour,
    /// Its width at 1:25,000, in millimetres, unless its true width is more.
    pub millimetres: f64,
    /// It is for the ramps of motorways. Other slip roads are drawn as their class.
    is_ramp: bool,
}

/// On a map smaller than 1 to this, roads have no casings.
pub const FAR_SCALE: f64 = 22_000.0;
/// A casing adds this to a road's width, and a bridge's parapets this, in millimetres.
pub const CASING_MM: (f64, f64) = (0.32, 0.7);
/// Blocks with fewer people per hectare than this are not drawn as built up.
pub const BUILT_PER_HA: f64 = 4.0;
/// The diagnostic look's colours: each for grades up to its percent.
pub const GRADES: [(f64, Colour); 5] = [
    (4.0, Colour(0x2c7bb6)),
    (8.0, Colour(0x4daf7c)),
    (12.0, Colour(0xe6b800)),
    (16.0, Colour(0xf07c1e)),
    (100.0, Colour(0xc4161c)),
];

impl RoadStyle {
    /// Each class and layout that it draws.
    fn kinds(&self) -> impl Iterator<Item = (Class, Layout)> + '_ {
        let all =
            self.classes.iter().flat_map(|&class| [(class, Layout::default()), (class, Layout::default().link())]);
        all.filter(|&(class, layout)| self.draws(class, layout))
    }

    pub fn draws(&self, class: Class, layout: Layout) -> bool {
        self.classes.contains(&class) && self.is_ramp == (class == Class::Motorway && layout.is_link())
    }

    /// The `highway` values that it draws.
    fn highways(&self) -> Vec<String> {
        let mut highways: Vec<String> = self.kinds().map(|(class, layout)| layout.highway(class)).collect();
        highways.dedup();
        highways
    }

    /// The true width of its least class; for a motorway, of one carriageway.
    pub fn usual_width_m(&self) -> f64 {
        match self.classes[self.classes.len() - 1] {
            Class::Motorway if self.is_ramp => Layout::default().oneway().link().width_m(Class::Motorway),
            Class::Motorway => Layout::default().oneway().width_m(Class::Motorway),
            least => least.standard().width_m,
        }
    }

    /// Its width in millimetres on a map of 1 to `scale`.
    pub fn width_mm(&self, width_m: f64, scale: f64) -> f64 {
        (self.millimetres * (25_000.0 / scale).powf(0.35).clamp(0.4, 1.8)).max(1000.0 * width_m / scale)
    }

    /// The same as a QGIS expression.
    fn width_expression(&self) -> String {
        format!(
            "max({} * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(\"width_m\", 6) / @map_scale)",
            self.millimetres
        )
    }
}

/// On a small map, a river is this many millimetres wide for the cube root of its catchment in km², up to the second.
const RIVER_MM: (f64, f64) = (0.13, 1.3);

/// The width in millimetres of a river on a map of 1 to `scale`: its true width, if that is more than its symbol's.
pub fn river_mm(catchment_km2: f64, scale: f64) -> f64 {
    (RIVER_MM.0 * catchment_km2.cbrt()).min(RIVER_MM.1).max(1000.0 * rivers::width_m(catchment_km2) / scale)
}

/// The same as a QGIS expression.
fn river_expression() -> String {
    let (km2, (each, most)) = ("coalesce(\"catchment_km2\", 1)", RIVER_MM);
    format!(
        "max(min({each} * {km2} ^ (1 / 3), {most}), {} * sqrt({km2}) / @map_scale)",
        1000.0 * rivers::WIDTH_PER_ROOT_KM2
    )
}

impl Look {
    pub(crate) const ALL: [Self; 3] = [Self::Atlas, Self::Plain, Self::Diagnostic];

    pub(crate) fn name(self) -> &'static str {
        ["atlas", "plain", "diagnostic"][self as usize]
    }

    pub(crate) fn about(self) -> &'static str {
        ["Road atlas", "Black on white", "Grades, attractors and flow"][self as usize]
    }

    pub(crate) fn palette(self) -> Palette {
        let ([land, water, shore, river, block, avoid, ferry, ink], relief) = match self {
            Self::Atlas => ([0xf1eedf, 0xaad0e4, 0x6fa5c4, 0x7db4d6, 0xe4d7c7, 0xc6dfb4, 0x3f72a8, 0x2f2b28], 0.55),
            Self::Plain | Self::Diagnostic => {
                ([0xffffff, 0xdfe5e9, 0xa9b3ba, 0xb7c3cc, 0xf3f3f1, 0xe8eee4, 0x70808c, 0x1c1c1c], 0.25)
            }
        };
        Palette {
            land: Colour(land),
            water: Colour(water),
            shore: Colour(shore),
            river: Colour(river),
            block: Colour(block),
            avoid: Colour(avoid),
            ferry: Colour(ferry),
            ink: Colour(ink),
            relief,
        }
    }

    /// The least important first, which is the order to draw them in.
    pub(crate) fn roads(self) -> [RoadStyle; 7] {
        use Class::*;
        const MOTORWAY: [u32; 4] = [0xb565a7, 0x63285a, 0x8e3a82, 0x000000];
        let style = |label, classes, [fill, casing, far, plain]: [u32; 4], millimetres: f64| match self {
            Self::Atlas => RoadStyle {
                label,
                classes,
                fill: Colour(fill),
                casing: (casing > 0).then_some(Colour(casing)),
                far: Colour(far),
                millimetres,
                is_ramp: false,
            },
            _ => RoadStyle {
                label,
                classes,
                fill: Colour(plain),
                casing: None,
                far: Colour(plain),
                millimetres: 0.6 * millimetres,
                is_ramp: false,
            },
        };
        [
            style(
                "Service roads and paths",
                &[Service, Track, Cycleway, Footway, Path],
                [0xa08d72, 0, 0xb5a894, 0x9a9a9a],
                0.2,
            ),
            style(
                "Streets and lanes",
                &[Unclassified, Residential, LivingStreet],
                [0xffffff, 0x7b7263, 0x8a8174, 0x4a4a4a],
                0.36,
            ),
            style("Tertiary roads", &[Tertiary], [0xfff7c2, 0x9b8f5a, 0x7d6f52, 0x303030], 0.56),
            style("Secondary roads", &[Secondary], [0xfbcb6b, 0xa67c2b, 0xd98a1f, 0x1c1c1c], 0.78),
            RoadStyle { is_ramp: true, ..style("Ramps", &[Motorway], MOTORWAY, 0.45) },
            style("Primary roads", &[Trunk, Primary], [0xe8735c, 0x9c3a2a, 0xc8402d, 0x000000], 1.0),
            style("Motorways", &[Motorway], MOTORWAY, 0.95),
        ]
    }
}

/// Writes the QGIS styles (`qgis/LOOK/LAYER.qml`) and Mapnik stylesheets (`mapnik/LOOK.xml`) of
/// every look into a folder, with the script that renders a result through Mapnik.
pub fn save_styles(folder: impl AsRef<Path>, overwrite: &Overwrite) -> Result<()> {
    let mut files = vec![("mapnik/render.py".to_owned(), include_str!("../../../styles/mapnik/render.py").to_owned())];
    for look in Look::ALL {
        let layers = schema::PLAIN
            .iter()
            .chain(&[&schema::ROADS, &schema::NODES, &schema::RAILS, &schema::SEA_ROUTES])
            .map(|schema| schema.name)
            .chain(["terrain"]);
        files.extend(layers.filter_map(|layer| Some((format!("qgis/{}/{layer}.qml", look.name()), qml(layer, look)?))));
        files.push((format!("mapnik/{}.xml", look.name()), mapnik::stylesheet(look)));
    }
    let paths: Vec<_> = files.iter().map(|(name, _)| folder.as_ref().join(name)).collect();
    let targets = paths.iter().map(|path| Target::new(path, overwrite)).collect::<Result<Vec<_>>>()?;
    targets.iter().zip(&files).try_for_each(|(target, (_, text))| {
        target.write(|draft| write_file(draft, |file| file.write_all(text.as_bytes())))
    })
}
