//! The `census` command.

fn main() -> std::process::ExitCode {
    // A release build cannot unwind, and would dump its core after a panic.
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        report(panic);
        std::process::exit(101)
    }));
    affine_census::cli::run(std::env::args_os(), None).into()
}
