//! `Builder` gives the files of the command, and talks to Cargo as a build script must.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use redei_gen::math::Family;
use redei_gen::{Builder, Form, Language, Library};
use tempfile::tempdir;

use crate::support::{Redei, names, redei, tree};

#[test]
fn each_method_is_its_flag() {
    let small = || Builder::new("b").q(23).n(3).m(1);
    let cases = [
        (Builder::new("b").q("2^31-1").n(5).m(4).l(1), "--q 2147483647 --n 5 --m 4 --l 1"),
        (
            Builder::new("b").q(27).modulus("x^3+2x+2").nonresidue(18).n(5u64).m("q-25").alpha(-1),
            "--q 27 --modulus t^3+2t+2 --nonresidue 18 --n 5 --m 2 --alpha 2,0",
        ),
        (
            small().family(Family::G).lang(Language::C).form(Form::Sparse).self_test(true),
            "--q 23 --n 3 --m 1 --family g --lang c --form sparse --self-test",
        ),
        (small().library(Library::Ff), "--q 23 --n 3 --m 1 --library ff"),
        (small().runtime_path("crate::rt"), "--q 23 --n 3 --m 1 --runtime-path crate::rt"),
    ];
    for (builder, flags) in cases {
        let (ours, theirs) = (tempdir().unwrap(), tempdir().unwrap());
        builder.out(&ours).generate().unwrap();
        redei("gen --name b").words(flags).inside(&theirs).stdout();
        assert_eq!(tree(ours), tree(theirs), "{flags}");
    }
}

#[test]
fn errors_read_well_when_main_returns_them() {
    let folder = tempdir().unwrap();
    let builder = Builder::new("sbox").q(23).out(&folder);
    let missing: Box<dyn std::error::Error + Send + Sync> = builder.generate().unwrap_err().into();
    assert!(format!("{missing:?}").starts_with("n is missing; "), "{missing:?}");
    let no = builder.clone().n(11).generate().unwrap_err();
    assert_eq!(*no.not_a_permutation().unwrap().nearest_n(), 13u8.into());
    fs::write(folder.path().join("sbox.rs"), "// mine").unwrap();
    let foreign = builder.clone().n(3).m(1).generate().unwrap_err();
    assert!(foreign.not_a_permutation().is_none());
    assert_eq!(tree(&folder)["sbox.rs"], "// mine");
    builder.n(3).m(1).force(true).generate().unwrap();
    assert!(tree(&folder)["sbox.rs"].contains("pub fn forward"));
}

/// Runs itself again as the build script, to have an environment and standard output of its own.
#[test]
fn cargo_is_told_what_to_watch_and_warned() {
    const ROLE: &str = "REDEI_TEST_AS_BUILD_SCRIPT";
    if env::var_os(ROLE).is_some() {
        let weak = |name| Builder::new(name).q(23).n(3);
        println!();
        weak("loud").generate().unwrap();
        weak("quiet").warnings(false).out("src").generate().unwrap();
        return;
    }
    let (package, target) = (tempdir().unwrap(), tempdir().unwrap());
    fs::write(package.path().join("build.rs"), "").unwrap();
    let run = |out_dir: Option<&Path>| {
        let mut script = Command::new(env::current_exe().unwrap());
        script.env(ROLE, "1").env_remove("OUT_DIR").envs(out_dir.map(|path| ("OUT_DIR", path)));
        let words = "--exact builder::cargo_is_told_what_to_watch_and_warned --nocapture";
        Redei::from(script).words(words).inside(&package).run()
    };
    run(None).exits(101).says(&["OUT_DIR is not set"]);
    let printed = run(Some(target.path())).exits(0).stdout;
    let told =
        |prefix| printed.lines().filter_map(|it| it.strip_prefix(prefix)).collect::<Vec<_>>();
    let quiet = Path::new("src").join("quiet.rs");
    assert_eq!(told("cargo::rerun-if-changed="), ["build.rs", "build.rs", quiet.to_str().unwrap()]);
    assert!(
        matches!(told("cargo::warning=")[..], [only] if only.starts_with("loud: ")),
        "{printed}"
    );
    assert_eq!(names(&target), ["loud.rs"]);
}
