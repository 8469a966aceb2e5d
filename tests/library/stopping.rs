//! A `Control` stops every long call. Nothing here is timed: a call that missed its stop would give another
//! result than `Interrupted`, or run for hours.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use affine_census::algebra::{
    AffineSet, CycleType, Factors, Field, FieldMap, MappingKind, Permutation, Polynomial, PrimePower,
    Subspace,
};
use affine_census::construct::{self, Request};
use affine_census::tables::{self, Checkpoint, Job, Method, Settings};
use affine_census::{Control, Error, Progress, Result, text, theory};

fn order(q: u64) -> PrimePower {
    PrimePower::new(q).unwrap()
}

fn field(q: u64) -> Field {
    Field::new(q).unwrap()
}

fn cycle_type(text: &str) -> CycleType {
    text.parse().unwrap()
}

#[track_caller]
fn assert_interrupted<T>(result: Result<T>) {
    match result {
        Err(Error::Interrupted) => {}
        Err(other) => panic!("the stop came out as: {other}"),
        Ok(_) => panic!("the call ran to its end"),
    }
}

/// Makes the `call`, and stops it at the first report of a stage whose name begins with `stage`.
fn stopped_in<T>(stage: &str, call: impl FnOnce(Control<'_>) -> Result<T>) -> Result<T> {
    let stop = AtomicBool::new(false);
    let listener = |progress: Progress<'_>| {
        assert!((0.0..=1.0).contains(&progress.fraction), "{progress:?}");
        stop.fetch_or(progress.stage.starts_with(stage), Relaxed);
    };
    call(Control::default().stop_on(&stop).report_to(&listener))
}

fn stopped_beforehand() -> Control<'static> {
    static STOP: AtomicBool = AtomicBool::new(true);
    Control::default().stop_on(&STOP)
}

#[test]
fn the_theory_stops() {
    let control = stopped_beforehand();
    let matrix = text::parse_blocks(&field(3), "(x-1)^3;x^2+1").unwrap();
    assert_interrupted(theory::gamma_with(30, order(2), 2, control));
    assert_interrupted(theory::orbit_count_with(AffineSet::Agl, 15, order(3), 3, control));
    assert_interrupted(theory::affine_cycle_type_with(&matrix, &[1; 5], control));
    assert_interrupted(theory::affine_cycle_types_with(&matrix, control));
    assert_interrupted(tables::cycle_types_of_matrix_with(&matrix, None, control));
    assert_interrupted(stopped_in("cycle index of AGL_32(2)", |control| {
        theory::cycle_index_with(AffineSet::Agl, 32, order(2), control)
    }));
}

#[test]
fn the_constructions_stop() {
    let control = stopped_beforehand();
    let matrix = text::parse_blocks(&field(3), "(x-1)^3;x^2+1").unwrap();
    assert_interrupted(construct::factor_with(&matrix, 3, Factors::Complete, 0, control));
    assert_interrupted(construct::one_cycle_with(&field(27), control));

    let plane = Subspace::first_coordinates(&field(3), 3, 2).unwrap();
    let base = Permutation::new(vec![1, 2, 0]).unwrap();
    assert_interrupted(construct::lift_with(&plane, &base, &[cycle_type("x1 x2 x6")], None, 0, control));

    let cube = Polynomial::new(&field(11), vec![0, 0, 0, 1]).unwrap();
    assert_interrupted(FieldMap::of_polynomial_with(&cube, control));
    assert_interrupted(FieldMap::of_polynomial(&cube).unwrap().polynomial_with(control));
}

#[test]
fn a_stopped_search_claims_nothing() {
    let field = field(7);
    let impossible = cycle_type("x1^4 x3");
    let six = cycle_type("x1 x6");
    let single = Request::new(&field, &impossible, MappingKind::Complete);
    let pair = Request::new(&field, &six, MappingKind::Complete).sum_type(&six);
    for request in [single, pair] {
        assert!(matches!(request.run(), Err(Error::Impossible(_))));
        assert_interrupted(request.control(stopped_beforehand()).run());
    }
}

