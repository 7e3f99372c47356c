//! Queries in batches as large as have arrived, so that a file is answered in bulk and a person at once.

use std::io;
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::time::Duration;

use super::questions::Question;
use crate::engine::input::Stream;
use crate::engine::text::{LineStream, MAX_LINE_BYTES, NumberedLine, quoted};

/// How many parcels may wait while a batch is answered. A parcel is what one read of the input gave.
const WAITING_PARCELS: usize = 32;
/// A parcel this large came from a program, and more will soon follow.
const BULK: usize = 64;
const PATIENCE: Duration = Duration::from_millis(20);

pub struct Batch<Q> {
    pub questions: Vec<Q>,
    /// The line of each question.
    pub lines: Vec<u64>,
    /// The lines that hold no question, each with what is wrong.
    pub unreadable: Vec<(u64, String)>,
}

impl<Q: Question> Batch<Q> {
    fn new() -> Batch<Q> {
        Batch { questions: Vec::new(), lines: Vec::new(), unreadable: Vec::new() }
    }

    fn add(&mut self, NumberedLine { number, text }: NumberedLine) {
        match text.map_err(|too_long| too_long.to_string()).and_then(|text| parse(&text)) {
            Ok(question) => {
                self.questions.push(question);
                self.lines.push(number);
            }
            Err(fault) => self.unreadable.push((number, fault)),
        }
    }

    fn append(&mut self, mut parcel: Batch<Q>) {
        // Growing by doubling would leave as much again behind in the allocator.
        let room = (Q::BATCH + MAX_LINE_BYTES).saturating_sub(self.questions.len());
        self.questions.reserve_exact(room);
        self.lines.reserve_exact(room);
        self.questions.append(&mut parcel.questions);
        self.lines.append(&mut parcel.lines);
        self.unreadable.append(&mut parcel.unreadable);
    }

    fn len(&self) -> usize {
        self.questions.len() + self.unreadable.len()
    }
}

/// Nearly all lines are bare words. Those with brackets, commas or a comment take a second, slower look.
fn parse<Q: Question>(line: &str) -> Result<Q, String> {
    let is_gap = |symbol: char| symbol.is_whitespace() || "(),".contains(symbol);
    let loosely = || Q::parse(line.split('#').next()?.split(is_gap).filter(|word| !word.is_empty()));
    let question = Q::parse(line.split_ascii_whitespace()).or_else(loosely);
    question.ok_or_else(|| format!("expected {}, found {}", Q::FORM, quoted(line)))
}

/// The queries, read and parsed on a thread of their own.
pub struct Batches<Q> {
    parcels: Receiver<io::Result<Batch<Q>>>,
    /// Held back until the queries before it have been answered.
    failure: Option<io::Error>,
}

impl<Q: Question> Batches<Q> {
    pub fn start(queries: Stream) -> io::Result<Batches<Q>> {
        let (sender, parcels) = mpsc::sync_channel(WAITING_PARCELS);
        std::thread::Builder::new().spawn(move || {
            if let Err(error) = read(queries, &sender) {
                // If nobody listens any more, nobody is left to tell.
                let _ = sender.send(Err(error));
            }
        })?;
        Ok(Batches { parcels, failure: None })
    }

    pub fn next_batch(&mut self) -> io::Result<Option<Batch<Q>>> {
        if let Some(error) = self.failure.take() {
            return Err(error);
        }
        let Some(mut batch) = self.parcels.recv().ok().transpose()? else { return Ok(None) };
        while batch.len() < Q::BATCH {
            match self.parcels.recv_timeout(if batch.len() < BULK { Duration::ZERO } else { PATIENCE }) {
                Ok(Ok(parcel)) => batch.append(parcel),
                Ok(Err(error)) => self.failure = Some(error),
                Err(_) => break,
            }
        }
        Ok(Some(batch))
    }
}

fn read<Q: Question>(queries: Stream, parcels: &SyncSender<io::Result<Batch<Q>>>) -> io::Result<()> {
    let (mut stream, mut parcel) = (LineStream::new(queries)?, Batch::new());
    while let Some(line) = stream.next_line()? {
        if !line.says_nothing() {
            parcel.add(line);
        }
        if !stream.has_line_ready() && parcels.send(Ok(std::mem::replace(&mut parcel, Batch::new()))).is_err()
        {
            break;
        }
    }
    Ok(())
}
