//! A summary of any data, field by field, taken through its `Serialize`.
//!
//! Which fields a handler changes says much about which branches it took, and needs no word from the
//! protocol's author.

use serde::Serialize;
use serde::ser::{self, Serializer};
use std::fmt;

const SLOTS: usize = 64;

/// A count, a total and a checksum of the numbers at each path of fields and variants. A path starts at the
/// innermost struct, so that a type has the same paths in a message as in a state. Paths are hashed to a few
/// slots. The items of a collection share one path, and their order does not matter.
pub struct Sketch {
    counts: [u8; SLOTS],
    totals: [u8; SLOTS],
    sums: [u16; SLOTS],
}

impl Default for Sketch {
    fn default() -> Self {
        Self { counts: [0; SLOTS], totals: [0; SLOTS], sums: [0; SLOTS] }
    }
}

impl Sketch {
    /// Data that fails to serialise is summarised as far as it got.
    pub(super) fn add(&mut self, data: &impl Serialize) {
        let _ = data.serialize(Path { sketch: self, path: 1, fields: 0 });
    }

    /// One bit for each slot that holds something: the variants, options and collections that are there.
    pub fn structure(&self) -> u64 {
        mask(|slot| self.counts[slot] > 0)
    }

    /// One bit for each slot that differs from the other's, for each that holds more numbers, for each that
    /// holds fewer, and for each that holds as many with a higher total.
    pub fn against(&self, other: &Self) -> [u64; 4] {
        let more = mask(|slot| self.counts[slot] > other.counts[slot]);
        let fewer = mask(|slot| self.counts[slot] < other.counts[slot]);
        let higher = mask(|slot| self.totals[slot] > other.totals[slot]) & !more & !fewer;
        [mask(|slot| self.sums[slot] != other.sums[slot]) | more | fewer, more, fewer, higher]
    }
}

fn mask(is_set: impl Fn(usize) -> bool) -> u64 {
    // The product gathers the lowest bits of eight bytes into its highest byte.
    let flags: [u8; SLOTS] = std::array::from_fn(|slot| is_set(slot).into());
    let gather =
        |&bytes: &[u8; 8]| u64::from_le_bytes(bytes).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    flags.as_chunks().0.iter().rev().fold(0, |mask, bytes| mask << 8 | gather(bytes))
}

struct Path<'a> {
    sketch: &'a mut Sketch,
    path: u32,
    /// How many fields of the current struct or tuple have been seen.
    fields: u32,
}

type Done = Result<(), fmt::Error>;

#[inline]
fn step(path: u32, index: u32) -> u32 {
    (path.rotate_left(11) ^ index).wrapping_add(1).wrapping_mul(0x9e37_79b1)
}

#[inline]
fn of_bytes(bytes: &[u8]) -> u32 {
    bytes.iter().fold(0, |hash, &byte| step(hash, byte.into()))
}

impl Path<'_> {
    #[inline]
    fn number(&mut self, number: u64) -> Done {
        let (slot, Sketch { counts, totals, sums }) =
            ((self.path >> 26) as usize, &mut *self.sketch);
        let mixed = number.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        sums[slot] =
            sums[slot].wrapping_add(((mixed ^ mixed >> 29).wrapping_mul(mixed | 1) >> 48) as u16);
        counts[slot] = counts[slot].saturating_add(1);
        totals[slot] = totals[slot].saturating_add(number.min(255) as u8);
        Ok(())
    }

    #[inline]
    fn variant(mut self, index: u32) -> Result<Self, fmt::Error> {
        self.path = step(self.path, !index);
        self.number(0).map(|()| self)
    }

    #[inline]
    fn item<T: Serialize + ?Sized>(&mut self, item: &T) -> Done {
        item.serialize(Path { sketch: self.sketch, path: step(self.path, self.fields), fields: 0 })
    }

    #[inline]
    fn field<T: Serialize + ?Sized>(&mut self, field: &T) -> Done {
        self.fields += 1;
        self.item(field)
    }
}

