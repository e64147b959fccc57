//! The `grader` command.

fn main() -> std::process::ExitCode {
    karatsuba_grader::main()
}
