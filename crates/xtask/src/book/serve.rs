//! A preview of the book, for this machine only.

use anyhow::{Result, anyhow};
use std::path::Path;
use tiny_http::{Header, Response, Server};

/// Serves `site` on localhost until the process is stopped.
pub fn serve(site: &Path, port: u16) -> Result<()> {
    let server = Server::http(("127.0.0.1", port)).map_err(|error| {
        anyhow!("cannot serve on port {port} ({error}); choose another with --port")
    })?;
    println!("Serving it at http://localhost:{port}/ until Ctrl-C");
    let site = site.canonicalize()?;
    for request in server.incoming_requests() {
        let path = request.url().split('?').next().unwrap_or_default().trim_start_matches('/');
        let file = site.join(if path.is_empty() { "index.html" } else { path });
        let kind = match file.extension().and_then(|extension| extension.to_str()) {
            Some("html") => "text/html; charset=utf-8",
            Some("css") => "text/css",
            Some("js") => "text/javascript",
            Some("svg") => "image/svg+xml",
            _ => "application/octet-stream",
        };
        let contents = file
            .canonicalize()
            .ok()
            .filter(|file| file.starts_with(&site))
            .and_then(|file| std::fs::read(file).ok());
        let response = match contents.zip(Header::from_bytes("Content-Type", kind).ok()) {
            Some((contents, header)) => Response::from_data(contents).with_header(header),
            None => Response::from_string("No such page").with_status_code(404),
        };
        // A browser that has moved on is no reason to stop.
        let _ = request.respond(response);
    }
    Ok(())
}
