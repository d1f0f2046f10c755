//! What must hold for any input to each reader. The targets only call these, so the command's tests
//! can compile them too and replay `seeds/`, where an input that once failed belongs.

pub mod element;
pub mod expression;
pub mod formula;
pub mod manifest;
pub mod polynomial;

/// A message is one line that no input can use to steer a terminal or Cargo.
fn check_message(error: impl std::error::Error) {
    let message = error.to_string();
    assert!(!message.is_empty() && !message.contains(char::is_control), "{message:?}");
}
