//! Fills `index.html` with the styles, the scripts and a security policy.

use std::collections::BTreeMap;

use anyhow::{Result, ensure};
use base64::{Engine, engine::general_purpose::STANDARD as BASE64};
use sha2::{Digest, Sha256};

use super::programs::Programs;
use crate::paths;

/// What every copy needs, but for its script.
const POLICY: &str = "default-src 'none'; worker-src 'self' blob:; style-src 'unsafe-inline'; \
                      img-src 'self' data: blob:; base-uri 'none'; form-action 'none'";
const HOSTED_POLICY: &str = "frame-src 'self'; connect-src 'self'; manifest-src 'self'";
const SINGLE_FILE_POLICY: &str = "frame-src 'self' file:";

/// What the hosted page and the single file share.
pub struct Page {
    template: String,
    icon: String,
    workers: String,
    script: String,
}

impl Page {
    pub fn new(programs: &Programs) -> Result<Self> {
        let mut workers = String::new();
        for (id, program) in [("worker", &programs.engine), ("complete-worker", &programs.complete_engine)] {
            let script = program.bindings.clone() + &paths::read("web/js/workers/engine.js")?;
            workers += &script_element(&format!(r#" type="text/plain" id="{id}""#), &script)?;
        }
        let mut script = programs.page.bindings.clone();
        for name in ["start.js", "frame.js"] {
            script += &paths::read(&format!("web/js/{name}"))?;
        }
        let icon = BASE64.encode(paths::read("web/static/icon.svg")?);
        Ok(Self {
            template: with_styles(&paths::read("index.html")?)?,
            icon: format!(r#"<link rel="icon" href="data:image/svg+xml;base64,{icon}" />"#),
            workers,
            script,
        })
    }

    pub fn hosted(&self, build: &str, last_script: &str) -> Result<String> {
        let script = format!("{}{last_script}", self.script);
        let manifest = r#"<link rel="manifest" href="manifest.webmanifest" />"#;
        let html = self.fill(HOSTED_POLICY, manifest, "", &script)?;
        replace(&html, "<html", &format!(r#"<html data-build="{build}""#))
    }

    pub fn single_file(&self, packed: &BTreeMap<String, Vec<u8>>) -> Result<String> {
        let mut files = String::new();
        for (name, bytes) in packed {
            files += &script_element(&format!(r#" type="text/plain" data-file="{name}""#), &BASE64.encode(bytes))?;
        }
        self.fill(SINGLE_FILE_POLICY, "", &files, &self.script)
    }

    fn fill(&self, own_policy: &str, links: &str, files: &str, script: &str) -> Result<String> {
        let hash = BASE64.encode(Sha256::digest(script));
        let policy = format!("{POLICY}; script-src 'sha256-{hash}' 'wasm-unsafe-eval'; {own_policy}");
        let head = format!(r#"<meta http-equiv="Content-Security-Policy" content="{policy}" />{}{links}"#, self.icon);
        let scripts = format!("{files}{}{}", self.workers, script_element("", script)?);
        let html = replace(&self.template, "<!--head-->", &head)?;
        replace(&html, "<!--scripts-->", &scripts)
    }
}

/// Puts each style sheet in place of its link.
fn with_styles(template: &str) -> Result<String> {
    let mut html = String::new();
    for line in template.lines() {
        let link = line.trim().strip_prefix(r#"<link rel="stylesheet" href=""#);
        match link.and_then(|rest| rest.split_once('"')) {
            Some((path, _)) => html += &format!("<style>{}</style>", paths::read(path)?),
            None => html += line,
        }
        html.push('\n');
    }
    Ok(html)
}

fn script_element(attributes: &str, text: &str) -> Result<String> {
    ensure!(!text.contains("</script") && !text.contains("<!--"), "a script cannot be inlined");
    Ok(format!("<script{attributes}>{text}</script>\n"))
}

fn replace(html: &str, mark: &str, text: &str) -> Result<String> {
    ensure!(html.contains(mark), "index.html has no {mark}");
    Ok(html.replacen(mark, text, 1))
}
