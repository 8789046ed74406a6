//! What a file leads on to: the sources of a VRT, whatever it is named, and any server.

use std::collections::BTreeSet;
use std::ffi::{CStr, CString};
use std::path::{Path, PathBuf};

use gdal_sys::{CPLXMLNode, CPLXMLNodeType};

use super::driver::{head, read_bytes, take_failure};

/// The elements of a VRT that name a source.
const SOURCES: [&str; 3] = ["sourcefilename", "sourcedataset", "srcdatasource"];
const REMOTE_SYSTEMS: [&str; 9] = ["curl", "s3", "gs", "az", "adls", "oss", "swift", "hdfs", "webhdfs"];
/// Prefixes that pick a part of a local file, as in `GPKG:all.gpkg:dem`. Others name databases and services.
const LOCAL_PREFIXES: [&str; 14] = [
    "gpkg",
    "netcdf",
    "hdf5",
    "hdf4_sds",
    "hdf4_eos",
    "gtiff_dir",
    "gtiff_raw",
    "nitf_im",
    "zarr",
    "csv",
    "geojson",
    "openfilegdb",
    "rasterlite",
    "derived_subdataset",
];
/// What marks a file that only describes a web service.
const SERVICES: [&str; 10] = [
    "<gdal_wms",
    "<gdal_wmts",
    "<wcs_gdal",
    "<ogrwfsdatasource",
    "wms_capabilities",
    "wmt_ms_capabilities",
    "wfs_capabilities",
    "<wms_tile_service",
    "<tilemap",
    "opengis.net/wmts",
];

#[derive(Default)]
pub struct Links {
    /// The local files, the first one included.
    pub files: BTreeSet<PathBuf>,
    /// Something that lies on a server.
    pub remote: Option<String>,
}

impl Links {
    pub fn of(path: &Path) -> Self {
        let mut links = Self::default();
        let mut waiting = vec![path.to_owned()];
        while let Some(path) = waiting.pop() {
            if !links.files.insert(path.canonicalize().unwrap_or_else(|_| path.clone())) {
                continue;
            }
            // GDAL opens a raster's mask and overviews in any format, and a folder as its files.
            let beside = [".msk", ".ovr"].map(|suffix| PathBuf::from(format!("{}{suffix}", path.display())));
            let within = std::fs::read_dir(&path).into_iter().flatten().flatten().map(|entry| entry.path());
            waiting.extend(beside.into_iter().chain(within).filter(|file| file.is_file()));
            let head = String::from_utf8_lossy(&head(&path)).to_lowercase();
            if !head.contains("<vrtdataset") && !head.contains("<ogrvrtdatasource") {
                if is_service(&head) {
                    links.remote.get_or_insert_with(|| "a web service".to_owned());
                }
                continue;
            }
            for name in sources_in(&path) {
                if is_remote(&name) {
                    links.remote.get_or_insert(name);
                } else {
                    waiting.extend(files_named(&name, path.parent().unwrap_or(Path::new(""))));
                }
            }
        }
        links
    }
}

fn is_service(head: &str) -> bool {
    head.trim_start_matches('\u{feff}').trim_start().starts_with('<') && SERVICES.iter().any(|mark| head.contains(mark))
}

/// Whether a name, as GDAL takes it, is of something on a server.
pub fn is_remote(name: &str) -> bool {
    let name = name.trim().to_lowercase();
    let name = name.strip_prefix("vrt://").unwrap_or(&name);
    let is_word = |prefix: &&str| prefix.len() > 1 && prefix.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    let prefix = name.split_once(':').map(|(prefix, _)| prefix).filter(is_word);
    let has_scheme = name.match_indices("://").any(|(at, _)| !name[..at].ends_with('"'));
    let is_on = |system: &&str| ["/", "?", "_streaming"].iter().any(|end| name.contains(&format!("/vsi{system}{end}")));
    has_scheme
        || REMOTE_SYSTEMS.iter().any(is_on)
        || prefix.is_some_and(|prefix| !LOCAL_PREFIXES.contains(&prefix))
        || is_service(name)
}

/// The files that a source's name may mean, beside its VRT or from the working folder, with any archive that holds one.
fn files_named(name: &str, folder: &Path) -> Vec<PathBuf> {
    let is_packed = |path: &Path| path.to_string_lossy().starts_with("/vsi");
    let parts = std::iter::once(name).chain(name.split([':', '"', '{', '}', '?'])).filter(|part| !part.is_empty());
    let mut files = Vec::new();
    for path in parts.flat_map(|part| [folder.join(part), part.into()]) {
        let unpacked = path.to_string_lossy().splitn(3, '/').nth(2).filter(|_| is_packed(&path)).map(PathBuf::from);
        files.extend(
            unpacked.iter().flat_map(|inner| inner.ancestors()).find(|file| file.is_file()).map(Path::to_owned),
        );
        // A path in an archive has no canonical form, so one that climbs could go round for ever.
        if path.is_file()
            || (path.is_dir() && path.ends_with(name))
            || (is_packed(&path) && path.components().count() < 64)
        {
            files.push(path);
        }
    }
    files
}

/// The sources that a VRT names, by GDAL's own parser, so that the two cannot disagree.
fn sources_in(path: &Path) -> Vec<String> {
    let bytes = read_bytes(path).unwrap_or_default();
    let text = CString::new(bytes.split(|&byte| byte == 0).next().unwrap_or_default()).unwrap_or_default();
    let mut names = Vec::new();
    // SAFETY: each node is null or part of the tree, which is destroyed last, and its value is a C string.
    unsafe {
        let root = gdal_sys::CPLParseXMLString(text.as_ptr());
        let mut waiting: Vec<(*mut CPLXMLNode, bool)> = vec![(root, false)];
        while let Some((node, in_source)) = waiting.pop() {
            let Some(node) = node.as_ref() else { continue };
            let value = CStr::from_ptr(node.pszValue).to_string_lossy();
            waiting
                .extend([(node.psNext, in_source), (node.psChild, SOURCES.contains(&value.to_lowercase().as_str()))]);
            if in_source && node.eType == CPLXMLNodeType::CXT_Text {
                names.push(value.into_owned());
            }
        }
        gdal_sys::CPLDestroyXMLNode(root);
    }
    take_failure();
    names
}

#[cfg(test)]
mod tests {
    use super::is_remote;

    #[test]
    fn servers_are_told_from_files() {
        let remote = ["/vsis3/a/b.tif", "/vsizip//vsicurl/a/b.zip/c", "PG:host=a", "NETCDF:\"https://a/b.nc\":z"];
        let local =
            ["C:\\a.tif", "GPKG:/a.gpkg:dem", "HDF5:\"a.h5\"://z", "/vsizip/a.zip/b.tif", "vrt://a.tif?bands=1"];
        assert_eq!(remote.map(is_remote), [true; 4]);
        assert_eq!(local.map(is_remote), [false; 5]);
    }
}
