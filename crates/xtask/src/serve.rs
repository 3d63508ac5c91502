//! Serves the site from memory, and builds it again when a source file changes.

use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::{Duration, SystemTime};

use anyhow::{Context, Result, anyhow, bail};
use tiny_http::{Header, Response, ResponseBox, Server};
use walkdir::WalkDir;

use crate::paths;
use crate::rust::Rust;
use crate::site::{self, Files, Finish, Purpose};

const WATCHED: [&str; 4] = ["index.html", "Cargo.toml", "crates", "web"];
const WATCH_INTERVAL: Duration = Duration::from_millis(500);

#[derive(Debug, PartialEq)]
pub struct Options {
    port: u16,
    opens_browser: bool,
}

impl Options {
    pub fn read(arguments: &[&str]) -> Result<Self> {
        let mut options = Self { port: 8080, opens_browser: false };
        let mut words = arguments.iter().flat_map(|argument| argument.splitn(2, '='));
        while let Some(word) = words.next() {
            match word {
                "--open" => options.opens_browser = true,
                "--port" | "-p" => {
                    let port = words.next().and_then(|port| port.parse().ok());
                    options.port = port.context("--port takes a number up to 65535")?;
                }
                _ => bail!("unknown option `{word}`: serve takes --port N and --open"),
            }
        }
        Ok(options)
    }
}

pub fn run(rust: Rust, options: &Options) -> Result<()> {
    // Before the build, so that nobody waits minutes to learn that the port is taken.
    let port = options.port;
    let server = Server::http(("127.0.0.1", port))
        .map_err(|error| anyhow!("could not listen on port {port}: {error}. Choose another with --port"))?;
    let address = format!("http://{}/", server.server_addr());

    let mut built_from = sources();
    let first = site::build(rust, Purpose::Development, Finish::Optimised)?;
    let (sender, builds) = mpsc::channel();
    thread::spawn(move || answer(&server, first, &builds));
    eprintln!("\n==> Serving {address} (Ctrl-C stops)");
    if options.opens_browser
        && let Err(error) = open::that_detached(&address)
    {
        eprintln!("    could not open a browser: {error}");
    }

    loop {
        thread::sleep(WATCH_INTERVAL);
        let now = sources();
        if now == built_from {
            continue;
        }
        built_from = now;
        match site::build(rust, Purpose::Development, Finish::Optimised) {
            Ok(files) => {
                sender.send(files)?;
                eprintln!("\n==> Serving the new build at {address}");
            }
            Err(error) => eprintln!("\nerror: {error:#}\n\n==> Still serving the last good build at {address}"),
        }
    }
}

/// Each source file, and when it last changed.
fn sources() -> Vec<(PathBuf, SystemTime)> {
    let mut sources = Vec::new();
    for watched in WATCHED {
        // An editor may remove a file while it is being listed.
        for entry in WalkDir::new(paths::root().join(watched)).sort_by_file_name().into_iter().flatten() {
            let is_hidden = entry.file_name().as_encoded_bytes().starts_with(b".");
            if let Ok(changed) = entry.path().metadata().and_then(|file| file.modified())
                && entry.file_type().is_file()
                && !is_hidden
            {
                sources.push((entry.into_path(), changed));
            }
        }
    }
    sources
}

fn answer(server: &Server, mut files: Files, builds: &Receiver<Files>) {
    for request in server.incoming_requests() {
        if let Some(newer) = builds.try_iter().last() {
            files = newer;
        }
        let response = response(&files, request.url());
        // The browser may have gone.
        _ = request.respond(response);
    }
}

fn response(files: &Files, url: &str) -> ResponseBox {
    let path = url.split_once('?').map_or(url, |(path, _)| path).trim_start_matches('/');
    let name = if path.is_empty() { "index.html" } else { path };
    let Some(bytes) = files.get(name) else {
        return Response::empty(404).boxed();
    };
    let mut response = Response::from_data(bytes.clone());
    for (name, value) in [("Content-Type", media_type(name)), ("Cache-Control", "no-store")] {
        response.add_header(Header::from_bytes(name, value).expect("the header is ASCII"));
    }
    response.boxed()
}

fn media_type(name: &str) -> &'static str {
    match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css",
        Some("js") => "text/javascript",
        Some("svg") => "image/svg+xml",
        Some("wasm") => "application/wasm",
        Some("webmanifest") => "application/manifest+json",
        _ => "application/octet-stream",
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn options_are_read_in_any_order_and_bad_ones_are_named() {
        assert_eq!(Options::read(&[]).unwrap(), Options { port: 8080, opens_browser: false });
        for arguments in [&["--port", "90", "--open"][..], &["--open", "--port=90"]] {
            assert_eq!(Options::read(arguments).unwrap(), Options { port: 90, opens_browser: true });
        }
        for arguments in [&["--port"][..], &["--port", "70000"], &["--prot"]] {
            assert!(Options::read(arguments).unwrap_err().to_string().contains(arguments[0]));
        }
    }

    #[test]
    fn only_the_site_is_served() {
        let files = Files::from([("index.html".to_owned(), Vec::new())]);
        for (url, status) in [("/", 200), ("/?embed", 200), ("/index.html", 200), ("/../Cargo.toml", 404)] {
            assert_eq!(response(&files, url).status_code().0, status, "{url}");
        }
    }
}
