fn main() -> Result<(), redei_gen::Error> {
    redei_gen::Builder::new("sbox").q("koalabear").n(3).m(1).l(0).generate()
}
