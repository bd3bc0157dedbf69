use std::io::{self, BufRead, Read};

const LONGEST_HEAD: u64 = 64 << 10;

pub struct Request {
    pub method: String,
    target: String,
    version: String,
    headers: Vec<(String, String)>,
}

impl Request {
    /// Nothing if the connection ends first, or the head is too long.
    pub fn read(incoming: &mut impl BufRead) -> io::Result<Option<Self>> {
        let mut head = incoming.take(LONGEST_HEAD);
        let mut lines = Vec::new();
        loop {
            let mut line = Vec::new();
            head.read_until(b'\n', &mut line)?;
            match &line[..] {
                b"\r\n" | b"\n" => break,
                [.., b'\n'] => lines.push(String::from_utf8_lossy(&line).into_owned()),
                _ => return Ok(None),
            }
        }
        let mut words = lines.first().into_iter().flat_map(|line| line.split_whitespace());
        let [method, target, version] = [(); 3].map(|()| words.next().unwrap_or_default().to_owned());
        let headers = lines.iter().skip(1).filter_map(|line| line.split_once(':'));
        let headers =
            headers.map(|(name, value)| (name.to_ascii_lowercase(), value.trim().to_ascii_lowercase()));
        Ok(Some(Self { method, target, version, headers: headers.collect() }))
    }

    /// Names and values are in lower case.
    pub fn header(&self, name: &str) -> Option<&str> {
        self.headers.iter().find(|(own, _)| own == name).map(|(_, value)| value.as_str())
    }

    pub fn only_reads(&self) -> bool {
        self.method == "GET" || self.method == "HEAD"
    }

    /// A body is never read, so nothing can follow a request that may have one.
    pub fn is_last(&self) -> bool {
        !self.only_reads() || self.version != "HTTP/1.1" || self.header("connection") == Some("close")
    }

    /// Any web page could otherwise read the folder, by pointing a name of its own at this machine.
    pub fn is_for_loopback(&self) -> bool {
        self.header("host").is_none_or(|host| {
            let name = host.trim_end_matches(|c: char| c.is_ascii_digit());
            ["localhost", "127.0.0.1", "[::1]"].contains(&name.strip_suffix(':').unwrap_or(host))
        })
    }

    /// Without the query, and with its escapes undone.
    pub fn path(&self) -> Option<String> {
        let mut parts = self.target.split('?').next()?.split('%');
        let mut path = parts.next()?.as_bytes().to_vec();
        for part in parts {
            let (digits, rest) = part.split_at_checked(2)?;
            path.push(u8::from_str_radix(digits, 16).ok()?);
            path.extend(rest.as_bytes());
        }
        String::from_utf8(path).ok()
    }

    /// Whether the client already has the version of the file that has this entity tag.
    pub fn has_copy(&self, tag: &str) -> bool {
        let names = |own: &str| own == "*" || own.trim_start_matches("w/") == tag;
        self.header("if-none-match").is_some_and(|tags| tags.split(',').map(str::trim).any(names))
    }

    /// The start and the end of the one range of a file that is asked for. A range that starts beyond the file
    /// comes back empty. Several, or one that makes no sense, count as none.
    pub fn range(&self, size: u64, tag: &str) -> Option<(u64, u64)> {
        // By RFC 9110, only GET has ranges, and a part of one version must not be joined to another.
        if self.method != "GET" || self.header("if-range").is_some_and(|wanted| wanted != tag) {
            return None;
        }
        let (first, last) = self.header("range")?.strip_prefix("bytes=")?.split_once('-')?;
        if first.is_empty() {
            return Some((size.saturating_sub(last.parse().ok()?), size));
        }
        let (first, last) =
            (first.parse().ok()?, if last.is_empty() { u64::MAX } else { last.parse().ok()? });
        (first <= last).then(|| (size.min(first), size.min(last.saturating_add(1))))
    }
}
