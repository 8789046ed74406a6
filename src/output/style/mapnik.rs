//! The looks as Mapnik stylesheets.

use super::{BUILT_PER_HA, CASING_MM, Colour, FAR_SCALE, GRADES, Look, RoadStyle, river_mm};
use crate::output::xml;

/// Mapnik's pixel is 0.28 mm.
const PIXELS_PER_MM: f64 = 1.0 / 0.28;
/// Widths change at these scales.
const BANDS: [f64; 7] = [0.0, 3000.0, 7000.0, 15_000.0, FAR_SCALE, 100_000.0, 1e9];
/// The map and its layers share one metric CRS, so nothing is reprojected and any result draws true.
const SRS: &str = "+proj=utm +zone=31 +datum=WGS84 +units=m";

fn line(colour: Colour, millimetres: f64, extra: &str) -> String {
    format!(
        "<LineSymbolizer stroke=\"{colour}\" stroke-width=\"{:.2}\" stroke-linejoin=\"round\" {extra}/>",
        millimetres * PIXELS_PER_MM
    )
}

fn rule(filter: &str, body: &str) -> String {
    let filter = if filter.is_empty() { String::new() } else { format!("<Filter>{}</Filter>", xml(filter)) };
    format!("  <Rule>{filter}{body}</Rule>\n")
}

/// The scale that stands for a band, and the elements that keep a rule to it.
fn scales_of(band: &[f64]) -> (f64, String) {
    let (least, most) = (band[0], band[1]);
    let limits =
        format!("<MinScaleDenominator>{least}</MinScaleDenominator><MaxScaleDenominator>{most}</MaxScaleDenominator>");
    ((least.max(1200.0) * most.min(300_000.0)).sqrt(), limits)
}

/// Rivers widen in steps, at each of these catchments in km².
fn river_rules(colour: Colour) -> String {
    const STEPS: [f64; 7] = [2000.0, 500.0, 120.0, 30.0, 10.0, 3.0, 0.0];
    let step = |(scale, scales): (f64, String), least: f64| {
        let symbol = line(colour, river_mm((2.0 * least).max(2.0), scale), "stroke-linecap=\"round\"");
        rule(&format!("[catchment_km2] >= {least}"), &(scales + &symbol))
    };
    BANDS.windows(2).flat_map(|band| STEPS.map(|least| step(scales_of(band), least))).collect()
}

/// A rule for each band of scales in which `symbol` gives one, from the road's width and whether the map is small.
fn by_scale(style: &RoadStyle, filter: &str, symbol: impl Fn(f64, bool) -> Option<String>) -> String {
    let classes: Vec<String> = style.highways().iter().map(|highway| format!("[highway] = '{highway}'")).collect();
    let band = |band: &[f64]| {
        let (scale, scales) = scales_of(band);
        let symbol = symbol(style.width_mm(style.usual_width_m(), scale), scale > FAR_SCALE)?;
        Some(rule(&format!("({}) and {filter}", classes.join(" or ")), &(scales + &symbol)))
    };
    BANDS.windows(2).filter_map(band).collect()
}

/// The styles of the roads, in the order to draw them.
fn road_styles(look: Look) -> Vec<(String, String)> {
    const ROUND: &str = "stroke-linecap=\"round\"";
    const SEEN: &str = "[structure] != 'tunnel' and [structure] != 'ferry'";
    const BRIDGE: &str = "[structure] = 'bridge'";
    let (palette, styles) = (look.palette(), look.roads());
    if look == Look::Diagnostic {
        return vec![(
            "grades".into(),
            GRADES
                .iter()
                .map(|&(most, colour)| rule(&format!("[max_grade] <= {most}"), &line(colour, 0.4, ROUND)))
                .collect(),
        )];
    }
    let all = |rules: &dyn Fn(&RoadStyle) -> String| styles.iter().map(rules).collect::<String>();
    let mut named = vec![
        ("ferries".into(), rule("[structure] = 'ferry'", &line(palette.ferry, 0.35, "stroke-dasharray=\"6,4\""))),
        (
            "tunnels".into(),
            all(&|style| {
                by_scale(style, "[structure] = 'tunnel'", |width, _| {
                    Some(line(palette.ink, 0.6 * width, "stroke-dasharray=\"2,3\""))
                })
            }),
        ),
        (
            "casings".into(),
            all(&|style| {
                by_scale(style, SEEN, |width, far| {
                    style.casing.filter(|_| !far).map(|colour| line(colour, width + CASING_MM.0, ROUND))
                })
            }),
        ),
    ];
    let fill = |style: &RoadStyle, filter: &str| {
        by_scale(style, filter, |width, far| Some(line(if far { style.far } else { style.fill }, width, ROUND)))
    };
    named.extend(styles.iter().map(|style| (style.highways().swap_remove(0), fill(style, SEEN))));
    let parapets =
        |style: &RoadStyle| by_scale(style, BRIDGE, |width, _| Some(line(palette.ink, width + CASING_MM.1, "")));
    named.extend([("bridges".into(), all(&parapets)), ("decks".into(), all(&|style| fill(style, BRIDGE)))]);
    named.retain(|(_, rules)| !rules.is_empty());
    named
}

