use redei_gen::{Builder, Error, Library};

fn main() -> Result<(), Error> {
    Builder::new("sbox").q("koalabear").n(3).m(1).l(2).library(Library::Plonky3).generate()?;
    Ok(())
}
