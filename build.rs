//! Link settings that must also hold under `cargo install`, which reads no project's `.cargo/config.toml`.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    // A position-independent binary has its 80,000 pointers, mostly in tables that few runs use, adjusted
    // at every start. That takes longer than rendering a README.
    if std::env::var("TARGET").is_ok_and(|target| target.ends_with("-linux-gnu")) {
        println!("cargo::rustc-link-arg-bins=-no-pie");
    }
}
