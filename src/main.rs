//! The `census` command.

fn main() -> std::process::ExitCode {
    affine_census::cli::run(std::env::args_os(), None).into()
}
