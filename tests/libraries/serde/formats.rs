//! Elements of every kind of field, through real formats and through each of serde's buffers.

use std::collections::BTreeMap;
use std::fmt::Debug;

use redei_runtime::*;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use Format::{Bencode, Bendy, Cbor, Json, MessagePack};

#[derive(Clone, Copy, Debug)]
enum Format {
    Bencode,
    /// Another crate for bencode.
    Bendy,
    Cbor,
    Json,
    MessagePack,
}

const FORMATS: [Format; 5] = [Bencode, Bendy, Cbor, Json, MessagePack];

impl Format {
    fn write(self, value: &impl Serialize) -> Vec<u8> {
        match self {
            Bencode => serde_bencode::to_bytes(value).unwrap(),
            Bendy => bendy::serde::to_bytes(value).unwrap(),
            Cbor => {
                let mut bytes = Vec::new();
                ciborium::into_writer(value, &mut bytes).unwrap();
                bytes
            }
            Json => serde_json::to_vec(value).unwrap(),
            MessagePack => rmp_serde::to_vec_named(value).unwrap(),
        }
    }

    fn read<T: DeserializeOwned>(self, bytes: &[u8]) -> Option<T> {
        match self {
            Bencode => serde_bencode::from_bytes(bytes).ok(),
            Bendy => bendy::serde::from_bytes(bytes).ok(),
            Cbor => ciborium::from_reader(bytes).ok(),
            Json => serde_json::from_slice(bytes).ok(),
            MessagePack => rmp_serde::from_slice(bytes).ok(),
        }
    }

    /// Writes one type and reads another.
    fn reread<T: DeserializeOwned>(self, value: impl Serialize) -> Option<T> {
        self.read(&self.write(&value))
    }
}

trait Value: Serialize + DeserializeOwned + PartialEq + Debug + Clone {}
impl<T: Serialize + DeserializeOwned + PartialEq + Debug + Clone> Value for T {}

macro_rules! shapes {
    ($($shape:item)*) => {$(
        #[derive(Serialize, Deserialize, PartialEq, Debug, Clone)]
        $shape
    )*};
}