pub fn stylesheet(look: Look) -> String {
    let palette = look.palette();
    let fill = |colour: Colour| format!("<PolygonSymbolizer fill=\"{colour}\"/>");
    let dot = |colour: Colour, pixels: u32| {
        format!(
            "<MarkersSymbolizer fill=\"{colour}\" width=\"{pixels}\" height=\"{pixels}\" stroke-width=\"0\" allow-overlap=\"true\" ignore-placement=\"true\"/>"
        )
    };
    let label = |people: u32, size: u32| {
        let text = format!(
            "<TextSymbolizer face-name=\"DejaVu Sans Book\" size=\"{size}\" fill=\"{}\" halo-fill=\"#ffffff\" halo-radius=\"1.5\" dy=\"-5\" margin=\"6\">[name]</TextSymbolizer>",
            palette.ink
        );
        rule(&format!("[name] != null and [name] != '' and [people] >= {people}"), &(dot(palette.ink, 4) + &text))
    };
    let roads = road_styles(look);
    let mut styles: Vec<(String, String)> = [
        ("land", rule("", &fill(palette.land))),
        ("avoid", rule("", &fill(palette.avoid))),
        ("blocks", rule(&format!("[people] * 10000 >= {BUILT_PER_HA} * [area_m2]"), &fill(palette.block))),
        (
            "plots",
            rule(
                "",
                &("<MaxScaleDenominator>12000</MaxScaleDenominator>".to_owned() + &line(Colour(0xb9ad9c), 0.12, "")),
            ),
        ),
        (
            "hillshade",
            rule(
                "",
                &format!(
                    "<RasterSymbolizer scaling=\"bilinear\" comp-op=\"multiply\" opacity=\"{}\"/>",
                    palette.relief
                ),
            ),
        ),
        ("rivers", river_rules(palette.river)),
        ("water", rule("", &(fill(palette.water) + &line(palette.shore, 0.15, "")))),
        ("rails", rule("", &(line(palette.ink, 0.8, "") + &line(Colour(0xffffff), 0.45, "stroke-dasharray=\"7,7\"")))),
        ("harbours", rule("", &dot(palette.ferry, 9))),
        ("places", [(5000, 14), (500, 11), (0, 9)].map(|(people, size)| label(people, size)).concat()),
    ]
    .map(|(name, rules)| (name.to_owned(), rules))
    .into();
    if look == Look::Diagnostic {
        styles.push((
            "attractors".into(),
            rule("[reached] = 1", &dot(GRADES[1].1, 2)) + &rule("[reached] = 0", &dot(GRADES[4].1, 2)),
        ));
        styles.push(("flow".into(), rule("", "<MarkersSymbolizer marker-type=\"arrow\" fill=\"#6a51a3\" stroke-width=\"0\" transform=\"rotate([bearing] - 90) scale(0.45)\" allow-overlap=\"true\"/>")));
    }

    let layer = |name: &str, styles: &[&str]| {
        let names: String = styles.iter().map(|style| format!("<StyleName>{style}</StyleName>")).collect();
        let source = format!(
            "<Parameter name=\"type\">ogr</Parameter><Parameter name=\"file\">roads.gpkg</Parameter><Parameter name=\"layer\">{name}</Parameter>"
        );
        format!(
            " <Layer name=\"{name}\" srs=\"{SRS}\" cache-features=\"true\">\n  {names}\n  <Datasource>{source}</Datasource>\n </Layer>\n"
        )
    };
    let road_names: Vec<&str> = roads.iter().map(|(name, _)| name.as_str()).collect();
    let layers = [
        layer("land", &["land"]),
        layer("blocks", &["blocks"]),
        layer("water", &["water"]),
        layer("roads", &road_names),
        layer("places", &["places"]),
    ]
    .concat();
    let styles: String = styles
        .iter()
        .chain(&roads)
        .map(|(name, rules)| format!(" <Style name=\"{name}\" filter-mode=\"first\">\n{rules} </Style>\n"))
        .collect();
    format!(
        "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<!-- Macadam's {} look, for a result named roads.gpkg beside this file. render.py draws any result, with its hillshade and further layers. -->\n<Map srs=\"{SRS}\" background-color=\"#fbfaf6\" buffer-size=\"64\">\n{styles}{layers}</Map>\n",
        look.name()
    )
}
