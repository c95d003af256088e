//! The `nearwalk` program.

/// Solves allocate large vectors briefly. The system allocator would hand each back to the kernel and fault it in again.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    nearwalk::run()
}
