//! The core's [`Options`] as flags of `build`, each under the heading of its layout.

use anyhow::{Result, bail};
use clap::{Arg, ArgMatches, Args, Command, FromArgMatches, ValueEnum, parser::ValueSource};
use netatlas::{Layout, Options};

pub struct LayoutFlags {
    options: Options,
    names_layout: bool,
}

impl LayoutFlags {
    /// `usual` is the layout for when the user names none. An option of another layout is an error.
    pub fn options(&self, usual: Layout) -> Result<Options> {
        let mut options = self.options.clone();
        options.layout = if self.names_layout { options.layout } else { usual };
        let (given, defaults) = (serde_json::to_value(&options)?, serde_json::to_value(Options::default())?);
        for flag in Options::augment_args(Command::new("build")).get_arguments() {
            let Some((layout, _)) = layout_of(flag) else { continue };
            let is_heeded =
                layout == options.layout || (layout, options.layout) == (Layout::Labelled, Layout::Split);
            if !is_heeded && given[flag.get_id().as_str()] != defaults[flag.get_id().as_str()] {
                let (flag, layout) =
                    (flag.get_long().unwrap_or_default(), format!("{layout:?}").to_lowercase());
                bail!("--{flag} is for `--layout {layout}` alone: see `netatlas build --help`");
            }
        }
        Ok(options)
    }
}

/// The layout that an option's help starts with, as in "Atlas: the number of levels", and the rest of the help.
fn layout_of(flag: &Arg) -> Option<(Layout, String)> {
    let help = flag.get_help()?.to_string();
    let (layout, rest) = help.split_once(": ")?;
    Some((Layout::from_str(layout, true).ok()?, rest.to_owned()))
}

fn under_its_heading(flag: Arg) -> Arg {
    let Some((layout, mut help)) = layout_of(&flag) else { return flag };
    help[..1].make_ascii_uppercase();
    if matches!(flag.get_action(), clap::ArgAction::Append) {
        help += "; repeat it for more";
    }
    let also = if layout == Layout::Labelled { ", and the drawing that split starts from" } else { "" };
    flag.help(help).help_heading(format!("{layout:?}{also}"))
}

impl Args for LayoutFlags {
    fn augment_args(command: Command) -> Command {
        command.args(
            Options::augment_args(Command::new("build")).get_arguments().cloned().map(under_its_heading),
        )
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for LayoutFlags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let names_layout = matches.value_source("layout") == Some(ValueSource::CommandLine);
        Ok(Self { options: Options::from_arg_matches(matches)?, names_layout })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|flags| *self = flags)
    }
}