/// Implements methods of a serde trait that share one body.
macro_rules! alike {
    (|$this:ident| $body:expr => $output:ty; $($name:ident($($argument:pat_param => $type:ty),*))*) => {$(
        #[inline]
        #[allow(unused_mut, clippy::unnecessary_cast)]
        fn $name(self, $($argument: $type),*) -> Result<$output, fmt::Error> {
            let mut $this = self;
            $body
        }
    )*};
}

type Name = &'static str;

impl Serializer for Path<'_> {
    type Ok = ();
    type Error = fmt::Error;
    type SerializeSeq = Self;
    type SerializeTuple = Self;
    type SerializeTupleStruct = Self;
    type SerializeTupleVariant = Self;
    type SerializeMap = Self;
    type SerializeStruct = Self;
    type SerializeStructVariant = Self;

    alike! { |path| path.number(u64::from(n as u32) ^ (n as u64) >> 32) => ();
        serialize_i8(n => i8) serialize_i16(n => i16) serialize_i32(n => i32) serialize_i64(n => i64)
        serialize_u8(n => u8) serialize_u16(n => u16) serialize_u32(n => u32) serialize_u64(n => u64)
        serialize_i128(n => i128) serialize_u128(n => u128) serialize_char(n => char)
        serialize_f32(n => f32) serialize_f64(n => f64)
    }

    alike! { |path| path.number(0) => (); serialize_unit() serialize_unit_struct(_ => Name) }

    alike! { |path| Ok(path) => Self;
        serialize_seq(_ => Option<usize>) serialize_map(_ => Option<usize>) serialize_tuple(_ => usize)
        serialize_tuple_struct(_ => Name, _ => usize)
    }

    alike! { |path| path.variant(index) => Self;
        serialize_tuple_variant(_ => Name, index => u32, _ => Name, _ => usize)
        serialize_struct_variant(_ => Name, index => u32, _ => Name, _ => usize)
    }

    #[inline]
    fn serialize_struct(self, name: Name, _: usize) -> Result<Self, fmt::Error> {
        Ok(Self { path: of_bytes(name.as_bytes()), ..self })
    }

    fn serialize_bool(mut self, flag: bool) -> Done {
        if flag { self.number(0) } else { Ok(()) }
    }

    fn serialize_str(self, text: &str) -> Done {
        self.serialize_bytes(text.as_bytes())
    }

    fn serialize_bytes(mut self, bytes: &[u8]) -> Done {
        self.number(of_bytes(bytes).into())
    }

    fn serialize_none(self) -> Done {
        Ok(())
    }

    fn serialize_some<T: Serialize + ?Sized>(self, inner: &T) -> Done {
        inner.serialize(self.variant(0)?)
    }

    fn serialize_unit_variant(self, _: Name, index: u32, _: Name) -> Done {
        self.variant(index).map(drop)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, _: Name, inner: &T) -> Done {
        inner.serialize(self)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: Name,
        index: u32,
        _: Name,
        inner: &T,
    ) -> Done {
        inner.serialize(self.variant(index)?)
    }

    fn is_human_readable(&self) -> bool {
        false
    }
}

macro_rules! compound {
    ($($trait:ident { $($method:ident($($key:ty)?) => $how:ident),* })*) => {$(
        impl ser::$trait for Path<'_> {
            type Ok = ();
            type Error = fmt::Error;

            $(fn $method<T: Serialize + ?Sized>(&mut self, $(_: $key,)? part: &T) -> Done {
                self.$how(part)
            })*

            fn end(self) -> Done {
                Ok(())
            }
        }
    )*};
}

compound! {
    SerializeSeq { serialize_element() => item }
    SerializeMap { serialize_key() => item, serialize_value() => item }
    SerializeTuple { serialize_element() => field }
    SerializeTupleStruct { serialize_field() => field }
    SerializeTupleVariant { serialize_field() => field }
    SerializeStruct { serialize_field(Name) => field }
    SerializeStructVariant { serialize_field(Name) => field }
}
