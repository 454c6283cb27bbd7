//! What a copy of this program needs of another host.

use elf::ElfBytes;
use elf::endian::AnyEndian;
use itertools::Itertools;
use std::collections::BTreeSet;
use std::env::consts::{ARCH, OS};

/// In whole sentences, from the program's own file.
pub fn needs(program: &[u8]) -> String {
    let system = format!("`checker` runs on {OS} hosts with an {ARCH} processor");
    let Some((libraries, glibc)) = linked(program) else {
        return format!(
            "{system}, whose system libraries are no older than those that it was built with."
        );
    };
    let names = libraries.iter().map(|name| format!("`{name}`")).join(", ");
    match glibc {
        _ if libraries.is_empty() => format!("{system}. It needs no libc or other library."),
        None => format!("{system}. It needs these libraries: {names}."),
        Some(version) => format!(
            "{system} and glibc {} or later, so not on those with musl,\nsuch as Alpine. It needs these libraries: {names}.",
            version.iter().join(".")
        ),
    }
}

/// The shared libraries that an ELF file names, and the latest version of glibc that it asks for.
fn linked(program: &[u8]) -> Option<(BTreeSet<&str>, Option<Vec<u32>>)> {
    let file = ElfBytes::<AnyEndian>::minimal_parse(program).ok()?;
    let Some((symbols, names)) = file.dynamic_symbol_table().ok()? else {
        return Some(Default::default());
    };
    let needed = file
        .dynamic()
        .ok()?
        .into_iter()
        .flatten()
        .filter(|entry| entry.d_tag == elf::abi::DT_NEEDED);
    let libraries =
        needed.map(|entry| names.get(entry.d_val() as usize).ok()).collect::<Option<_>>()?;
    let versions = file.symbol_version_table().ok()?;
    let glibc = (0..symbols.len()).filter_map(|symbol| {
        let version =
            versions.as_ref()?.get_requirement(symbol).ok()??.name.strip_prefix("GLIBC_")?;
        version.split('.').map(|number| number.parse().ok()).collect()
    });
    Some((libraries, glibc.max()))
}
