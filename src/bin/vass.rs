//! The `vass` command.

/// The analysis makes many small vectors, which the system's allocator is slow to hand out.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    vass_playground::cli::run()
}
