//! Any text is refused as a modulus, or gives a field that its printed modulus gives again.

use redei_gen::Params;

pub fn check(bytes: &[u8]) {
    let text = &*String::from_utf8_lossy(bytes);
    for q in ["7", "9", "27", "5^4"] {
        let field = |modulus: &str| Params::new().q(q).modulus(modulus).field();
        match field(text) {
            Err(error) => super::check_message(error),
            Ok(first) => {
                let base = first.base();
                assert_eq!(field(&base.modulus_text()).unwrap().base(), base);
                // Fermat's theorem, which a reducible modulus would usually break.
                let x = base.from_index(&(base.order() - 1u8)).unwrap();
                assert_eq!(base.pow(&x, &(base.order() - 1u8)), base.one());
            }
        }
    }
}
