//! `serve`: the teachers' web page. It keeps nothing between requests: each address says all that its page needs.

mod check;
mod choices;
mod layout;
mod look_up;
mod params;
mod practise;
mod preview;
mod routes;
mod visit;
mod worksheet;

use std::io::{ErrorKind, Write};
use std::net::{IpAddr, Ipv4Addr, SocketAddr, TcpListener, ToSocketAddrs};

use clap::Args;

use self::visit::Site;
use crate::args::Shared;
use crate::failure::{Answer, Failure, note};
use crate::output::Output;
use crate::progress;

/// Start the teachers' web page
#[derive(Args)]
#[command(after_help = "Examples:\n  kelma serve --open\n  kelma serve --host 0.0.0.0 --port 8000")]
pub struct ServeArgs {
    /// The port; 0 takes any that is free
    #[arg(long, default_value_t = 8356)]
    port: u16,
    /// The address to listen on; 0.0.0.0 lets the other computers of a classroom in
    #[arg(long, default_value = "127.0.0.1", value_name = "ADDRESS")]
    host: String,
    /// Open the page in the browser
    #[arg(long)]
    open: bool,
}

pub fn run(shared: &Shared, args: &ServeArgs, out: &mut Output) -> Result<Answer, Failure> {
    if shared.rule.is_some() || shared.after.is_some() || shared.output.is_some() || !shared.conditions.is_empty() {
        return Err(Failure::Usage(
            "`serve` takes no --rule, --where, --after or --output: the page has the choices".into(),
        ));
    }
    let (grammar, listener) = (shared.load()?, listen(args)?);
    let address = listener.local_addr()?;
    let shown = if address.ip().is_unspecified() {
        SocketAddr::new(IpAddr::V4(Ipv4Addr::LOCALHOST), address.port())
    } else {
        address
    };
    progress::stop();
    writeln!(out, "http://{shown}/")?;
    out.flush()?;
    if !address.ip().is_loopback() {
        note(format_args!("anyone who can reach this computer can use the page, on port {}", address.port()));
    }
    note("open that address in a browser; Ctrl-C stops the page");
    if args.open && open::that_detached(format!("http://{shown}/")).is_err() {
        note("no browser could be opened");
    }
    // It is needed until the process ends.
    let site = Box::leak(Box::new(Site { shared: shared.clone(), grammar, address }));
    listener.set_nonblocking(true)?;
    let serving = async { axum::serve(tokio::net::TcpListener::from_std(listener)?, routes::router(site)).await };
    let served = tokio::runtime::Builder::new_current_thread()
        .enable_all()
        .build()
        .and_then(|runtime| runtime.block_on(serving));
    served.map(|()| Answer::Yes).map_err(|error| Failure::Usage(format!("the page has stopped: {error}")))
}

fn listen(&ServeArgs { port, ref host, .. }: &ServeArgs) -> Result<TcpListener, Failure> {
    let addresses = (host.trim_matches(['[', ']']), port).to_socket_addrs();
    addresses.and_then(|all| TcpListener::bind(all.as_slice())).map_err(|error| {
        Failure::Usage(match error.kind() {
            ErrorKind::AddrInUse => {
                format!("port {port} is in use, perhaps by another kelma; choose another with --port")
            }
            _ => format!("cannot listen on {host}, port {port}: {error}"),
        })
    })
}
