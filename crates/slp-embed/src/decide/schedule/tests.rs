use std::sync::Mutex;

use slp_core::Control;

use super::shares::Division;
use super::turn::{Contender, next_turn};
use super::{Change, Client, Outlook, Report, Resources, run};
use crate::Error;
use crate::decide::prover::{Candidate, Finding, Prover, Role, Situation, Spent};
use crate::decide::reason::Replay;
use crate::methods::Method;
use crate::outcome::Stats;

const READY: Contender =
    Contender { share: 1, clock: 0.0, setup: None, is_running: false, takes_all_threads: false };

fn next(contenders: &[Contender], now: f64, spent: u64, most: u64) -> Option<usize> {
    next_turn(contenders.iter().copied(), now, spent, most).map(|turn| turn.index)
}

#[test]
fn a_costly_setup_waits_until_the_others_have_had_their_share_of_it_and_no_longer() {
    let costly = Contender { share: 4, setup: Some(1 << 40), ..READY };
    let after =
        |clock: f64| next(&[Contender { clock, ..READY }, costly], clock, 1 << 50, u64::MAX);
    assert_eq!([after(2f64.powi(38) - 1.0), after(2f64.powi(38) + 1.0)], [Some(0), Some(1)]);
}

#[test]
fn no_turn_goes_to_the_running_the_shareless_or_the_unaffordable() {
    let running = Contender { is_running: true, ..READY };
    let costly = Contender { setup: Some(100), ..READY };
    assert_eq!(next(&[running, Contender { share: 0, ..READY }], 0.0, 0, u64::MAX), None);
    assert_eq!([99, 100].map(|most| next(&[costly], 0.0, 0, most)), [None, Some(0)]);
    assert_eq!(
        [99, 100].map(|spent| next(&[running, costly], 0.0, spent, u64::MAX)),
        [None, Some(1)]
    );
}

#[test]
fn beside_a_turn_on_all_threads_only_those_behind_it_run() {
    let all = Contender { clock: 10.0, is_running: true, takes_all_threads: true, ..READY };
    let beside = |clock| next(&[all, Contender { clock, ..READY }], 10.0, 0, u64::MAX);
    assert_eq!([beside(9.0), beside(11.0)], [Some(1), None]);
}

/// Does just the work that it is given, and notes its memory beside everyone else's.
struct MadeUp<'a> {
    index: usize,
    work: u64,
    memories: &'a Mutex<([usize; 4], usize)>,
}

impl Prover for MadeUp<'_> {
    fn run(&mut self, work: u64, _: &Situation, _: Control) -> Result<Finding, Error> {
        self.work += work;
        Ok(Finding::Nothing)
    }

    fn spent(&self) -> Spent {
        Spent::new(self.work, 0)
    }

    fn limit_memory(&mut self, bytes: usize) {
        // A cache takes a while to shrink, in which the other thread must not be given its bytes.
        let is_shrinking = bytes < self.memories.lock().unwrap().0[self.index];
        if is_shrinking && self.work < 1 << 16 {
            std::thread::sleep(std::time::Duration::from_millis(1));
        }
        let (each, most) = &mut *self.memories.lock().unwrap();
        each[self.index] = bytes;
        *most = each.iter().sum::<usize>().max(*most);
    }
}

/// Wants so much work, and changes its outlook at every turn if it has two.
struct Asker([Outlook; 2], u64);

impl<'a> Client<'a> for Asker {
    fn learn(&mut self, _: Report, _: u64) -> Change<'a> {
        self.0.reverse();
        Change::default()
    }

    fn situation(&self) -> Situation {
        Situation::default()
    }

    fn outlook(&self) -> Outlook {
        self.0[0]
    }

    fn leads(&self, method: Method, _: Role) -> bool {
        method == Method::Jump
    }

    fn work_wanted(&self, spent: u64) -> u64 {
        self.1.saturating_sub(spent)
    }
}

/// The work of a leading scan, another scan, a bound and a preparation, and their most memory at once.
fn schedule(outlooks: [Outlook; 2], threads: usize) -> (Vec<u64>, usize) {
    let memories = &Mutex::default();
    let roles = [
        (Method::Jump, Role::Scan(Replay::Stream)),
        (Method::Canonical, Role::Scan(Replay::Stream)),
        (Method::Bounds, Role::Bound),
        (Method::Recompression, Role::Preparation),
    ];
    let candidate = |(index, (method, role))| {
        Candidate::new(method, role, 1000, move |_, _| {
            Ok(Box::new(MadeUp { index, work: 0, memories }))
        })
    };
    let candidates = roles.into_iter().enumerate().map(candidate).collect();
    let resources = Resources { cache_memory: 1 << 20, setup_memory: 0, threads };
    let mut stats = Stats::default();
    let asker = Asker(outlooks, 1 << 38);
    run(asker, candidates, resources, Control::default(), &mut |_| Ok(()), &mut stats).1.unwrap();
    (stats.methods.iter().map(|effort| effort.work).collect(), memories.lock().unwrap().1)
}