shapes! {
    struct Plain<T> { x: T }
    #[serde(tag = "kind")]
    enum Tagged<T> { Key { x: T } }
    #[serde(untagged)]
    enum Untagged<T> { Key { x: T } }
    struct Flat<T> { #[serde(flatten)] inner: T }
    enum Variant<T> { Key { x: T } }
    #[serde(untagged)]
    enum ElementOrCount { Element(Mersenne31), Count(u32) }
}

/// Checks that each shape comes back from each format, and gives what was written.
fn round_trips<T: Value>(x: T) -> Vec<String> {
    fn through<S: Value>(shape: &str, value: S) -> [String; 5] {
        FORMATS.map(|format| {
            let bytes = format.write(&value);
            assert_eq!(format.read(&bytes).as_ref(), Some(&value), "{shape} in {format:?}");
            format!("{shape} {format:?} {}", hex::encode(bytes))
        })
    }
    let x = || x.clone();
    [
        through("plain", Plain { x: x() }),
        through("tagged", Tagged::Key { x: x() }),
        through("untagged", Untagged::Key { x: x() }),
        through("flat-struct", Flat { inner: Plain { x: x() } }),
        through("flat-map", Flat { inner: BTreeMap::from([("x".to_owned(), x())]) }),
        through("flat-enum", Flat { inner: Variant::Key { x: x() } }),
    ]
    .concat()
}

fn csv_row<T: DeserializeOwned>(cell: &str) -> Option<T> {
    let table = format!("kind,x\nKey,\"{cell}\"\n");
    csv::Reader::from_reader(table.as_bytes()).deserialize().next()?.ok()
}

/// Among them are those whose text is as long as an encoding, and those whose encoding is digits.
fn samples<F: Field>() -> Vec<F> {
    let digits = "12345678901234567890123456789012";
    let texts = (1..=digits.len()).filter_map(|length| digits[..length].parse().ok());
    let encodings = (1..=digits.len()).filter_map(|length| {
        let mut bytes = [0; 32];
        bytes[..length].copy_from_slice(&digits.as_bytes()[..length]);
        let words: Vec<_> = bytes.as_chunks().0.iter().map(|&x| u64::from_le_bytes(x)).collect();
        F::from_index(&words)
    });
    texts.chain(encodings).chain([F::ZERO, -F::ONE]).collect()
}

fn every_sample_comes_back<T: Tower<Base: Value>>() {
    let samples = samples::<T::Base>();
    assert!(samples.len() >= 3);
    for &a in &samples {
        round_trips(a);
        assert_eq!(csv_row(&a.to_string()), Some(Plain { x: a }));
        // CSV makes a float of a longer index, and serde's buffer holds no wider integer.
        let fits = a.to_index::<1>().is_some();
        assert_eq!(csv_row(&a.to_string()), fits.then_some(Flat { inner: Plain { x: a } }));
        assert_eq!(csv_row(&a.to_string()), fits.then_some(Flat { inner: Untagged::Key { x: a } }));
        for &b in samples.iter().take(3) {
            let x = Quadratic::<T>::new(a, b);
            round_trips(x);
            assert_eq!(csv_row(&x.to_string()), Some(Plain { x }));
            assert_eq!(csv_row(&x.to_string()), Some(Flat { inner: Plain { x } }));
        }
    }
}

/// Any non-residue will do, since nothing is multiplied.
struct Over<F>(F);

impl<F: Field> Tower for Over<F> {
    type Base = F;
    const NONRESIDUE: F = F::ONE;
}

struct Curve25519;

impl Modulus<4> for Curve25519 {
    const P: [u64; 4] = [u64::MAX - 18, u64::MAX, u64::MAX, u64::MAX >> 1];
}

/// t² + 1, over a prime that is 3 modulo 4.
struct Gaussian<const P: u16>;

impl<const P: u16> Irreducible<2> for Gaussian<P> {
    type Prime = Small<P>;
    const TAIL: &'static [(usize, Small<P>)] = &[(0, Small::new(P as u64 - 1))];
}

#[test]
fn elements_of_every_kind_of_field_come_back() {
    every_sample_comes_back::<Over<Montgomery32<251>>>();
    every_sample_comes_back::<Over<Montgomery32<65521>>>();
    every_sample_comes_back::<Over<Mersenne31>>();
    every_sample_comes_back::<Over<Mersenne61>>();
    every_sample_comes_back::<Over<Goldilocks>>();
    every_sample_comes_back::<Over<Montgomery64<{ u64::MAX - 58 }>>>();
    every_sample_comes_back::<Over<Wide<Curve25519, 4>>>();
    every_sample_comes_back::<Over<Extension<Gaussian<127>, 2>>>();
}

/// `released.txt` is what the release of commit fac0ecd wrote for these values. As each is read back
/// above, the same bytes show that stored data still opens.
#[test]
fn the_bytes_are_those_that_the_release_wrote() {
    fn lines<F: Field + Value>(field: &str, texts: [&str; 2]) -> Vec<String> {
        let [a, b] = texts.map(|text| text.parse::<F>().unwrap());
        let written = round_trips((a, b, Quadratic::<Over<F>>::new(a, b)));
        written.iter().map(|line| format!("{field} {line}\n")).collect()
    }
    let written = [
        lines::<Mersenne31>("m31", ["1234", "875770417"]),
        lines::<Wide<Curve25519, 4>>("2^255-19", ["7", "-1"]),
        lines::<Extension<Gaussian<127>, 2>>("127^2", ["12", "6399"]),
    ];
    assert_eq!(written.concat().concat(), include_str!("released.txt"));
}

#[test]
fn a_binary_format_has_one_spelling_of_an_element() {
    for format in [Cbor, MessagePack] {
        let plain = |value: Option<Plain<Mersenne31>>| value.is_some();
        let tagged = |value: Option<Tagged<Mersenne31>>| value.is_some();
        for x in ["7", "007", " 7", "-7"] {
            assert!(!plain(format.reread(Plain { x })), "{x:?} in {format:?}");
            // A flattened enum is written as text, and read through the same buffer as this.
            assert_eq!(tagged(format.reread(Tagged::Key { x })), x == "7", "{x:?} in {format:?}");
        }
        assert!(!plain(format.reread(Plain { x: 7 })));
        assert!(!tagged(format.reread(Tagged::Key { x: 7 })));
        let bare = format.reread::<Tagged<Quadratic<Over<Mersenne31>>>>(Tagged::Key { x: "7" });
        assert_eq!(bare, None);
    }
}

#[test]
fn a_readable_format_takes_an_index_as_an_integer_and_never_a_float() {
    let seven = Mersenne31::new(7);
    let cases = [("7", Some(seven)), ("-7", Some(-seven)), ("2147483647", None)];
    for (number, x) in cases.into_iter().chain(["7.0", "7e0", "true"].map(|other| (other, None))) {
        let flat = x.map(|x| Flat { inner: Plain { x } });
        assert_eq!(csv_row(number), flat, "{number}");
        let json = format!(r#"{{"kind": "Key", "x": {number}}}"#).into_bytes();
        assert_eq!(Json.read(&json), flat, "{number}");
        assert_eq!(Json.read(&json), x.map(|x| Plain { x }), "{number}");
        assert_eq!(Json.read(&json), x.map(|x| Tagged::Key { x }), "{number}");
    }
    // The index 128 is 1 + t, where the integer 128 would be 1.
    let one_plus_t = Extension::<Gaussian<127>, 2>::new(Small::array([1, 1]));
    assert_eq!(Json.read(b"128"), Some(one_plus_t));
    assert_eq!(Json.read(b"7"), Some(Quadratic::<Over<_>>::new(seven, Mersenne31::ZERO)));
}

#[test]
fn an_untagged_integer_does_not_become_an_element() {
    for format in FORMATS {
        for value in [ElementOrCount::Count(7), ElementOrCount::Element(Mersenne31::new(7))] {
            assert_eq!(format.reread(&value), Some(value), "{format:?}");
        }
    }
}
