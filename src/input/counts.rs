//! The number of people in each feature of a census layer.

use std::collections::{BTreeMap, BTreeSet};

use super::Inputs;
use super::number::{Holds, read_column};
use super::source::Source;
use super::table::{Table, key};
use crate::error::{Error, Result, suggest};
use crate::progress::Log;
use crate::value::Value;

/// Names that plainly mean a total population, alone or followed by a year.
const OBVIOUS: &[&str] = &[
    "population",
    "pop",
    "totalpopulation",
    "totpop",
    "totalpop",
    "poptot",
    "poptotal",
    "popest",
    "people",
    "persons",
    "inhabitants",
    "residents",
    "nindividuos",
    "populacao",
    "população",
    "poblacion",
    "población",
    "pobtot",
    "habitantes",
    "habitants",
    "einwohner",
    "ewz",
    "abitanti",
    "popolazione",
    "inwoners",
];
/// Nobody counts this many people in one feature; it is a code for "unknown".
const IMPOSSIBLE: f64 = 99_999_999.0;

/// The count for each row of `shapes`, from its own field or from the joined table.
pub fn read(shapes: &Table, source: &Source, inputs: &Inputs, log: &Log) -> Result<Vec<f64>> {
    let Some(path) = &inputs.population_table else { return counts_in(shapes, source, inputs, log) };
    let table_source = Source::new(path)?;
    let mut table = Table::read(&table_source)?;
    let (shape_id, table_id) = join_fields(shapes, &table, inputs.population_join.as_deref())
        .map_err(|error| error.in_file(&table_source.file))?;
    let mut rows_of: BTreeMap<String, Vec<usize>> = BTreeMap::new();
    shapes.column(shape_id).enumerate().for_each(|(row, value)| rows_of.entry(id(value)).or_default().push(row));
    rows_of.remove("");

    // Totals, notes and second headers match no shape, and so are not read as counts.
    let (matched, strays): (Vec<_>, Vec<_>) =
        table.rows.into_iter().partition(|row| rows_of.contains_key(&id(&row[table_id])));
    table.rows = matched;
    let (name, field) = (table_source.name(), &table.fields[table_id]);
    if table.rows.is_empty() {
        let cause =
            format!("none of its ids in `{field}` matches one in `{}` of {}", shapes.fields[shape_id], source.name());
        return Err(table_source
            .error(cause)
            .cure("Name the two id fields with --population-join SHAPE_FIELD=TABLE_FIELD"));
    }
    let mut seen = BTreeSet::new();
    if let Some(twice) = table.column(table_id).find(|value| !seen.insert(id(value))) {
        return Err(table_source
            .error(format!("the id {twice} is on several rows of `{field}`"))
            .cure("Keep one row for each area, such as one year's total"));
    }
    let mut counts = vec![0.0; shapes.rows.len()];
    for (count, value) in counts_in(&table, &table_source, inputs, log)?.into_iter().zip(table.column(table_id)) {
        let rows = rows_of.remove(&id(value)).unwrap_or_default();
        rows.iter().for_each(|&row| counts[row] = count / rows.len() as f64);
    }
    if !strays.is_empty() {
        log.warn(format!(
            "{name}: {} rows are unmatched by any shape, and were left out: {}",
            strays.len(),
            some_of(strays.iter().map(|row| &row[table_id]))
        ));
    }
    if !rows_of.is_empty() {
        let ids = rows_of.values().map(|rows| &shapes.rows[rows[0]][shape_id]);
        log.warn(format!(
            "{}: {} shapes are unmatched by any row of {name}, and have no people: {}",
            source.name(),
            rows_of.len(),
            some_of(ids)
        ));
    }
    Ok(counts)
}

fn some_of<'a>(values: impl Iterator<Item = &'a Value>) -> String {
    let shown: Vec<String> =
        values.take(6).enumerate().map(|(i, value)| if i < 5 { value.to_string() } else { "…".into() }).collect();
    shown.join(", ")
}

/// An id as it is compared: without the zeros that spreadsheets drop, the `.0` that they add, or
/// the prefix of a US census `GEO_ID`.
fn id(value: &Value) -> String {
    let text = value.to_string().trim().trim_start_matches(['=', '\'']).trim_matches('"').to_lowercase();
    let text = text
        .split_once("us")
        .filter(|(level, _)| level.len() == 7 && level.parse::<u32>().is_ok())
        .map_or(text.as_str(), |(_, code)| code);
    let text = text.strip_suffix(".0").unwrap_or(text);
    if text.is_empty() { String::new() } else { format!("0{}", text.trim_start_matches('0')) }
}

/// The id fields of the shapes and of the table: those named, or the one pair that matches best.
fn join_fields(shapes: &Table, table: &Table, named: Option<&str>) -> Result<(usize, usize)> {
    if let Some(named) = named {
        let (ours, theirs) = named.split_once('=').unwrap_or((named, named));
        return Ok((
            shapes.require(ours, "--population-join among the shapes' fields")?,
            table.require(theirs, "--population-join")?,
        ));
    }
    let ids = |table: &Table| -> Vec<BTreeSet<String>> {
        (0..table.fields.len()).map(|field| table.column(field).map(id).collect()).collect()
    };
    let (ours, theirs) = (ids(shapes), ids(table));
    let pairs = (0..ours.len()).flat_map(|a| (0..theirs.len()).map(move |b| (a, b)));
    let score = |&(a, b): &(usize, usize)| {
        (ours[a].intersection(&theirs[b]).count(), key(&shapes.fields[a]) == key(&table.fields[b]))
    };
    pairs.max_by_key(score).filter(|pair| score(pair).0 * 2 > shapes.rows.len().min(table.rows.len())).ok_or_else(
        || {
            let cause = format!(
                "none of its fields ({}) matches one of the shapes' ({})",
                table.fields.join(", "),
                shapes.fields.join(", ")
            );
            Error::new(cause).cure("Name the two id fields with --population-join SHAPE_FIELD=TABLE_FIELD")
        },
    )
}

