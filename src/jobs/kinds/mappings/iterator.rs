//! The mappings of a group as a lazy iterator.

use std::iter::FusedIterator;

use super::selection::{check_size, obstacle};
use crate::algebra::{CycleType, FiniteGroup, GroupKind, Permutation};
use crate::walk::mappings::groups::lister::{ListedMap, Lister};
use crate::{Control, Result};

const MAPS_AT_ONCE: usize = 256;

/// Every mapping of one kind of a group of up to 32 elements, or those of one cycle type. They are found as they are asked
/// for, in the order of `census mappings --list`, and each is checked point by point first.
///
/// For a field, take [`FiniteGroup::of_field`], which numbers the elements as the field does.
///
/// ```
/// use affine_census::algebra::{FiniteGroup, GroupKind};
/// use affine_census::tables::MappingList;
/// let mut involutions = 0;
/// for map in MappingList::new(&FiniteGroup::cyclic(9)?, GroupKind::Orthomorphism, None)? {
///     involutions += u32::from(map?.cycle_type().order() == 2u32.into());
/// }
/// assert_eq!(involutions, 81);
/// # Ok::<(), affine_census::Error>(())
/// ```
pub struct MappingList {
    /// `None` once there is nothing more to find.
    lister: Option<Lister>,
    found: std::vec::IntoIter<ListedMap>,
}

impl MappingList {
    /// Refuses a larger group, or a type on another number of points.
    pub fn new(group: &FiniteGroup, kind: GroupKind, cycle_type: Option<&CycleType>) -> Result<Self> {
        check_size(group.order(), cycle_type)?;
        let lister =
            obstacle(group, kind, cycle_type).is_none().then(|| Lister::new(group, kind, cycle_type));
        Ok(Self { lister, found: Vec::new().into_iter() })
    }

    /// The next map, by a search that `control` can stop. After a stop, the list goes on where it was.
    pub fn next_with(&mut self, control: Control<'_>) -> Result<Option<Permutation>> {
        loop {
            if let Some((_, images)) = self.found.next() {
                return Permutation::new(images).map(Some);
            }
            control.check()?;
            let Some(mut lister) = self.lister.take() else { return Ok(None) };
            if let Some(maps) = lister.next_maps(MAPS_AT_ONCE)? {
                self.found = maps.into_iter();
                self.lister = Some(lister);
            }
        }
    }
}

/// An item is [`Error::Check`](crate::Error::Check) if a map fails its check, and is then the last.
impl Iterator for MappingList {
    type Item = Result<Permutation>;

    fn next(&mut self) -> Option<Self::Item> {
        self.next_with(Control::default()).transpose()
    }

    /// The lower bound is the number of maps that need no more search.
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.found.len(), None)
    }
}

impl FusedIterator for MappingList {}
