//! Links the system's PROJ, the one that GDAL uses, in place of a second copy.

fn main() {
    println!("cargo:rustc-link-lib=proj");
    println!("cargo:rerun-if-changed=build.rs");
}
