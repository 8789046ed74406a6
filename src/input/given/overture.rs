//! Overture's segments, which keep names, limits and flags as lists of rules in JSON.

use serde_json::Value;

use crate::input::table::Table;

pub const KPH_PER_MPH: f64 = 1.609_344;
const FIELDS: [&str; 5] = ["names", "routes", "speed_limits", "access_restrictions", "road_flags"];
/// A rule for part of a segment is taken for all of it from this share of its length.
const MOST: f64 = 0.5;

/// The rules of one segment. A row of any other layer has none.
pub struct Overture {
    names: Value,
    routes: Value,
    speed_limits: Value,
    access: Value,
    flags: Value,
}

impl Overture {
    pub fn fields(table: &Table) -> [Option<usize>; 5] {
        FIELDS.map(|name| table.find(&[name]))
    }

    pub fn of(table: &Table, row: usize, fields: [Option<usize>; 5]) -> Self {
        let [names, routes, speed_limits, access, flags] = fields
            .map(|field| table.text(row, field).and_then(|text| serde_json::from_str(&text).ok()).unwrap_or_default());
        Self { names, routes, speed_limits, access, flags }
    }

    pub fn name(&self) -> Option<String> {
        self.names["primary"].as_str().map(Into::into)
    }

    pub fn reference(&self) -> Option<String> {
        rules(&self.routes).find_map(|route| route["ref"].as_str()).map(Into::into)
    }

    pub fn speed_kph(&self) -> Option<f64> {
        rules(&self.speed_limits).filter(|rule| is_for_all(rule)).find_map(|rule| {
            let limit = &rule["max_speed"];
            let number = limit["value"].as_f64().filter(|&number| number > 0.0)?;
            Some(if limit["unit"] == "mph" { (number * KPH_PER_MPH).round() } else { number })
        })
    }

    /// Whether nothing may drive it with this `heading`: `forward` or `backward`.
    pub fn denies(&self, heading: &str) -> bool {
        rules(&self.access)
            .any(|rule| rule["access_type"] == "denied" && rule["when"]["heading"] == heading && is_for_all(rule))
    }

    /// Whether it has a flag such as `is_bridge`.
    pub fn is(&self, flag: &str) -> bool {
        rules(&self.flags).filter_map(|rule| rule["values"].as_array()).flatten().any(|value| value == flag)
    }
}

/// The rules of a list that hold for most of the segment.
fn rules(list: &Value) -> impl Iterator<Item = &Value> {
    let share = |rule: &Value| Some(rule["between"][1].as_f64()? - rule["between"][0].as_f64()?);
    list.as_array().into_iter().flatten().filter(move |rule| share(rule).is_none_or(|share| share >= MOST))
}

/// Whether a rule holds for every vehicle at every time.
fn is_for_all(rule: &Value) -> bool {
    rule["when"].as_object().into_iter().flatten().all(|(scope, value)| scope == "heading" || value.is_null())
}
