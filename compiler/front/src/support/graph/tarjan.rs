//! Tarjan's strongly connected components, without recursion: a chain can be longer than the stack.

// Both are above every height on the stack, so neither lowers a link.
const UNSEEN: usize = usize::MAX;
const PLACED: usize = usize::MAX - 1;

/// The components that `roots` reach, among `count` nodes. Each comes after all those that it leads
/// to, and lists its members in the order of a depth-first walk.
pub fn components<I: Iterator<Item = usize>>(
    count: usize,
    roots: impl IntoIterator<Item = usize>,
    successors: impl Fn(usize) -> I,
) -> Vec<Vec<usize>> {
    let (mut found, mut stack, mut path) = (Vec::new(), Vec::new(), Vec::new());
    // The low links. A node's height on the stack serves as its order of discovery.
    let mut lowest = vec![UNSEEN; count];
    for root in roots {
        let mut next = Some(root);
        loop {
            if let Some(node) = next {
                if lowest[node] == UNSEEN {
                    lowest[node] = stack.len();
                    path.push((node, stack.len(), successors(node)));
                    stack.push(node);
                }
            }
            let Some(&mut (node, height, ref mut rest)) = path.last_mut() else { break };
            // `next` is this node, a successor seen before, or one whose walk has just ended.
            if let Some(next) = next {
                lowest[node] = lowest[node].min(lowest[next]);
            }
            next = rest.next();
            if next.is_none() {
                if lowest[node] == height {
                    let members = stack.split_off(height);
                    members.iter().for_each(|&member| lowest[member] = PLACED);
                    found.push(members);
                }
                path.pop();
                next = Some(node);
            }
        }
        debug_assert!(stack.is_empty(), "a walk places every node that it reaches");
    }
    found
}

#[cfg(test)]
mod tests {
    use super::components;

    #[test]
    fn agrees_with_reachability_on_graphs_of_four_nodes() {
        // An edge from a node to itself changes no component, so a few of those will do.
        for edges in (0..1 << 16).filter(|edges| edges & 0x8420 == 0) {
            let has_edge = |from: usize, to: usize| edges >> (4 * from + to) & 1 == 1;
            let mut reaches = [0, 1, 2, 3].map(|a| [0, 1, 2, 3].map(|b| a == b || has_edge(a, b)));
            for (via, a, b) in (0..64).map(|n| (n / 16, n / 4 % 4, n % 4)) {
                reaches[a][b] |= reaches[a][via] && reaches[via][b];
            }
            let found = components(4, 0..4, |from| (0..4).filter(move |&to| has_edge(from, to)));
            assert_eq!(found.concat().len(), 4);
            let place = |node| found.iter().position(|members| members.contains(&node)).unwrap();
            for (a, b) in (0..16).map(|n| (n / 4, n % 4)) {
                assert_eq!(place(a) == place(b), reaches[a][b] && reaches[b][a], "{edges:#x}");
                assert!(!reaches[a][b] || place(a) >= place(b), "{edges:#x}");
            }
        }
    }

    #[test]
    fn starts_each_component_where_it_is_entered_and_skips_what_is_not_reached() {
        let edges: [&[usize]; 5] = [&[3], &[2], &[3], &[1], &[0]];
        let found = components(5, [0], |node| edges[node].iter().copied());
        assert_eq!(found, [vec![3, 1, 2], vec![0]]);
    }

    #[test]
    fn a_long_cycle_needs_no_stack() {
        let count = 100_000;
        assert_eq!(components(count, [0], |node| [(node + 1) % count].into_iter()).len(), 1);
    }
}