fn counts_in(table: &Table, source: &Source, inputs: &Inputs, log: &Log) -> Result<Vec<f64>> {
    let field = choose_field(table, inputs.population_field.as_deref(), source, log)?;
    let (name, title) = (source.name(), &table.fields[field]);
    let column = read_column(table.column(field), Holds::Counts, inputs.decimal_mark);
    if let Some(&row) = column.unreadable.first() {
        let cause = format!("`{}` in row {} of `{title}` is not a number of people", table.rows[row][field], row + 1);
        let others = candidates(table).join(", ");
        let or_other =
            if others.is_empty() { others } else { format!(", or give another --population-field: {others}") };
        return Err(source.error(cause).cure(format!("Mend it{or_other}")));
    }
    if inputs.population_unit.is_none() && says_density(title) {
        log.warn(format!(
            "{name}: `{title}` was read as a count. If it is people per km², give --population-unit density"
        ));
    }
    if let Some(example) = column.doubtful {
        let other = if example.contains(',') { "comma" } else { "point" };
        log.warn(format!("{name}: `{example}` in `{title}` was read as thousands. If that mark is a decimal one, give --decimal-mark {other}"));
    }
    let sound = |count: &f64| (0.0..IMPOSSIBLE).contains(count);
    let missing = column.numbers.iter().filter(|count| count.filter(sound).is_none()).count();
    if missing > 0 {
        let example = column
            .numbers
            .iter()
            .flatten()
            .find(|count| !sound(count))
            .map_or(String::new(), |code| format!(" or hold a code such as {code}"));
        log.warn(format!("{name}: {missing} rows of `{title}` are blank{example}, and count as no people"));
    }
    Ok(column.numbers.into_iter().map(|count| count.filter(sound).unwrap_or(0.0)).collect())
}

/// The fields that could hold counts: numbers that are not too large, under a name that is not an id's.
fn candidates(table: &Table) -> Vec<&str> {
    let counts = |field: &usize| {
        let column = read_column(table.column(*field).take(500), Holds::Counts, None);
        let name = key(&table.fields[*field]);
        let other = ["fid", "objectid", "x", "y", "lon", "lat", "longitude", "latitude", "code"]
            .contains(&name.as_str())
            || name.ends_with("id")
            || name.starts_with("shape");
        !other
            && column.unreadable.is_empty()
            && column.numbers.iter().flatten().any(|&count| count > 0.0 && count < IMPOSSIBLE)
    };
    (0..table.fields.len()).filter(counts).map(|field| table.fields[field].as_str()).collect()
}

fn choose_field(table: &Table, named: Option<&str>, source: &Source, log: &Log) -> Result<usize> {
    let candidates = candidates(table);
    let listed = if candidates.is_empty() {
        "No field holds numbers; if the counts are in another file, give --population-table".to_owned()
    } else {
        format!("Give --population-field one of: {}", candidates.join(", "))
    };
    if let Some(name) = named {
        // A Shapefile keeps only the first ten letters of a name.
        let cut: String = name.chars().take(10).collect();
        let hint = Some(suggest(name, &candidates))
            .filter(|hint| hint.ends_with('?'))
            .map_or(String::new(), |hint| hint + " ");
        return table
            .find(&[name, &cut])
            .ok_or_else(|| source.error(format!("there is no field `{name}`")).cure(hint + &listed));
    }
    // One with a stray word in it is still meant, and reading it names the word.
    if candidates.is_empty()
        && let Some(field) = table.fields.iter().position(|name| is_obvious(name))
    {
        return Ok(field);
    }
    let obvious: Vec<&str> = candidates.iter().copied().filter(|name| is_obvious(name)).collect();
    let chosen = match (obvious.as_slice(), candidates.as_slice()) {
        ([only], _) => {
            log.note(format!("{}: people were read from the field `{only}`", source.name()));
            only
        }
        ([], [only]) => {
            log.warn(format!(
                "{}: people were read from `{only}`, its only field of numbers. Confirm it with --population-field",
                source.name()
            ));
            only
        }
        _ => return Err(source.error("it is not clear which field holds the people").cure(listed)),
    };
    table.require(chosen, "--population-field")
}

/// Whether the name of a field, a file or a unit speaks of people per km².
pub fn says_density(name: &str) -> bool {
    let name = name.to_lowercase();
    let mut words = name.split(|c: char| !c.is_alphabetic());
    ["densit", "densidad", "_pd_", "km2", "km²", "km^2", "sq km", "sqkm"].iter().any(|part| name.contains(part))
        || words.any(|word| word.ends_with("dens"))
}

/// Whether a field's name plainly means a total population.
pub fn is_obvious(name: &str) -> bool {
    let name = key(name);
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    // `POP21` is of a year, but `POP65` is of an age.
    let is_year =
        |digits: &str| digits.is_empty() || digits.len() == 4 || (digits.len() == 2 && !("31".."90").contains(&digits));
    OBVIOUS.contains(&stem) && is_year(&name[stem.len()..])
}
