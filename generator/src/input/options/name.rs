//! The name of an S-box, which becomes a file name and a prefix of symbols.
//!
//! It is never an identifier alone (C gets `type_forward`, and Rust only the file `type.rs`), so
//! keywords are good names. Only Python imports a file by its name.

use std::{fmt, str::FromStr};

use super::OptionError;
use crate::input::text::{OddSpace, Quoted};
use crate::limits::MAX_NAME_LENGTH;

/// ASCII letters and digits, in words joined by single `-` or `_`, starting with a letter.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Name(String);

/// Headers that a generated `NAME.h` would hide once its folder is on the include path.
const SYSTEM_HEADERS: &str = "alloca arm_neon assert complex cpuid ctype endian errno features \
    fenv float immintrin intrin inttypes iso646 limits locale math mm_malloc setjmp signal \
    stdalign stdarg stdatomic stdbit stdbool stdckdint stddef stdint stdio stdlib \
    stdnoreturn string strings tgmath threads time uchar unistd wchar wctype";

/// Headers that those may include in turn, apart from the compilers' families `*intrin*` and
/// `arm_*`. Few programs name them, so such a `NAME.h` is allowed, and stands aside for them.
const INNER_HEADERS: &str = "Availability AvailabilityInternal AvailabilityInternalLegacy \
    AvailabilityVersions corecrt corecrt_wstdlib crtdefs features-time64 gethostuuid malloc mm3dnow \
    newlib ptrcheck sal stdc-predef stdint-gcc vadefs vcruntime wasm_simd128 xlocale";

impl Name {
    /// Whether the system's headers that generated C includes may ask for a header of this name.
    pub fn may_hide_inner_header(&self) -> bool {
        let name = self.0.to_ascii_lowercase();
        name.contains("intrin")
            || name.starts_with("arm_")
            || INNER_HEADERS.split(' ').any(|header| header.eq_ignore_ascii_case(&name))
    }

    /// The name with `_` for `-`, to start symbols with.
    pub fn identifier(&self) -> String {
        self.0.replace('-', "_")
    }

    /// The name as it starts the names of files.
    pub fn file_stem(&self) -> &str {
        &self.0
    }

    /// Equal for two names that give the same C macros, or the same file on some systems.
    pub fn folded(&self) -> String {
        self.identifier().to_ascii_lowercase()
    }

    pub(super) fn check_as_c_header(&self) -> Result<(), OptionError> {
        match SYSTEM_HEADERS.split(' ').find(|header| header.eq_ignore_ascii_case(&self.0)) {
            Some(header) => Err(refusal(
                &self.0,
                format!("its header would hide the system's <{header}.h>; try `{header}_sbox`"),
            )),
            None => Ok(()),
        }
    }
}

pub(super) fn refusal(text: &str, reason: impl Into<String>) -> OptionError {
    OptionError::Name { text: Quoted::new(text), reason: reason.into() }
}

/// Windows cannot create such a file, whatever its extension.
fn is_windows_device(name: &str) -> bool {
    match name.to_ascii_lowercase().as_bytes() {
        b"con" | b"prn" | b"aux" | b"nul" => true,
        [port @ .., b'0'..=b'9'] => port == b"com" || port == b"lpt",
        _ => false,
    }
}

impl FromStr for Name {
    type Err = OptionError;

    fn from_str(text: &str) -> Result<Self, OptionError> {
        let is_word = |word: &str| word.bytes().all(|byte| byte.is_ascii_alphanumeric());
        let words = || text.split(['-', '_']);
        let reason = if let Some(space) = OddSpace::find(text) {
            &format!("it holds {space}; remove that")
        } else if text.contains(['/', '\\', '.']) {
            "a name has no folder or extension; use only letters, digits, `_` and `-`, and give \
             the folder as `out`"
        } else if !words().all(is_word) {
            "use only the letters a to z and A to Z, digits, `_` and `-`"
        } else if !text.starts_with(|first: char| first.is_ascii_alphabetic()) {
            "start it with a letter"
        } else if words().any(str::is_empty) {
            "C++ reserves symbols with `__`; put a letter or digit after each `_` and `-`"
        } else if text.len() > MAX_NAME_LENGTH {
            &format!("use at most {MAX_NAME_LENGTH} characters")
        } else if is_windows_device(text) {
            &format!("Windows cannot hold a file of that name; try `{text}_sbox`")
        } else {
            return Ok(Self(text.to_owned()));
        };
        Err(refusal(text, reason))
    }
}

impl Default for Name {
    fn default() -> Self {
        Self("sbox".to_owned())
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}
