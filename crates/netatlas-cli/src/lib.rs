//! The `netatlas` command, and the parts of it that the Python package shares. They are no public API, and may
//! change with any version.

mod arguments;
mod build;
pub mod bundles;
mod draft;
mod html;
mod info;
mod input;
mod output;
mod route;
mod serve;
mod site;

use std::{ffi::OsString, io, panic};

use netatlas_model::message::{Wording, as_flags};

use self::arguments::Command;
pub use self::output::Output;

/// Runs a command line, the program's name first, and returns its exit status. It takes the process for its
/// own: it sets up the threads, and exits on a usage error.
pub fn run(command_line: impl IntoIterator<Item = OsString>) -> u8 {
    hush_damaged_workbooks();
    let outcome = match Command::of(command_line) {
        Command::Build(arguments) => build::run(&arguments),
        Command::Info(arguments) => info::run(&arguments),
        Command::Route(arguments) => route::run(&arguments),
        Command::Serve(arguments) => serve::run(&arguments),
    };
    match outcome {
        Err(error) if error.downcast_ref().map(io::Error::kind) != Some(io::ErrorKind::BrokenPipe) => {
            eprintln!("error: {}", worded(&error, as_flags));
            1
        }
        _ => 0,
    }
}

/// An error with all its causes, in a door's own names for the options.
pub fn worded(error: &anyhow::Error, wording: Wording) -> String {
    let causes = error.chain().map(|cause| match cause.downcast_ref::<netatlas::Error>() {
        Some(error) => error.message().worded(wording),
        None => cause.to_string(),
    });
    Vec::from_iter(causes).join(": ")
}

/// A panic in the library that unpacks workbooks comes back as an error, so it need not be printed too.
pub fn hush_damaged_workbooks() {
    let usual = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        if !netatlas_read::is_unpacking() {
            usual(panic);
        }
    }));
}

fn count(number: usize, one: &str, many: &str) -> String {
    format!("{number} {}", if number == 1 { one } else { many })
}
