//! Encrypts and decrypts one block with a teaching cipher. It is not secure.

mod cipher;
mod sbox {
    include!(concat!(env!("OUT_DIR"), "/sbox.rs"));
}

use std::iter::zip;
use std::process::ExitCode;

use cipher::{Block, Cipher, WIDTH};
use sbox::Element;

/// Three bytes of text go into each coordinate, which keeps it below q.
const TEXT_BYTES: usize = 6 * WIDTH;

fn from_text(text: &str) -> Option<Block> {
    let mut bytes = [0; TEXT_BYTES];
    bytes.get_mut(..text.len())?.copy_from_slice(text.as_bytes());
    let mut block = [Element::ZERO; WIDTH];
    for (word, &[a, b, c]) in zip(Element::as_coordinates_mut(&mut block), bytes.as_chunks().0) {
        *word = u32::from_le_bytes([a, b, c, 0]).into();
    }
    Some(block)
}

fn to_text(block: Block) -> String {
    let words = Element::as_coordinates(&block).iter().map(|&word| u32::from(word));
    let bytes: Vec<_> = words.flat_map(|word| word.to_le_bytes().into_iter().take(3)).collect();
    String::from_utf8_lossy(&bytes).trim_end_matches('\0').into()
}

fn main() -> ExitCode {
    let texts: Option<Vec<Block>> = std::env::args().skip(1).map(|text| from_text(&text)).collect();
    let Some(&[key, message]) = texts.as_deref() else {
        eprintln!("usage: cipher KEY MESSAGE, each of at most {TEXT_BYTES} bytes");
        return ExitCode::from(2);
    };
    let cipher = Cipher::new(key);
    let ciphertext = cipher.encrypt(message);
    println!("ciphertext: {}", ciphertext.map(|x| x.to_string()).join(" "));
    println!("decrypted:  {}", to_text(cipher.decrypt(ciphertext)));
    ExitCode::SUCCESS
}
