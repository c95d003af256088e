//! `nearwalk communities`

use anyhow::Result;

use crate::cli::args::{GraphArgs, OutputArgs, TimingArgs, community_method, group_count};
use crate::cli::insight;
use crate::mine::CommunityMethod;
use crate::workspace::Insight;

const EXAMPLES: &str = "\
Examples:
  nearwalk communities sample:teammates
  nearwalk communities sample:rosters --slice 10 --count 6 --output members.csv";

/// Find groups of nodes that link mostly among themselves, at every slice of time
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(in crate::cli) struct Communities {
    /// leiden gives the map's regions, and leaves no node out; colibri gives a few large groups [default: leiden]
    #[arg(long, value_name = "METHOD", value_parser = community_method())]
    method: Option<CommunityMethod>,
    /// Find at most K [default: as many as the method chooses]
    #[arg(long, value_name = "K", value_parser = group_count())]
    count: Option<usize>,
    #[command(flatten)]
    time: TimingArgs,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    graph: GraphArgs,
}

impl Communities {
    pub(super) fn run(self) -> Result<()> {
        insight::run(Insight::Communities, &self.graph, &self.output, |_, state| {
            self.time.apply(&mut state.time.timing);
            state.insights.community_method = self.method.unwrap_or(state.insights.community_method);
            state.insights.community_count = self.count.or(state.insights.community_count);
            Ok(())
        })
    }
}
