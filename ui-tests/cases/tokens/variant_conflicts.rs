use det_regex::det_regex;

enum Event {
    Open,
    Data(u8),
    Ping,
    Close { code: u16 },
}

det_regex! {
    static SESSION = enum Event:
        Open,
        Data{1,3},
        Ping?,
        Data,
        Close;
}

fn main() {
    SESSION.is_full_match([Event::Open]);
    det_regex!(enum Event: Open, _*, Close);
    det_regex!(enum Event: Open & Ping? & Open);
    det_regex!(enum Event: (Data+, Ping?)*, strong);
}
