//! The looks as QGIS styles (QML), for 3.22 onward.

use super::{BUILT_PER_HA, CASING_MM, Colour, FAR_SCALE, GRADES, Look, RoadStyle, river_expression};
use crate::output::xml;

/// One layer of a symbol.
struct Mark {
    class: &'static str,
    /// Lower passes are drawn first, across all features.
    pass: usize,
    options: Vec<(&'static str, String)>,
    expressions: Vec<(&'static str, String)>,
    /// What it repeats along a line.
    marker: Option<Box<Mark>>,
}

impl Mark {
    fn new(class: &'static str, options: &[(&'static str, &dyn ToString)]) -> Self {
        Self {
            class,
            pass: 0,
            options: options.iter().map(|(name, value)| (*name, value.to_string())).collect(),
            expressions: Vec::new(),
            marker: None,
        }
    }

    fn line(colour: Colour, millimetres: f64, style: &str, pass: usize) -> Self {
        let cap = if style == "solid" { "round" } else { "flat" };
        Self {
            pass,
            ..Self::new(
                "SimpleLine",
                &[
                    ("line_color", &colour),
                    ("line_width", &format!("{millimetres:.2}")),
                    ("line_style", &style),
                    ("capstyle", &cap),
                    ("joinstyle", &"round"),
                ],
            )
        }
    }

    fn fill(colour: Colour, outline: Option<Colour>) -> Self {
        let style = if outline.is_some() { "solid" } else { "no" };
        Self::new(
            "SimpleFill",
            &[
                ("color", &colour),
                ("outline_color", &outline.unwrap_or(colour)),
                ("outline_style", &style),
                ("outline_width", &0.12),
            ],
        )
    }

    fn marker(shape: &str, colour: Colour, millimetres: f64) -> Self {
        Self::new(
            "SimpleMarker",
            &[
                ("name", &shape),
                ("color", &colour),
                ("outline_color", &"#ffffff"),
                ("outline_width", &0.15),
                ("size", &millimetres),
            ],
        )
    }

    fn with(mut self, property: &'static str, expression: impl ToString) -> Self {
        self.expressions.push((property, expression.to_string()));
        self
    }

    fn to_xml(&self) -> String {
        let option = |(name, value): &(&str, String)| {
            format!("<Option type=\"QString\" name=\"{name}\" value=\"{}\"/>", xml(value))
        };
        let property = |(name, expression): &(&str, String)| {
            let expression = option(&("expression", expression.clone()));
            format!(
                "\n      <Option type=\"Map\" name=\"{name}\"><Option type=\"bool\" name=\"active\" value=\"true\"/>{expression}<Option type=\"int\" name=\"type\" value=\"3\"/></Option>"
            )
        };
        let marker = self.marker.as_ref().map_or(String::new(), |marker| {
            format!("    <symbol name=\"@marker\" type=\"marker\" alpha=\"1\">\n{}    </symbol>\n", marker.to_xml())
        });
        format!(
            "    <layer class=\"{}\" enabled=\"1\" pass=\"{}\">\n     <Option type=\"Map\">{}</Option>\n     <data_defined_properties><Option type=\"Map\"><Option type=\"Map\" name=\"properties\">{}</Option>{}</Option></data_defined_properties>\n{marker}    </layer>\n",
            self.class,
            self.pass,
            self.options.iter().map(option).collect::<String>(),
            self.expressions.iter().map(property).collect::<String>(),
            option(&("type", "collection".into())),
        )
    }
}

/// A label for the legend, a filter, and a symbol.
type Rule = (String, String, Vec<Mark>);

