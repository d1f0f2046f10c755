//! Encrypts and decrypts one block with a teaching cipher. It is not secure.

mod cipher;
mod sbox {
    include!(concat!(env!("OUT_DIR"), "/sbox.rs"));
}

use std::process::ExitCode;

use cipher::{Block, Cipher, WIDTH, element};

/// Three bytes of text go into each coordinate, which keeps it below q.
const TEXT_BYTES: usize = 6 * WIDTH;

fn from_text(text: &str) -> Option<Block> {
    let mut bytes = [0; TEXT_BYTES];
    bytes.get_mut(..text.len())?.copy_from_slice(text.as_bytes());
    let coordinate = |at: usize| u32::from_le_bytes([bytes[at], bytes[at + 1], bytes[at + 2], 0]);
    Some(std::array::from_fn(|i| element(coordinate(6 * i), coordinate(6 * i + 3))))
}

fn to_text(block: Block) -> String {
    let bytes = block.map(sbox::to_bytes).map(|[a, b, c, _, d, e, f, _]| [a, b, c, d, e, f]);
    String::from_utf8_lossy(bytes.as_flattened()).trim_end_matches('\0').into()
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
