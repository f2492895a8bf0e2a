use det_regex::det_regex;

enum Event {
    Open,
    Data(u8),
    Close,
}

fn main() {
    det_regex!(enum Event:);
    det_regex!(enum Event Open);
    det_regex!(enum Event: Open Close);
    det_regex!(enum Event: Open, Data | Close);
    det_regex!(enum Event: Open, Data(_));
    det_regex!(enum Event: Event::Open);
    det_regex!(enum Event: Open, .*);
    det_regex!(enum Event: Open, "Close");
    det_regex!(enum Event: Open - Close);
    det_regex!(enum Event: [Open]);
    det_regex!(enum Event: Data{3,2});
    det_regex!(enum Event: Data{ code });
}
