//! Reading the GeoPackages that this program saves: results and patch libraries.

use std::collections::BTreeMap;
use std::path::Path;

use gdal::Dataset;

use super::source::Source;
use super::vector;
use crate::error::{Error, Result};
use crate::geom::Shape;
use crate::value::Value;

/// What a file says of itself, in its table `macadam`.
pub struct Facts(BTreeMap<String, String>);

impl Facts {
    /// A file without that table has no facts.
    pub fn read(path: &Path) -> Result<Self> {
        let dataset = open_vector(path)?;
        let rows = if dataset.layer_by_name("macadam").is_ok() {
            read_rows(path, &dataset, "macadam", &["key", "value"])?
        } else {
            Vec::new()
        };
        Ok(Self(rows.into_iter().map(|(_, values)| (values[0].to_string(), values[1].to_string())).collect()))
    }

    pub fn get(&self, key: &str) -> &str {
        self.0.get(key).map_or("", String::as_str)
    }

    /// Checks that the file is of this `kind`, in a format no newer than `newest`.
    pub fn require(&self, kind: &str, newest: u32) -> Result<()> {
        match self.get("format_version").parse::<u32>() {
            Ok(version) if self.get("kind") == kind && version <= newest => Ok(()),
            Ok(version) if self.get("kind") == kind => {
                Err(Error::new(format!("it is in format {version}, and this release reads up to {newest}"))
                    .cure("Upgrade Macadam"))
            }
            _ => Err(Error::new(format!("it is not a Macadam {kind}"))
                .cure(format!("Give a GeoPackage that Macadam saved as a {kind}"))),
        }
    }
}

pub fn open_vector(path: &Path) -> Result<Dataset> {
    Ok(Source::new(path)?.open_vector(path)?.0)
}

/// Each feature of a layer, with the values of these fields; one that it lacks is null.
pub fn read_rows(
    path: &Path,
    dataset: &Dataset,
    layer: &str,
    fields: &[&str],
) -> Result<Vec<(Vec<Shape>, Vec<Value>)>> {
    let source = Source { layer: Some(layer.into()), ..Source::new(path)? };
    let names: Vec<String> = dataset.layers().map(|layer| gdal::vector::LayerAccess::name(&layer)).collect();
    let vector::Contents { table, shapes, .. } =
        vector::read_layer(&source, &mut vector::choose_layer(&source, dataset, &names, &[])?)?;
    let fields: Vec<Option<usize>> = fields.iter().map(|field| table.find(&[field])).collect();
    let pick =
        |row: &Vec<Value>| fields.iter().map(|field| field.map_or(Value::Null, |field| row[field].clone())).collect();
    Ok(shapes.into_iter().zip(table.rows.iter().map(pick)).collect())
}
