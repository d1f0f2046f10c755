use redei_gen::{Builder, Error, Library};

fn main() -> Result<(), Error> {
    let sbox = Builder::new("sbox").q("koalabear").n(3).m(1).l(0);
    sbox.library(Library::Plonky3).constraint_degree(3).generate()
}