fn renderer(rules: &[Rule]) -> String {
    let (mut listed, mut symbols) = (String::new(), String::new());
    for (i, (label, filter, marks)) in rules.iter().enumerate() {
        let kind = match marks[0].class {
            "SimpleLine" | "MarkerLine" => "line",
            "SimpleFill" => "fill",
            _ => "marker",
        };
        listed +=
            &format!("   <rule key=\"rule{i}\" symbol=\"{i}\" label=\"{}\" filter=\"{}\"/>\n", xml(label), xml(filter));
        symbols += &format!(
            "   <symbol name=\"{i}\" type=\"{kind}\" alpha=\"1\" clip_to_extent=\"1\">\n{}   </symbol>\n",
            marks.iter().map(Mark::to_xml).collect::<String>()
        );
    }
    format!(
        " <renderer-v2 type=\"RuleRenderer\" symbollevels=\"1\">\n  <rules key=\"root\">\n{listed}  </rules>\n  <symbols>\n{symbols}  </symbols>\n </renderer-v2>\n"
    )
}

fn rule(label: &str, filter: &str, marks: impl Into<Vec<Mark>>) -> Rule {
    (label.into(), filter.into(), marks.into())
}

/// Arrowheads along a line, the way that it is drawn.
fn arrows(colour: Colour, pass: usize) -> Mark {
    let head = Mark::new(
        "SimpleMarker",
        &[("name", &"arrowhead"), ("color", &colour), ("outline_color", &colour), ("size", &1.3)],
    );
    let spacing: [(&str, &dyn ToString); 3] = [("interval", &18), ("offset_along_line", &3), ("rotate", &1)];
    Mark { pass, marker: Some(Box::new(head)), ..Mark::new("MarkerLine", &spacing) }
}

fn road_rules(look: Look) -> Vec<Rule> {
    let (palette, styles) = (look.palette(), look.roads());
    let of_style = |style: &RoadStyle| {
        let names: Vec<String> = style.highways().iter().map(|highway| format!("'{highway}'")).collect();
        format!("coalesce(\"highway\", 'residential') IN ({})", names.join(", "))
    };
    let by_style = |value: &dyn Fn(&RoadStyle) -> String| {
        let cases: String =
            styles.iter().map(|style| format!("WHEN {} THEN {} ", of_style(style), value(style))).collect();
        format!("CASE {cases}END")
    };
    let colour = |style: &RoadStyle| format!("if(@map_scale > {FAR_SCALE}, '{}', '{}')", style.far, style.fill);
    let width = by_style(&RoadStyle::width_expression);
    if look == Look::Diagnostic {
        let floors = std::iter::once(-1.0).chain(GRADES.map(|grade| grade.0));
        let grade_rule = |((most, colour), least): ((f64, Colour), f64)| {
            let label = if most < 100.0 { format!("Up to {most}%") } else { format!("Over {least}%") };
            rule(
                &label,
                &format!("\"max_grade\" > {least} AND \"max_grade\" <= {most}"),
                [Mark::line(colour, 0.5, "solid", 0).with("outlineWidth", format!("1.4 * {width}"))],
            )
        };
        return GRADES.into_iter().zip(floors).map(grade_rule).collect();
    }
    let class_rule = |(i, style): (usize, &RoadStyle)| {
        let casing = style.casing.map(|colour| {
            let mark = Mark::line(colour, style.millimetres + CASING_MM.0, "solid", 2)
                .with("outlineWidth", format!("{} + {}", style.width_expression(), CASING_MM.0));
            mark.with("enabled", format!("@map_scale <= {FAR_SCALE}"))
        });
        let fill =
            Mark::line(style.fill, style.millimetres, "solid", 3 + i).with("outlineWidth", style.width_expression());
        let fill = fill.with("outlineColor", colour(style));
        rule(
            style.label,
            &format!("{} AND coalesce(\"structure\", '') NOT IN ('tunnel', 'ferry')", of_style(style)),
            casing.into_iter().chain([fill]).collect::<Vec<_>>(),
        )
    };
    let mut rules: Vec<Rule> = styles.iter().enumerate().rev().map(class_rule).collect();
    let above = 3 + styles.len();
    let deck = Mark::line(Colour(0xffffff), 0.7, "solid", above + 1).with("outlineWidth", &width);
    let mut parapets =
        Mark::line(palette.ink, 1.4, "solid", above).with("outlineWidth", format!("{width} + {}", CASING_MM.1));
    parapets.options.iter_mut().filter(|option| option.0 == "capstyle").for_each(|option| option.1 = "flat".into());
    rules.extend([
        rule("Bridge", "\"structure\" = 'bridge'", [parapets, deck.with("outlineColor", by_style(&colour))]),
        rule(
            "Tunnel",
            "\"structure\" = 'tunnel'",
            [Mark::line(palette.ink, 0.4, "dot", 0).with("outlineWidth", format!("0.6 * {width}"))],
        ),
        rule("One way, from 1:5,000", "\"oneway\" = 1 AND @map_scale <= 5000", [arrows(palette.ink, above + 2)]),
        rule("Ferry", "\"structure\" = 'ferry'", [Mark::line(palette.ferry, 0.35, "dash", 0)]),
    ]);
    rules
}

