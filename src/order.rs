//! Sorts slices of any type with one routine. The standard library would compile one of about 10 kB for each use.

use std::cmp::Ordering;

/// Equal items keep their order.
pub(crate) trait Order<T>: AsMut<[T]> {
    fn order_with(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        let items = self.as_mut();
        let swaps = swaps(items.len(), &|first, second| compare(&items[first], &items[second]));
        swaps.iter().enumerate().for_each(|(place, &other)| items.swap(place, other));
    }

    fn order_by<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.order_with(|first, second| key(first).cmp(&key(second)));
    }

    fn order(&mut self)
    where
        T: Ord,
    {
        self.order_with(T::cmp);
    }
}

impl<T> Order<T> for [T] {}

/// The items in their order, and each of them once.
pub(crate) fn ordered_set<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut set = Vec::from_iter(items);
    set.order();
    set.dedup();
    set
}

/// For each place in turn, the place to swap it with. There are none if the items are in order already.
#[inline(never)]
fn swaps(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    if (1..count).all(|place| compare(place - 1, place).is_le()) {
        return Vec::new();
    }
    let mut wanted = Vec::from_iter(0..count);
    let (mut place_of, mut item_at) = (wanted.clone(), wanted.clone());
    wanted.sort_by(|&first, &second| compare(first, second));
    let swap_for = |(place, item): (usize, usize)| {
        let (from, displaced) = (place_of[item], item_at[place]);
        (item_at[from], place_of[displaced]) = (displaced, from);
        from
    };
    wanted.into_iter().enumerate().map(swap_for).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[allow(clippy::disallowed_methods, reason = "the standard library is the judge")]
    fn orders_as_the_standard_library_does() {
        let mut random = fastrand::Rng::with_seed(1);
        for length in 0..200 {
            let mut items: Vec<_> = (0..length).map(|place| (random.u8(..20), place)).collect();
            let mut expected = items.clone();
            expected.sort_by_key(|&(key, _)| key);
            items.order_by(|&(key, _)| key);
            assert_eq!(items, expected);
        }
    }

    #[test]
    fn a_set_has_each_item_once() {
        assert_eq!(ordered_set("banana".chars()), ['a', 'b', 'n']);
    }
}