#[test]
fn work_is_shared_as_the_table_says() {
    for (outlook, weights) in [
        (Outlook::Opening, &[1][..]),
        (Outlook::Promising, &[128, 2, 6, 24]),
        (Outlook::Hopeless, &[24, 6, 32, 64]),
    ] {
        let work = schedule([outlook; 2], 1).0;
        let sum = weights.iter().sum::<u64>();
        let parts: Vec<u64> = work.iter().map(|work| (work * sum + (1 << 37)) >> 38).collect();
        assert_eq!(parts, weights);
    }
}

#[test]
fn the_caches_share_one_budget_however_the_outlook_changes() {
    for threads in [1, 2] {
        let (_, memory) = schedule([Outlook::Promising, Outlook::Hopeless], threads);
        assert!(((1 << 20) - 4..=1 << 20).contains(&memory), "{memory} bytes on {threads} threads");
    }
}

#[test]
fn memory_that_a_cache_cannot_use_yet_goes_to_the_others() {
    let mebibytes = |caches: [(u32, usize); 3]| {
        let caches = caches.map(|(weight, size)| (weight, size << 20));
        let division = Division::of(1024 << 20, caches.into_iter());
        caches.map(|cache| division.part(cache) >> 20)
    };
    assert_eq!(mebibytes([(62, 900), (1, 900), (1, 900)]), [992, 16, 16]);
    assert_eq!(mebibytes([(62, 100), (1, 900), (1, 10)]), [316, 662, 46]);
    assert_eq!(mebibytes([(62, 0), (0, 900), (1, 0)]), [16, 0, 16]);
}

/// Holds nothing, and ends once it has been given the bytes that it waits for.
struct WantsMemory {
    wanted: usize,
    given: usize,
    work: u64,
}

impl Prover for WantsMemory {
    fn run(&mut self, work: u64, _: &Situation, _: Control) -> Result<Finding, Error> {
        self.work += work;
        Ok(if self.given >= self.wanted { Finding::Exhausted } else { Finding::Nothing })
    }

    fn spent(&self) -> Spent {
        Spent::new(self.work, 0)
    }

    fn wanted_memory(&self) -> usize {
        self.wanted
    }

    fn limit_memory(&mut self, bytes: usize) {
        self.given = bytes;
    }
}

#[test]
fn a_cache_that_grows_in_a_leap_gets_what_it_waits_for_if_the_budget_has_it() {
    const ALL_WORK: u64 = 1 << 24;
    let has_ended = |wanted: usize| {
        let candidate = Candidate::new(Method::Bounds, Role::Bound, 0, move |_, _| {
            Ok(Box::new(WantsMemory { wanted, given: 0, work: 0 }))
        });
        let resources = Resources { cache_memory: 128 << 20, setup_memory: 0, threads: 1 };
        let asker = Asker([Outlook::Hopeless; 2], ALL_WORK);
        let mut stats = Stats::default();
        let candidates = vec![candidate];
        let (_, ending) =
            run(asker, candidates, resources, Control::default(), &mut |_| Ok(()), &mut stats);
        ending.unwrap();
        stats.methods[0].work < ALL_WORK
    };
    assert_eq!([100 << 20, 200 << 20].map(has_ended), [true, false]);
}

#[test]
fn both_threads_get_ready_within_the_callers_memory() {
    let refusals = &Mutex::new(Vec::new());
    let candidate = |_| {
        Candidate::new(Method::Bounds, Role::Bound, 0, move |_, control| {
            // Long enough for the other thread to take some.
            std::thread::sleep(std::time::Duration::from_millis(2));
            let result = control.job(slp_core::Stage::Building).allocate(2 << 20);
            refusals.lock().unwrap().push(result.is_err());
            Err(result.err().unwrap_or(slp_core::Error::Stopped).into())
        })
    };
    let resources = Resources { cache_memory: 0, setup_memory: usize::MAX, threads: 2 };
    let asker = Asker([Outlook::Hopeless; 2], u64::MAX);
    let control = Control::default().memory(1 << 20);
    let candidates = (0..20).map(candidate).collect();
    run(asker, candidates, resources, control, &mut |_| Ok(()), &mut Stats::default()).1.unwrap();
    assert_eq!(*refusals.lock().unwrap(), [true; 20]);
}
