//! Where each peer's datagrams go. Names are looked up on threads of their own, so that a slow resolver
//! delays only the peer that it concerns.

use crate::Address;
use itertools::Itertools;
use std::collections::HashMap;
use std::net::{SocketAddr, ToSocketAddrs};
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

/// A name is looked up this often while its peer is not heard at any of its addresses.
const LOOKUP_INTERVAL: Duration = Duration::from_secs(1);
/// The address at which a peer was heard is the only one used, for this long.
const TRUST: Duration = Duration::from_secs(3);
const MOST_OF_A_FAMILY: usize = 4;
/// The zone is all that an IP address has to look up.
const NO_INTERFACE: &str = "there is no such interface; to reach a link-local peer, give this agent a link-local address too";

type Found = (usize, std::io::Result<Vec<SocketAddr>>);

struct Route {
    address: Address,
    candidates: Vec<SocketAddr>,
    /// The candidate from which the peer was last heard, and when.
    heard: Option<(usize, Instant)>,
    /// Until then the peer may be heard at an address that does not reach it.
    doubted_until: Instant,
    /// None for a literal address, and while a lookup runs.
    next_lookup: Option<Instant>,
    error: Option<String>,
}

pub struct Routes {
    routes: Vec<Route>,
    peers: HashMap<SocketAddr, usize>,
    finder: Sender<Found>,
    found: Receiver<Found>,
    /// How many lookups run, and when the last began.
    pending: (usize, Instant),
}

/// As the peer would spell it: a dual-stack socket gives IPv4 addresses in IPv6 form.
fn plain(address: SocketAddr) -> SocketAddr {
    SocketAddr::new(address.ip().to_canonical(), address.port())
}

impl Routes {
    pub fn new(addresses: impl Iterator<Item = Address>, now: Instant) -> Self {
        let route = |address: Address| Route {
            candidates: address.literal().into_iter().collect(),
            next_lookup: address.literal().is_none().then_some(now),
            address,
            heard: None,
            doubted_until: now,
            error: None,
        };
        let (finder, found) = mpsc::channel();
        let routes = addresses.map(route).collect();
        let mut routes = Self { routes, peers: HashMap::new(), finder, found, pending: (0, now) };
        routes.index();
        routes
    }

    fn index(&mut self) {
        let routes = self.routes.iter().enumerate();
        self.peers = routes
            .flat_map(|(peer, r)| r.candidates.iter().map(move |&a| (plain(a), peer)))
            .collect();
    }

    /// The peer that should have this address.
    pub fn peer_at(&self, source: SocketAddr) -> Option<usize> {
        self.peers.get(&plain(source)).copied()
    }

    /// The address that is known to work, or else all.
    pub fn to(&mut self, peer: usize, now: Instant) -> &[SocketAddr] {
        let route = &mut self.routes[peer];
        if let Some((at, _)) =
            route.heard.filter(|&(_, when)| now < when + TRUST && now >= route.doubted_until)
        {
            return &route.candidates[at..=at];
        }
        if route.next_lookup.is_some_and(|due| due <= now) {
            let (address, finder) = (route.address.clone(), self.finder.clone());
            let lookup = move || {
                let found = (address.host(), address.port()).to_socket_addrs();
                _ = finder.send((peer, found.map(Iterator::collect)));
            };
            if std::thread::Builder::new().spawn(lookup).is_ok() {
                (route.next_lookup, self.pending) = (None, (self.pending.0 + 1, now));
            }
        }
        &route.candidates
    }

    pub fn heard(&mut self, peer: usize, source: SocketAddr, now: Instant) {
        let route = &mut self.routes[peer];
        let at = route.candidates.iter().position(|&known| plain(known) == plain(source));
        route.heard = at.map(|at| (at, now));
    }

    pub fn doubt(&mut self, peer: usize, now: Instant) {
        self.routes[peer].doubted_until = now + TRUST;
    }

    /// When to see whether a lookup has ended.
    pub fn next_poll(&self, now: Instant) -> Option<Instant> {
        let (count, since) = self.pending;
        (count > 0).then(|| now + (now - since).max(Duration::from_millis(1)))
    }

    /// Takes in the lookups that have ended, and returns the peers that have new addresses. A lookup that
    /// fails leaves the old ones in use.
    pub fn poll(&mut self, now: Instant) -> Vec<(usize, Vec<SocketAddr>)> {
        let mut moved = Vec::new();
        while let Some((peer, found)) =
            (self.pending.0 > 0).then(|| self.found.try_recv().ok()).flatten()
        {
            let route = &mut self.routes[peer];
            (route.next_lookup, self.pending.0) = (Some(now + LOOKUP_INTERVAL), self.pending.0 - 1);
            route.error = found.as_ref().err().map(|error| match route.address.ip() {
                Some(_) => NO_INTERFACE.into(),
                None => error.to_string(),
            });
            let Ok(mut found) = found else { continue };
            found.sort();
            found.dedup();
            let families = found.chunk_by(|a, b| a.is_ipv4() == b.is_ipv4());
            let found: Vec<_> =
                families.flat_map(|family| family.iter().take(MOST_OF_A_FAMILY)).copied().collect();
            if found != route.candidates {
                (route.candidates, route.heard) = (found.clone(), None);
                moved.push((peer, found));
            }
        }
        if !moved.is_empty() {
            self.index();
        }
        moved
    }

    /// What the peer's name stands for, if it has one.
    pub fn meaning(&self, peer: usize) -> Option<String> {
        let Route { address, candidates, .. } = &self.routes[peer];
        let ips = candidates.iter().map(SocketAddr::ip).join(", ");
        (address.ip().is_none() && !ips.is_empty()).then(|| format!("its name gives {ips}"))
    }

    /// Why the peer's name gives no address now, if that is so.
    pub fn unresolved(&self, peer: usize) -> Option<&str> {
        let Route { error, candidates, next_lookup, .. } = &self.routes[peer];
        let is_pending = candidates.is_empty() && next_lookup.is_none();
        error.as_deref().or(is_pending.then_some("the resolver has not answered"))
    }
}
