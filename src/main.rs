//! The `sensorcover` command.

fn main() -> std::process::ExitCode {
    sensorcover::cli::main()
}
