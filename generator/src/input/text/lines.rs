//! Lines of a file as editors save it, in constant memory.
//!
//! The first two bytes tell UTF-16, with or without its byte-order mark, from UTF-8. Lines end in
//! LF, CRLF or CR. Bytes that do not decode become U+FFFD, which is harmless in a comment and which
//! every reader of values refuses.

use std::io::{self, BufRead, BufReader, Chain, Cursor, Read};

use crate::limits::MAX_EXPRESSION_BYTES;

#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum LineError {
    #[error("the line is longer than {MAX_EXPRESSION_BYTES} bytes; put one value on each line")]
    TooLong,
    #[error("this is not text in UTF-8 or UTF-16; save it as one of them")]
    NotText,
    #[error(transparent)]
    Io(#[from] io::Error),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Encoding {
    Utf8,
    Utf16 { big_endian: bool },
}

pub struct Lines<R> {
    reader: BufReader<Chain<Cursor<Vec<u8>>, R>>,
    encoding: Encoding,
    follows_cr: bool,
    number: u64,
}

impl<R: Read> Lines<R> {
    pub fn new(mut source: R) -> io::Result<Self> {
        let mut start = Vec::new();
        source.by_ref().take(2).read_to_end(&mut start)?;
        let encoding = match start[..] {
            [0xff, 0xfe] | [1..=0xff, 0] => Encoding::Utf16 { big_endian: false },
            [0xfe, 0xff] | [0, 1..=0xff] => Encoding::Utf16 { big_endian: true },
            _ => Encoding::Utf8,
        };
        let reader = BufReader::with_capacity(1 << 16, Cursor::new(start).chain(source));
        Ok(Self { reader, encoding, follows_cr: false, number: 0 })
    }

    /// The number of the line last asked for, from 1.
    pub fn number(&self) -> u64 {
        self.number
    }

    /// Whether the next line can be had without waiting for the source. May say no when it can.
    pub fn has_line_ready(&self) -> bool {
        let mut unread = self.reader.buffer().iter().skip(self.follows_cr.into());
        self.encoding == Encoding::Utf8 && unread.any(|byte| b"\n\r".contains(byte))
    }

    fn byte(&mut self) -> io::Result<Option<u8>> {
        loop {
            match self.reader.fill_buf().map(|buffer| buffer.first().copied()) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Ok(Some(byte)) => {
                    self.reader.consume(1);
                    return Ok(Some(byte));
                }
                end_or_error => return end_or_error,
            }
        }
    }

    fn code_unit(&mut self) -> Result<Option<u16>, LineError> {
        let Some(first) = self.byte()? else { return Ok(None) };
        let Encoding::Utf16 { big_endian } = self.encoding else { return Ok(Some(first.into())) };
        let pair = [first, self.byte()?.ok_or(LineError::NotText)?];
        Ok(Some(if big_endian { u16::from_be_bytes(pair) } else { u16::from_le_bytes(pair) }))
    }

    /// The next line, without its ending or a byte-order mark.
    pub fn next_line(&mut self) -> Result<Option<String>, LineError> {
        self.number += 1;
        let mut units = Vec::with_capacity(64);
        loop {
            let unit = self.code_unit()?;
            let follows_cr = std::mem::replace(&mut self.follows_cr, unit == Some(0x0d));
            match unit {
                None if units.is_empty() => return Ok(None),
                Some(0x0a) if follows_cr => {}
                None | Some(0x0a | 0x0d) => break,
                Some(0) => return Err(LineError::NotText),
                Some(_) if units.len() == MAX_EXPRESSION_BYTES => return Err(LineError::TooLong),
                Some(unit) => units.push(unit),
            }
        }
        let line = match self.encoding {
            Encoding::Utf16 { .. } => String::from_utf16_lossy(&units),
            Encoding::Utf8 => {
                let bytes: Vec<u8> = units.iter().map(|&unit| unit as u8).collect();
                String::from_utf8_lossy(&bytes).into_owned()
            }
        };
        Ok(Some(line.strip_prefix('\u{feff}').map(str::to_owned).unwrap_or(line)))
    }
}
