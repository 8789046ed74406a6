//! From a path as the user typed it to an open dataset: zips, layer choices, missing sidecars.

use std::ffi::{CStr, CString};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use gdal::{Dataset, DatasetOptions, GdalOpenFlags};

use crate::error::{Error, Result, suggest};

const RASTERS: &[&str] =
    &["tif", "tiff", "hgt", "img", "asc", "bil", "dem", "dt0", "dt1", "dt2", "nc", "jp2", "flt", "png", "tga", "vrt"];
const VECTORS: &[&str] = &["shp", "gpkg", "geojson", "json", "fgb", "gml", "kml", "tab", "gdb", "sqlite", "pbf", "osm"];
const TABLES: &[&str] = &["csv", "tsv", "txt", "xlsx", "xls", "ods"];

/// While one of these lives, GDAL keeps this thread's messages to itself.
pub struct Quiet(());

impl Quiet {
    pub fn new() -> Self {
        // SAFETY: the handler is GDAL's own, and `drop` pops what this pushes.
        unsafe {
            gdal_sys::CPLPushErrorHandler(Some(gdal_sys::CPLQuietErrorHandler));
            gdal_sys::CPLErrorReset();
        }
        Self(())
    }
}

impl Drop for Quiet {
    fn drop(&mut self) {
        // SAFETY: see `new`.
        unsafe { gdal_sys::CPLPopErrorHandler() }
    }
}

/// Takes the failure that GDAL last noted on this thread. Readers note some and carry on.
pub fn take_failure() -> Option<String> {
    // SAFETY: the message is a valid string until the next call into GDAL, and is copied before it.
    unsafe {
        let failed = gdal_sys::CPLGetLastErrorType() >= gdal_sys::CPLErr::CE_Failure;
        let message = failed.then(|| CStr::from_ptr(gdal_sys::CPLGetLastErrorMsg()).to_string_lossy().into_owned());
        gdal_sys::CPLErrorReset();
        message
    }
}

/// The error for a file that opens but cannot be read to its end.
pub fn damaged(detail: impl std::fmt::Display) -> Error {
    Error::new(format!("the file is cut off or corrupt ({detail})")).cure("Download or export it again")
}

/// GDAL's own words, without the wrapping that the bindings add.
pub fn gdal_words(error: gdal::errors::GdalError) -> String {
    match error {
        gdal::errors::GdalError::CplError { msg, .. } | gdal::errors::GdalError::NullPointer { msg, .. } => msg,
        other => other.to_string(),
    }
}

/// A file to read.
#[derive(Debug, Clone)]
pub struct Source {
    pub file: PathBuf,
    /// The layer, or the file within a zip, that the user chose.
    pub layer: Option<String>,
    /// The CRS that the user stated.
    pub crs: Option<String>,
    /// The flags that state the CRS and the layer, for inputs that have them.
    pub crs_flag: Option<&'static str>,
    pub layer_flag: Option<&'static str>,
}

/// The file that a path with `|layername=` or `|crs=` refers to.
pub fn file_of(path: &Path) -> PathBuf {
    match path.to_str().and_then(|text| text.split_once('|')) {
        Some((file, _)) if !path.exists() => file.into(),
        _ => path.to_owned(),
    }
}

/// That file, with those that reading it reads: a folder's files, and a virtual raster's sources.
pub fn files_behind(path: &Path) -> Vec<PathBuf> {
    let (file, _quiet) = (file_of(path), Quiet::new());
    let mut files: Vec<PathBuf> =
        std::fs::read_dir(&file).into_iter().flatten().flatten().map(|entry| entry.path()).collect();
    if extension(&file) == "vrt"
        && let Ok(dataset) = open(&file, GdalOpenFlags::GDAL_OF_RASTER | GdalOpenFlags::GDAL_OF_VECTOR, &[])
    {
        // SAFETY: GDAL returns null or a list of strings that ends in null; they are copied before it is freed.
        unsafe {
            let list = gdal_sys::GDALGetFileList(dataset.c_dataset());
            let names = (0..gdal_sys::CSLCount(list) as usize).map(|i| CStr::from_ptr(*list.add(i)));
            files.extend(names.map(|name| name.to_string_lossy().into_owned().into()));
            gdal_sys::CSLDestroy(list);
        }
    }
    files.insert(0, file);
    files
}