#[test]
fn each_search_stops_as_it_runs() {
    let field = field(509);
    let hopeless = cycle_type("x1^2 x3^169");
    let request = Request::new(&field, &hopeless, MappingKind::Complete);
    for search in ["reversals", "annealing", "mirrored annealing", "the exhaustive search"] {
        let stop = AtomicBool::new(false);
        let listener = |name: &str, _: f64| _ = stop.fetch_or(name == search, Relaxed);
        assert_interrupted(request.progress(&listener).control(Control::default().stop_on(&stop)).run());
    }
    let partner = cycle_type("x1 x4^127");
    assert_interrupted(stopped_in("", |control| request.sum_type(&partner).control(control).run()));
}

fn run(job: &Job, control: Control<'_>) -> Result<tables::Report> {
    let mut settings = Settings::from(control);
    settings.force = true;
    job.run(&settings)
}

#[test]
fn a_job_stops_in_its_set_up() {
    let jobs = [
        Job::mapping_total(order(31), MappingKind::Complete),
        Job::mapping_total(order(32), MappingKind::Complete),
        Job::atlas_summary(order(61)),
        Job::atlas_summary(order(64)),
        Job::cycle_index(AffineSet::Agl, 23, order(2)).method(Method::Classes),
        Job::cycle_index(AffineSet::Agl, 17, order(2)).method(Method::Frames),
        Job::cgl(3, order(31), 2, Factors::Complete).method(Method::Matrices),
    ];
    for job in jobs {
        // The first checkpoint is saved as the walks start.
        let save = |_: &Checkpoint| panic!("{job:?} was set up to the end");
        let mut settings = Settings::from(stopped_beforehand());
        settings.force = true;
        settings.save = Some(&save);
        assert_interrupted(job.run(&settings));
    }
    let total = Job::mapping_total(order(31), MappingKind::Complete);
    assert_interrupted(stopped_in("orbits of signs", |control| run(&total, control)));
}

#[test]
fn a_job_stops_in_its_cross_check() {
    let jobs = [
        Job::mappings(order(7), MappingKind::Complete),
        Job::cycle_index(AffineSet::Agl, 2, order(3)),
        Job::orbits(AffineSet::Agl, 3, order(2), 2),
        Job::gamma(2, order(3), None),
        Job::cgl_witnesses(3, order(2), Factors::Complete),
        Job::atlas(order(7)),
    ];
    for job in jobs {
        // With every unit in the checkpoint, only the set-up and the cross-check are left.
        let saved = Mutex::new(None);
        let keep = |checkpoint: &Checkpoint| *saved.lock().unwrap() = Some(checkpoint.clone());
        let mut settings = Settings::default();
        settings.save = Some(&keep);
        job.run(&settings).unwrap();
        let finished = saved.lock().unwrap().take();

        let stop = AtomicBool::new(false);
        let stop_after_set_up = |_: &Checkpoint| stop.store(true, Relaxed);
        let mut settings = Settings::from(Control::default().stop_on(&stop));
        settings.resume = finished.as_ref();
        settings.save = Some(&stop_after_set_up);
        assert_interrupted(job.run(&settings));
    }
}

/// One thread sets the flag between its units, and so in the middle of the units of the others.
#[test]
fn a_run_that_is_stopped_within_its_units_resumes_to_the_same_table() {
    let threads = rayon::ThreadPoolBuilder::new().num_threads(4).build().unwrap();
    for job in [Job::atlas(order(29)), Job::mapping_total(order(23), MappingKind::Complete)] {
        let saved = Mutex::new(None);
        let keep = |checkpoint: &Checkpoint| *saved.lock().unwrap() = Some(checkpoint.clone());
        let resume = |control: Control<'_>| {
            let checkpoint = saved.lock().unwrap().clone();
            let mut settings = Settings::from(control);
            settings.resume = checkpoint.as_ref();
            settings.save = Some(&keep);
            threads.install(|| job.run(&settings))
        };
        for _ in 0..3 {
            assert!(matches!(stopped_in("", resume), Ok(_) | Err(Error::Interrupted)));
        }
        let resumed = resume(Control::default()).unwrap();
        assert_eq!(resumed.table, run(&job, Control::default()).unwrap().table);
    }
}
