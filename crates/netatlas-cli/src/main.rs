fn main() -> std::process::ExitCode {
    netatlas_cli::run(std::env::args_os()).into()
}
