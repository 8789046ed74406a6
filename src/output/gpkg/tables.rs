//! One vector layer of a GeoPackage.

use rusqlite::types::{ToSqlOutput, ValueRef};
use rusqlite::{Connection, Result, ToSql, params};

use super::rtree;
use crate::geom::Bounds;
use crate::map::schema::{self, Field};
use crate::map::{Geometry, Row, Table};
use crate::value::Value;

/// Rows go in this many to a statement, which saves much of the time per row, and are encoded this many at a time.
const BATCH: usize = 64;
const CHUNK: usize = 32 * BATCH;

impl ToSql for Value {
    fn to_sql(&self) -> Result<ToSqlOutput<'_>> {
        Ok(ToSqlOutput::Borrowed(match self {
            Self::Null => ValueRef::Null,
            Self::Integer(whole) => ValueRef::Integer(*whole),
            Self::Real(real) => ValueRef::Real(*real),
            Self::Text(text) => ValueRef::Text(text.as_bytes()),
        }))
    }
}

/// Names come from the schemas and never from the user; values are bound.
pub fn write(database: &Connection, table: &Table, srs: i32) -> Result<()> {
    let name = table.schema.name;
    let (kind, has_z) = match table.schema.geometry {
        schema::Geometry::Point => ("POINT", false),
        schema::Geometry::PointZ => ("POINT", true),
        schema::Geometry::Line => ("LINESTRING", false),
        schema::Geometry::LineZ => ("LINESTRING", true),
        schema::Geometry::Polygon => ("POLYGON", false),
    };
    let sql_type = |field: Field| match field {
        Field::Integer => "MEDIUMINT",
        Field::Real => "REAL",
        Field::Text => "TEXT",
    };
    let columns: Vec<String> =
        table.schema.fields.iter().map(|&(column, field)| format!(", \"{column}\" {}", sql_type(field))).collect();
    database.execute_batch(&format!(
        "CREATE TABLE \"{name}\" (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, geom {kind}{})",
        columns.concat()
    ))?;

    let (mut boxes, mut extent) = (Vec::with_capacity(table.len), Bounds::EMPTY);
    let (mut ready, mut next) = (Vec::new(), Vec::new());
    for first in (0..table.len + CHUNK).step_by(CHUNK) {
        // One chunk is encoded on another thread while the one before it goes in.
        rayon::in_place_scope(|scope| {
            scope.spawn(|_| {
                next.clear();
                next.extend((first..table.len.min(first + CHUNK)).map(|i| Encoded::new(table.row(i), srs)));
            });
            ready.chunks(BATCH).try_for_each(|rows| insert(database, name, rows))
        })?;
        for (row, id) in next.iter().zip(first as u32 + 1..) {
            boxes.push(rtree::Entry::new(id, row.bounds));
            extent = extent.union(row.bounds);
        }
        std::mem::swap(&mut ready, &mut next);
    }

    let [west, south, east, north] = extent.edges().map(|edge| edge.is_finite().then_some(edge));
    database.execute(
        "INSERT INTO gpkg_contents (table_name, data_type, identifier, min_x, min_y, max_x, max_y, srs_id) VALUES (?1, 'features', ?1, ?2, ?3, ?4, ?5, ?6)",
        params![name, west, south, east, north, srs],
    )?;
    database
        .execute("INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', ?, ?, ?, 0)", params![name, kind, srs, has_z])?;
    rtree::write(database, name, boxes)
}

struct Encoded {
    /// A GeoPackage geometry: a header, an envelope unless it is a point, and ISO WKB.
    blob: Vec<u8>,
    bounds: Bounds,
    values: Vec<Value>,
}

impl Encoded {
    fn new(Row { geometry, values }: Row, srs: i32) -> Self {
        let (bounds, has_envelope) = (geometry.bounds(), !matches!(geometry, Geometry::Point(_) | Geometry::PointZ(_)));
        let mut blob = Vec::with_capacity(256);
        blob.extend([b'G', b'P', 0, if has_envelope { 3 } else { 1 }]);
        blob.extend(srs.to_le_bytes());
        if has_envelope {
            blob.extend([bounds.min.x, bounds.max.x, bounds.min.y, bounds.max.y].map(f64::to_le_bytes).as_flattened());
        }
        crate::output::ogr::append_wkb(geometry, &mut blob);
        Self { blob, bounds, values }
    }
}

fn insert(database: &Connection, table: &str, rows: &[Encoded]) -> Result<()> {
    let places = 1 + rows[0].values.len();
    let row = format!("(NULL{})", ",?".repeat(places));
    let mut statement = database
        .prepare_cached(&format!("INSERT INTO \"{table}\" VALUES {}", vec![row.as_str(); rows.len()].join(",")))?;
    for (row, first) in rows.iter().zip((1usize..).step_by(places)) {
        statement.raw_bind_parameter(first, &row.blob)?;
        row.values.iter().zip(first + 1..).try_for_each(|(value, place)| statement.raw_bind_parameter(place, value))?;
    }
    statement.raw_execute().map(drop)
}
