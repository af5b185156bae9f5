//! The `shlingo` command.

/// pest allocates on every call, so the allocator shows in the profile.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    shlingo::cli::main()
}
