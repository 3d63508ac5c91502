//! Set-up, build and checks. Each command installs what it is missing.

mod bench;
mod checks;
mod layers;
mod node;
mod packages;
mod paths;
mod process;
mod python;
mod rust;
mod serve;
mod site;
mod system;

use std::env;
use std::process::ExitCode;

use anyhow::{Result, bail};

use self::rust::{Rust, WASM};
use self::site::Finish;

const USAGE: &str = "\
Usage: cargo xtask <command>

  serve [--port N] [--open]   build the page and serve it, rebuilding on change
  dist [--draft]              write the release site to dist/, or a larger one that rebuilds quickly
  package                     write the site's zip, the npm package and the crate to packages/
  test                        run every check
  layers                      check that imports go one way
  bench                       measure the solver and the page";

fn main() -> ExitCode {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    match run(&arguments) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("\nerror: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run(arguments: &[&str]) -> Result<()> {
    match arguments {
        ["serve", options @ ..] => {
            let options = serve::Options::read(options)?;
            serve::run(page_compiler()?, &options)
        }
        ["dist"] => site::write_dist(page_compiler()?, Finish::Optimised),
        ["dist", "--draft"] => site::write_dist(page_compiler()?, Finish::Draft),
        ["package"] => {
            site::write_dist(page_compiler()?, Finish::Optimised)?;
            let folder = packages::write()?;
            eprintln!("\nThe packages are in {}", folder.display());
            Ok(())
        }
        ["test"] => checks::test(),
        ["layers"] => layers::check(&paths::root()),
        ["bench"] => bench::run(),
        [] | ["help" | "--help" | "-h"] => {
            println!("{USAGE}");
            Ok(())
        }
        _ => bail!("unknown command `{}`\n\n{USAGE}", arguments.join(" ")),
    }
}

fn page_compiler() -> Result<Rust> {
    let rust = Rust::for_target(WASM);
    system::install(&rust.missing_compiler())?;
    Ok(rust)
}
