//! Fills `index.html` with the styles, the scripts and a security policy.

use anyhow::{Result, ensure};
use base64::{Engine, engine::general_purpose::STANDARD as BASE64};
use sha2::{Digest, Sha256};

use super::packed::Packed;
use super::programs::{Program, Programs};
use crate::paths;

/// What every copy needs, but for its script.
const POLICY: &str = "default-src 'none'; worker-src 'self' blob:; style-src 'self' 'unsafe-inline'; \
                      img-src 'self' data: blob:; base-uri 'none'; form-action 'none'";
const HOSTED_POLICY: &str = "frame-src 'self'; connect-src 'self'; manifest-src 'self'";
const SINGLE_FILE_POLICY: &str = "frame-src 'self' file:";

/// What the hosted page and the single file share.
pub struct Page {
    template: String,
    icon: String,
    first_worker: String,
    complete_worker: String,
    script: String,
}

impl Page {
    pub fn new(programs: &Programs) -> Result<Self> {
        let mut script = programs.page.bindings.clone();
        for name in ["failure.js", "programs.js", "shelf.js", "bundle.js", "start.js", "frame.js"] {
            script += &paths::read(&format!("web/js/{name}"))?;
        }
        let icon = BASE64.encode(paths::read("web/static/icon.svg")?);
        Ok(Self {
            template: with_styles(&paths::read("index.html")?)?,
            icon: format!(r#"<link rel="icon" href="data:image/svg+xml;base64,{icon}" />"#),
            first_worker: worker_element("engine", &programs.engine)?,
            complete_worker: worker_element("complete", &programs.complete_engine)?,
            script: without_comments(&script),
        })
    }

    pub fn hosted(&self, packed: &[Packed], build: &str, last_script: &str) -> Result<String> {
        let mut files = self.first_worker.clone();
        for Packed { role, name, .. } in packed {
            files += &script_element(&format!(r#" type="text/plain" data-program="{role}" data-name="{name}""#), "")?;
        }
        let script = format!("{}{last_script}", self.script);
        let manifest = r#"<link rel="manifest" href="manifest.webmanifest" />"#;
        let html = self.fill(HOSTED_POLICY, manifest, &files, &script)?;
        // A host that forbids inline scripts forbids inline styles too.
        let html = replace(&html, "<!--failure style-->", r#"<link rel="stylesheet" href="failure.css" />"#)?;
        replace(&html, "<html", &format!(r#"<html data-build="{build}""#))
    }

    /// It needs no first engine, since the complete one is there from the start.
    pub fn single_file(&self, page: &Packed, complete_engine: &Packed) -> Result<String> {
        let mut files = String::new();
        for Packed { role, bytes, .. } in [page, complete_engine] {
            let attributes = format!(r#" type="text/plain" data-program="{role}" data-file"#);
            files += &script_element(&attributes, &BASE64.encode(bytes))?;
        }
        let html = self.fill(SINGLE_FILE_POLICY, "", &files, &self.script)?;
        // It offers itself, under whatever name it has been given.
        replace(&html, r#"href="basestock.html" download"#, r#"href="" download"#)
    }

    fn fill(&self, own_policy: &str, links: &str, files: &str, script: &str) -> Result<String> {
        let hash = BASE64.encode(Sha256::digest(script));
        let policy = format!("{POLICY}; script-src 'sha256-{hash}' 'wasm-unsafe-eval'; {own_policy}");
        let head = format!(r#"<meta http-equiv="Content-Security-Policy" content="{policy}" />{}{links}"#, self.icon);
        let scripts = format!("{files}{}{}", self.complete_worker, script_element("", script)?);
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

fn worker_element(role: &str, engine: &Program) -> Result<String> {
    let mut script = engine.bindings.clone() + &paths::read("web/js/workers/engine.js")?;
    if role == "complete" {
        script += &paths::read("web/js/workers/helpers.js")?;
    }
    script_element(&format!(r#" type="text/plain" id="{role}-worker""#), &without_comments(&script))
}

/// Drops indentation, and the comments that have their lines to themselves.
fn without_comments(script: &str) -> String {
    let mut kept = String::new();
    let mut is_in_comment = false;
    for line in script.lines().map(str::trim_start) {
        let has_code_after = line.split_once("*/").is_some_and(|(_, after)| !after.is_empty());
        is_in_comment |= line.starts_with("/*") && !has_code_after;
        if !is_in_comment && !line.starts_with("//") {
            kept.push_str(line);
            kept.push('\n');
        }
        is_in_comment &= !line.ends_with("*/");
    }
    kept
}

fn script_element(attributes: &str, text: &str) -> Result<String> {
    ensure!(!text.contains("</script") && !text.contains("<!--"), "a script cannot be inlined");
    Ok(format!("<script{attributes}>{text}</script>\n"))
}

fn replace(html: &str, mark: &str, text: &str) -> Result<String> {
    ensure!(html.contains(mark), "index.html has no {mark}");
    Ok(html.replacen(mark, text, 1))
}
