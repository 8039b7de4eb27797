//! Answers requests off the async threads, within the limits.

use std::num::NonZeroUsize;
use std::sync::Arc;

use fivefold::input::Strictness;
use fivefold::operations::{AnyRequest, AnyResponse, Control, Error, Operation};
use fivefold::{Problem, Refusal};

use crate::Limits;
use crate::lane::{Lane, Place};
use crate::limits::Breach;

/// The most work in the quick lane: a large household projected for a century.
const QUICK_WORK: u64 = 5_000;
/// The longest request that is read in the quick lane.
const QUICK_BYTES: usize = 512 << 10;

pub struct Calculator {
    pub limits: Limits,
    pub strictness: Strictness,
    pub quick: Lane,
    pub long: Lane,
}

/// One request, and how a front end wants it answered.
pub struct Job<T> {
    pub operation: Operation,
    pub body: Vec<u8>,
    pub strictness: Strictness,
    pub omit_trace: bool,
    /// Runs on the calculation's thread, because writing a response can take longer than working it out.
    pub render: fn(AnyResponse, &Control) -> Option<T>,
}

/// Why a request has no response.
#[derive(Debug)]
pub enum Failure {
    Refused(Refusal),
    Breach(Breach),
    /// A fault in the engine.
    Fault,
}

enum Step<T> {
    Answered(T),
    TooLongForQuickLane(AnyRequest),
}

struct CancelOnDrop(Control);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

impl Calculator {
    pub fn new(limits: Limits, strictness: Strictness) -> Arc<Self> {
        Arc::new(Self { quick: Lane::new(&limits), long: Lane::new(&limits), limits, strictness })
    }

    /// Answers `job` from its `place` in the quick lane. Dropping the future stops the work.
    pub async fn answer<T: Send + 'static>(
        self: &Arc<Self>,
        place: Place,
        job: Job<T>,
    ) -> Result<T, Failure> {
        if job.body.len() > self.limits.max_body_bytes {
            return Err(Breach::Body { most: self.limits.max_body_bytes }.into());
        }
        let control = CancelOnDrop(Control::default());
        let answer = self.clone().through_lanes(place, job, control.0.clone());
        let timeout = self.limits.timeout;
        tokio::time::timeout(timeout, answer).await.map_err(|_| Breach::Timeout(timeout))?
    }

    async fn through_lanes<T: Send + 'static>(
        self: Arc<Self>,
        mut place: Place,
        job: Job<T>,
        control: Control,
    ) -> Result<T, Failure> {
        if job.body.len() > QUICK_BYTES {
            place = self.long.join()?;
        }
        let render = job.render;
        let calculator = self.clone();
        let on_one_thread = control.clone().with_threads(NonZeroUsize::MIN);
        let first_step = move || -> Result<Step<T>, Failure> {
            let request = calculator.read(&job)?;
            if request.work() > QUICK_WORK {
                return Ok(Step::TooLongForQuickLane(request));
            }
            execute(&request, &on_one_thread, render).map(Step::Answered)
        };
        let request = match place.run(first_step).await.ok_or(Failure::Fault)?? {
            Step::Answered(answer) => return Ok(answer),
            Step::TooLongForQuickLane(request) => request,
        };
        let place = self.long.join()?;
        let second_step = move || execute(&request, &control.with_threads(self.share_of_threads()), render);
        place.run(second_step).await.ok_or(Failure::Fault)?
    }

    fn read<T>(&self, job: &Job<T>) -> Result<AnyRequest, Failure> {
        let mut request = job.operation.read(&job.body, job.strictness).map_err(Failure::Refused)?;
        self.limits.check_work(&request)?;
        if job.omit_trace {
            request.omit_trace();
        }
        Ok(request)
    }

    /// A long calculation that starts alone has every thread.
    fn share_of_threads(&self) -> NonZeroUsize {
        const MOST_THREADS: usize = 256;
        let share = self.limits.concurrency.get() / self.long.load().running.max(1);
        NonZeroUsize::new(share.min(MOST_THREADS)).unwrap_or(NonZeroUsize::MIN)
    }
}

fn execute<T>(
    request: &AnyRequest,
    control: &Control,
    render: fn(AnyResponse, &Control) -> Option<T>,
) -> Result<T, Failure> {
    match request.execute(control) {
        Ok(response) => render(response, control).ok_or(Failure::Fault),
        Err(Error::Refused(refusal)) => Err(Failure::Refused(refusal)),
        // Work is cancelled only once nobody is waiting for it.
        Err(_) => Err(Failure::Fault),
    }
}

impl Failure {
    pub fn problems(self) -> Vec<Problem> {
        match self {
            Self::Refused(refusal) => refusal.errors,
            Self::Breach(breach) => vec![breach.problem()],
            Self::Fault => vec![Problem::new("", "The engine has a fault", "Report it with this request")],
        }
    }
}

impl From<Breach> for Failure {
    fn from(breach: Breach) -> Self {
        Self::Breach(breach)
    }
}
