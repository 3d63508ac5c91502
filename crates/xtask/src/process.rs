//! Running other programs.

use std::env;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};

/// A command that runs in the project's root.
pub fn command(program: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new(program);
    command.current_dir(crate::paths::root());
    command
}

/// Runs a command under a heading, with its own progress showing.
pub fn step(heading: &str, command: &mut Command) -> Result<()> {
    timed(heading, || {
        let program = command.get_program().display().to_string();
        let status = command.status().with_context(|| format!("could not start `{program}`"))?;
        ensure!(status.success(), "{heading}: `{program}` failed ({status})");
        Ok(())
    })
}

/// Does some work under a heading, and says how long it took.
pub fn timed<T>(heading: &str, work: impl FnOnce() -> Result<T>) -> Result<T> {
    eprintln!("\n==> {heading}");
    let started = Instant::now();
    let result = work()?;
    eprintln!("    done in {:.0} s", started.elapsed().as_secs_f64());
    Ok(result)
}

/// What a command prints, if it runs and succeeds.
pub fn output(command: &mut Command) -> Option<String> {
    let output = command.stdin(Stdio::null()).output().ok()?;
    if !output.status.success() {
        return None;
    }
    Some(String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

/// Puts `folder` at the front of the command's PATH.
pub fn prefer(command: &mut Command, folder: &Path) -> Result<()> {
    let mut folders = vec![folder.to_owned()];
    folders.extend(env::split_paths(&env::var_os("PATH").unwrap_or_default()));
    command.env("PATH", env::join_paths(folders)?);
    Ok(())
}

/// A program on PATH, or at a full path.
pub fn find(program: &str) -> Option<PathBuf> {
    let endings: &[&str] = if cfg!(windows) { &[".exe", ".cmd"] } else { &[""] };
    for folder in env::split_paths(&env::var_os("PATH")?) {
        for ending in endings {
            let path = folder.join(format!("{program}{ending}"));
            if path.is_file() {
                return Some(path);
            }
        }
    }
    None
}
