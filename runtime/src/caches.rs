//! The memory that threads keep between matches.

use det_regex_engine::lazy::kept;

/// Sets how many bytes each thread may keep between calls, over all patterns. It starts at 8 MiB.
///
/// A pattern that is too large for a machine works out its states as texts need them, and each
/// thread keeps those for later calls. Past the limit some are forgotten, which costs time and
/// never changes an answer. The calling thread obeys a lower limit at once, and the others when
/// they next use such a pattern. The manual's page on limits says what a running call can add.
///
/// ```
/// det_regex::set_cache_limit(1 << 20);
/// ```
pub fn set_cache_limit(bytes: usize) {
    kept::set_cache_limit(bytes);
}

/// Frees all that the calling thread has kept between calls. See [`set_cache_limit`].
///
/// ```
/// assert!(det_regex::det_regex!("[ab]*a[ab]{40}", determinize).is_match(&"ab".repeat(30)));
/// det_regex::release_caches();
/// ```
pub fn release_caches() {
    kept::release_caches();
}
