//! Sets of points of F_p^d, or of a group, as words. A point of F_p^d is the number whose base-p digits are its
//! coordinates.

use std::array::from_fn;

use crate::algebra::FiniteGroup;

/// The bits of a word.
pub(crate) const MOST_POINTS: u32 = 32;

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

/// A map of the points, as the images of each byte of a set.
pub(super) struct SetMap([[u32; 256]; 4]);

impl SetMap {
    pub(super) fn new(points: u32, map: impl Fn(u32) -> u32) -> Self {
        let images: Vec<u8> = (0..points).map(|x| map(x) as u8).collect();
        Self(from_fn(|i| from_fn(|byte| image((byte as u32) << (8 * i), &images))))
    }

    #[inline(always)]
    pub(super) fn image(&self, set: u32) -> u32 {
        self.0.iter().zip(set.to_le_bytes()).fold(0, |image, (table, byte)| image | table[usize::from(byte)])
    }
}

pub(super) struct Sets {
    pub(super) p: u32,
    pub(super) dimension: u32,
    pub(super) points: u32,
    pub(super) all: u32,
    /// A Gray code: these steps go through all translations but the identity.
    steps: Vec<Step>,
    /// In a group that is no space, those translations instead, from the left.
    translations: Vec<SetMap>,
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
        Self {
            p,
            dimension,
            points,
            all: u32::MAX >> (32 - points),
            steps: (1..points).map(step).collect(),
            translations: Vec::new(),
        }
    }

    /// The sets of a group whose identity is 0. It has no hyperplane but a point, as if it were a line.
    pub(super) fn of_group(group: &FiniteGroup) -> Self {
        let points = group.order();
        let translation = |factor: u32| SetMap::new(points, |x| group.product(factor, x));
        Self {
            steps: Vec::new(),
            translations: (1..points).map(translation).collect(),
            ..Self::new(points, 1)
        }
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
        std::iter::once(set).chain(moved).chain(self.translations.iter().map(move |map| map.image(set)))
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
