//! Set-up, build and checks. Each command installs what it is missing.

mod bench;
mod checks;
mod engine;
mod node;
mod packages;
mod page;
mod paths;
mod process;
mod python;
mod rust;
mod site;
mod system;

use std::{env, path::PathBuf, process::ExitCode};

use anyhow::{Context, Result, bail};

use self::rust::{Rust, WASM};
use self::site::Site;

const USAGE: &str = "\
Usage: cargo xtask <command>

  serve [--port N] [--open]   build the page and serve it, rebuilding on change
  dist                        write the release site to dist/
  package                     write the site's zip, the npm package and the crate to packages/
  test                        run every check
  bench                       measure the solver and the page";

fn main() -> ExitCode {
    let arguments: Vec<String> = env::args().skip(1).collect();
    match run(&arguments.iter().map(String::as_str).collect::<Vec<_>>()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("\nerror: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run(arguments: &[&str]) -> Result<()> {
    match arguments {
        ["serve", options @ ..] => Site::prepare(page_compiler()?)?.serve(options),
        ["dist"] => Site::prepare(page_compiler()?)?.build(&paths::dist()),
        ["package"] => {
            Site::prepare(page_compiler()?)?.build(&paths::dist())?;
            packages::write().map(|folder| eprintln!("\nThe packages are in {}", folder.display()))
        }
        ["test"] => checks::test(),
        ["bench"] => bench::run(),
        // Trunk runs this after each build of the page (see Trunk.toml).
        ["trunk-hook"] => {
            let site = PathBuf::from(env::var_os("TRUNK_STAGING_DIR").context("not run by Trunk")?);
            page::finish(&site, &engine::package(&site)?)
        }
        [] | ["help" | "--help" | "-h"] => {
            println!("{USAGE}");
            Ok(())
        }
        _ => bail!("unknown command `{}`\n\n{USAGE}", arguments.join(" ")),
    }
}

fn page_compiler() -> Result<Rust> {
    let rust = Rust::for_target(WASM);
    system::install(&rust.missing_packages(false))?;
    Ok(rust)
}
