//! Any bytes are refused as a manifest, or give jobs whose flags are safe in a comment and a shell.

use redei_gen::internal::Manifest;

pub fn check(bytes: &[u8]) {
    match Manifest::from_bytes(bytes, "redei.toml".into()).and_then(|manifest| manifest.jobs()) {
        Err(error) => super::check_message(error),
        Ok(jobs) => {
            for job in jobs {
                let flags = format!("{} {}", job.map.arguments(), job.options.arguments());
                let is_safe = |c: char| c.is_ascii_alphanumeric() || " -_,:#'^*+()".contains(c);
                assert!(flags.chars().all(is_safe), "{flags}");
            }
        }
    }
}
