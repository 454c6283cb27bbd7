//! Where an agent listens.

use serde::{Deserialize, Serialize};
use std::fmt;
use std::net::{IpAddr, Ipv6Addr, SocketAddr};

/// `192.0.2.1:7000`, `[2001:db8::1]:7000`, `[fe80::1%eth0]:7000` or `name.example:7000`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Address {
    host: String,
    port: u16,
}

impl Address {
    /// The name or IP address. It is safe as a word of a shell command.
    pub fn host(&self) -> &str {
        &self.host
    }

    /// The IP address, unless the host is given by name.
    pub fn ip(&self) -> Option<IpAddr> {
        self.host.split('%').next()?.parse().ok()
    }

    /// Parses an address at which an agent can listen with no further help. A link-local one needs its zone.
    pub fn to_listen_on(text: &str) -> Result<Self, String> {
        let address = Self::try_from(text.to_owned())?;
        if address.ip().is_some_and(|ip| ip.is_multicast()) {
            return Err(format!(
                "{text:?} is a multicast address, and an agent needs one of its own"
            ));
        }
        match address.is_link_local() && address.zone().is_none() {
            true => Err(format!(
                "{text:?} is link-local, so it needs the interface of its own host, as in [{}%eth0]:{}",
                address.host, address.port
            )),
            false => Ok(address),
        }
    }

    pub(crate) fn port(&self) -> u16 {
        self.port
    }

    fn is_link_local(&self) -> bool {
        matches!(self.ip(), Some(IpAddr::V6(ip)) if ip.is_unicast_link_local())
    }

    fn zone(&self) -> Option<&str> {
        Some(self.host.split_once('%')?.1)
    }

    /// A zone names an interface of one host, so a link-local agent reaches the others through its own.
    pub(crate) fn seen_from(&self, own: &Self) -> Self {
        match (self.ip(), own.zone()) {
            (Some(ip), Some(zone)) if self.is_link_local() => {
                Self { host: format!("{ip}%{zone}"), port: self.port }
            }
            _ => self.clone(),
        }
    }

    /// The socket address, if it takes no lookup of a name or an interface.
    pub(crate) fn literal(&self) -> Option<SocketAddr> {
        self.to_string().parse().ok()
    }
}

impl From<SocketAddr> for Address {
    fn from(address: SocketAddr) -> Self {
        let host = match address {
            SocketAddr::V6(v6) if v6.scope_id() != 0 => format!("{}%{}", v6.ip(), v6.scope_id()),
            _ => address.ip().to_string(),
        };
        Self { host, port: address.port() }
    }
}

fn is_word(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphanumeric())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || "-._".contains(c))
}

impl TryFrom<String> for Address {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let refuse = |cause| format!("{text:?} is not HOST:PORT or [IPV6]:PORT: {cause}");
        let (host, port) = text.rsplit_once(':').ok_or_else(|| refuse("it has no port"))?;
        let port = port.parse().ok().filter(|&port| port > 0);
        let port = port.ok_or_else(|| refuse("the port must be from 1 to 65535"))?;
        let bracketed = host.strip_prefix('[').and_then(|host| host.strip_suffix(']'));
        if let Some((ip, zone)) = bracketed.and_then(|host| host.split_once('%')) {
            let ip = ip.parse().ok().filter(Ipv6Addr::is_unicast_link_local);
            return match ip {
                Some(ip) if is_word(zone) => Ok(Self { host: format!("{ip}%{zone}"), port }),
                Some(_) => Err(refuse("the zone is neither an interface's name nor its number")),
                None => Err(refuse("only a link-local address takes a zone")),
            };
        }
        let is_name = is_word(host) && !host.chars().all(|c| c.is_ascii_digit() || c == '.');
        match text.parse::<SocketAddr>() {
            Ok(address) if address.ip().is_unspecified() => Err(refuse("peers cannot send there")),
            Ok(address) => Ok(address.into()),
            _ if is_name => Ok(Self { host: host.to_ascii_lowercase(), port }),
            _ => Err(refuse("the host is neither a name nor an address")),
        }
    }
}

impl From<Address> for String {
    fn from(address: Address) -> Self {
        address.to_string()
    }
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.host.contains(':') {
            true => write!(f, "[{}]:{}", self.host, self.port),
            false => write!(f, "{}:{}", self.host, self.port),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_link_local_peer_is_reached_through_the_interface_of_the_sender() {
        let seen = |peer, own| {
            let [peer, own] = [peer, own].map(|text| Address::to_listen_on(text).unwrap());
            peer.seen_from(&own).to_string()
        };
        assert_eq!(seen("[FE80::2%wlan0]:2", "[fe80::1%eth0]:1"), "[fe80::2%eth0]:2");
        assert_eq!(seen("[fe80::2%3]:2", "a.example:1"), "[fe80::2%3]:2");
        assert_eq!(seen("[2001:db8::2]:2", "[fe80::1%eth0]:1"), "[2001:db8::2]:2");
    }
}
