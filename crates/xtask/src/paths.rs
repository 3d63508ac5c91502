//! Where things are.

use std::env;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

pub fn root() -> PathBuf {
    // Read at run time first: one build folder may serve several clones.
    let manifest = env::var_os("CARGO_MANIFEST_DIR").unwrap_or_else(|| env!("CARGO_MANIFEST_DIR").into());
    Path::new(&manifest).ancestors().nth(2).unwrap_or(Path::new(".")).to_owned()
}

pub fn dist() -> PathBuf {
    root().join("dist")
}

/// The folder of this program, inside cargo's build folder.
pub fn own_folder() -> Result<PathBuf> {
    Ok(env::current_exe()?.parent().context("xtask is in no folder")?.to_owned())
}

pub fn build_folder() -> Result<PathBuf> {
    Ok(own_folder()?.parent().context("xtask is not in a build folder")?.to_owned())
}

/// A folder in the per-user cache, which outlives any one clone. `name` includes the version of what it holds.
pub fn cached(name: &str) -> Result<PathBuf> {
    let variable = |name| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let base = variable("XDG_CACHE_HOME")
        .or_else(|| variable("LOCALAPPDATA"))
        .or_else(|| Some(variable("HOME")?.join(".cache")))
        .context("set HOME or XDG_CACHE_HOME, so that tools have a place to go")?;
    Ok(base.join("basestock").join(name))
}
