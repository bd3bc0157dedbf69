//! The answer to one request.

use std::{
    fs::File,
    io::{self, Read, Seek, SeekFrom},
    path::{Path, PathBuf},
    time::UNIX_EPOCH,
};

use percent_encoding::percent_decode_str;
use tiny_http::{Header, Method, Request, Response, ResponseBox, StatusCode};

use crate::site;

pub fn to(request: &Request, root: &Path) -> ResponseBox {
    if !matches!(request.method(), Method::Get | Method::Head) {
        return refusal(405, &[("Allow", "GET, HEAD")]);
    }
    if !is_for_loopback(request) {
        return refusal(421, &[]);
    }
    let answer = file_at(root, request.url()).and_then(|path| with_file(request, &path).ok());
    answer.unwrap_or_else(|| refusal(404, &[]))
}

fn with_file(request: &Request, path: &Path) -> io::Result<ResponseBox> {
    let mut file = File::open(path)?;
    let metadata = file.metadata()?;
    let (size, written) = (metadata.len(), metadata.modified()?.duration_since(UNIX_EPOCH));
    let tag = format!("\"{size:x}-{:x}\"", written.unwrap_or_default().as_nanos());
    let headers = [("Content-Type", media_type(path)), ("Accept-Ranges", "bytes"), ("ETag", &tag)];
    Ok(match range(request, size, &tag) {
        _ if has_copy(request, &tag) => response(304, &headers, file, size),
        None => response(200, &headers, file, size),
        Some((start, end)) if start == end => refusal(416, &[("Content-Range", &format!("bytes */{size}"))]),
        Some((start, end)) => {
            file.seek(SeekFrom::Start(start))?;
            let range = format!("bytes {start}-{}/{size}", end - 1);
            response(206, &[&headers[..], &[("Content-Range", &range)]].concat(), file, end - start)
        }
    })
}

fn refusal(status: u16, headers: &[(&str, &str)]) -> ResponseBox {
    let text = format!("{status} {}", StatusCode(status).default_reason_phrase());
    let (headers, length) = ([headers, &[("Content-Type", "text/plain")]].concat(), text.len() as u64);
    response(status, &headers, io::Cursor::new(text), length)
}

fn response(
    status: u16,
    headers: &[(&str, &str)],
    body: impl Read + Send + 'static,
    length: u64,
) -> ResponseBox {
    let headers =
        headers.iter().chain(&[("Cache-Control", "no-cache"), ("X-Content-Type-Options", "nosniff")]);
    let headers = headers.filter_map(|&(name, value)| Header::from_bytes(name, value).ok()).collect();
    let response = Response::new(status.into(), headers, body.take(length), Some(length as usize), None);
    // A site's page needs the length, which an answer in chunks lacks.
    response.with_chunked_threshold(usize::MAX).boxed()
}

fn header<'a>(request: &'a Request, name: &'static str) -> Option<&'a str> {
    request.headers().iter().find(|header| header.field.equiv(name)).map(|header| header.value.as_str())
}

/// Any web page could otherwise read the folder, by pointing a name of its own at this machine.
fn is_for_loopback(request: &Request) -> bool {
    header(request, "Host").is_none_or(|host| {
        let name = host.trim_end_matches(|c: char| c.is_ascii_digit()).strip_suffix(':').unwrap_or(host);
        ["localhost", "127.0.0.1", "[::1]"].iter().any(|own| own.eq_ignore_ascii_case(name))
    })
}

/// Whether the client already has the version of the file that has this entity tag.
fn has_copy(request: &Request, tag: &str) -> bool {
    let names = |own: &str| own == "*" || own.trim_start_matches("W/") == tag;
    header(request, "If-None-Match").is_some_and(|tags| tags.split(',').map(str::trim).any(names))
}

/// The start and the end of the one range of a file that is asked for. A range that starts beyond the file
/// comes back empty. Several, or one that makes no sense, count as none.
fn range(request: &Request, size: u64, tag: &str) -> Option<(u64, u64)> {
    // By RFC 9110, only GET has ranges, and a part of one version must not be joined to another.
    if *request.method() != Method::Get || header(request, "If-Range").is_some_and(|wanted| wanted != tag) {
        return None;
    }
    let (first, last) = header(request, "Range")?.strip_prefix("bytes=")?.split_once('-')?;
    if first.is_empty() {
        return Some((size.saturating_sub(last.parse().ok()?), size));
    }
    let (first, last) = (first.parse().ok()?, if last.is_empty() { u64::MAX } else { last.parse().ok()? });
    (first <= last).then(|| (size.min(first), size.min(last.saturating_add(1))))
}

/// Nothing that is hidden, and nothing outside the root, even if a link leads there.
fn file_at(root: &Path, target: &str) -> Option<PathBuf> {
    let path = percent_decode_str(target.split('?').next()?).decode_utf8().ok()?;
    let mut file = root.to_owned();
    for name in path.strip_prefix('/')?.split('/') {
        if name.starts_with('.') || name.contains(['\\', ':']) {
            return None;
        }
        file.push(name);
    }
    if path.ends_with('/') {
        file.push(site::PAGE);
    }
    file.canonicalize().ok().filter(|file| file.starts_with(root) && file.is_file())
}

/// A user may keep pages of their own beside the site's.
fn media_type(path: &Path) -> &'static str {
    match path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase().as_str() {
        "html" | "htm" => "text/html; charset=utf-8",
        "css" => "text/css",
        "js" | "mjs" => "text/javascript",
        "json" | "geojson" => "application/json",
        "svg" => "image/svg+xml",
        "png" => "image/png",
        "jpg" | "jpeg" => "image/jpeg",
        "wasm" => "application/wasm",
        _ => "application/octet-stream",
    }
}
