# Every feature of format 1, in a language made up for the purpose. Never change this folder: a
# later release must read it as it is, and give what expected.txt shows.

format: 1
start: sentence
import: [words.yaml]
fold: [case, spaces, apostrophes]
alphabet: [a, b, ch, "(", ")"]
conjunction: [ve, ya]
coordination:
  rule: sentence
  respectively: sira
  inseparable: [ne]
  never_last: [ile]
  agreement:
    rule: subject
    as: {biz: {person: 1}, onlar: {}}
    changes: [subject, person, number]
    head: [subject.lemma]

attributes:
  lemma: any
  person: [1, 3]
  number: [sg, pl]
  polarity: [yes, no]
  spelling: [usual, rare]
hidden: [eats]

classes:
  vowel: [a, e, i, o, u, ou]
  stop: [b, d, k, t, ch]

rules:
  sentence: subject _ predicate
  subject: |
    (pronoun | article noun {person=3}) as subject {person=$subject.person number=$subject.number}
  predicate: |
    ({polarity=yes} | "ne" _ {polarity=no}) verb (_ (article noun) as food is(food.kind in $eats))?
  pronoun: |
    "ben" {person=1 number=sg} | "biz" {person=1 number=pl} | "onlar" {person=3 number=pl}
  article: |
    | (behind(vowel _) / "e") (c:stop "-" ahead($c) | "l-" not_ahead(stop))
  written_article: |
    "e"? (stop | "l") "-" {plain=yes}
  noun: |
    nouns.lemma {number=sg} | nouns.plural {number=pl}
  verb: |
    verbs.stem _ending ({spelling=usual} | "'" {spelling=rare})
  _ending: |
    "im" {person=1 number=sg} | "iz" {person=1 number=pl} | "e" {person=3 number=sg} | "er" {person=3 number=pl}

  attributes_and_names: |
    rename({x=1|2} is(x) is(x=1) {y=$x} is(x=$y), x -> z) $z not_behind(vowel) ("\"" | "\\" | "" | fail) end
  repeats: |
    "a"+ "b"* one arb "(" rem
  primitives: |
    pos(0) len(1) any("ab") notany("a") span("a") break("(") bal tab(9) rtab(1) rpos(1) one
  left: left "b" | "a"

labels:
  who: {ben: {person: 1, number: sg}, biz: {person: 1, number: pl}, onlar: {number: pl}, o: {person: []}}
  mood: {now: {}}
  meaning: {"{who} {verbs.gloss}": {}}
describe: ["{lemma}", "{who}"]
unimorph:
  verb: [V, "{person}"]
sampling:
  prefer: {spelling: usual}
  spread: lemma
paradigm:
  rule: verb
  table: verbs
  cite: [lemma]
  meaning: gloss
  about: ["{gloss}"]
  rows: who
  columns: mood
  defaults: {spelling: usual}

sheets:
  headings: {lemma: [fiil, word], gloss: anlam}
  language: art
  letters: [ç]
  standard: {spelling: usual}
  filters:
    person: {title: Person, values: {1: first}}
    lemma: {title: Word}
  wording:
    art: {language: Dil, title: Sayfa, wrong: "Hayir: {answer}"}

drills:
  produce:
    title: {en: Verbs, art: Fiil}
    instructions: Conjugate.
    rule: verb
    only: {number: sg}
    prefer: {person: 1}
    beginner: {lemma: yemek}
    spread: lemma
    balance: who
    prompt: ["{who} ___ ({lemma})"]
    given: [lemma, person, number]
    near: {rule: verb, vary: {person: [], number: [sg]}, means: "{meaning}"}
  transform: {title: T, instructions: T, rule: noun, only: {number: pl}, prompt: "{text} ___", from: {rule: noun, where: {number: sg}, free: [kind]}}
  fill: {title: F, instructions: F, rule: sentence, sentences: yes, gap: verb, given: [lemma, polarity, food.lemma], prompt: "___ ({lemma})"}
  identify: {title: I, instructions: I, rule: verb, answer: ["{who}", "{person} {number}"], prompt: "{text} ___"}
  table: {title: G, instructions: G, rule: verb, table: yes, given: [lemma, person, number], prompt: "{lemma} {who}: ___"}
  mend: {title: M, instructions: M, rule: sentence, mend: yes, prompt: "{text} > ___"}
  join: {title: J, instructions: J, rule: sentence, prompt: "{text} > ___", join: {where: {subject.person: 1, subject.number: sg}, free: [subject, person, number]}}

checks:
  article:
    rule: article
    written: written_article
    initials: written_article
    likely: {plain: yes}
    reasons: {"{found}: {word} begins with {letter}, so {expected}": {}}
  agreement:
    rule: sentence
    clashing: [person, number]
    free: [person, number]
    sure: [{polarity: yes}]
    reasons: {"the verb is {verb}": {}}
