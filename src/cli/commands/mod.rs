//! One file a command: its arguments, its help and its `run`.

mod anomalies;
mod batch;
mod communities;
mod completions;
mod connect;
mod edges;
mod eras;
mod gateways;
mod info;
mod manual;
mod map;
mod near;
mod nodes;
mod report;
mod shield;
mod track;
mod why;
mod window;

pub(super) use window::Window;

#[derive(Debug, clap::Subcommand)]
pub(super) enum Command {
    Info(info::Info),
    Map(map::Map),
    Near(near::Near),
    Connect(connect::Connect),
    Why(why::Why),
    Gateways(gateways::Gateways),
    Track(track::Track),
    Shield(shield::Shield),
    Anomalies(anomalies::Anomalies),
    Communities(communities::Communities),
    Eras(eras::Eras),
    Nodes(nodes::Nodes),
    Edges(edges::Edges),
    Report(report::Report),
    Batch(batch::Batch),
    Completions(completions::Completions),
    Manual(manual::Manual),
}

impl Command {
    /// `program` describes all the arguments.
    pub(super) fn run(self, program: fn() -> clap::Command) -> anyhow::Result<()> {
        match self {
            Self::Info(command) => command.run(),
            Self::Map(command) => command.run(),
            Self::Near(command) => command.run(),
            Self::Connect(command) => command.run(),
            Self::Why(command) => command.run(),
            Self::Gateways(command) => command.run(),
            Self::Track(command) => command.run(),
            Self::Shield(command) => command.run(),
            Self::Anomalies(command) => command.run(),
            Self::Communities(command) => command.run(),
            Self::Eras(command) => command.run(),
            Self::Nodes(command) => command.run(),
            Self::Edges(command) => command.run(),
            Self::Report(command) => command.run(),
            Self::Batch(command) => command.run(),
            Self::Completions(command) => command.run(&mut program()),
            Self::Manual(command) => command.run(program()),
        }
    }
}
