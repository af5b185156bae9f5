//! The `shlingo` command.

/// A walk allocates and frees a tree for each file on several threads, which the system's allocator does slowly.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    shlingo::cli::main()
}
