//! `netatlas serve`: a folder over HTTP/1.1 on loopback, with the byte ranges that a site needs.

mod request;
mod response;

use std::{
    io::{self, BufReader, Write},
    net::{Ipv4Addr, TcpListener, TcpStream},
    path::Path,
    sync::Arc,
    thread,
    time::Duration,
};

use anyhow::{Context, Result, ensure};

use self::{request::Request, response::Response};
use crate::{arguments::Serve, site};

const USUAL_PORT: u16 = 8000;
/// A connection that is silent for this long is closed.
const PATIENCE: Duration = Duration::from_secs(60);

pub fn run(Serve { folder, port }: &Serve) -> Result<()> {
    ensure!(
        folder.join(site::PAGE).is_file(),
        "{}: there is no site here; make one with `netatlas build NETWORK -o FOLDER/`",
        folder.display()
    );
    let root: Arc<Path> = folder.canonicalize().with_context(|| folder.display().to_string())?.into();
    let listen = |port| {
        TcpListener::bind((Ipv4Addr::LOCALHOST, port))
            .with_context(|| format!("cannot listen on port {port}"))
    };
    let listener = port.map_or_else(|| listen(USUAL_PORT).or_else(|_| listen(0)), listen)?;
    writeln!(
        io::stdout(),
        "{} is at http://{}/ until you press Ctrl+C",
        folder.display(),
        listener.local_addr()?
    )?;
    for stream in listener.incoming().flatten() {
        let root = Arc::clone(&root);
        // Browsers drop connections all the time, which is nothing to report.
        let _ = thread::Builder::new().spawn(move || converse(&stream, &root));
    }
    Ok(())
}

fn converse(stream: &TcpStream, root: &Path) -> io::Result<()> {
    stream.set_nodelay(true)?;
    stream.set_read_timeout(Some(PATIENCE))?;
    stream.set_write_timeout(Some(PATIENCE))?;
    let mut incoming = BufReader::new(stream);
    while let Some(request) = Request::read(&mut incoming)? {
        Response::to(&request, root).send(&request, stream)?;
        if request.is_last() {
            break;
        }
    }
    Ok(())
}
