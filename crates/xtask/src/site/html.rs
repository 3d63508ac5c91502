//! Adds the scripts and a content security policy to the HTML that Trunk wrote.

use anyhow::{Context, Result, ensure};
use base64::{Engine, engine::general_purpose::STANDARD as BASE64};
use sha2::{Digest, Sha256};

use super::programs::{Program, Programs};
use crate::paths;

/// The directives that the hosted page and the single file share.
const POLICY: &str = "default-src 'none'; worker-src 'self' blob:; style-src 'self' 'unsafe-inline'; \
                      img-src 'self' data: blob:; base-uri 'none'; form-action 'none'";
const HOSTED_POLICY: &str = "frame-src 'self'; connect-src 'self'; manifest-src 'self'";
const SINGLE_FILE_POLICY: &str = "frame-src 'self' file:";

/// What the hosted page and the single file are both made from.
pub struct Page<'a> {
    programs: &'a Programs,
    /// Trunk's HTML, without its reload script.
    template: String,
    /// The element that `trunk serve` adds to reload the page after each build. It is empty in other builds.
    reload_script: String,
    /// The page's scripts are joined into one, so that a host that changes any of them blocks them all. The page's
    /// message about the security policy then stays visible.
    script: String,
}

impl<'a> Page<'a> {
    pub fn new(trunk_html: &str, programs: &'a Programs) -> Result<Self> {
        let mut script = programs.page.bindings.clone();
        for name in ["failure.js", "programs.js", "file_store.js", "bundle.js", "start.js", "frame.js"] {
            script += &paths::read(&format!("web/js/{name}"))?;
        }
        let (template, reload_script) = split_off_reload_script(trunk_html)?;
        Ok(Self { programs, template, reload_script, script })
    }

    pub fn is_from_trunk_serve(&self) -> bool {
        !self.reload_script.is_empty()
    }

    /// The page that fetches its programs. `extra_script` runs after the scripts that it shares with the single file.
    pub fn hosted(&self, build: &str, extra_script: &str) -> Result<String> {
        let mut elements = worker_element(&self.programs.first_engine)?;
        for Program { role, file_name, .. } in self.programs.all() {
            let attributes = format!(r#" type="text/plain" data-program="{role}" data-name="{file_name}""#);
            elements += &script_element(&attributes, "")?;
        }
        elements += &self.reload_script;
        let script = format!("{}{extra_script}", self.script);
        // Trunk's server rewrites the reload script for each request, so no hash could allow that script.
        let allowed = if self.is_from_trunk_serve() { "'unsafe-inline'".to_owned() } else { hash_source(&script) };
        let head = policy_element(&allowed, HOSTED_POLICY) + r#"<link rel="manifest" href="manifest.webmanifest" />"#;
        let html = self.fill(&head, &elements, &script)?;
        // A host that forbids inline scripts forbids inline styles too.
        let html = replace(&html, "<!--failure style-->", r#"<link rel="stylesheet" href="failure.css" />"#)?;
        replace(&html, "<html", &format!(r#"<html data-build="{build}""#))
    }

    /// The page that contains its programs. It needs no first engine, since the complete one is there from the start.
    pub fn single_file(&self) -> Result<String> {
        let mut elements = String::new();
        for Program { role, gzipped, .. } in [&self.programs.page, &self.programs.complete_engine] {
            let attributes = format!(r#" type="text/plain" data-program="{role}" data-file"#);
            elements += &script_element(&attributes, &BASE64.encode(gzipped))?;
        }
        let head = policy_element(&hash_source(&self.script), SINGLE_FILE_POLICY);
        let html = self.fill(&head, &elements, &self.script)?;
        // Its download link points to the file itself, under whatever name the file has been given.
        replace(&html, r#"href="basestock.html" download"#, r#"href="" download"#)
    }

    fn fill(&self, head: &str, elements: &str, script: &str) -> Result<String> {
        let icon = BASE64.encode(paths::read("web/static/icon.svg")?);
        let head = format!(r#"{head}<link rel="icon" href="data:image/svg+xml;base64,{icon}" />"#);
        let complete_worker = worker_element(&self.programs.complete_engine)?;
        let scripts = format!("{elements}{complete_worker}{}", script_element("", script)?);
        let html = replace(&self.template, "<!--head-->", &head)?;
        replace(&html, "<!--scripts-->", &scripts)
    }
}

/// Returns the HTML without Trunk's reload script, and that script's element. index.html has no script of its own.
fn split_off_reload_script(html: &str) -> Result<(String, String)> {
    let Some((before, rest)) = html.split_once("<script") else {
        return Ok((html.to_owned(), String::new()));
    };
    let (script, after) = rest.split_once("</script>").context("a script in index.html has no end tag")?;
    ensure!(
        script.contains(".well-known/trunk/ws"),
        "index.html has a script of its own, which the security policy would block. Add it to the list in {}",
        file!()
    );
    Ok((format!("{before}{after}"), format!("<script{script}</script>\n")))
}

fn policy_element(allowed_scripts: &str, own_directives: &str) -> String {
    let policy = format!("{POLICY}; script-src {allowed_scripts} 'wasm-unsafe-eval'; {own_directives}");
    format!(r#"<meta http-equiv="Content-Security-Policy" content="{policy}" />"#)
}

/// The source expression by which a policy allows exactly this script.
fn hash_source(script: &str) -> String {
    format!("'sha256-{}'", BASE64.encode(Sha256::digest(script)))
}

/// The script of an engine's worker, as text from which the page makes a blob.
fn worker_element(engine: &Program) -> Result<String> {
    let mut script = engine.bindings.clone();
    script += &paths::read("crates/engine/js/crossing.js")?;
    script += &paths::read("web/js/workers/engine.js")?;
    script += &paths::read("web/js/workers/known_answers.js")?;
    if engine.role == "complete" {
        script += &paths::read("web/js/workers/file_bytes.js")?;
        script += &paths::read("web/js/workers/helpers.js")?;
    }
    script_element(&format!(r#" type="text/plain" id="{}-worker""#, engine.role), &script)
}

fn script_element(attributes: &str, text: &str) -> Result<String> {
    for forbidden in ["</script", "<!--"] {
        ensure!(!text.contains(forbidden), "a script that contains {forbidden} cannot be inlined");
    }
    Ok(format!("<script{attributes}>{text}</script>\n"))
}

fn replace(html: &str, placeholder: &str, text: &str) -> Result<String> {
    ensure!(html.contains(placeholder), "index.html has no {placeholder}");
    Ok(html.replacen(placeholder, text, 1))
}
