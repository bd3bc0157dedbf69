//! `netatlas serve`: a folder over HTTP on loopback, with the byte ranges that other readers of its tiles need.

mod answer;

use std::{
    io::{self, Write},
    net::{Ipv4Addr, TcpListener},
    thread,
};

use anyhow::{Context, Result, anyhow, ensure};
use socket2::SockRef;
use tiny_http::Server;

use crate::{arguments::Serve, site};

const USUAL_PORT: u16 = 8000;

pub fn run(Serve { folder, port }: &Serve) -> Result<()> {
    ensure!(
        folder.join(site::PAGE).is_file(),
        "{}: there is no site here; make one with `netatlas build NETWORK -o FOLDER/`",
        folder.display()
    );
    let root = &folder.canonicalize().with_context(|| folder.display().to_string())?;
    let listen = |port| {
        TcpListener::bind((Ipv4Addr::LOCALHOST, port))
            .with_context(|| format!("cannot listen on port {port}"))
    };
    let listener = port.map_or_else(|| listen(USUAL_PORT).or_else(|_| listen(0)), listen)?;
    // Connections inherit this. Without it the end of each range would wait for an acknowledgement.
    SockRef::from(&listener).set_tcp_nodelay(true)?;
    let address = listener.local_addr()?;
    let server = Server::from_listener(listener, None).map_err(|error| anyhow!(error))?;
    writeln!(io::stdout(), "{} is at http://{address}/ until you press Ctrl+C", folder.display())?;
    thread::scope(|scope| {
        for request in server.incoming_requests() {
            // Browsers drop connections all the time, which is nothing to report.
            scope.spawn(move || {
                let answer = answer::to(&request, root);
                _ = request.respond(answer);
            });
        }
    });
    Ok(())
}