/// One day of the temporal controller is one step, from 1 January 2000.
fn temporal() -> String {
    let day =
        |step: &str| xml(&format!("make_datetime(2000, 1, 1, 0, 0, 0) + make_interval(days := coalesce({step}, 0))"));
    format!(
        " <temporal enabled=\"1\" mode=\"4\" startExpression=\"{}\" endExpression=\"{}\"/>\n",
        day("\"step\""),
        day("maximum(\"step\") + 36500")
    )
}

/// In the 3D view, lines lie at their own heights.
fn in_3d(colour: Colour) -> String {
    let [red, green, blue] = colour.parts();
    format!(
        " <renderer-3d type=\"vector\" layer=\"\">\n  <symbol type=\"line\" material_type=\"simpleline\">\n   <data alt-clamping=\"absolute\" alt-binding=\"vertex\" height=\"1\" extrusion-height=\"0\" simple-lines=\"1\" width=\"2\"/>\n   <material ambient=\"{red},{green},{blue},255\"/>\n  </symbol>\n </renderer-3d>\n <elevation clamping=\"Absolute\" binding=\"Vertex\" zoffset=\"0\" zscale=\"1\"/>\n"
    )
}

fn place_labels(ink: Colour) -> String {
    let [red, green, blue] = ink.parts();
    let property = |name: &str, expression: &str| {
        format!(
            "<Option type=\"Map\" name=\"{name}\"><Option type=\"bool\" name=\"active\" value=\"true\"/><Option type=\"QString\" name=\"expression\" value=\"{}\"/><Option type=\"int\" name=\"type\" value=\"3\"/></Option>",
            xml(expression)
        )
    };
    format!(
        " <labeling type=\"simple\">\n  <settings>\n   <text-style fieldName=\"name\" isExpression=\"0\" fontSize=\"9\" fontSizeUnit=\"Point\" textColor=\"{red},{green},{blue},255\" textOpacity=\"1\">\n    <text-buffer bufferDraw=\"1\" bufferSize=\"0.7\" bufferSizeUnits=\"MM\" bufferColor=\"255,255,255,255\" bufferOpacity=\"0.85\"/>\n   </text-style>\n   <placement placement=\"6\" dist=\"1\" distUnits=\"MM\" priority=\"5\"/>\n   <rendering drawLabels=\"1\" obstacle=\"0\"/>\n   <dd_properties><Option type=\"Map\"><Option type=\"Map\" name=\"properties\">{}{}</Option><Option type=\"QString\" name=\"type\" value=\"collection\"/></Option></dd_properties>\n  </settings>\n </labeling>\n",
        property("Size", "clamp(7.5, 3.5 + 1.8 * log10(\"people\" + 1), 13)"),
        property("Priority", "clamp(0, 2 * log10(\"people\" + 1), 10)"),
    )
}

/// Hillshade, multiplied into the land beneath it.
fn terrain(relief: f64) -> String {
    format!(
        " <pipe>\n  <provider><resampling enabled=\"true\" zoomedInResamplingMethod=\"cubic\" zoomedOutResamplingMethod=\"bilinear\" maxOversampling=\"2\"/></provider>\n  <rasterrenderer type=\"hillshade\" band=\"1\" azimuth=\"315\" angle=\"50\" zfactor=\"1\" multidirection=\"0\" opacity=\"{relief}\"/>\n  <brightnesscontrast brightness=\"50\" contrast=\"0\" gamma=\"1\"/>\n  <resamplingStage>provider</resamplingStage>\n </pipe>\n <blendMode>6</blendMode>\n"
    )
}

