//! Labels in QGIS styles.

use quick_xml::escape::escape;

use super::labels::{HALO_MM, LETTER_TURN, RANKS, REPEAT_MM, SHIELD_POINTS, SHIELDED_MM, STREET_POINTS};
use super::{Colour, Look, WHITE};

/// Qt's weights of type. With none stated, QGIS takes the thinnest.
const WEIGHTS: [u8; 2] = [50, 75];
/// Priorities run from 0 to this, and are for the places first.
const FIRST: usize = 10;

/// Of the two carriageways of a main road, only the one that runs to the north-east is labelled.
const ONE_SIDE: &str = "(coalesce(\"oneway\", 0) = 0 OR \"highway\" IN ('residential', 'unclassified', 'living_street') \
    OR $x_at(0) + $y_at(0) < $x_at(-1) + $y_at(-1))";

struct Label {
    description: String,
    filter: String,
    scale: f64,
    field: &'static str,
    points: f64,
    is_bold: bool,
    ink: Colour,
    /// The colour of a shield; without one it has a halo.
    shield: Option<Colour>,
    priority: usize,
    /// The attributes of its `placement` and of its `rendering`.
    placing: (String, String),
}

fn rgba(colour: Colour) -> String {
    let [red, green, blue] = colour.parts();
    format!("{red},{green},{blue},255")
}

impl Label {
    fn to_xml(&self, key: usize) -> String {
        let Self { scale, field, points, priority, placing: (placement, rendering), .. } = self;
        let behind = match self.shield {
            Some(colour) => format!(
                r#"<background shapeDraw="1" shapeType="0" shapeSizeType="0" shapeSizeX="0.7" shapeSizeY="0.25" shapeSizeUnit="MM" shapeRadiiX="0.6" shapeRadiiY="0.6" shapeRadiiUnit="MM" shapeFillColor="{}" shapeBorderColor="{}" shapeBorderWidth="0.2" shapeBorderWidthUnit="MM" shapeOpacity="1"/>"#,
                rgba(colour),
                rgba(WHITE)
            ),
            None => format!(
                r#"<text-buffer bufferDraw="1" bufferSize="{HALO_MM}" bufferSizeUnits="MM" bufferColor="{}" bufferOpacity="0.9" bufferJoinStyle="128"/>"#,
                rgba(WHITE)
            ),
        };
        format!(
            r#"   <rule key="label{key}" description="{}" filter="{}" scalemaxdenom="{scale}">
    <settings>
     <text-style fieldName="{field}" isExpression="0" fontSize="{points}" fontSizeUnit="Point" fontWeight="{}" fontKerning="1" multilineHeight="1" textColor="{}" textOpacity="1">
      {behind}
     </text-style>
     <placement priority="{priority}" {placement}/>
     <rendering drawLabels="1" obstacle="0" {rendering}/>
    </settings>
   </rule>
"#,
            escape(&self.description),
            escape(&self.filter),
            WEIGHTS[usize::from(self.is_bold)],
            rgba(self.ink),
        )
    }
}

fn labeling(labels: impl Iterator<Item = Label>) -> String {
    let rules: String = labels.enumerate().map(|(key, label)| label.to_xml(key)).collect();
    format!(" <labeling type=\"rule-based\">\n  <rules key=\"labels\">\n{rules}  </rules>\n </labeling>\n")
}

/// The filter for the places of each rank.
pub fn of_rank(rank: usize) -> String {
    let people = "coalesce(\"people\", 0)";
    let below = rank.checked_sub(1).map(|above| format!(" AND {people} < {}", RANKS[above].least_people));
    format!("\"name\" IS NOT NULL AND {people} >= {}{}", RANKS[rank].least_people, below.unwrap_or_default())
}

pub fn places(look: Look) -> String {
    labeling(RANKS.iter().enumerate().map(|(i, rank)| Label {
        description: rank.label.into(),
        filter: of_rank(i),
        scale: rank.scale,
        field: "name",
        points: rank.points,
        is_bold: rank.is_bold,
        ink: look.palette().ink,
        shield: None,
        priority: FIRST - i,
        placing: (r#"placement="6" dist="0.9" distUnits="MM""#.into(), String::new()),
    }))
}

/// Names curve along their streets, and numbers stand level on shields.
pub fn roads(look: Look) -> String {
    let repeat = format!(r#"placementFlags="1" repeatDistance="{REPEAT_MM}" repeatDistanceUnits="MM""#);
    let curved =
        format!(r#"placement="3" maxCurvedCharAngleIn="{LETTER_TURN}" maxCurvedCharAngleOut="-{LETTER_TURN}""#);
    let mut labels = Vec::new();
    for style in look.roads().iter().rev() {
        let label = |what: &str, field: &'static str, scale: f64| Label {
            description: format!("{}: {what}", style.label),
            filter: format!("{} AND \"{field}\" IS NOT NULL AND \"junction\" IS NULL AND {ONE_SIDE}", style.filter()),
            scale,
            field,
            points: STREET_POINTS,
            is_bold: false,
            ink: look.palette().ink,
            shield: None,
            priority: if style.shield_scale.is_some() { 4 } else { 2 },
            placing: (format!("{curved} {repeat}"), r#"mergeLines="1""#.into()),
        };
        labels.extend(style.shield_scale.map(|scale| Label {
            points: SHIELD_POINTS,
            is_bold: true,
            ink: WHITE,
            shield: Some(style.far),
            priority: 5,
            placing: (
                format!(r#"placement="4" {repeat}"#),
                format!(r#"mergeLines="1" minFeatureSize="{SHIELDED_MM}""#),
            ),
            ..label("numbers", "ref", scale)
        }));
        labels.extend(style.name_scale.map(|scale| label("names", "name", scale)));
    }
    labeling(labels.into_iter())
}
