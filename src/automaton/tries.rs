//! Makes a network deterministic in its letters, as far as that is cheap.
//!
//! A derivation chooses a tense, say, before it spells what shows the choice. So every path from
//! one *station* to the next goes into a trie, with its output put off to its end. A station
//! follows each entry of a table, since the words of one class go on alike; others break cycles,
//! and keep the paths few.

use super::network::{Draft, Network, State};
use super::unfold::{IDLE, Step};
use super::{Label, Output, Outputs, Purpose};
use crate::Error;
use crate::derivation::forest::Part;
use crate::derivation::pool::{Pool, check_length};
use crate::grammar::id::Id;

pub(super) fn tries(
    steps: &Network<Step>,
    pool: &Pool<'_>,
    purpose: Purpose,
    outputs: &mut Outputs,
) -> Result<Network<Label>, Error> {
    let stations = stations(steps);
    let mut draft = Draft::new();
    let mut roots = vec![None; steps.len()];
    roots[steps.start.index()] = Some(State::default());
    let (mut agenda, mut end) = (vec![steps.start], State::default());
    let (mut text, mut texts, mut paths, mut stack) = (String::new(), String::new(), Vec::new(), Vec::new());
    while let Some(station) = agenda.pop() {
        let root = roots[station.index()].unwrap_or_default();
        if steps.accepts(station) {
            end = root;
        }
        stack.extend(steps.arcs(station).iter().map(|&arc| (arc, 0, Output::default())));
        while let Some(((step, to), spelled, mut output)) = stack.pop() {
            pool.budget.check()?;
            text.truncate(spelled);
            if let Step::Part(part) = step {
                let own = pool.spelled(part).chars();
                text.extend(own.map(|c| if purpose == Purpose::Parsing { pool.grammar.fold.letter(c) } else { c }));
            }
            check_length(text.len())?;
            if step != IDLE && (purpose == Purpose::Parsing || !matches!(step, Step::Part(Part::Text(_)))) {
                output = outputs.intern(Some((output, step)));
            }
            if stations[to.index()] {
                let next = *roots[to.index()].get_or_insert_with(|| {
                    agenda.push(to);
                    draft.state()
                });
                paths.push((texts.len()..texts.len() + text.len(), output, next));
                texts += &text;
                pool.budget.spend(1 + text.len() / 4);
            } else {
                stack.extend(steps.arcs(to).iter().map(|&arc| (arc, text.len(), output)));
            }
        }
        paths.sort_unstable_by_key(|(range, ..)| &texts[range.clone()]);
        let mut spine: Vec<(char, State)> = Vec::new();
        for (range, output, next) in paths.drain(..) {
            let mut state = root;
            for (depth, c) in texts[range].chars().enumerate() {
                if spine.get(depth).is_none_or(|&(own, _)| own != c) {
                    spine.truncate(depth);
                    spine.push((c, draft.extend(state, Label::Letter(c))));
                }
                state = spine[depth].1;
            }
            draft.arcs.push((state, Label::Output(output), next));
        }
        texts.clear();
    }
    Ok(draft.finish(end))
}

/// For each state, whether it is a station.
fn stations(steps: &Network<Step>) -> Vec<bool> {
    let (order, loops) = steps.bottom_up();
    let (mut needed, mut entering) = (vec![false; steps.len()], vec![0u32; steps.len()]);
    loops.iter().chain([&steps.start]).for_each(|state| needed[state.index()] = true);
    for &state in &order {
        needed[state.index()] |= steps.accepts(state);
        for &(step, to) in steps.arcs(state) {
            needed[to.index()] |= matches!(step, Step::Part(Part::Entry(..)));
            entering[to.index()] += 1;
        }
    }
    // Where ways meet, each gets its own copy of the paths on, unless there are more than `most`.
    let with = |most: u64| {
        let (mut stations, mut paths, mut all) = (needed.clone(), vec![0u64; steps.len()], 0);
        for &state in &order {
            let on = |&(_, to): &(Step, State)| if stations[to.index()] { 1 } else { paths[to.index()] };
            let own = steps.arcs(state).iter().map(on).sum();
            paths[state.index()] = own;
            stations[state.index()] |= entering[state.index()] > 1 && own > most;
            all += if stations[state.index()] { own } else { 0 };
        }
        (stations, all)
    };
    let affordable = 4096 + 8 * entering.iter().map(|&arcs| u64::from(arcs)).sum::<u64>();
    [4096, 64].into_iter().map(with).find(|&(_, all)| all <= affordable).unwrap_or_else(|| with(0)).0
}
