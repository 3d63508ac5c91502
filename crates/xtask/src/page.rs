//! Turns what Trunk built into the hosted site and the single file.

use std::io::Write;
use std::num::NonZeroU64;
use std::path::Path;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use base64::{Engine, engine::general_purpose::STANDARD as BASE64};
use flate2::{Compression, write::GzEncoder};
use sha2::{Digest, Sha256};

use crate::engine::{START_FILE, Workers};
use crate::paths;

/// Set for `serve`, whose reload script a security policy would block and a service worker would outlive.
pub const DEVELOPMENT: &str = "BASESTOCK_DEVELOPMENT";
/// What a first visit loads. They are packed here, since many static hosts do not compress WebAssembly.
const WASM_FILES: [&str; 2] = ["page.wasm.gz", "engine.wasm.gz"];
/// Loaded when a file is first read or a workbook written.
const COMPLETE_ENGINE: &str = "engine/basestock_bg.wasm";

pub fn finish(site: &Path, workers: &Workers) -> Result<()> {
    let take = |name: &str| -> Result<Vec<u8>> {
        let bytes = fs::read(site.join(name)).with_context(|| format!("Trunk wrote no {name}"))?;
        Ok(fs::remove_file(site.join(name)).map(|()| bytes)?)
    };
    let source = |name: &str| fs::read_to_string(paths::root().join("web/js").join(name));
    let script = String::from_utf8(take("basestock-web.js")?)? + &source("start.js")? + &source("frame.js")?;
    let page =
        Page { template: String::from_utf8(take("index.html")?)?, workers, icon: fs::read(site.join("icon.svg"))? };

    let (mut packed, mut digest) = (String::new(), Sha256::new());
    let is_release = env::var_os(DEVELOPMENT).is_none();
    let mut inline = |name: &str, bytes: &[u8]| {
        packed += &format!("<script type=\"text/plain\" data-file=\"{name}\">{}</script>\n", BASE64.encode(bytes))
    };
    for (name, wasm) in
        WASM_FILES.into_iter().zip([without_custom_sections(&take("basestock-web_bg.wasm")?)?, take(START_FILE)?])
    {
        let bytes = gzip(&wasm, is_release)?;
        inline(name, &bytes);
        fs::write(site.join(name), bytes)?;
    }
    inline(COMPLETE_ENGINE, &gzip(&fs::read(site.join(COMPLETE_ENGINE))?, false)?);
    let single_file = page.html("", &packed, &script, Some("frame-src 'self' file:"))?;
    digest.update([single_file.as_str(), &source("updates.js")?].concat());
    let build: String = digest.finalize()[..6].iter().map(|byte| format!("{byte:02x}")).collect();
    fs::write(site.join("basestock.html"), single_file)?;

    let hosted = if !is_release {
        page.html("", "", &script, None)?
    } else {
        let files = ["./", "icon.svg", "manifest.webmanifest"]
            .map(str::to_owned)
            .into_iter()
            .chain(WASM_FILES.map(|name| format!("{name}?{build}")));
        let constants = format!(
            "const BUILD = {build:?};\nconst FILES = {:?};\nconst KEPT_ONCE_USED = \"{COMPLETE_ENGINE}\";\n",
            files.collect::<Vec<_>>()
        );
        fs::write(site.join("service-worker.js"), constants + &source("workers/service-worker.js")?)?;
        let allowed = "frame-src 'self'; connect-src 'self'; manifest-src 'self'";
        page.html(
            "<link rel=\"manifest\" href=\"manifest.webmanifest\" />",
            "",
            &(script + &source("updates.js")?),
            Some(allowed),
        )?
    };
    Ok(fs::write(site.join("index.html"), hosted.replacen("<html", &format!("<html data-build=\"{build}\""), 1))?)
}

struct Page<'a> {
    template: String,
    workers: &'a Workers,
    icon: Vec<u8>,
}

impl Page<'_> {
    /// `allowed` is what the security policy allows beyond what every copy needs.
    fn html(&self, links: &str, files: &str, script: &str, allowed: Option<&str>) -> Result<String> {
        // A browser hashes the script after it has changed the line ends.
        let script = script.replace("\r\n", "\n");
        ensure!(
            ![&script, &self.workers.start, &self.workers.complete]
                .iter()
                .any(|text| text.contains("</script") || text.contains("<!--")),
            "a script cannot be inlined"
        );
        let hash = BASE64.encode(Sha256::digest(&script));
        let policy = allowed.map_or(String::new(), |allowed| {
            format!(
                "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; script-src 'sha256-{hash}' 'wasm-unsafe-eval'; \
                 worker-src 'self' blob:; style-src 'unsafe-inline'; img-src 'self' data: blob:; base-uri 'none'; form-action 'none'; {allowed}\" />"
            )
        });
        let head = format!(
            "{policy}<link rel=\"icon\" href=\"data:image/svg+xml;base64,{}\" />{links}",
            BASE64.encode(&self.icon)
        );
        let scripts = format!(
            "{files}<script type=\"text/plain\" id=\"worker\">{}</script>\n\
             <script type=\"text/plain\" id=\"complete-worker\">{}</script>\n<script>{script}</script>",
            self.workers.start, self.workers.complete
        );
        [("<!--head-->", head), ("<!--scripts-->", scripts)].into_iter().try_fold(
            self.template.clone(),
            |html, (mark, text)| {
                ensure!(html.contains(mark), "index.html has no {mark}");
                Ok(html.replacen(mark, &text, 1))
            },
        )
    }
}

/// The thorough way saves 5%, and takes some seconds.
fn gzip(bytes: &[u8], is_thorough: bool) -> Result<Vec<u8>> {
    let mut packed = Vec::new();
    if is_thorough {
        let options = zopfli::Options {
            iteration_count: NonZeroU64::try_from(3)?,
            maximum_block_splits: 60,
            ..Default::default()
        };
        zopfli::compress(options, zopfli::Format::Gzip, bytes, &mut packed)?;
    } else {
        let mut packer = GzEncoder::new(&mut packed, Compression::best());
        packer.write_all(bytes)?;
        packer.finish()?;
    }
    Ok(packed)
}

/// Function names are a fifth of the download, and Trunk has no switch to drop them.
fn without_custom_sections(wasm: &[u8]) -> Result<Vec<u8>> {
    let (header, mut rest) = wasm.split_at_checked(8).context("the page is not WebAssembly")?;
    let mut kept = header.to_vec();
    while let [id, after_id @ ..] = rest {
        // The length is in LEB128.
        let digits = 1 + after_id.iter().take_while(|&&byte| byte >= 0x80).count();
        let length = after_id.iter().take(digits).rev().fold(0, |length, byte| length << 7 | usize::from(byte & 0x7f));
        let section;
        (section, rest) = rest.split_at_checked(1 + digits + length).context("the page's WebAssembly is cut off")?;
        if *id != 0 {
            kept.extend(section);
        }
    }
    Ok(kept)
}
