//! Running other programs.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, time::Instant};

use anyhow::{Context, Result, ensure};

/// A command that runs in the project's root.
pub fn command(program: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new(program);
    command.current_dir(crate::paths::root());
    command
}

/// Runs a command under a heading, with its own progress showing.
pub fn step(heading: &str, command: &mut Command) -> Result<()> {
    eprintln!("\n==> {heading}");
    let (started, program) = (Instant::now(), command.get_program().display().to_string());
    let status = command.status().with_context(|| format!("could not start `{program}`"))?;
    ensure!(status.success(), "{heading}: `{program}` failed ({status})");
    eprintln!("    done in {:.0} s", started.elapsed().as_secs_f64());
    Ok(())
}

/// What a command prints, if it runs and succeeds.
pub fn output(command: &mut Command) -> Option<String> {
    let output = command.stdin(Stdio::null()).output().ok().filter(|output| output.status.success())?;
    Some(String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

/// Puts `folder` at the front of the command's PATH.
pub fn prefer(command: &mut Command, folder: &Path) -> Result<()> {
    let own = command.get_envs().find(|(name, _)| *name == "PATH").and_then(|(_, path)| path.map(OsString::from));
    let path = own.or_else(|| env::var_os("PATH")).unwrap_or_default();
    command.env("PATH", env::join_paths([folder.to_owned()].into_iter().chain(env::split_paths(&path)))?);
    Ok(())
}

/// A program on PATH, or at a full path.
pub fn find(program: &str) -> Option<PathBuf> {
    let endings: &[&str] = if cfg!(windows) { &[".exe", ".cmd"] } else { &[""] };
    env::split_paths(&env::var_os("PATH")?)
        .flat_map(|folder| endings.iter().map(move |ending| folder.join(format!("{program}{ending}"))))
        .find(|path| path.is_file())
}
