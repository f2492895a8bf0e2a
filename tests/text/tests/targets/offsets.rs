//! Offsets on a target where they are narrower than a stream is long.

use det_regex::det_regex;

#[test]
#[cfg_attr(target_pointer_width = "64", ignore = "offsets could wrap only on a narrower target")]
fn a_stream_goes_on_past_four_gibibytes() {
    let mut stream = det_regex!(br"([a-z]+)=(?:-+([0-9]+):\2)*;\1").stream();
    let dashes = vec![b'-'; 1 << 24];
    stream.feed(b"key=").unwrap();
    // The offset passes each multiple of 16 MiB with group 2 open, or half recalled.
    for round in 0..300 {
        let (first, second) = b"12:12".split_at(1 + 3 * (round % 2));
        stream.feed([&dashes[..], first].concat()).and(stream.feed(second)).unwrap();
    }
    let mut wrong = stream.clone();
    assert_eq!(stream.feed(b";key").and(stream.finish()), Ok(()));
    assert_eq!(wrong.feed(b";kez").unwrap_err().offset(), usize::MAX);
}
