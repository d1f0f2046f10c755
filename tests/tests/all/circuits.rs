//! The form of the Python, circom and AIR output, and what is refused. CI runs each for real.

use redei_gen::{Builder, Library};

fn text(builder: Builder, extension: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    builder.out(&folder).generate().unwrap();
    std::fs::read_to_string(folder.path().join("sbox").with_extension(extension)).unwrap()
}

fn sbox(q: &str, n: u32, m: i32, l: u32) -> Builder {
    Builder::new("sbox").q(q).n(n).m(m).l(l)
}

#[test]
fn the_form_of_the_output_is_pinned() {
    let air = |builder: Builder| builder.library(Library::Plonky3).constraint_degree(3);
    for (name, builder, extension) in [
        ("python_prime", sbox("koalabear", 3, 1, 0).lang("python").self_test(true), "py"),
        ("python_extension", sbox("3^5", 7, 1, 1).lang("python"), "py"),
        ("circom_split", sbox("bn254-fr", 5, 1, 0).lang("circom"), "circom"),
        ("circom_nonsplit", sbox("goldilocks", 3, -1, 1).lang("circom").self_test(true), "circom"),
        ("air", air(sbox("koalabear", 5, 2, 0)), "rs"),
    ] {
        insta::assert_snapshot!(name, text(builder, extension));
    }
}

#[test]
fn what_cannot_work_is_refused_with_the_way_out() {
    let named = |name: &str| Builder::new(name).q(11).n(3).m(2).lang("python");
    let on_plonky3 = || sbox("koalabear", 3, 1, 0).library(Library::Plonky3);
    for (builder, way_out) in [
        (sbox("koalabear", 3, 1, 0).lang("circom"), "one of: bn254-fr, bls12-377-fr"),
        (sbox("goldilocks^2", 3, 4, 1).lang("rust,circom"), "one of: bn254-fr"),
        (sbox("goldilocks", 7, 2, 2).lang("circom").form("table"), "use the form `auto`"),
        (sbox("koalabear", 3, 1, 0).constraint_degree(3), "choose the library plonky3"),
        (on_plonky3().constraint_degree(1), "from 2 to 1024"),
        (on_plonky3().constraint_degree("three"), "from 2 to 1024"),
        (named("class"), "try `class_sbox`"),
        (named("typing"), "try `typing_sbox`"),
        (named("my-box"), "try `my_box`"),
    ] {
        let folder = tempfile::tempdir().unwrap();
        let message = builder.out(&folder).generate().unwrap_err().to_string();
        assert!(message.contains(way_out), "{message}");
        assert_eq!(folder.path().read_dir().unwrap().count(), 0);
    }
}
