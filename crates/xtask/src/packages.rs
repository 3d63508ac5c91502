//! The release packages, and a check that each works outside this checkout.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use zip::{ZipWriter, write::SimpleFileOptions};

use crate::node::npm;
use crate::paths;
use crate::process::{command, step};

const VERSION: &str = env!("CARGO_PKG_VERSION");

/// Packs the site in `dist/`, its engine and the solver crate, and returns their folder.
pub fn write() -> Result<PathBuf> {
    let folder = paths::root().join("packages");
    fs::create_dir_all(&folder)?;
    let mut zip = ZipWriter::new(fs::File::create(folder.join(format!("basestock-site-{VERSION}.zip")))?);
    add_folder(&mut zip, &paths::dist(), "")?;
    zip.finish()?;
    step(
        "Packing the engine",
        npm()?.args(["pack", "--silent", "--pack-destination"]).arg(&folder).current_dir(paths::dist().join("engine")),
    )?;
    step(
        "Packing the solver",
        command("cargo").args(["package", "--package", "basestock", "--no-verify", "--allow-dirty", "--quiet"]),
    )?;
    let name = format!("basestock-{VERSION}.crate");
    fs::copy(paths::build_folder()?.join("package").join(&name), folder.join(name))?;
    Ok(folder)
}

fn add_folder(zip: &mut ZipWriter<fs::File>, folder: &Path, prefix: &str) -> Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = format!("{prefix}{}", entry.file_name().display());
        if entry.file_type()?.is_dir() {
            add_folder(zip, &entry.path(), &format!("{name}/"))?;
        } else {
            zip.start_file(name, SimpleFileOptions::default())?;
            zip.write_all(&fs::read(entry.path())?)?;
        }
    }
    Ok(())
}

/// Runs the examples against the npm package, the packed crate, and the crate as last committed.
pub fn check(packages: &Path) -> Result<()> {
    let outside = env::temp_dir().join(format!("basestock-packages-{}", std::process::id()));
    fs::create_dir_all(outside.join("src"))?;
    let examples = paths::root().join("examples");

    fs::write(outside.join("package.json"), "{}")?;
    fs::copy(examples.join("solve.mjs"), outside.join("solve.mjs"))?;
    let install = ["install", "--silent", "--no-audit", "--no-fund"];
    step(
        "Installing the npm package",
        npm()?.args(install).arg(packages.join(format!("basestock-{VERSION}.tgz"))).current_dir(&outside),
    )?;
    solves(command("node").arg("solve.mjs").current_dir(&outside))?;

    fs::copy(paths::root().join("crates/solver/examples/solve.rs"), outside.join("src/main.rs"))?;
    step(
        "Unpacking the crate",
        command("tar").arg("-xzf").arg(packages.join(format!("basestock-{VERSION}.crate"))).current_dir(&outside),
    )?;
    let repository = paths::root().display().to_string().replace('\\', "/");
    for source in
        [format!("path = \"basestock-{VERSION}\""), format!("git = \"file:///{}\"", repository.trim_start_matches('/'))]
    {
        let manifest =
            format!("[package]\nname = \"user\"\nedition = \"2024\"\n[dependencies]\nbasestock = {{ {source} }}\n");
        fs::write(outside.join("Cargo.toml"), manifest)?;
        eprintln!("\n==> Using the crate with {source}");
        let mut run = command("cargo");
        // Cargo's built-in git cannot fetch from a shallow clone.
        run.env("CARGO_NET_GIT_FETCH_WITH_CLI", "true").env("CARGO_TARGET_DIR", paths::build_folder()?.join("outside"));
        solves(run.args(["run", "--quiet"]).current_dir(&outside))?;
    }
    Ok(fs::remove_dir_all(outside)?)
}

fn solves(example: &mut std::process::Command) -> Result<()> {
    let output = example.stderr(std::process::Stdio::inherit()).output().context("could not start the example")?;
    let printed = String::from_utf8_lossy(&output.stdout);
    ensure!(output.status.success() && printed.contains("Order up to 39 units"), "the example printed {printed:?}");
    Ok(())
}
