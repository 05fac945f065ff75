//! Serves the files of one folder on loopback: `host FOLDER PORT [/SUB/PATH/]`.
//!
//! It needs only `rustc`, so that `scripts/serve` works on a machine with nothing else.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::path::Path;
use std::process::ExitCode;
use std::{env, fs, thread};

fn main() -> ExitCode {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let (Some(folder), Some(Ok(port))) = (arguments.first(), arguments.get(1).map(|port| port.parse()))
    else {
        eprintln!("usage: host FOLDER PORT [/SUB/PATH/]");
        return ExitCode::from(2);
    };
    let base = arguments.get(2).map_or("/", String::as_str);
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).or_else(|error| {
        eprintln!("Port {port} cannot be used ({error}), so a free one is taken.");
        TcpListener::bind((Ipv4Addr::LOCALHOST, 0))
    });
    let Ok((Ok(address), listener)) = listener.map(|listener| (listener.local_addr(), listener)) else {
        eprintln!("No port on loopback can be used.");
        return ExitCode::FAILURE;
    };
    println!("Robust Trees is at http://{address}{base} (Ctrl+C stops it)");
    thread::scope(|scope| {
        for stream in listener.incoming().flatten() {
            scope.spawn(move || answer(&stream, Path::new(folder), base));
        }
    });
    ExitCode::SUCCESS
}

fn answer(mut stream: &TcpStream, folder: &Path, base: &str) -> io::Result<()> {
    let lines = BufReader::new(stream.take(1 << 16)).lines().map_while(Result::ok);
    let head: Vec<String> = lines.take_while(|line| !line.is_empty()).collect();
    let path = head.first().and_then(|line| line.split([' ', '?']).nth(1)).unwrap_or_default();
    let name = path.strip_prefix(base).map(|name| if name.is_empty() { "index.html" } else { name });
    // The site is flat, so a name with a separator can only point outside it.
    let file = name.filter(|name| !name.contains(['/', '\\', ':'])).map(|name| folder.join(name));
    let Some((Ok(body), file)) = file.map(|file| (fs::read(&file), file)) else {
        return stream.write_all(b"HTTP/1.1 404 Not Found\r\nContent-Length: 0\r\nConnection: close\r\n\r\n");
    };
    let kind = match file.extension().and_then(|extension| extension.to_str()) {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css",
        Some("js") => "text/javascript",
        Some("wasm") => "application/wasm",
        _ => "application/octet-stream",
    };
    let length = body.len();
    write!(
        stream,
        "HTTP/1.1 200 OK\r\nContent-Type: {kind}\r\nContent-Length: {length}\r\nConnection: close\r\n\r\n"
    )?;
    stream.write_all(&body)
}
