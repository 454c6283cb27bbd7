//! The UDP socket, and faults made on purpose.

use super::sessions::MAX_DATAGRAM;
use crate::{Address, entropy};
use anyhow::{Context, Result};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use socket2::{Domain, Type};
use std::io::{self, ErrorKind};
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, ToSocketAddrs, UdpSocket};
use std::time::{Duration, Instant};

const LONGEST_INJECTED_DELAY: Duration = Duration::from_millis(20);
/// At boot, an interface or its address may come a little late.
const WAIT_FOR_ADDRESS: Duration = Duration::from_secs(5);

/// Listens on the agent's own address. For a name that is every interface, in both families, so the name
/// is not looked up: it may not resolve yet, or only to a loopback address that no peer can reach.
pub fn bind(own: &Address) -> Result<UdpSocket> {
    let (port, deadline) = (own.port(), Instant::now() + WAIT_FOR_ADDRESS);
    let bind = || match own.ip() {
        Some(_) => {
            let no_interface = |_| io::Error::new(ErrorKind::AddrNotAvailable, "no such interface");
            UdpSocket::bind((own.host(), port).to_socket_addrs().map_err(no_interface)?.as_slice())
        }
        None if own.host() == "localhost" => UdpSocket::bind((Ipv4Addr::LOCALHOST, port)),
        None => bind_both(port).or_else(|error| match error.kind() {
            ErrorKind::AddrInUse => Err(error),
            _ => UdpSocket::bind((Ipv4Addr::UNSPECIFIED, port)),
        }),
    };
    loop {
        match bind() {
            Err(error)
                if error.kind() == ErrorKind::AddrNotAvailable && Instant::now() < deadline =>
            {
                std::thread::sleep(Duration::from_millis(100))
            }
            bound => return bound.with_context(|| format!("cannot listen on {own}")),
        }
    }
}

fn bind_both(port: u16) -> io::Result<UdpSocket> {
    let socket = socket2::Socket::new(Domain::IPV6, Type::DGRAM, None)?;
    socket.set_only_v6(false)?;
    socket.bind(&SocketAddr::from((Ipv6Addr::UNSPECIFIED, port)).into())?;
    Ok(socket.into())
}

pub struct Socket {
    socket: UdpSocket,
    local: SocketAddr,
    has_both_families: bool,
    /// Sends to the family that the listening socket lacks. Peers reply to the agent's address, not to this.
    spare: Option<UdpSocket>,
    loss: f64,
    rng: ChaCha8Rng,
    delayed: Vec<(Instant, SocketAddr, Vec<u8>)>,
}

impl Socket {
    pub fn new(socket: UdpSocket, loss: f64) -> Result<Self> {
        let local = socket.local_addr()?;
        let is_wide = local.ip() == Ipv6Addr::UNSPECIFIED;
        Ok(Self {
            has_both_families: is_wide && !socket2::SockRef::from(&socket).only_v6()?,
            socket,
            local,
            spare: None,
            loss,
            rng: ChaCha8Rng::from_seed(entropy()?),
            delayed: Vec::new(),
        })
    }

    pub fn local(&self) -> SocketAddr {
        self.local
    }

    pub fn send(&mut self, to: SocketAddr, datagram: &[u8]) -> io::Result<()> {
        if self.loss == 0.0 {
            return self.transmit(to, datagram);
        } else if self.rng.random_bool(self.loss) {
            return Ok(());
        }
        for _ in 0..1 + usize::from(self.rng.random_bool(self.loss / 2.0)) {
            if self.rng.random_bool(self.loss / 2.0) {
                let due =
                    Instant::now() + self.rng.random_range(Duration::ZERO..LONGEST_INJECTED_DELAY);
                self.delayed.push((due, to, datagram.to_vec()));
            } else {
                self.transmit(to, datagram)?;
            }
        }
        Ok(())
    }

    fn transmit(&mut self, to: SocketAddr, datagram: &[u8]) -> io::Result<()> {
        let sent = match (to.ip(), &self.spare) {
            _ if to.is_ipv4() == self.local.is_ipv4() => self.socket.send_to(datagram, to),
            (IpAddr::V4(ip), _) if self.has_both_families => {
                self.socket.send_to(datagram, (ip.to_ipv6_mapped(), to.port()))
            }
            (_, Some(spare)) => spare.send_to(datagram, to),
            (_, None) => {
                let spare = UdpSocket::bind(if to.is_ipv4() { "0.0.0.0:0" } else { "[::]:0" })?;
                spare.set_nonblocking(true)?;
                self.spare.insert(spare).send_to(datagram, to)
            }
        };
        match sent {
            // A full queue loses the datagram, as the network may.
            Err(error) if error.kind() != ErrorKind::WouldBlock => Err(error),
            _ => Ok(()),
        }
    }

    /// Waits for a datagram until the deadline, and then takes what has come, up to `most`.
    pub fn receive(
        &mut self,
        deadline: Instant,
        most: usize,
    ) -> Result<Vec<(SocketAddr, Vec<u8>)>> {
        let now = Instant::now();
        let due: Vec<_> = self.delayed.extract_if(.., |(due, ..)| *due <= now).collect();
        for (_, address, datagram) in due {
            let _ = self.transmit(address, &datagram);
        }
        let wait = self.delayed.iter().map(|(due, ..)| *due).fold(deadline, Instant::min) - now;
        self.socket.set_nonblocking(wait.is_zero())?;
        self.socket.set_read_timeout(Some(wait).filter(|wait| !wait.is_zero()))?;
        let (mut datagrams, mut buffer) = (Vec::new(), [0; MAX_DATAGRAM + 1]);
        for _ in 0..most {
            use ErrorKind::*;
            match self.socket.recv_from(&mut buffer) {
                Ok((length, source)) => datagrams.push((source, buffer[..length].to_vec())),
                Err(e) if matches!(e.kind(), WouldBlock | TimedOut | Interrupted) => break,
                // Some systems report here that an earlier datagram found nobody listening.
                Err(e) if matches!(e.kind(), ConnectionReset | ConnectionRefused) => {}
                Err(error) => return Err(error).context("cannot receive"),
            }
            if datagrams.len() <= 1 {
                self.socket.set_nonblocking(true)?;
            }
        }
        Ok(datagrams)
    }
}
