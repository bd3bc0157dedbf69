use std::{
    fs::File,
    io::{self, BufWriter, Read, Seek, SeekFrom, Write},
    path::{Path, PathBuf},
    time::{SystemTime, UNIX_EPOCH},
};

use super::request::Request;
use crate::site;

const NOT_MODIFIED: &str = "304 Not Modified";

pub struct Response {
    status: &'static str,
    /// Each ends its own line.
    headers: String,
    length: u64,
    body: Box<dyn Read>,
}

impl Response {
    pub fn to(request: &Request, root: &Path) -> Self {
        if !request.only_reads() {
            return Self::refusal("405 Method Not Allowed", "Allow: GET, HEAD\r\n");
        }
        if !request.is_for_loopback() {
            return Self::refusal("421 Misdirected Request", "");
        }
        let path = request.path().and_then(|path| file_at(root, &path));
        path.and_then(|path| Self::with_file(request, &path).ok())
            .unwrap_or_else(|| Self::refusal("404 Not Found", ""))
    }

    pub fn send(mut self, request: &Request, out: impl Write) -> io::Result<()> {
        let mut out = BufWriter::with_capacity(1 << 16, out);
        let Self { status, headers, length, .. } = self;
        write!(out, "HTTP/1.1 {status}\r\n{headers}Content-Length: {length}\r\nCache-Control: no-cache\r\n")?;
        let date = httpdate::fmt_http_date(SystemTime::now());
        write!(out, "Date: {date}\r\nX-Content-Type-Options: nosniff\r\n\r\n")?;
        let has_body = request.method != "HEAD" && status != NOT_MODIFIED;
        if has_body && io::copy(&mut self.body, &mut out)? < length {
            return Err(io::ErrorKind::UnexpectedEof.into());
        }
        out.flush()
    }

    fn refusal(status: &'static str, headers: &str) -> Self {
        let headers = format!("{headers}Content-Type: text/plain\r\n");
        Self { status, headers, length: status.len() as u64, body: Box::new(status.as_bytes()) }
    }

    fn with_file(request: &Request, path: &Path) -> io::Result<Self> {
        let mut file = File::open(path)?;
        let metadata = file.metadata()?;
        let (size, written) = (metadata.len(), metadata.modified()?.duration_since(UNIX_EPOCH));
        let tag = format!("\"{size:x}-{:x}\"", written.unwrap_or_default().as_nanos());
        let mut headers =
            format!("Content-Type: {}\r\nAccept-Ranges: bytes\r\nETag: {tag}\r\n", media_type(path));
        let (status, length) = match request.range(size, &tag) {
            _ if request.has_copy(&tag) => (NOT_MODIFIED, size),
            None => ("200 OK", size),
            Some((start, end)) if start == end => {
                let headers = format!("Content-Range: bytes */{size}\r\n");
                return Ok(Self::refusal("416 Range Not Satisfiable", &headers));
            }
            Some((start, end)) => {
                file.seek(SeekFrom::Start(start))?;
                headers += &format!("Content-Range: bytes {start}-{}/{size}\r\n", end - 1);
                ("206 Partial Content", end - start)
            }
        };
        Ok(Self { status, headers, length, body: Box::new(file.take(length)) })
    }
}

/// Nothing that is hidden, and nothing outside the root, even if a link leads there.
fn file_at(root: &Path, path: &str) -> Option<PathBuf> {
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