/// The style of a layer. A layer that looks the same in every look has only the first.
pub fn qml(layer: &str, look: Look) -> Option<String> {
    let palette = look.palette();
    let only = |mark: Mark| renderer(&[rule(layer, "", [mark])]);
    let body = match (layer, look) {
        ("roads", _) => renderer(&road_rules(look)) + &temporal() + &in_3d(look.roads()[5].far),
        ("nodes", Look::Diagnostic) => renderer(&[
            rule("Dead end", "\"degree\" = 1", [Mark::marker("circle", GRADES[4].1, 1.4)]),
            rule("Four ways or more", "\"degree\" >= 4", [Mark::marker("square", GRADES[0].1, 1.2)]),
        ]),
        (_, Look::Diagnostic) => return None,
        ("terrain", _) => terrain(palette.relief),
        ("land", _) => only(Mark::fill(palette.land, None)),
        ("water", _) => only(Mark::fill(palette.water, Some(palette.shore))),
        ("rivers", _) => only(Mark::line(palette.river, 0.3, "solid", 0).with("outlineWidth", river_expression())),
        ("avoid", _) => only(Mark::fill(palette.avoid, None)),
        ("blocks", _) => {
            renderer(&[rule(
                "Built up",
                &format!("\"people\" * 10000 >= {BUILT_PER_HA} * \"area_m2\""),
                [Mark::fill(palette.block, None)],
            )]) + &temporal()
        }
        ("plots", _) => only(Mark::fill(palette.block, Some(Colour(0xb9ad9c)))),
        ("places", _) => {
            renderer(&[rule("Named place", "\"name\" IS NOT NULL", [Mark::marker("circle", palette.ink, 1.3)])])
                + &place_labels(palette.ink)
        }
        (_, Look::Plain) => return None,
        ("nodes", _) => renderer(&[rule(
            "Node, from 1:2,500",
            "@map_scale <= 2500",
            [Mark::marker("circle", Colour(0x77716a), 0.9)],
        )]),
        ("edges", _) => renderer(&[
            rule("Main street", "\"kind\" = 'main'", [Mark::line(GRADES[4].1, 0.9, "solid", 0)]),
            rule("Local street", "ELSE", [Mark::line(palette.ink, 0.5, "solid", 0)]),
        ]),
        ("connectors", _) => only(Mark::marker("circle", GRADES[0].1, 2.2)),
        ("rails", _) => {
            renderer(&[rule(
                "Railway",
                "",
                [Mark::line(palette.ink, 0.8, "solid", 0), Mark::line(Colour(0xffffff), 0.45, "dash", 1)],
            )]) + &temporal()
                + &in_3d(palette.ink)
        }
        ("sea_routes", _) => {
            only(
                Mark::line(palette.ferry, 0.5, "dash", 0)
                    .with("outlineWidth", "clamp(0.3, 0.12 * sqrt(\"traffic\"), 1.6)"),
            ) + &temporal()
        }
        ("harbours", _) => only(Mark::marker("diamond", palette.ferry, 3.4)) + &temporal(),
        ("nuclei", _) => {
            only(Mark::marker("star", Colour(0x8e2f8a), 3.0).with("size", "2 + 3 * \"strength\"")) + &temporal()
        }
        ("attractors", _) => renderer(&[
            rule("Reached", "\"reached\" = 1", [Mark::marker("circle", GRADES[1].1, 0.8)]),
            rule("Not reached", "\"reached\" = 0", [Mark::marker("circle", GRADES[4].1, 0.8)]),
        ]),
        ("flow", _) => only(Mark::marker("arrow", Colour(0x6a51a3), 2.6).with("angle", "\"bearing\"")),
        _ => return None,
    };
    let labels = u8::from(layer == "places");
    Some(format!(
        "<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>\n<qgis version=\"3.22.0\" styleCategories=\"Symbology|Symbology3D|Labeling|Temporal|Elevation\" labelsEnabled=\"{labels}\">\n{body}</qgis>\n"
    ))
}
