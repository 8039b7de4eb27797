//! Lines in, results out in the same order, with a bounded number of them in between.

use std::io::{self, BufRead, BufReader, Read};
use std::sync::mpsc::{Receiver, Sender, SyncSender, channel, sync_channel};
use std::sync::{Arc, Mutex};
use std::thread;

use fivefold::input::MAX_BYTES;

/// A chunk takes no further line once it holds this much.
const CHUNK_BYTES: usize = 64 << 10;
const CHUNKS_A_THREAD: usize = 3;

/// Consecutive lines.
pub struct Lines {
    first_number: u64,
    text: Vec<u8>,
    ends: Vec<usize>,
}

impl Lines {
    /// Each line that is not blank, with its number from 1.
    pub fn iter(&self) -> impl Iterator<Item = (u64, &[u8])> {
        let starts = [0].into_iter().chain(self.ends.iter().copied());
        let lines = starts.zip(&self.ends).map(|(start, &end)| &self.text[start..end]);
        (self.first_number..)
            .zip(lines)
            .filter(|(_, line)| line.len() > MAX_BYTES || !line.trim_ascii().is_empty())
    }

    /// Adds the next line, if there is one. Of a line past the limit it keeps only enough to have it refused.
    fn read_line(&mut self, input: &mut impl BufRead) -> io::Result<bool> {
        let length = input.take(MAX_BYTES as u64 + 1).read_until(b'\n', &mut self.text)?;
        if length == 0 {
            return Ok(false);
        }
        if self.text.pop_if(|last| *last == b'\n').is_none() && length > MAX_BYTES {
            input.skip_until(b'\n')?;
        }
        self.ends.push(self.text.len());
        Ok(true)
    }
}

pub struct Pipeline {
    pub threads: usize,
    pub lines_a_chunk: usize,
}

/// Some lines, and where their result goes.
type Job<T> = (Lines, SyncSender<T>);

impl Pipeline {
    /// Gives what `work` makes of each chunk of `input`, and last any error in reading it.
    ///
    /// The threads are detached, so that the program can end while one of them still waits for input.
    pub fn start<T: Send + 'static>(
        self,
        input: impl Read + Send + 'static,
        work: impl Fn(&Lines) -> T + Send + Sync + 'static,
    ) -> io::Result<impl Iterator<Item = io::Result<T>>> {
        let (jobs, queue) = channel::<Job<T>>();
        let (in_order, results) = sync_channel(self.threads * CHUNKS_A_THREAD);
        let shared = Arc::new((Mutex::new(queue), work));
        for _ in 0..self.threads {
            let shared = Arc::clone(&shared);
            thread::Builder::new().spawn(move || {
                let (queue, work) = &*shared;
                while let Some((lines, result)) = queue.lock().ok().and_then(|queue| queue.recv().ok()) {
                    // This fails only once the results are no longer wanted.
                    let _ = result.send(work(&lines));
                }
            })?;
        }
        thread::Builder::new().spawn(move || {
            if let Err(error) = self.deal(BufReader::with_capacity(4 * CHUNK_BYTES, input), &jobs, &in_order)
            {
                let _ = in_order.send(Err(error));
            }
        })?;
        Ok(results
            .into_iter()
            .map(|result: io::Result<Receiver<T>>| result?.recv().map_err(io::Error::other)))
    }

    fn deal<T>(
        &self,
        mut input: BufReader<impl Read>,
        jobs: &Sender<Job<T>>,
        in_order: &SyncSender<io::Result<Receiver<T>>>,
    ) -> io::Result<()> {
        let mut first_number = 1;
        loop {
            let mut lines = Lines { first_number, text: Vec::new(), ends: Vec::new() };
            // A chunk goes as soon as reading on could block, so a caller may wait for each answer.
            while lines.read_line(&mut input)?
                && lines.ends.len() < self.lines_a_chunk
                && lines.text.len() < CHUNK_BYTES
                && input.buffer().contains(&b'\n')
            {}
            first_number += lines.ends.len() as u64;
            let (result, awaited) = sync_channel(1);
            if lines.ends.is_empty()
                || in_order.send(Ok(awaited)).is_err()
                || jobs.send((lines, result)).is_err()
            {
                return Ok(());
            }
        }
    }
}
