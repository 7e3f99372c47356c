//! Keeping the counts of a job up to date while its files arrive.
//!
//! A new file is added to the counts once it has stopped changing. What was counted cannot be taken back, so when a
//! file changes or goes, all are read again.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::filter::{Lines, Survey, Tally};
use super::{Error, Filter, Given, Setup, Stamp, Tracer};
use crate::engine::budget::Budget;
use crate::engine::sorting::ordered_map;

/// The time between two reports of the counts.
const REPORT_INTERVAL: Duration = Duration::from_millis(150);
/// Work that is done over again, a survey or a whole pass, is followed by so many times its length without it.
const RESPITE: u32 = 4;

/// A pass this short is done again at once.
const BRIEF: Duration = Duration::from_secs(5);

pub enum News {
    /// The lines are counted from the start, perhaps with another table or polynomial.
    Begun(Arc<Tracer>, Arc<Lines>),
    Counted(Tally),
    Surveyed(Survey),
    /// A file could not be read. The others are.
    Unreadable(String),
}

pub struct Follower {
    given: Given,
    /// Relation files that were named. Without any, those of the folder are followed.
    named: Vec<PathBuf>,
    pass: Option<Pass>,
    /// The relation files as they were at the last look.
    seen: BTreeMap<PathBuf, Option<Stamp>>,
}

struct Pass {
    filter: Filter,
    /// The files that were fed, and those that the setup came from, as they were then.
    fed: BTreeMap<PathBuf, Option<Stamp>>,
    sources: Vec<Option<Stamp>>,
    /// Held back during a second pass, so that the counts of the first stay until there are new ones.
    unannounced: Option<News>,
    is_surveyed: bool,
    time_taken: Duration,
    since: Instant,
}

impl Follower {
    pub fn new(given: Given, named: Vec<PathBuf>) -> Follower {
        Follower { given, named, pass: None, seen: BTreeMap::new() }
    }

    /// Looks at the files once, and reads what is new. After an interruption it goes on where it stopped.
    pub fn catch_up(&mut self, budget: &Budget, tell: &dyn Fn(News)) -> Result<(), Error> {
        let files = match &self.given.folder {
            Some(folder) if self.named.is_empty() => folder.relations()?,
            _ => self.named.clone(),
        };
        let now = ordered_map(files.iter().map(|file| (file.clone(), Stamp::of(file))));
        let before = std::mem::replace(&mut self.seen, now);
        let is_stale = self.pass.as_ref().is_some_and(|pass| self.is_stale(pass));
        let is_fresh = is_stale || self.pass.is_none();
        let pass = match self.pass.take().filter(|_| !is_stale) {
            Some(pass) => pass,
            None => self.begin(budget)?,
        };
        let pass = self.pass.insert(pass);
        if is_fresh && !is_stale {
            pass.unannounced.take().into_iter().for_each(tell);
        }
        for file in files {
            let stamp = self.seen[&file];
            if !pass.fed.contains_key(&file) && (is_fresh || before.get(&file) == Some(&stamp)) {
                pass.filter.feed(&file);
                pass.fed.insert(file, stamp);
                pass.is_surveyed = false;
            }
        }
        if pass.is_surveyed { Ok(()) } else { pass.read_on(budget, tell) }
    }

    fn is_stale(&self, pass: &Pass) -> bool {
        let has_changed = pass.sources != self.sources()
            || pass.fed.iter().any(|(file, stamp)| self.seen.get(file) != Some(stamp));
        let is_rested = pass.time_taken < BRIEF || pass.since.elapsed() >= RESPITE * pass.time_taken;
        has_changed && pass.is_surveyed && is_rested
    }

    fn sources(&self) -> Vec<Option<Stamp>> {
        let Given { folder, poly, table, .. } = &self.given;
        let found = folder.iter().flat_map(|folder| [folder.poly(), folder.table()]);
        [poly.clone(), table.clone()].into_iter().chain(found).map(|path| Stamp::of(&path?)).collect()
    }

    fn begin(&self, budget: &Budget) -> Result<Pass, Error> {
        let (sources, setup) = (self.sources(), Setup::find(self.given.clone(), budget)?);
        let tracer = Arc::new(Tracer::new(setup.clone(), self.given.folder.clone(), self.named.clone()));
        let filter = Filter::listing(setup)?;
        let unannounced = filter.lines().map(|lines| News::Begun(tracer, lines));
        let (fed, time_taken, since) = (BTreeMap::new(), Duration::ZERO, Instant::now());
        Ok(Pass { filter, fed, sources, unannounced, is_surveyed: false, time_taken, since })
    }
}

impl Pass {
    fn files_finished(&self) -> usize {
        self.filter.tally().files.partition_point(|file| file.is_read)
    }

    fn read_on(&mut self, budget: &Budget, tell: &dyn Fn(News)) -> Result<(), Error> {
        let start = Instant::now();
        let (mut next_report, mut next_survey) = (start, start + 2 * REPORT_INTERVAL);
        loop {
            let finished = self.files_finished();
            match self.filter.advance(budget) {
                Ok(true) => {}
                Ok(false) => break,
                Err(Error::Data(fault)) if self.files_finished() > finished => tell(News::Unreadable(fault)),
                Err(error) => return Err(error),
            }
            let now = Instant::now();
            if now >= next_report && self.unannounced.is_none() {
                tell(News::Counted(self.filter.tally().clone()));
                next_report = now + REPORT_INTERVAL;
                if now >= next_survey {
                    tell(News::Surveyed(self.filter.survey(budget)?));
                    next_survey = Instant::now() + (RESPITE * now.elapsed()).min(Duration::from_secs(60));
                }
            }
        }
        if self.unannounced.is_none() {
            tell(News::Counted(self.filter.tally().clone()));
        }
        let survey = self.filter.survey(budget)?;
        if let Some(begun) = self.unannounced.take() {
            [begun, News::Counted(self.filter.tally().clone())].into_iter().for_each(tell);
        }
        tell(News::Surveyed(survey));
        (self.is_surveyed, self.since) = (true, Instant::now());
        self.time_taken += start.elapsed();
        Ok(())
    }
}
