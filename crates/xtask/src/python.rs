//! Python, which only the benchmark's peers and the scripts behind test data need.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::process::{command, find, output, step};
use crate::{paths, system};

const LINTERS: [&str; 2] = ["ruff==0.17.8", "mypy==2.5.0"];
const RUFF_OPTIONS: [&str; 4] = ["--no-cache", "--line-length", "120", "tests"];

pub fn lint() -> Result<()> {
    let python = environment("linters", &LINTERS)?;
    let run = |heading, arguments: &[&str], options: &[&str]| {
        step(heading, command(&python).arg("-m").args(arguments).args(options))
    };
    run("Python format", &["ruff", "format", "--check"], &RUFF_OPTIONS)?;
    run("Python lints", &["ruff", "check", "--select", "E,F,I,B,UP,ANN"], &RUFF_OPTIONS)?;
    // The peers' own packages are large, and are left out of this environment.
    let cache = paths::build_folder()?.join("mypy").display().to_string();
    run("Python types", &["mypy", "--strict", "--ignore-missing-imports"], &["--cache-dir", &cache, "tests"])
}

/// The interpreter of a cached virtual environment with these pinned packages.
pub fn environment(name: &str, packages: &[&str]) -> Result<PathBuf> {
    let folder = paths::cached(&format!("python-{name}"))?;
    let python = folder.join(if cfg!(windows) { "Scripts/python.exe" } else { "bin/python" });
    let stamp = folder.join("installed");
    let wanted = packages.join("\n");
    let is_up_to_date = fs::read_to_string(&stamp).is_ok_and(|installed| installed == wanted);
    if !is_up_to_date || !has_pip(&python) {
        step(
            &format!("Making a Python environment for {name}"),
            command(base()?).args(["-m", "venv", "--clear"]).arg(&folder),
        )?;
        let install = ["-m", "pip", "install", "--quiet"];
        step(&format!("Installing {}", packages.join(" ")), command(&python).args(install).args(packages))?;
        fs::write(stamp, wanted)?;
    }
    Ok(python)
}

fn has_pip(python: &Path) -> bool {
    output(command(python).args(["-c", "import ensurepip"])).is_some()
}

/// The versions that all the pinned packages have builds for come first.
fn base() -> Result<PathBuf> {
    let usable = || {
        ["python3.12", "python3.11", "python3", "python"].into_iter().filter_map(find).find(|python| has_pip(python))
    };
    if usable().is_none() && system::is_debian() {
        system::install(&["python3", "python3-venv"])?;
    }
    usable().context("this needs Python 3.11 or 3.12, with its venv module: see https://www.python.org")
}
