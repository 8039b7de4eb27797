//! What one server will take on, and how it says no.

use std::num::NonZeroUsize;
use std::time::Duration;

use fivefold::Problem;
use fivefold::input::MAX_BYTES;
use fivefold::operations::AnyRequest;

/// The limits of a server. Quick and long requests have a lane each, so neither waits for the other.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The size of the largest request. Default: 16 MiB, which is also the most that the engine reads.
    pub max_body_bytes: usize,
    /// How many calculations each lane runs at once. Default: one for each core.
    pub concurrency: NonZeroUsize,
    /// How many more requests may wait in each lane. Default: 128.
    pub max_queue: usize,
    /// The most [work](fivefold::operations::Request::work) in one request. Default: 30,000,000.
    pub max_work: u64,
    /// The most work in a request that holds every year's snapshot in memory. Default: 50,000.
    pub max_projection_work: u64,
    /// How long a request may wait and calculate, and how long its body may take to arrive. Default: 60 seconds.
    pub timeout: Duration,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            max_body_bytes: MAX_BYTES,
            concurrency: std::thread::available_parallelism().unwrap_or(NonZeroUsize::MIN),
            max_queue: 128,
            max_work: 30_000_000,
            max_projection_work: 50_000,
            timeout: Duration::from_secs(60),
        }
    }
}

impl Limits {
    pub(crate) fn check_work(&self, request: &AnyRequest) -> Result<(), Breach> {
        let work = request.work();
        let keeps_snapshots = matches!(request, AnyRequest::Project(_) | AnyRequest::Explain(_));
        if work > self.max_work {
            Err(Breach::Work { name: "max-work", work, most: self.max_work })
        } else if keeps_snapshots && work > self.max_projection_work {
            Err(Breach::Work { name: "max-projection-work", work, most: self.max_projection_work })
        } else {
            Ok(())
        }
    }
}

/// A limit that a request has passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Breach {
    Body { most: usize },
    Queue { most: usize },
    Work { name: &'static str, work: u64, most: u64 },
    SlowBody(Duration),
    Timeout(Duration),
}

impl Breach {
    /// The limit, named as the command's option that sets it.
    pub fn limit(self) -> &'static str {
        match self {
            Self::Body { .. } => "max-body-bytes",
            Self::Queue { .. } => "max-queue",
            Self::Work { name, .. } => name,
            Self::SlowBody(_) | Self::Timeout(_) => "timeout",
        }
    }

    pub fn problem(self) -> Problem {
        let limit = self.limit();
        let less = "Ask for fewer paths, years, scenarios or evaluations, or send a smaller state";
        let (cause, mend) = match self {
            Self::Body { most } => (
                format!("The request is past the {limit} limit of {most} bytes"),
                "Leave out `intermediates`",
            ),
            Self::Queue { most } => {
                (format!("The queue is at its {limit} limit of {most} requests"), "Try again shortly")
            }
            Self::Work { work, most, .. } => (
                format!(
                    "The work (paths × years × size of the state) is {work}, past the {limit} limit of \
                     {most}"
                ),
                less,
            ),
            Self::SlowBody(time) => {
                (format!("The request did not arrive within the {limit} limit of {time:?}"), "Send it again")
            }
            Self::Timeout(time) => {
                (format!("The calculation was stopped at the {limit} limit of {time:?}"), less)
            }
        };
        Problem::new("", cause, mend)
    }
}
