//! Checks that no files import one another in a circle, and that the layers hold.
//!
//! It reads names, not types, so it does not see a method that is called on a value. Code under `#[cfg(test)]` is
//! left out.

mod circles;
mod imports;
mod mentions;
mod modules;
mod rules;
#[cfg(test)]
mod tests;

use std::fs;
use std::path::Path;

use anyhow::{Result, ensure};
use walkdir::WalkDir;

use self::modules::{Crate, Sources};
use crate::paths;

pub fn check(root: &Path) -> Result<()> {
    eprintln!("\n==> Imports and layers");
    let sources = read_sources(root)?;
    let faults = faults(&sources)?;
    for fault in &faults {
        eprintln!("{fault}\n");
    }
    ensure!(faults.is_empty(), "{} circles or imports across layers", faults.len());
    eprintln!("    no circles among {} files, and the layers hold", sources.len());
    Ok(())
}

fn read_sources(root: &Path) -> Result<Sources> {
    let mut sources = Sources::new();
    for folder in ["crates", "web"] {
        for entry in WalkDir::new(root.join(folder)) {
            let path = entry?.into_path();
            if path.extension().is_some_and(|ending| ending == "rs") {
                sources.insert(paths::relative(&path, root)?, fs::read_to_string(&path)?);
            }
        }
    }
    Ok(sources)
}

fn faults(sources: &Sources) -> Result<Vec<String>> {
    let mut faults = Vec::new();
    let roots = sources.keys().filter(|file| file.ends_with("/lib.rs") || file.ends_with("/main.rs"));
    for root in roots {
        let imports = imports::between_files(&Crate::read(root, sources)?);
        for import in &imports {
            if let Some(rule) = rules::broken_by(&import.from, &import.to) {
                faults.push(format!("{rule}:\n  {import}"));
            }
        }
        for circle in circles::shortest(&imports) {
            let steps: Vec<String> = circle.iter().map(ToString::to_string).collect();
            faults.push(format!("A circle of {} files:\n  {}", steps.len(), steps.join("\n  ")));
        }
    }
    Ok(faults)
}