fn is_gzip(path: &Path) -> bool {
    path.extension().is_some_and(|last| last.eq_ignore_ascii_case("gz"))
}

/// In lower case, and without any `.gz`.
fn extension(path: &Path) -> String {
    let path = if is_gzip(path) { Path::new(path.file_stem().unwrap_or_default()) } else { path };
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

impl Source {
    pub fn new(path: &Path) -> Result<Self> {
        let mut source = Self { file: file_of(path), layer: None, crs: None, crs_flag: None, layer_flag: None };
        // GDAL would otherwise leave a note of a gzipped file's size beside it.
        let _ = gdal::config::set_config_option("CPL_VSIL_GZIP_WRITE_PROPERTIES", "NO");
        let text = path.to_string_lossy();
        for option in text.split('|').skip(1).filter(|_| source.file != path).collect::<Vec<_>>() {
            match option.split_once('=') {
                Some(("layername", name)) => source.layer = Some(name.into()),
                Some(("crs", crs)) => source.crs = Some(crs.into()),
                _ => {
                    return Err(source
                        .error(format!("`|{option}` is not understood"))
                        .cure("Use |layername=NAME or |crs=CRS"));
                }
            }
        }
        match std::fs::metadata(&source.file) {
            Err(error) if error.kind() == std::io::ErrorKind::NotFound => {
                Err(source.error("there is no such file").cure("Check the path"))
            }
            Err(error) => Err(source.error(error).cure("Check the path and its permissions")),
            Ok(about) if about.is_file() && about.len() == 0 => {
                Err(source.error("the file is empty").cure("Download or export it again"))
            }
            Ok(about) if !about.is_file() && !about.is_dir() => {
                Err(source.error("this is a pipe or a device").cure("Save the data to a file first"))
            }
            Ok(_) if source.file.to_str().is_none() => {
                Err(source.error("the path is not valid Unicode").cure("Rename the file"))
            }
            Ok(_) => Ok(source),
        }
    }

    pub fn with_crs(self, flag: &'static str, crs: &Option<String>) -> Self {
        Self { crs: crs.clone().or(self.crs), crs_flag: Some(flag), ..self }
    }

    pub fn with_layer(self, flag: &'static str, layer: &Option<String>) -> Self {
        Self { layer: layer.clone().or(self.layer), layer_flag: Some(flag), ..self }
    }

    pub fn error(&self, cause: impl std::fmt::Display) -> Error {
        Error::new(cause).in_file(&self.file)
    }

    pub fn name(&self) -> String {
        self.file.file_name().unwrap_or(self.file.as_os_str()).to_string_lossy().into_owned()
    }

    /// How to state this file's CRS.
    pub fn crs_cure(&self) -> String {
        match self.crs_flag {
            Some(flag) => format!("State its CRS with {flag}, such as {flag} EPSG:32633"),
            None => format!("State its CRS after the path, such as '{}|crs=EPSG:32633'", self.name()),
        }
    }

    /// The error for a file in which the user must choose among `names`.
    pub fn choose_among(&self, names: &[String]) -> Error {
        if let Some(wrong) = &self.layer {
            return self
                .error(format!("there is no layer `{wrong}`, only {}", names.join(", ")))
                .cure(suggest(wrong, names));
        }
        let how =
            self.layer_flag.map_or_else(|| format!("'{}|layername=NAME'", self.name()), |flag| format!("{flag} NAME"));
        self.error(format!("it holds several layers: {}", names.join(", "))).cure(format!("Choose one with {how}"))
    }

    /// Whether it is a zip or a tar file.
    pub fn is_archive(&self) -> bool {
        ["zip", "tar", "tgz"].contains(&extension(&self.file).as_str())
    }

    /// The path, for GDAL, of a file that is not an archive.
    fn gdal_path(&self) -> PathBuf {
        if !is_gzip(&self.file) {
            return self.file.clone();
        }
        format!("/vsigzip/{}", self.file.display()).into()
    }

    /// The paths, for GDAL, of the files of these kinds in an archive.
    fn members(&self, kinds: &[&str]) -> Result<Vec<PathBuf>> {
        let kind = if extension(&self.file) == "zip" { "zip" } else { "tar" };
        let root = PathBuf::from(format!("/vsi{kind}/{{{}}}", self.file.display()));
        let mut names = gdal::vsi::read_dir(&root, true)
            .map_err(|_| damaged("it is no zip that can be read").in_file(&self.file))?;
        let litter =
            |name: &Path| name.iter().any(|part| part == "__MACOSX" || part.to_string_lossy().starts_with("._"));
        names.retain(|name| !litter(name) && kinds.contains(&extension(name).as_str()));
        names.sort();
        Ok(names.into_iter().map(|name| root.join(name)).collect())
    }

    /// Whether the file is to be read as a raster, where either kind would do.
    pub fn is_raster(&self) -> Result<bool> {
        if self.is_archive() {
            return Ok(self.members(VECTORS)?.is_empty() && !self.members(RASTERS)?.is_empty());
        }
        let opens_as = |kind| open(&self.gdal_path(), kind, &[]).ok();
        Ok(match extension(&self.file).as_str() {
            kind if RASTERS.contains(&kind) && kind != "vrt" => true,
            kind if TABLES.contains(&kind) || (VECTORS.contains(&kind) && kind != "gpkg") => false,
            _ => {
                opens_as(GdalOpenFlags::GDAL_OF_VECTOR).is_none_or(|data| data.layer_count() == 0)
                    && opens_as(GdalOpenFlags::GDAL_OF_RASTER).is_some()
            }
        })
    }

    /// The raster, or all those in an archive.
    pub fn rasters(&self) -> Result<Vec<Dataset>> {
        let mut paths = if self.is_archive() { self.members(RASTERS)? } else { vec![self.gdal_path()] };
        if self.is_archive() && self.layer.is_some() {
            paths = vec![self.choose_member(paths)?];
        }
        // Downloads come with previews and quality masks beside the data.
        let extra = |path: &PathBuf| {
            let stem = path.file_stem().unwrap_or_default().to_string_lossy().to_lowercase();
            extension(path) == "png"
                || ["_num", "_msk", "_stk", "_edm", "_flm", "_hem", "_wbm"].iter().any(|end| stem.ends_with(end))
        };
        if !paths.iter().all(extra) {
            paths.retain(|path| !extra(path));
        }
        if paths.is_empty() {
            return Err(self.error("the zip holds no raster").cure("Give a GeoTIFF or an .hgt tile"));
        }
        let table = self.layer.as_ref().filter(|_| !self.is_archive()).map(|layer| format!("TABLE={layer}"));
        let options: Vec<&str> = table.as_deref().into_iter().collect();
        let raster = |path: &PathBuf| match open(path, GdalOpenFlags::GDAL_OF_RASTER, &options) {
            Err(_) if extension(path) == "hgt" => self.renamed_hgt(path),
            opened => opened.map_err(|why| self.unreadable("raster", why)),
        };
        paths.iter().map(raster).collect()
    }

    /// An `.hgt` tile's place is in its name, and GDAL wants that just so: not `N37W026 (1).hgt`.
    fn renamed_hgt(&self, path: &Path) -> Result<Dataset> {
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_uppercase();
        let is_corner = |word: &&[u8]| {
            b"NS".contains(&word[0])
                && b"EW".contains(&word[3])
                && [1, 2, 4, 5, 6].iter().all(|&i| word[i].is_ascii_digit())
        };
        let corner = name.as_bytes().windows(7).find(is_corner).ok_or_else(|| {
            self.error("its name does not say where it lies")
                .cure("Name it for its south-west corner, such as N37W026.hgt")
        })?;
        // The open dataset keeps the copy alive.
        let mut scratch = Scratch::default();
        let copy = scratch.hold(&String::from_utf8_lossy(corner), [("hgt", read_bytes(path))]);
        open(&copy, GdalOpenFlags::GDAL_OF_RASTER, &[]).map_err(|why| self.unreadable("raster", why))
    }

    /// The path, for GDAL, of the one vector file or table.
    pub fn vector_path(&self) -> Result<PathBuf> {
        if !self.is_archive() {
            return Ok(self.gdal_path());
        }
        let shapes = self.members(VECTORS)?;
        let mut members = if shapes.is_empty() { self.members(TABLES)? } else { shapes };
        if members.iter().any(|member| extension(member) != "txt") {
            members.retain(|member| extension(member) != "txt");
        }
        match members.as_slice() {
            [] => Err(self.error("the zip holds no layer").cure("Give a Shapefile, GeoPackage, GeoJSON or CSV file")),
            [only] => Ok(only.clone()),
            _ => self.choose_member(members),
        }
    }

    fn choose_member(&self, members: Vec<PathBuf>) -> Result<PathBuf> {
        let stems: Vec<String> =
            members.iter().map(|path| path.file_stem().unwrap_or_default().to_string_lossy().into_owned()).collect();
        let chosen = |(stem, path): &(&String, &PathBuf)| {
            self.layer.as_ref().is_some_and(|layer| layer.eq_ignore_ascii_case(stem) || path.ends_with(layer))
        };
        stems.iter().zip(&members).find(chosen).map(|(_, path)| path.clone()).ok_or_else(|| self.choose_among(&stems))
    }

    /// Opens a vector file. A Shapefile that lacks its index is copied to memory and given one.
    pub fn open_vector(&self, path: &Path) -> Result<(Dataset, Scratch)> {
        let mut scratch = Scratch::default();
        let mut opened = open(path, GdalOpenFlags::GDAL_OF_VECTOR, &[]);
        let sidecar = |kind: &str| {
            [kind.to_owned(), kind.to_uppercase()].iter().find_map(|kind| read_bytes(&path.with_extension(kind)))
        };
        if opened.is_err() && extension(path) == "shp" && sidecar("shx").is_none() {
            let copy = scratch.hold("layer", ["shp", "shx", "dbf", "prj", "cpg"].map(|kind| (kind, sidecar(kind))));
            let _ = gdal::config::set_thread_local_config_option("SHAPE_RESTORE_SHX", "YES");
            opened = open(&copy, GdalOpenFlags::GDAL_OF_VECTOR, &[]);
            let _ = gdal::config::clear_thread_local_config_option("SHAPE_RESTORE_SHX");
        }
        Ok((opened.map_err(|why| self.unreadable("vector layer", why))?, scratch))
    }

    fn unreadable(&self, kind: &str, why: String) -> Error {
        let why = if why.is_empty() || why.contains("not recognized") { String::new() } else { format!(" ({why})") };
        self.error(format!("it cannot be read as a {kind}{why}"))
            .cure("It may be cut off, corrupt or another kind of file; check that it opens in QGIS")
    }
}

pub fn is_text_table(path: &Path) -> bool {
    ["csv", "tsv", "txt"].contains(&extension(path).as_str())
}

pub fn is_spreadsheet(path: &Path) -> bool {
    ["xlsx", "xls", "ods"].contains(&extension(path).as_str())
}

fn open(path: &Path, open_flags: GdalOpenFlags, options: &[&str]) -> std::result::Result<Dataset, String> {
    let open_flags = open_flags | GdalOpenFlags::GDAL_OF_VERBOSE_ERROR;
    let opened =
        Dataset::open_ex(path, DatasetOptions { open_flags, open_options: Some(options), ..Default::default() });
    take_failure();
    opened.map_err(gdal_words)
}

/// The whole of a file, which may lie in a zip.
pub fn read_bytes(path: &Path) -> Option<Vec<u8>> {
    let name = CString::new(path.to_str()?).ok()?;
    let (mut data, mut size) = (std::ptr::null_mut(), 0);
    // SAFETY: on success GDAL allocates `size` bytes at `data`, which are copied and then freed.
    unsafe {
        if gdal_sys::VSIIngestFile(std::ptr::null_mut(), name.as_ptr(), &mut data, &mut size, -1) == 0 {
            take_failure();
            return None;
        }
        let bytes = std::slice::from_raw_parts(data, size as usize).to_vec();
        gdal_sys::VSIFree(data.cast());
        Some(bytes)
    }
}

/// Files in GDAL's memory, which go when this does.
#[derive(Default)]
pub struct Scratch(Vec<PathBuf>);

impl Scratch {
    /// Holds files of one stem by their extensions, and returns the path of the first. One with no
    /// bytes may be made later.
    fn hold<const N: usize>(&mut self, stem: &str, parts: [(&str, Option<Vec<u8>>); N]) -> PathBuf {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let path =
            PathBuf::from(format!("/vsimem/macadam{}/{stem}.{}", COUNT.fetch_add(1, Ordering::Relaxed), parts[0].0));
        for (kind, bytes) in parts {
            self.0.push(path.with_extension(kind));
            bytes.into_iter().for_each(|bytes| drop(gdal::vsi::create_mem_file(path.with_extension(kind), bytes)));
        }
        path
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        self.0.iter().for_each(|path| drop(gdal::vsi::unlink_mem_file(path)));
    }
}
