//! Elements in `serde`: the text of `Display` where people read it, and otherwise the encoding.

use crate::field::Coefficients;
use core::fmt;
use core::marker::PhantomData;
use core::str::FromStr;
use serde::de::{self, Unexpected};
use serde::{Deserializer, Serializer};

/// Room for the encoding of any element of F_{q²}. The longest has q = 3⁶⁴⁶.
const MOST_BYTES: usize = 2 * 646;

pub(crate) fn serialize<T: Coefficients + fmt::Display, S: Serializer>(
    x: T,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    if serializer.is_human_readable() {
        return serializer.collect_str(&x);
    }
    let bytes = &mut [0; MOST_BYTES][..T::BYTES];
    x.write_bytes(bytes);
    serializer.serialize_bytes(bytes)
}

pub(crate) fn deserialize<'de, T, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error>
where
    T: Coefficients + FromStr<Err: fmt::Display>,
{
    if deserializer.is_human_readable() {
        deserializer.deserialize_str(Reader(PhantomData))
    } else {
        deserializer.deserialize_bytes(Reader(PhantomData))
    }
}

struct Reader<T>(PhantomData<T>);

impl<T: Coefficients + FromStr<Err: fmt::Display>> de::Visitor<'_> for Reader<T> {
    type Value = T;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "a field element as a string, or as {} bytes of coefficients below p", T::BYTES)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<T, E> {
        text.parse().map_err(E::custom)
    }

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<T, E> {
        if bytes.len() != T::BYTES {
            return Err(E::invalid_length(bytes.len(), &self));
        }
        T::read_bytes(bytes).ok_or_else(|| E::invalid_value(Unexpected::Bytes(bytes), &self))
    }
}
