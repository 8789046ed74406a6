//! Tables as people save them: CSV in any dialect and encoding, and spreadsheets.

use std::path::Path;

use gdal::vector::LayerAccess;

use super::source::{self, Source, damaged};
use super::vector;
use crate::error::{Error, Result, suggest};
use crate::value::Value;

/// Rows of values under named fields.
#[derive(Default)]
pub struct Table {
    pub fields: Vec<String>,
    pub rows: Vec<Vec<Value>>,
}

/// A name as it is compared: its letters and digits, in lower case.
pub fn key(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

impl Table {
    /// The first of these fields that the table has, whatever its case and punctuation.
    pub fn find(&self, names: &[&str]) -> Option<usize> {
        let exact = |name: &&str| self.fields.iter().position(|field| field == name);
        names
            .iter()
            .find_map(|name| exact(name).or_else(|| self.fields.iter().position(|field| key(field) == key(name))))
    }

    /// A field that the user named with `flag`.
    pub fn require(&self, name: &str, flag: &str) -> Result<usize> {
        self.find(&[name]).ok_or_else(|| {
            Error::new(format!("there is no field `{name}` for {flag}")).cure(suggest(name, &self.fields))
        })
    }

    pub fn column(&self, field: usize) -> impl Iterator<Item = &Value> + Clone {
        self.rows.iter().map(move |row| &row[field])
    }

    /// The text of a field that may be missing.
    pub fn text(&self, row: usize, field: Option<usize>) -> Option<String> {
        self.rows[row][field?].text()
    }

    /// Reads a CSV file, a sheet, or the attributes of a layer.
    pub fn read(source: &Source) -> Result<Self> {
        let path = source.vector_path()?;
        match Self::read_plain(source, &path)? {
            Some(table) => Ok(table),
            None => Ok(vector::read_with_gdal(source, &path, &[])?.table),
        }
    }

    /// Reads a CSV file or a sheet; `None` for any other kind of file.
    pub fn read_plain(source: &Source, path: &Path) -> Result<Option<Self>> {
        let rows = if source::is_text_table(path) {
            let bytes = source::read_bytes(path).ok_or_else(|| damaged("it cannot be read").in_file(&source.file))?;
            csv_rows(&decode(&bytes))
        } else if source::is_spreadsheet(path) {
            sheet_rows(source, path)?
        } else {
            return Ok(None);
        };
        Self::under_header(rows)
            .map(Some)
            .ok_or_else(|| source.error("it holds no table").cure("Give a header row and rows of values under it"))
    }

    /// Finds the header under any titles, and drops blank rows and footnotes.
    fn under_header(mut rows: Vec<Vec<Value>>) -> Option<Self> {
        let filled = |row: &Vec<Value>| row.iter().filter(|value| value.text().is_some()).count();
        rows.retain(|row| filled(row) > 0 && !row[0].to_string().starts_with("# "));
        let widest = rows.iter().take(50).map(filled).max()?;
        let header = rows
            .iter()
            .position(|row| filled(row) * 3 > widest * 2 || (filled(row) > 1 && filled(row) + 1 >= widest))?;
        let fields: Vec<String> = rows[header].iter().map(|name| name.text().unwrap_or_default()).collect();
        let repeated = rows[header].clone();
        let mut rows = rows.split_off(header + 1);
        rows.retain(|row| *row != repeated);
        rows.iter_mut().for_each(|row| row.resize(fields.len(), Value::Null));
        (!rows.is_empty()).then_some(Self { fields, rows })
    }
}

/// Text by its byte-order mark; without one, UTF-16 by its zero bytes, UTF-8, or else Windows-1252.
pub fn decode(bytes: &[u8]) -> String {
    let zeros_at = |parity: usize| {
        bytes.iter().skip(parity).step_by(2).take(64).filter(|&&byte| byte == 0).count() * 4 > bytes.len().min(128)
    };
    let unmarked = match () {
        () if zeros_at(1) => encoding_rs::UTF_16LE,
        () if zeros_at(0) => encoding_rs::UTF_16BE,
        () if std::str::from_utf8(bytes).is_ok() => encoding_rs::UTF_8,
        () => encoding_rs::WINDOWS_1252,
    };
    unmarked.decode(bytes).0.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']).to_owned()
}

/// Splits at whichever delimiter gives the most rows of one width.
fn csv_rows(text: &str) -> Vec<Vec<Value>> {
    let text = if text.starts_with("sep=") { text.split_once(['\n', '\r']).map_or("", |(_, rest)| rest) } else { text };
    let records = |delimiter: u8| {
        let reader = csv::ReaderBuilder::new()
            .has_headers(false)
            .flexible(true)
            .delimiter(delimiter)
            .from_reader(text.as_bytes());
        reader.into_records().flatten()
    };
    let evenness = |&delimiter: &u8| {
        let widths: Vec<usize> =
            records(delimiter).take(100).map(|record| record.len()).filter(|&width| width > 1).collect();
        widths.iter().map(|width| widths.iter().filter(|other| *other == width).count()).max()
    };
    // On a tie the later one wins, since commas also turn up as decimal marks.
    let delimiter = [b',', b'|', b';', b'\t'].into_iter().max_by_key(evenness).unwrap_or(b',');
    let unquoted =
        |cell: &str| cell.trim().strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(cell).into();
    records(delimiter).map(|record| record.iter().map(unquoted).collect()).collect()
}

fn sheet_rows(source: &Source, path: &Path) -> Result<Vec<Vec<Value>>> {
    let options = ["OGR_XLSX_HEADERS", "OGR_XLS_HEADERS", "OGR_ODS_HEADERS"];
    options.iter().for_each(|option| drop(gdal::config::set_thread_local_config_option(option, "DISABLE")));
    let read = source.open_vector(path).and_then(|(workbook, _scratch)| {
        let sheets: Vec<String> =
            workbook.layers().filter(|sheet| sheet.feature_count() > 1).map(|sheet| sheet.name()).collect();
        let mut sheet = vector::choose_layer(source, &workbook, &sheets, &[])?;
        Ok(vector::read_layer(source, &mut sheet)?.table.rows)
    });
    options.iter().for_each(|option| drop(gdal::config::clear_thread_local_config_option(option)));
    read
}
