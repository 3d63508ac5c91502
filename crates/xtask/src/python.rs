//! Python, which is needed only for the programs that the benchmarks compare with, and the scripts that make test data.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::process::{command, find, output, step, version_of};
use crate::{paths, system};

const LINTERS: Environment =
    Environment { name: "linters", packages: &["ruff==0.17.8", "mypy==2.5.0"], oldest_python: 10, newest_python: None };
const RUFF_OPTIONS: [&str; 4] = ["--no-cache", "--line-length", "120", "tests"];

pub fn lint() -> Result<()> {
    let python = LINTERS.install()?;
    let run = |heading, arguments: &[&str], options: &[&str]| {
        step(heading, command(&python).arg("-m").args(arguments).args(options))
    };
    run("Python format", &["ruff", "format", "--check"], &RUFF_OPTIONS)?;
    run("Python lints", &["ruff", "check", "--select", "E,F,I,B,UP,ANN"], &RUFF_OPTIONS)?;
    // The benchmarks' peers are large, so this environment leaves them out and their imports go unchecked.
    let cache = paths::build_folder()?.join("mypy").display().to_string();
    run("Python types", &["mypy", "--strict", "--ignore-missing-imports"], &["--cache-dir", &cache, "tests"])
}

/// A virtual environment with pinned packages.
pub struct Environment {
    pub name: &'static str,
    pub packages: &'static [&'static str],
    /// The lowest and the highest minor version of Python 3 on which the packages can be installed.
    pub oldest_python: u32,
    pub newest_python: Option<u32>,
}

impl Environment {
    /// Returns the interpreter of the environment, which is kept in the cache.
    pub fn install(&self) -> Result<PathBuf> {
        let Self { name, packages, .. } = *self;
        let folder = paths::cached(&format!("python-{name}"))?;
        let python = folder.join(if cfg!(windows) { "Scripts/python.exe" } else { "bin/python" });
        let stamp = folder.join("installed");
        let wanted = packages.join("\n");
        let is_up_to_date = fs::read_to_string(&stamp).is_ok_and(|installed| installed == wanted);
        if !is_up_to_date || !has_pip(&python) {
            step(
                &format!("Making a Python environment for {name}"),
                command(self.base_interpreter()?).args(["-m", "venv", "--clear"]).arg(&folder),
            )?;
            let install = ["-m", "pip", "install", "--quiet"];
            step(&format!("Installing {}", packages.join(" ")), command(&python).args(install).args(packages))?;
            fs::write(stamp, wanted)?;
        }
        Ok(python)
    }

    fn base_interpreter(&self) -> Result<PathBuf> {
        // The versions that suit every environment come first.
        let names = ["python3.12", "python3.11", "python3", "python", "python3.14", "python3.13", "python3.10"];
        let choose = || self.first_usable(names.into_iter().filter_map(find));
        if choose().is_err() && system::is_debian() {
            let missing = ["python3", "python3-venv"].into_iter().filter(|package| !system::is_installed(package));
            system::install(&missing.collect::<Vec<_>>())?;
        }
        choose()
    }

    fn first_usable(&self, interpreters: impl IntoIterator<Item = PathBuf>) -> Result<PathBuf> {
        let minors = self.oldest_python..=self.newest_python.unwrap_or(u32::MAX);
        let suits = |python: &PathBuf| matches!(version_of(python), Some([3, minor, _]) if minors.contains(&minor));
        interpreters.into_iter().filter(suits).find(|python| has_pip(python)).with_context(|| {
            let newest = self.newest_python.map_or("or later".to_owned(), |minor| format!("to 3.{minor}"));
            let (packages, oldest) = (self.packages.join(" and "), self.oldest_python);
            format!("{packages} need Python 3.{oldest} {newest}, with its venv module: see https://www.python.org")
        })
    }
}

fn has_pip(python: &Path) -> bool {
    output(command(python).args(["-c", "import ensurepip"])).is_some()
}

#[cfg(all(test, unix))]
mod tests {
    use std::os::unix::fs::PermissionsExt;
    use std::{env, process};

    use super::*;

    #[test]
    fn a_python_that_the_pinned_packages_refuse_is_not_chosen() {
        let folder = env::temp_dir().join(format!("basestock-pythons-{}", process::id()));
        fs::create_dir_all(&folder).unwrap();
        let [python_2, python_3_9, python_3_10, python_3_13] =
            ["2.12.0", "3.9.19", "3.10.0", "3.13.0rc1"].map(|version| {
                let path = folder.join(version);
                fs::write(&path, format!("#!/bin/sh\necho Python {version}\n")).unwrap();
                fs::set_permissions(&path, fs::Permissions::from_mode(0o755)).unwrap();
                path
            });
        // The metadata of the pinned mypy says "Requires-Python: >=3.10".
        let error = LINTERS.first_usable([python_2, python_3_9.clone()]).unwrap_err().to_string();
        assert!(error.contains("need Python 3.10 or later"), "{error}");
        assert_eq!(LINTERS.first_usable([python_3_9, python_3_10.clone()]).unwrap(), python_3_10);
        assert_eq!(LINTERS.first_usable([python_3_13.clone()]).unwrap(), python_3_13);

        let bounded = Environment { newest_python: Some(12), ..LINTERS };
        assert!(bounded.first_usable([python_3_13]).unwrap_err().to_string().contains("3.10 to 3.12"));
        fs::remove_dir_all(folder).unwrap();
    }
}
