//! Hashes that steer the hunt. They must be the same on every machine and with every compiler.

#[inline]
pub fn mix(hash: u64, word: u64) -> u64 {
    let product =
        u128::from(hash ^ 0x243f_6a88_85a3_08d3) * u128::from(word ^ 0x9e37_79b9_7f4a_7c15);
    product as u64 ^ (product >> 64) as u64
}

#[inline]
pub fn of(words: impl IntoIterator<Item = u64>) -> u64 {
    words.into_iter().fold(0, mix)
}

/// The flags as a number.
#[inline]
pub fn bits(flags: impl IntoIterator<Item = bool>) -> u64 {
    flags.into_iter().fold(0, |bits, flag| bits << 1 | u64::from(flag))
}
