//! From text to a checked recipe. Every error gives the line, the key and what would do instead.

use std::io::Read;
use std::path::Path;

use serde::de::DeserializeOwned;
use toml::{Table, Value};

use super::stage::Stage;
use super::{FORMAT, Preset, Spec, part};
use crate::error::{Error, Result, suggest};
use crate::settings::{ANY, Invalid, Setting};

/// No recipe is larger than this, in bytes; a larger file was named by mistake.
const LARGEST: u64 = 16 << 20;
const DEFAULT_PRESET: &str = "auto";

pub fn read_small(path: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let read = std::fs::File::open(path).and_then(|file| file.take(LARGEST + 1).read_to_end(&mut bytes));
    read.map_err(|error| {
        Error::new(format!("the recipe cannot be read: {error}")).in_file(path).cure("Check the path")
    })?;
    if bytes.len() as u64 > LARGEST || bytes.windows(4).any(|four| four == [0; 4]) {
        return Err(Error::new("this is not a recipe")
            .in_file(path)
            .cure("Give data files after their flags, such as --dem FILE"));
    }
    Ok(bytes)
}

/// The text of a recipe or of a part, with plain line ends.
pub struct Text(String);

impl Text {
    pub fn new(text: &str) -> Self {
        Self(text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n"))
    }

    fn line_at(&self, offset: usize) -> usize {
        self.0.bytes().take(offset).filter(|&byte| byte == b'\n').count() + 1
    }

    /// An invalid value, with the line that it is on.
    pub fn locate(&self, invalid: Invalid) -> Error {
        let line = offset_of(&self.0, &invalid.path)
            .map_or(String::new(), |offset| format!("line {}: ", self.line_at(offset)));
        Error::new(format!("{line}{}", word(&invalid)))
    }

    pub fn table(&self) -> Result<Table> {
        let text = &self.0;
        let table: Table = text.parse().map_err(|error: toml::de::Error| {
            let line = self.line_at(error.span().map_or(0, |span| span.start));
            let escapes = text.lines().nth(line - 1).is_some_and(|line| line.contains('\\'));
            let cure = if escapes {
                "Put a Windows path in single quotes, or write it with /"
            } else {
                "Write TOML: `key = value`, with text in straight quotes"
            };
            Error::new(format!("line {line}: {}", error.message().trim())).cure(cure)
        })?;
        if let Some(format) = table.get("format").and_then(Value::as_integer).filter(|&format| format > FORMAT.into()) {
            return Err(Error::new(format!("the recipe is in format {format}, and this release reads up to {FORMAT}"))
                .cure("Upgrade Macadam"));
        }
        Ok(table)
    }
}

/// `preset` replaces the recipe's own stages. The files that stages `use` are looked for in `folder`.
pub fn parse(text: &str, preset: Option<&str>, folder: &Path) -> Result<Spec> {
    let text = Text::new(text);
    let mut table = text.table()?;
    if let Some(preset) = preset {
        table.remove("stage");
        table.insert("preset".into(), preset.into());
    }
    let located = |invalid| text.locate(invalid);
    let base = match table.get("preset") {
        Some(name) => Some(name.as_str().unwrap_or_default()),
        None => (!table.contains_key("stage")).then_some(DEFAULT_PRESET),
    };
    if let Some(base) = base {
        let base = Preset::named(base).map_err(|error| located(Invalid::at("preset", error)))?;
        let mut merged: Table = base.text().parse().map_err(Error::new)?;
        overlay(&mut merged, table);
        table = merged;
    }
    checked(table, folder).map_err(located)
}

/// An invalid value, with the key that holds it.
pub fn word(invalid: &Invalid) -> String {
    match invalid.path.iter().rfind(|key| key.parse::<usize>().is_err()) {
        Some(key) if !invalid.problem.contains(&format!("`{key}`")) => format!("`{key}`: {}", invalid.problem),
        _ => invalid.problem.clone(),
    }
}

/// Tables are merged key by key; anything else is replaced.
pub fn overlay(base: &mut Table, changes: Table) {
    for (key, value) in changes {
        match (base.get_mut(&key), value) {
            (Some(Value::Table(inner)), Value::Table(changes)) => overlay(inner, changes),
            (_, value) => _ = base.insert(key, value),
        }
    }
}

pub fn checked(mut table: Table, folder: &Path) -> std::result::Result<Spec, Invalid> {
    if let Some(dem @ Value::String(_)) = table.get_mut("inputs").and_then(|inputs| inputs.get_mut("dem")) {
        *dem = Value::Array(vec![dem.clone()]);
    }
    // Stages are read apart, since serde would lose the path to a faulty key within one.
    let stages: Vec<Table> = table.remove("stage").map_or(Ok(Vec::new()), |stages| {
        stages.try_into().map_err(|_| {
            Invalid::at("stage", "stages are a list of tables. Start each with [[stage]], in double brackets")
        })
    })?;
    let mut spec: Spec = typed(table)?;
    for (i, keys) in stages.into_iter().enumerate() {
        spec.stage.push(
            part::included(keys, folder).and_then(Stage::read).map_err(|invalid| invalid.under(i).under("stage"))?,
        );
    }
    spec.check(&ANY).map(|()| spec)
}

/// Reads a table as a type, turning serde's complaints into advice.
pub fn typed<T: DeserializeOwned>(table: Table) -> std::result::Result<T, Invalid> {
    use serde_path_to_error::Segment;
    serde_path_to_error::deserialize(Value::Table(table)).map_err(|error| {
        let name = |segment: &Segment| match segment {
            Segment::Seq { index } => index.to_string(),
            Segment::Map { key } | Segment::Enum { variant: key } => key.clone(),
            Segment::Unknown => String::new(),
        };
        let message = error.inner().message();
        let quoted: Vec<&str> = message.split('`').skip(1).step_by(2).collect();
        let problem = match quoted.split_first() {
            Some((wrong, known)) if message.starts_with("unknown field") => {
                format!("there is no key `{wrong}` here. {}", suggest(wrong, known))
            }
            Some((wrong, known)) if message.starts_with("unknown variant") => {
                format!("`{wrong}` is not a choice here. {}", suggest(wrong, known))
            }
            _ => message
                .replace(", expected", ". Give")
                .replace("f64", "a number")
                .replace("u32", "a whole number from 0")
                .replace("u64", "a whole number from 0")
                .replace("tuple struct Span", "a range such as [1, 2]"),
        };
        Invalid { path: error.path().iter().map(name).collect(), problem }
    })
}

/// Where the deepest of these keys that the text has is written.
fn offset_of(text: &str, path: &[String]) -> Option<usize> {
    let document = toml_edit::Document::parse(text).ok()?;
    let (mut item, mut offset) = (document.as_item(), None);
    for key in path {
        let Some(inner) = key.parse::<usize>().ok().and_then(|index| item.get(index)).or_else(|| item.get(key)) else {
            break;
        };
        let key_span = item.as_table_like().and_then(|table| table.key(key)).and_then(toml_edit::Key::span);
        (item, offset) = (inner, key_span.or(inner.span()).map(|span| span.start).or(offset));
    }
    offset
}
