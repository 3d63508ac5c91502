//! System packages, on Debian.

use std::fs;

use anyhow::{Result, bail};

use crate::process::{command, output, step};

pub fn is_debian() -> bool {
    fs::read_to_string("/etc/os-release").is_ok_and(|release| release.lines().any(|line| line == "ID=debian"))
}

pub fn is_installed(package: &str) -> bool {
    output(command("dpkg-query").args(["--show", "--showformat=${db:Status-Status}", package]))
        .is_some_and(|status| status == "installed")
}

/// Installs the packages or, without the right to, gives the one command that does.
pub fn install(packages: &[&str]) -> Result<()> {
    if packages.is_empty() {
        return Ok(());
    }
    let packages = packages.join(" ");
    let script = format!("apt-get update && apt-get install --yes --no-install-recommends {packages}");
    let is_root = output(command("id").arg("-u")).is_some_and(|user| user == "0");
    if !is_root {
        bail!("system packages are missing. Run this once, then try again:\n\n    sudo sh -c '{script}'");
    }
    step(
        &format!("Installing {packages}"),
        command("sh").args(["-c", &script]).env("DEBIAN_FRONTEND", "noninteractive"),
    )
}
