//! Sets of points of F_p^d as words. A point is the number whose base-p digits are its coordinates.

/// A set that stands for so many, complements included.
#[derive(Clone, Copy, Debug)]
pub(super) struct Representative {
    pub(super) set: u32,
    pub(super) size: u64,
}

/// Adds a unit vector: most points move up, and those that would carry move down.
#[derive(Clone, Copy)]
struct Step {
    carrying: u32,
    up: u32,
    down: u32,
}

pub(super) struct Sets {
    pub(super) p: u32,
    pub(super) dimension: u32,
    pub(super) points: u32,
    pub(super) all: u32,
    /// A Gray code: these steps go through all translations but the identity.
    steps: Vec<Step>,
}

impl Sets {
    pub(super) fn new(p: u32, dimension: u32) -> Self {
        let points = p.pow(dimension);
        let step = |count: u32| {
            let unit =
                (0..dimension).map(|i| p.pow(i)).rfind(|unit| count.is_multiple_of(*unit)).unwrap_or(1);
            let carrying = (0..points).filter(|x| x / unit % p == p - 1).map(|x| 1 << x).sum();
            Step { carrying, up: unit, down: unit * (p - 1) }
        };
        Self { p, dimension, points, all: u32::MAX >> (32 - points), steps: (1..points).map(step).collect() }
    }

    /// A number that no symmetry changes, and that has the parity of the [lighter](Self::lighter) set: its size,
    /// or in characteristic 2 only that parity.
    pub(super) fn rank(&self, set: u32) -> u32 {
        if self.p == 2 { set.count_ones() % 2 } else { self.lighter(set).count_ones() }
    }

    /// The set or its complement, whichever has fewer points.
    pub(super) fn lighter(&self, set: u32) -> u32 {
        if 2 * set.count_ones() <= self.points { set } else { set ^ self.all }
    }

    /// The set or its complement, whichever is the lesser number.
    pub(super) fn lesser(&self, set: u32) -> u32 {
        set.min(set ^ self.all)
    }

    /// All translates of `set`, itself first.
    pub(super) fn translates(&self, set: u32) -> impl Iterator<Item = u32> {
        let moved = self.steps.iter().scan(set, |set, step| {
            *set = (*set & !step.carrying) << step.up | (*set & step.carrying) >> step.down;
            Some(*set)
        });
        std::iter::once(set).chain(moved)
    }

    /// How many translates of `moved` are `set` or its complement; `None` if one is less than both.
    pub(super) fn translates_equal_to(&self, set: u32, moved: u32) -> Option<u64> {
        let mut translates = self.translates(moved).map(|translate| self.lesser(translate));
        translates
            .try_fold(0, |equal, translate| (translate >= set).then(|| equal + u64::from(translate == set)))
    }

    /// The orbit under translations and complementing, if `set` is its least.
    pub(super) fn up_to_translation(&self, set: u32) -> Option<Representative> {
        Some(Representative { set, size: 2 * u64::from(self.points) / self.translates_equal_to(set, set)? })
    }
}

/// The image of `set` under a map of the points.
pub(super) fn image(set: u32, map: &[u8]) -> u32 {
    map.iter().enumerate().map(|(x, y)| (set >> x & 1) << y).sum()
}
