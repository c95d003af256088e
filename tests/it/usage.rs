use crate::scratch::Scratch;

#[test]
fn bad_usage_exits_with_2_before_anything_is_read() {
    let scratch = Scratch::new();
    for (arguments, cause) in [
        ("near missing.csv", "--from"),
        ("near missing.csv --from a --top 1 --all", "--all"),
        ("near missing.csv --from a --damping 1", "--damping"),
        ("near missing.csv --from a --hub-discount -1", "--hub-discount"),
        ("near missing.csv --from a --like-cap 0", "or none"),
        ("near missing.csv --from a --above nan", "expected a number"),
        ("near missing.csv --from a --engine fast", "iterative"),
        ("info missing.csv --directed --undirected", "--undirected"),
        ("info missing.csv --output list.txt", ".csv or .json"),
        ("info missing.csv --output list.csv --format json", "--format"),
        ("info sample:other", "teammates"),
        ("neer missing.csv", "'near'"),
        ("track missing.csv --window 0", "from 1, or all"),
        ("gateways missing.csv", "--from and --to"),
        ("batch -", "standard input"),
        ("--from a", "FILE"),
    ] {
        scratch.run(arguments).assert_fails(2, cause);
    }
}

#[test]
fn help_gives_examples() {
    let scratch = Scratch::new();
    assert_eq!(scratch.run("--version").text(), concat!("nearwalk ", env!("CARGO_PKG_VERSION"), "\n"));
    for command in
        "info map near connect why gateways track shield anomalies communities eras batch completions ".split(' ')
    {
        assert!(scratch.run(&format!("{command} --help")).text().contains("\nExample"), "{command}");
    }
}

#[test]
fn completions_know_the_commands_and_their_options() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let outcome = Scratch::new().run(&format!("completions {shell}"));
        assert!(outcome.text().contains("communities") && outcome.text().contains("hub-discount"), "{shell}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn without_a_display_it_points_to_the_commands() {
    let scratch = Scratch::new();
    let mut command = scratch.command("sample:teammates");
    let outcome = crate::scratch::Outcome::of(
        command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY").env_remove("WAYLAND_SOCKET"),
    );
    outcome.assert_fails(1, "there is no display for the window");
    assert!(outcome.stderr.contains("nearwalk --help") && !outcome.stderr.contains(".rs:"));
}
